//! The fillet that is an arc, tangent to the root circle and to the flank.

use std::f64::consts::FRAC_PI_2;

use crate::design::Flank;
use crate::tooth::curve::Arc;
use crate::tooth::proportions::Proportions;

#[derive(Clone, Copy, Debug)]
pub(in crate::tooth) struct CircularFillet {
    pub arc: Arc,
    /// The angle at which it touches the root circle.
    pub foot_angle: f64,
    /// The roll length at which it touches the flank; zero on the radial line below the involute.
    pub roll: f64,
}

impl CircularFillet {
    /// `radius` is in modules.
    pub fn new(proportions: &Proportions, flank: Flank, radius: f64) -> Self {
        let (blank, involute, radius) = (proportions.blank(), proportions.involute(flank), radius * proportions.module);
        // The centre is `radius` off the flank: on a parallel involute, or beside the radial line.
        let center_radius = proportions.root_radius() + radius;
        let roll = involute.roll_at(center_radius) - radius;
        let (roll, slope, foot_angle) = if involute.has_roll(roll) {
            let slope = involute.pressure_angle_at(center_radius);
            (roll, slope, involute.angle_at(center_radius) + radius / involute.arm())
        } else {
            let slope = (radius / center_radius).asin();
            (0.0, slope, slope - involute.load_angle(0.0))
        };
        let center = blank.point(center_radius, foot_angle);
        let arc =
            Arc { center, radius, start: blank.up(foot_angle).angle() - 2.0 * FRAC_PI_2, sweep: slope - FRAC_PI_2 };
        Self { arc, foot_angle, roll }
    }
}
