//! Picks the gear's outline out of all that a file holds.

use std::f64::consts::TAU;

use kurbo::{Affine, Point};

use super::align::{Fit, thinned};
use super::gauge::{Gauge, Zone};
use super::ring::Ring;
use crate::design::Scale;
use crate::import::Profile;
use crate::plane::{length, turn};
use crate::solve;
use crate::tooth::Proportions;

/// The units that files come in, with their sizes in mm.
const UNITS: [(&str, f64); 9] = [
    ("mm", 1.0),
    ("in", 25.4),
    ("cm", 10.0),
    ("m", 1e3),
    ("µm", 1e-3),
    ("px", 25.4 / 96.0),
    ("pt", 25.4 / 72.0),
    ("mm/25.4", 1.0 / 25.4),
    ("ft", 304.8),
];

pub(super) fn unit_name(size: f64) -> String {
    UNITS
        .into_iter()
        .find(|unit| (unit.1 / size - 1.0).abs() < 1e-4)
        .map_or_else(|| format!("units of {size:.5} mm"), |unit| unit.0.to_owned())
}

#[derive(Clone, Debug)]
pub(super) struct Outline {
    /// In the gear's frame, in mm.
    pub points: Vec<Point>,
    pub place: Affine,
    /// Points of a list that are too far from the teeth to be theirs.
    pub ignored: usize,
}

/// Its vertices, and points between those that are more than `gap` apart.
fn filled(chain: &[Point], gap: f64) -> Vec<Point> {
    let between = |pair: &[Point]| {
        let (from, to) = (pair[0], pair[1]);
        solve::steps(0.0, 1.0, (from.distance(to) / gap).ceil().clamp(1.0, 400.0) as usize)
            .skip(1)
            .map(move |t| from.lerp(to, t))
    };
    chain.iter().take(1).copied().chain(chain.windows(2).flat_map(between)).collect()
}

/// How far a chain turns in all. A gear's turns far more than a frame's or a circle's.
fn winding(chain: &[Point]) -> f64 {
    chain.windows(3).map(|three| turn(three[1] - three[0], three[2] - three[1]).abs().min(2.0)).sum()
}

/// Whether a whole gear is the design's by its teeth and size, and if not what it is.
fn identify(ring: Ring, design: &Proportions, units: &[f64], scale: Scale) -> Option<Result<(), String>> {
    let misfit = |unit: &f64| (unit * ring.radius / design.tip_radius).ln().abs();
    let likely = [units[0], scale.unit.size].into_iter().min_by(|a, b| misfit(a).total_cmp(&misfit(b)));
    let (teeth, diameter) =
        (ring.teeth?, 2.0 * ring.radius * units.iter().copied().find(|unit| misfit(unit) < 0.12).or(likely)?);
    if teeth as f64 == design.teeth && (diameter - 2.0 * design.tip_radius).abs() <= 1.2 * design.module {
        return Some(Ok(()));
    }
    let [theirs, ours] = [diameter, 2.0 * design.tip_radius].map(|diameter| scale.length(diameter));
    let design = format!("{} teeth and {ours}", design.teeth);
    Some(Err(format!(
        "this is another gear: it has {teeth} teeth and a tip diameter of {theirs}, and the design {design}"
    )))
}

impl Outline {
    /// The error says what the profile is instead.
    pub fn find(profile: &Profile, gauge: &Gauge, scale: Scale) -> Result<Self, String> {
        let proportions = &gauge.tooth.proportions;
        let mut units: Vec<f64> = profile
            .unit
            .map(|unit| {
                UNITS.into_iter().map(|known| known.1).find(|known| (known / unit - 1.0).abs() < 1e-4).unwrap_or(unit)
            })
            .into_iter()
            .collect();
        for unit in [scale.unit.size].into_iter().chain(UNITS.map(|unit| unit.1)) {
            units.extend((!units.contains(&unit)).then_some(unit));
        }
        let mut order: Vec<(f64, usize)> = profile.chains.iter().map(|chain| winding(chain)).zip(0..).collect();
        // Whatever turns once round and no more is a circle, a frame or an arrowhead.
        order.retain(|&(turn, i)| {
            turn > 6.3 || profile.chains[i].first() != profile.chains[i].last() && (turn - TAU).abs() > 0.03
        });
        order.sort_by(|a, b| b.0.total_cmp(&a.0));
        let even = |chain: &[Point]| filled(chain, length(chain) / 3000.0);
        let mut candidates: Vec<(Option<usize>, Vec<Point>)> =
            order.iter().take(12).map(|&(_, i)| (Some(i), even(&profile.chains[i]))).collect();
        candidates.extend((profile.cloud.len() >= 8).then(|| (None, profile.cloud.clone())));
        // An outline that is too broken to join may still be all that the file holds.
        candidates.extend((profile.chains.len() > 1).then(|| (None, profile.chains.concat())));

        let (mut best, mut other) = (None::<(Fit, Option<usize>, Vec<Point>)>, None);
        for (chain, points) in candidates {
            let ring = Ring::of(&thinned(&points, 200_000));
            let identity = ring.and_then(|ring| identify(ring, proportions, &units, scale));
            let is_ours = identity == Some(Ok(()));
            other = other.or(identity.and_then(Result::err));
            // A whole gear of the right count and size is the outline, however bad its teeth.
            let least = if is_ours {
                0.0
            } else if other.is_some() {
                0.85
            } else {
                0.3
            };
            let fit = gauge.find(&thinned(&points, 20_000), ring, &units).filter(|fit| fit.score > least);
            if let Some(fit) =
                fit.filter(|fit| is_ours || best.as_ref().is_none_or(|best| fit.score > best.0.score + 0.05))
            {
                best = Some((fit, chain, points));
                if is_ours || fit.score > 0.9 {
                    break;
                }
            }
        }
        let unlike =
            "this is another gear, or no gear: nothing in the file follows the design's tooth, in any usual unit";
        let (fit, main, points) = best.ok_or_else(|| other.unwrap_or_else(|| unlike.to_owned()))?;
        let rough = thinned(&Self::gather(profile, gauge, fit.place, main, &points).points, 4000);
        let place =
            gauge.finish(&rough.into_iter().map(|point| fit.place.inverse() * point).collect::<Vec<_>>(), fit.place);
        let outline = Self::gather(profile, gauge, place, main, &points);
        let has_flank = thinned(&outline.points, 4000).into_iter().any(|point| gauge.read(point).zone == Zone::Flank);
        if has_flank { Ok(outline) } else { Err(unlike.to_owned()) }
    }

