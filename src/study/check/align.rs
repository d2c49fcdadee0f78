//! Finds where the gear lies in a file's numbers: its unit, centre, turn and handedness.

use std::collections::HashSet;
use std::f64::consts::TAU;

use kurbo::{Affine, Point, Vec2};
use nalgebra::{Matrix4, Vector4};
use rayon::prelude::*;

use super::gauge::{Gauge, Zone};
use super::ring::{self, Ring};
use crate::design::Flank;

#[derive(Clone, Copy, Debug)]
pub(super) struct Fit {
    /// From the file's numbers to the gear's frame, in mm.
    pub place: Affine,
    /// The share of the points that lie on the tooth, times the share of the tooth that they cover.
    pub score: f64,
}

pub(super) fn thinned<T: Copy>(items: &[T], most: usize) -> Vec<T> {
    // Steps of the golden ratio cannot fall in with the teeth.
    let pick = |i: usize| items[((i as f64 * 0.618_033_988_749_895).fract() * items.len() as f64) as usize];
    if items.len() <= most { items.to_vec() } else { (0..most).map(pick).collect() }
}

pub(super) fn median(mut values: Vec<f64>) -> f64 {
    let middle = values.len() / 2;
    if values.is_empty() { 0.0 } else { *values.select_nth_unstable_by(middle, f64::total_cmp).1 }
}

impl Gauge {
    /// The best of many starts. `units` are those that the file may be in, likeliest first.
    pub fn find(&self, points: &[Point], ring: Option<Ring>, units: &[f64]) -> Option<Fit> {
        let (proportions, few) = (&self.tooth.proportions, thinned(points, 250));
        let (hull, mirrors) = (ring::hull(points), [Affine::IDENTITY, Affine::FLIP_X]);
        let mirrors = &mirrors[..if self.tooth.is_symmetric() { 1 } else { 2 }];
        let extent = hull.iter().map(|point| point.distance(hull[0])).fold(0.0, f64::max);
        let units = || {
            units
                .iter()
                .filter(|&unit| (0.8 * proportions.module..2.5 * proportions.tip_radius).contains(&(unit * extent)))
        };
        let frames: Vec<Affine> =
            units().flat_map(|&unit| mirrors.iter().map(move |&mirror| mirror * Affine::scale(unit))).collect();
        // The earlier of two equal starts wins: the likelier unit, and no mirror.
        let best = |fits: Vec<Fit>| {
            fits.into_iter().reduce(|best, fit| if fit.score > best.score + 1e-4 { fit } else { best })
        };

        let centred = frames.iter().flat_map(|&frame| {
            ring.iter()
                .map(|ring| ring.center)
                .chain([Point::ORIGIN])
                .map(move |center| frame * Affine::translate(-center.to_vec2()))
        });
        let turned = |place: Affine| {
            (0..16)
                .map(|i| self.rated(&few, Affine::rotate(f64::from(i) / 16.0 * proportions.pitch_angle()) * place))
                .collect()
        };
        let about_centre = best(
            centred
                .filter_map(|place| best(turned(place)))
                .map(|fit| self.rated(&few, self.settle(&few, fit.place, 8)))
                .collect(),
        );
        if about_centre.is_some_and(|fit| fit.score > 0.8)
            || ring.is_some() && about_centre.is_some_and(|fit| fit.score > 0.3)
        {
            return about_centre;
        }

        // With no centre to go by, each extreme point of the shape is tried as the middle of a tip.
        let mut sides: Vec<Vec2> = hull.iter().zip(hull.iter().cycle().skip(1)).map(|(&a, &b)| b - a).collect();
        sides.sort_by(|a, b| b.hypot2().total_cmp(&a.hypot2()));
        let directions: Vec<f64> = sides
            .iter()
            .take(12)
            .map(|side| (-side.turn_90()).angle())
            .chain((0..24).map(|i| f64::from(i) * TAU / 24.0))
            .collect();
        let (starts, many): (Vec<_>, _) = (
            frames.iter().flat_map(|&frame| directions.iter().map(move |&direction| (frame, direction))).collect(),
            thinned(points, 3000),
        );
        let grown = starts.into_par_iter().filter_map(|(frame, direction)| {
            let outward = Vec2::from_angle(direction);
            let tip = *hull.iter().max_by(|a, b| a.to_vec2().dot(outward).total_cmp(&b.to_vec2().dot(outward)))?;
            let upright = Affine::rotate(TAU / 4.0 - (frame * outward.to_point()).to_vec2().angle());
            let mut place =
                Affine::translate((0.0, proportions.tip_radius)) * upright * frame * Affine::translate(-tip.to_vec2());
            let unit = frame.determinant().abs().sqrt();
            let mut reach = 2.6 * proportions.module / unit;
            for rounds in [12].into_iter().chain([3; 10]) {
                place = self.settle(
                    &thinned(
                        &many.iter().copied().filter(|point| point.distance(tip) < reach).collect::<Vec<_>>(),
                        100,
                    ),
                    place,
                    rounds,
                );
                reach *= 3.0;
                if reach > 6.0 * extent {
                    break;
                }
            }
            Some(self.rated(&few, place))
        });
        best(about_centre.into_iter().chain(grown.collect::<Vec<_>>()).collect())
    }

