//! The bore, its keyway, and the rim over them.

use std::f64::consts::{FRAC_PI_2, TAU};

use kurbo::{Line, Point};

use super::face::Face;
use crate::design::{Design, DesignError, Key, Keyway};
use crate::tooth::curve::{Arc, Curve};
use crate::tooth::piece::{Part, Piece};
use crate::tooth::proportions::{Proportions, SLIVER};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Hub {
    pub bore_radius: f64,
    pub keyway: Option<Keyway>,
}

impl Hub {
    /// The design's hub, if it has one and that leaves a rim below the roots and any groove.
    pub fn new(design: &Design, tooth: &Proportions, face: &Face) -> Result<Option<Self>, DesignError> {
        let Some(bore) = design.bore else { return Ok(None) };
        let hub = Self { bore_radius: bore / 2.0, keyway: design.keyway };
        let (scale, sliver) = (design.scale(), SLIVER * design.module);
        // A bound that was printed must pass when it is typed in.
        let slack = 1e-9 * design.module;
        let (lowest, name) = face.groove.map_or((tooth.root_radius(), "root"), |floor| (floor, "groove's"));
        let (room, root) = (lowest - sliver, format!("the {name} diameter is {}", scale.length(2.0 * lowest)));
        let bore_error = |why: String| Err(design.refuse_value(Key::Bore, &why));
        let keyway_error = |why: String| Err(design.refuse_value(Key::Keyway, &why));

        if bore < sliver - slack {
            return bore_error(format!("too small beside the teeth; the least bore is {}", scale.at_least(sliver)));
        }
        if let Some(Keyway { width, depth }) = hub.keyway {
            if width.min(depth) < sliver - slack {
                return keyway_error(format!("width and depth must each be at least {}", scale.at_least(sliver)));
            }
            if width > bore - sliver + slack {
                return keyway_error(format!(
                    "wider than the bore; the largest width is {}",
                    scale.at_most(bore - sliver)
                ));
            }
        }
        if hub.reach() <= room + slack {
            return Ok(Some(hub));
        }
        let Some(Keyway { width, depth }) = hub.keyway else {
            return bore_error(format!(
                "breaks the rim: {root}; the largest bore that works is {}",
                scale.at_most(2.0 * room)
            ));
        };
        let highest_floor = (room * room - width * width / 4.0).max(0.0).sqrt();
        let (largest_bore, largest_depth) = (2.0 * (highest_floor - depth), highest_floor - hub.bore_radius);
        let mends = [
            (largest_bore >= width + 2.0 * sliver)
                .then(|| format!("the largest bore with this keyway is {}", scale.at_most(largest_bore))),
            (largest_depth >= 2.0 * sliver)
                .then(|| format!("the largest depth in this bore is {}", scale.at_most(largest_depth))),
        ];
        let advice = mends.into_iter().flatten().reduce(|first, second| format!("{first}, and {second}"));
        let advice =
            advice.unwrap_or_else(|| format!("with no keyway the largest bore is {}", scale.at_most(2.0 * room)));
        keyway_error(format!("with a bore of {} it breaks the rim: {root}; {advice}", scale.length(bore)))
    }

    /// The greatest distance from the centre.
    pub fn reach(&self) -> f64 {
        self.keyway.map_or(self.bore_radius, |keyway| (self.bore_radius + keyway.depth).hypot(keyway.width / 2.0))
    }

    /// The hole's outline, counter-clockwise.
    pub fn pieces(&self) -> Vec<Piece> {
        let half_gap = self.keyway.map_or(0.0, |keyway| (keyway.width / 2.0 / self.bore_radius).asin());
        let arc = Arc {
            center: Point::ORIGIN,
            radius: self.bore_radius,
            start: FRAC_PI_2 + half_gap,
            sweep: TAU - 2.0 * half_gap,
        };
        let mut curves = vec![Curve::Arc(arc)];
        if let Some(Keyway { width, depth }) = self.keyway {
            let floor = self.bore_radius + depth;
            let corners =
                [arc.at(1.0).point, Point::new(width / 2.0, floor), Point::new(-width / 2.0, floor), arc.at(0.0).point];
            curves.extend(corners.windows(2).map(|ends| Curve::Line(Line::new(ends[0], ends[1]))));
        }
        curves.into_iter().map(|curve| Piece::new(Part::Bore, curve)).collect()
    }
}
