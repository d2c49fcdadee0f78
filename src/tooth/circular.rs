//! The fillet that is an arc, tangent to the root circle and to the flank.

use std::f64::consts::FRAC_PI_2;

use super::arc::Arc;
use super::curve::polar;
use super::involute::Involute;

#[derive(Clone, Copy, Debug)]
pub(super) struct CircularFillet {
    pub arc: Arc,
    /// The polar angle at which it touches the root circle.
    pub foot_angle: f64,
    /// The roll length at which it touches the flank; zero on the radial line below the involute.
    pub roll: f64,
}

impl CircularFillet {
    pub fn new(involute: &Involute, root_radius: f64, radius: f64) -> Self {
        // The centre is `radius` off the flank along its normal, which is tangent to a circle: the
        // base circle, or for the radial line the circle through the point of contact.
        let center_radius = root_radius + radius;
        let roll = (involute.roll_at(center_radius) - radius).max(0.0);
        let lead = ((roll + radius) / center_radius).asin();
        let foot_angle = lead - involute.load_angle(roll);
        let arc = Arc {
            center: polar(center_radius, foot_angle),
            radius,
            start: -FRAC_PI_2 - foot_angle,
            sweep: lead - FRAC_PI_2,
        };
        Self { arc, foot_angle, roll }
    }
}
