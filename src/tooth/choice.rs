//! Settles what a design leaves open about its fillets: the largest radius, the highest start.

use super::SLIVER;
use super::circular::CircularFillet;
use super::clearance::TipPath;
use super::fault::Fault;
use super::mate::Mate;
use super::proportions::Proportions;
use super::side::{Fillet, Side};
use crate::design::{Design, FilletKind, Flank, Radius, Sides};
use crate::solve;

/// In modules. It lets a radius that was computed to fit exactly be typed back in.
const ROUNDING: f64 = 1e-11;

pub(super) fn choose(design: &Design, proportions: &Proportions, mate: Option<&Mate>) -> Result<Fillet, Fault> {
    match design.fillet {
        FilletKind::Trochoid(wanted) => {
            let cutter_land = |radii| proportions.cutter_land(radii);
            largest_radii(wanted, cutter_land, Fault::cutter_point(proportions)).map(Fillet::Trochoid)
        }
        FilletKind::Circular(wanted) => {
            largest_radii(wanted, |radii| root_land(proportions, radii), Fault::SpaceClosed).map(Fillet::Circular)
        }
        FilletKind::Elliptical(given) => {
            let allowance = design.tip_allowance * design.module;
            let paths = Sides::each(|flank| match mate {
                Some(mate) => TipPath::of_mate(proportions, mate, flank, allowance),
                None => TipPath::of_rack(
                    proportions,
                    flank,
                    (design.profile_shift.drive - design.addendum) * design.module - allowance,
                ),
            });
            highest_starts(proportions, given.map(|diameter| diameter.map(|d| d / 2.0)), &paths).map(Fillet::Elliptical)
        }
    }
}

/// The root arc that is left between circular fillets of these radii, in modules.
fn root_land(proportions: &Proportions, radii: Sides<f64>) -> f64 {
    let (root_radius, module) = (proportions.root_radius(), proportions.module);
    let feet = Sides::each(|flank| {
        CircularFillet::new(&proportions.involute(flank), root_radius, radii[flank] * module).foot_angle
    });
    (proportions.pitch_angle() - feet.sum()) * root_radius / module
}

/// The sides that are free to grow share the largest radius that leaves `land` not negative.
fn largest_radii(wanted: Sides<Radius>, land: impl Fn(Sides<f64>) -> f64, no_room: Fault) -> Result<Sides<f64>, Fault> {
    // No space between teeth is as wide as this many modules.
    const AMPLE: f64 = 100.0;
    let radii = |shared: f64| {
        wanted.map(|radius| match *radius {
            Radius::Exactly(radius) => radius,
            Radius::AtMost(radius) => radius.min(shared),
            Radius::Full => shared,
        })
    };
    if land(Sides::each(|_| 0.0)) < -ROUNDING {
        Err(no_room)
    } else if land(radii(0.0)) < -ROUNDING {
        Err(Fault::FilletTooLarge)
    } else if land(radii(AMPLE)) >= -ROUNDING {
        Ok(radii(AMPLE))
    } else {
        let largest = solve::root(|shared| land(radii(shared)), 0.0, AMPLE);
        // A last bit must not make a symmetric tooth asymmetric.
        let twin = Flank::BOTH.into_iter().find_map(|flank| match wanted[flank] {
            Radius::Exactly(radius) if (radius - largest).abs() < ROUNDING => Some(radius),
            _ => None,
        });
        Ok(radii(twin.unwrap_or(largest)))
    }
}

/// The start radii of the ellipses: as given, or else the highest that clear `paths`.
fn highest_starts(
    proportions: &Proportions,
    given: Sides<Option<f64>>,
    paths: &Sides<TipPath>,
) -> Result<Sides<f64>, Fault> {
    let module = proportions.module;
    let (floor, ceiling) = (proportions.root_radius(), proportions.tip_radius - 2.0 * SLIVER * module);
    if let Some(flank) =
        Flank::BOTH.into_iter().find(|&flank| given[flank].is_some_and(|start| start <= floor || start > ceiling))
    {
        return Err(Fault::StartOffFlank(flank));
    }
    let resolution = 1e-7 * module;
    let tops =
        Sides::each(|flank| proportions.involute(flank).radius_at(paths[flank].first_roll.max(0.0)).min(ceiling));
    let highest = |flank: Flank, both: &dyn Fn(f64) -> Sides<f64>| {
        let clears = |start: f64| {
            let side = Side::trace(proportions, Fillet::Elliptical(both(start)), flank).filter(Side::is_true_to_kind);
            side.is_some_and(|side| paths[flank].clearance_to(&side.fillet) >= -1e-9 * module)
        };
        let tried: Vec<f64> = solve::steps(tops[flank], floor, 32).collect();
        let first = tried.iter().position(|&start| clears(start)).ok_or(Fault::NoClearingEllipse(flank))?;
        // Stepping back a little keeps the start good while the other side settles.
        Ok(solve::boundary(clears, tried[first], tried[first.saturating_sub(1)], resolution) - 10.0 * resolution)
    };

    let mut starts = Sides::each(|flank| given[flank].unwrap_or(tops[flank]));
    if proportions.involute(Flank::Drive) == proportions.involute(Flank::Coast) && given == Sides::each(|_| None) {
        let start = highest(Flank::Drive, &|start| Sides::each(|_| start))?;
        return Ok(Sides::each(|_| start));
    }
    // Each start moves the common axis, and so the other's limit, but by a small fraction.
    for _ in 0..20 {
        let before = starts;
        for flank in Flank::BOTH.into_iter().filter(|&flank| given[flank].is_none()) {
            starts[flank] =
                highest(flank, &|start| Sides::each(|side| if side == flank { start } else { starts[side] }))?;
        }
        if Sides::each(|flank| (starts[flank] - before[flank]).abs()).max() < 4.0 * resolution {
            break;
        }
    }
    Ok(starts)
}
