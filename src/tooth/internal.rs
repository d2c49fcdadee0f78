//! Where the tips of a pinion, or of a shaper, meet those of the ring that it rolls in.
//!
//! In sizes, with 1 the pinion and 2 the ring: z is the teeth, ra the tip radius, αa the pressure
//! angle there, a the centre distance and αw the working pressure angle. The conditions are those of
//! KHK's and SDP/SI's handbooks, for a mesh with no backlash.

use super::curve::inv;
use super::proportions::Proportions;
use super::rolling::Rolling;
use crate::design::Flank;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct TipClash {
    /// As the teeth leave mesh.
    pub in_running: bool,
    /// As the pinion is moved into mesh along the line of centres.
    pub in_feeding: bool,
}

impl TipClash {
    /// Either gear may be the ring. With none there is no clash.
    pub fn of(ours: &Proportions, other: &Rolling) -> Self {
        let (pinion, ring) = match (ours, &other.proportions) {
            (ring, pinion) | (pinion, ring) if ring.blank().is_hollow() => (pinion, ring),
            _ => return Self::default(),
        };
        let (a, ratio) = (-other.center_distance, -pinion.teeth / ring.teeth);
        let (ra1, ra2) = (pinion.tip_radius, -ring.tip_radius);
        let mut clash = Self::default();
        for flank in Flank::BOTH {
            let [at_tip1, at_tip2] = [pinion, ring].map(|gear| gear.involute(flank).pressure_angle_at(gear.tip_radius));
            let [lag1, lag2] = [at_tip1, at_tip2].map(|angle| inv(angle) - inv(other.working_angle[flank]));
            // Whether the pinion's tip is past the ring's, when they have turned these angles.
            let clears = |theta1: f64, theta2: f64| ratio * (theta1 + lag1) >= theta2 + lag2;

            let crossing1 = ((ra2 * ra2 - ra1 * ra1 - a * a) / (2.0 * a * ra1)).acos();
            let crossing2 = ((a * a + ra2 * ra2 - ra1 * ra1) / (2.0 * a * ra2)).acos();
            clash.in_running |= !clears(crossing1, crossing2);

            let cosines = (at_tip1.cos() / at_tip2.cos()).powi(2);
            let widest1 = ((1.0 - cosines) / (1.0 - ratio * ratio)).sqrt().asin();
            let widest2 = ((1.0 / cosines - 1.0) / (1.0 / (ratio * ratio) - 1.0)).sqrt().asin();
            clash.in_feeding |= cosines < 1.0 && !clears(widest1, widest2);
        }
        clash
    }
}