    fn rated(&self, points: &[Point], place: Affine) -> Fit {
        let (proportions, mut covered) = (&self.tooth.proportions, HashSet::new());
        let (mut near, mut counted) = (0.0, 0.0);
        for point in points.iter().map(|&point| place * point) {
            let (reading, height) =
                (self.read(point), (point.to_vec2().length() - proportions.root_radius()) / proportions.height());
            let weight = 1.0 / (1.0 + (reading.deviation / (0.08 * proportions.module)).powi(2));
            // What lies well below the root may be a rim or a bore, and counts for little.
            (near, counted) = (near + weight, counted + if height < -0.3 { 0.2 } else { 1.0 });
            covered.extend(
                (weight > 0.3).then_some((reading.flank == Flank::Drive, (5.0 * height).clamp(0.0, 4.0) as u8)),
            );
        }
        // One flank alone is like too many other curves.
        Fit { place, score: near / f64::max(counted, 1.0) * ((covered.len() as f64 - 4.0) / 6.0).max(0.0) }
    }

    fn settle(&self, points: &[Point], place: Affine, rounds: usize) -> Affine {
        (0..rounds).fold(place, |place, round| {
            self.step(points, place, Some(0.4 * 0.75f64.powi(round as i32) + 0.05), false).0
        })
    }

    /// The last, exact fit. It goes by flanks, tips and roots, so that a wrong fillet or a thin tooth
    /// is measured whole and not partly fitted away.
    pub fn finish(&self, points: &[Point], place: Affine) -> Affine {
        let fitted = |place: Affine, is_pinned: bool| {
            (0..25).fold((place, 0.0), |(place, _), _| self.step(points, place, None, is_pinned))
        };
        let (free, scatter) = fitted(place, false);
        // A few teeth fix the centre poorly. If the file's origin suits them as well, it is the centre.
        let origin = (free * Point::ORIGIN).to_vec2();
        let pinned = (origin.length() < 0.5 * self.tooth.proportions.module)
            .then(|| fitted(Affine::translate(-origin) * free, true));
        pinned
            .filter(|pinned| pinned.1 <= 1.05 * scatter + 1e-6 * self.tooth.proportions.module)
            .map_or(free, |pinned| pinned.0)
    }

    /// One round of weighted least squares, and the flanks' scatter before it. Without a `softness`,
    /// in modules, it is the exact fit's round.
    fn step(&self, points: &[Point], place: Affine, softness: Option<f64>, is_pinned: bool) -> (Affine, f64) {
        let module = self.tooth.proportions.module;
        let readings = points.iter().map(|&point| (place * point, self.read(place * point)));
        let readings: Vec<_> =
            readings.filter(|(_, reading)| softness.is_some() || reading.zone != Zone::Fillet).collect();
        let of_zone = |zone: Zone| {
            readings.iter().filter(move |(_, reading)| reading.zone == zone).map(|(_, reading)| reading.deviation)
        };
        let thinning = if softness.is_some() { 0.0 } else { median(of_zone(Zone::Flank).collect()) };
        let scatter = median(of_zone(Zone::Flank).map(|deviation| (deviation - thinning).abs()).collect());
        let pivot = if is_pinned {
            Point::ORIGIN
        } else {
            (readings.iter().map(|(point, _)| point.to_vec2()).sum::<Vec2>() / readings.len().max(1) as f64).to_point()
        };

        let (mut normal_matrix, mut right) = (Matrix4::identity() * 1e-9, Vector4::zeros());
        for (point, reading) in &readings {
            let is_flank = f64::from(u8::from(reading.zone == Zone::Flank && softness.is_none()));
            let misfit = reading.deviation - is_flank * thinning;
            let width = softness.map_or_else(
                || (4.0 * scatter).max(if is_flank > 0.0 { 2e-4 } else { 0.02 } * module),
                |softness| softness * module,
            );
            let slide = if is_pinned { Vec2::ZERO } else { reading.normal };
            let row = Vector4::new(slide.x, slide.y, (*point - pivot).cross(reading.normal) / module, -is_flank);
            let weight = (1.0 + (misfit / width).powi(2)).powi(-2);
            (normal_matrix, right) = (normal_matrix + row * row.transpose() * weight, right - row * misfit * weight);
        }
        let change = normal_matrix
            .cholesky()
            .map(|matrix| matrix.solve(&right))
            .filter(|change| change.sum().is_finite())
            .unwrap_or_default();
        (Affine::translate((change.x, change.y)) * Affine::rotate_about(change.z / module, pivot) * place, scatter)
    }
}
