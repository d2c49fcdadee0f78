//! Settles what a design leaves open about its fillets: the largest radius, the highest start.

use super::envelope::Envelope;
use crate::design::{Design, FilletKind, Flank, Radius, Sides};
use crate::solve;
use crate::tooth::fault::Fault;
use crate::tooth::fillet::{CircularFillet, Fillet, Spline};
use crate::tooth::proportions::{Proportions, SLIVER};
use crate::tooth::rolling::Rolling;
use crate::tooth::side::Side;

/// In modules. It lets a radius that was computed to fit exactly be typed back in.
const ROUNDING: f64 = 1e-11;

pub(crate) fn choose_fillet(
    design: &Design,
    proportions: &Proportions,
    mate: Option<&Rolling>,
) -> Result<Fillet, Fault> {
    match design.fillet {
        FilletKind::Trochoid(wanted) => {
            let cutter_land = |radii| proportions.cutter_land(radii);
            largest_radii(wanted, cutter_land, Fault::cutter_point(proportions)).map(Fillet::Trochoid)
        }
        FilletKind::Circular(wanted) => {
            largest_radii(wanted, |radii| root_land(proportions, radii), Fault::SpaceClosed).map(Fillet::Circular)
        }
        FilletKind::Elliptical(given) => {
            highest_starts(proportions, given, &Envelope::new(design, proportions, mate), &Fillet::Elliptical)
        }
        FilletKind::Spline(given, shapes) => {
            let spline = |starts: Sides<f64>| {
                Fillet::Spline(Sides::each(|flank| Spline { start: starts[flank], shape: shapes[flank] }))
            };
            highest_starts(proportions, given, &Envelope::new(design, proportions, mate), &spline)
        }
    }
}

/// The root arc that is left between circular fillets of these radii, in modules.
fn root_land(proportions: &Proportions, radii: Sides<f64>) -> f64 {
    let feet = Sides::each(|flank| CircularFillet::new(proportions, flank, radii[flank]).foot_angle);
    (proportions.pitch_angle() - feet.sum()) * proportions.blank().arm(proportions.root_radius()) / proportions.module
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
        // A radius far too large gives numbers that would only mislead the search.
        let too_large = [0.5, 2.0].into_iter().find(|&shared| land(radii(shared)) < 0.0).unwrap_or(AMPLE);
        let largest = solve::root(|shared| land(radii(shared)), 0.0, too_large);
        // A last bit must not make a symmetric tooth asymmetric.
        let twin = Flank::BOTH.into_iter().find_map(|flank| match wanted[flank] {
            Radius::Exactly(radius) if (radius - largest).abs() < ROUNDING => Some(radius),
            _ => None,
        });
        Ok(radii(twin.unwrap_or(largest)))
    }
}

/// The `fillet` that starts at the `diameters` given, or else at the highest that clear `envelope`.
fn highest_starts(
    proportions: &Proportions,
    diameters: Sides<Option<f64>>,
    envelope: &Envelope,
    fillet: &dyn Fn(Sides<f64>) -> Fillet,
) -> Result<Fillet, Fault> {
    let given = diameters.map(|diameter| diameter.map(|size| proportions.radius_of(size)));
    let module = proportions.module;
    let (floor, ceiling) = (proportions.root_radius(), proportions.tip_radius - 2.0 * SLIVER * module);
    if let Some(flank) =
        Flank::BOTH.into_iter().find(|&flank| given[flank].is_some_and(|start| start <= floor || start > ceiling))
    {
        return Err(Fault::StartOffFlank(flank));
    }
    let resolution = 1e-7 * module;
    let tops = envelope.highest_start;
    let highest = |flank: Flank, both: &dyn Fn(f64) -> Sides<f64>| {
        let clears = |start: f64| {
            let side = Side::trace(proportions, fillet(both(start)), flank).filter(Side::is_true_to_kind);
            side.is_some_and(|side| envelope.clears_fillet(&side, flank))
        };
        let tried: Vec<f64> = solve::steps(tops[flank], floor, 32).collect();
        let first = tried.iter().position(|&start| clears(start)).ok_or(Fault::NoClearingStart(flank))?;
        // Stepping back a little keeps the start good while the other side settles.
        Ok(solve::boundary(clears, tried[first], tried[first.saturating_sub(1)], resolution) - 10.0 * resolution)
    };

    let mut starts = Sides::each(|flank| given[flank].unwrap_or(tops[flank]));
    let traced = Sides::each(|flank| Side::trace(proportions, fillet(tops), flank));
    if traced.are_equal()
        && tops.are_equal()
        && proportions.involute(Flank::Drive) == proportions.involute(Flank::Coast)
        && given == Sides::each(|_| None)
    {
        let start = highest(Flank::Drive, &|start| Sides::each(|_| start))?;
        return Ok(fillet(Sides::each(|_| start)));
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
    Ok(fillet(starts))
}
