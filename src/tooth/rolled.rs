//! The generating rack, as a figure shows it.

use kurbo::{Affine, Point};

use super::fillet::Fillet;
use super::profile::Tooth;
use crate::design::Flank;
use crate::solve;

impl Tooth {
    /// One tooth of the rack in the space beside the coast flank: first at its deepest, and then
    /// at `count` places as it rolls, from where it cuts the tip.
    pub fn rolled_rack(&self, count: usize) -> Vec<Vec<Point>> {
        let (proportions, side) = (&self.proportions, &self.sides.coast);
        let (radius, pitch) =
            (proportions.reference_radius(), proportions.reference_radius() * proportions.pitch_angle());
        let mut outline = self.rack_side(Flank::Coast);
        outline
            .extend(self.rack_side(Flank::Drive).into_iter().rev().map(|point| Point::new(pitch - point.x, point.y)));

        let slope = proportions.transverse_pressure_angle(Flank::Coast).tan();
        let travel_at = |roll: f64| {
            let height = self.contact_height(Flank::Coast, roll);
            self.rack_flank(Flank::Coast, height).x - height / slope
        };
        // On a large gear the rack hardly lifts while it cuts, so it is followed on out of the space.
        let farthest = travel_at(side.form_roll).max((2.0 * radius * proportions.module).sqrt());
        let travels = solve::steps(travel_at(side.involute.roll_at(proportions.tip_radius)), farthest, count - 1);
        let placed = |travel: f64| {
            let onto_gear = Affine::FLIP_X * Affine::rotate(-travel / radius) * Affine::translate((-travel, radius));
            outline.iter().map(|&point| onto_gear * point).collect()
        };
        [pitch / 2.0].into_iter().chain(travels).map(placed).collect()
    }

    /// Down the rack's flank and round its corner, as (along, outward from) the rolling line.
    fn rack_side(&self, flank: Flank) -> Vec<Point> {
        let proportions = &self.proportions;
        let top =
            self.rack_flank(flank, proportions.tip_radius - proportions.reference_radius() + 0.25 * proportions.module);
        let Fillet::Trochoid(radii) = self.fillet else {
            // No rack cuts this fillet, so the rack stops where the involutes do.
            let foot = Flank::BOTH.map(|flank| self.contact_height(flank, self.sides[flank].form_roll));
            let above_root = proportions.root_radius() + 0.25 * proportions.module - proportions.reference_radius();
            return vec![top, self.rack_flank(flank, foot[0].max(foot[1]).max(above_root))];
        };
        let corner = proportions.trochoid(flank, radii[flank]);
        let points = solve::steps(corner.end, 0.0, 16).map(|psi| corner.corner.point(psi) + (corner.offset, 0.0));
        [top].into_iter().chain(points).collect()
    }

    fn rack_flank(&self, flank: Flank, height: f64) -> Point {
        let proportions = &self.proportions;
        Point::new(
            (proportions.half_thickness(flank) - height * proportions.pressure_angle[flank].tan())
                / proportions.helix_angle.cos(),
            height,
        )
    }

    /// How far outward from the rolling line the rack touches the involute at `roll`.
    fn contact_height(&self, flank: Flank, roll: f64) -> f64 {
        let sin = self.proportions.transverse_pressure_angle(flank).sin();
        (roll - self.proportions.reference_radius() * sin) * sin
    }
}