    fn gather(profile: &Profile, gauge: &Gauge, place: Affine, main: Option<usize>, cloud: &[Point]) -> Self {
        let (proportions, module) = (&gauge.tooth.proportions, gauge.tooth.proportions.module);
        let placed = |points: &[Point]| points.iter().map(|&point| place * point).collect::<Vec<_>>();
        if main.is_none() && cloud.len() == profile.cloud.len() {
            // A rim shows by its points that lie under a tooth, below the root circle.
            let (all, radius) = (placed(cloud), |point: &Point| point.to_vec2().length());
            let is_under_tooth = |point: &&Point| {
                gauge.read(**point).deviation < radius(point) - proportions.root_radius() - 0.2 * module
            };
            let rim = all
                .iter()
                .filter(|point| radius(point) < proportions.root_radius() - 0.009 * module)
                .filter(is_under_tooth)
                .map(radius);
            let band = rim.fold(proportions.root_radius() - 0.6 * module, f64::max) + 1e-3 * module
                ..proportions.tip_radius + 1.5 * module;
            let points: Vec<Point> = all.into_iter().filter(|point| band.contains(&radius(point))).collect();
            return Self { ignored: cloud.len() - points.len(), points, place };
        }
        // A closed outline lacks no piece.
        let is_closed = |chain: &[Point]| (place * chain[0]).distance(place * chain[chain.len() - 1]) < 0.05 * module;
        let (mut points, is_covered) = (Vec::new(), main.is_some_and(|main| is_closed(&profile.chains[main])));
        for (i, chain) in profile.chains.iter().enumerate() {
            // Another chain counts if it runs along the outline from end to end, as a broken-off piece does.
            let is_near = |point: Point, within: f64| gauge.read(place * point).deviation.abs() < within * module;
            let is_piece = || {
                !is_closed(chain) && filled(chain, length(chain) / 8.0).into_iter().all(|point| is_near(point, 0.25))
            };
            if Some(i) == main || !is_covered && is_piece() {
                points.extend(without_way_back(filled(&placed(chain), 0.02 * module), gauge));
            }
        }
        Self { points, place, ignored: 0 }
    }
}

/// A sector or a tooth is closed by a way back under its root, which is no part of its outline.
fn without_way_back(mut points: Vec<Point>, gauge: &Gauge) -> Vec<Point> {
    let (proportions, is_closed) = (
        &gauge.tooth.proportions,
        points[0].distance(points[points.len() - 1]) < 0.05 * gauge.tooth.proportions.module,
    );
    let (radius, middle) =
        (|point: &Point| point.to_vec2().length(), proportions.root_radius() + proportions.height() / 2.0);
    let round_centre: f64 = points.windows(2).map(|pair| turn(pair[0].to_vec2(), pair[1].to_vec2())).sum();
    if round_centre.abs() > 6.2 && points.iter().all(|point| radius(point) > proportions.root_radius() / 10.0) {
        return points;
    }
    let high = points.iter().position(|point| radius(point) > middle).filter(|_| is_closed);
    points.rotate_left(high.unwrap_or(0));
    let mut kept = Vec::new();
    for run in points.chunk_by(|a, b| (radius(a) > middle) == (radius(b) > middle)) {
        let depths: Vec<f64> = run.iter().map(|&point| -gauge.read(point).deviation / proportions.module).collect();
        let is_deep = |i: &usize| depths[*i] > 0.4 && radius(&run[*i]) < middle;
        let (Some(mut from), Some(mut to)) = ((0..run.len()).find(is_deep), (0..run.len()).rfind(is_deep)) else {
            kept.extend(run);
            continue;
        };
        // The way back begins and ends where it comes up to the outline.
        let goes_on = |here: usize, next: usize| {
            depths[next] > 1e-4
                && depths[next] < depths[here] + 1e-3
                && radius(&run[next]) < proportions.root_radius() + 1e-3 * proportions.module
        };
        while from > 0 && goes_on(from, from - 1) {
            from -= 1;
        }
        while to + 1 < run.len() && goes_on(to, to + 1) {
            to += 1;
        }
        kept.extend(run[..from].iter().chain(&run[to + 1..]));
    }
    kept
}
