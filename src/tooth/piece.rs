//! The named pieces of the outline.

use std::f64::consts::PI;

use kurbo::{Point, Vec2};

use super::arc::Arc;
use super::curve::{Curve, Sample};
use crate::design::Flank;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Fillet(Flank),
    /// The flank's radial continuation below the base circle.
    Radial(Flank),
    Involute(Flank),
    Tip,
    Root,
    Bore,
    /// A sector's radial side.
    Cut,
    /// A sector's inner arc.
    Rim,
}

impl Part {
    pub fn name(self) -> &'static str {
        match self {
            Self::Fillet(Flank::Drive) => "drive_fillet",
            Self::Fillet(Flank::Coast) => "coast_fillet",
            Self::Radial(Flank::Drive) => "drive_radial",
            Self::Radial(Flank::Coast) => "coast_radial",
            Self::Involute(Flank::Drive) => "drive_flank",
            Self::Involute(Flank::Coast) => "coast_flank",
            Self::Tip => "tip",
            Self::Root => "root",
            Self::Bore => "bore",
            Self::Cut => "cut",
            Self::Rim => "rim",
        }
    }

    fn is_coast(self) -> bool {
        matches!(self, Self::Fillet(Flank::Coast) | Self::Radial(Flank::Coast) | Self::Involute(Flank::Coast))
    }
}

/// A curve in its place on the gear, running counter-clockwise round the centre.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    pub part: Part,
    curve: Curve,
}

impl Piece {
    /// A coast side's curve is given as if on +X, from root to tip.
    pub fn new(part: Part, curve: Curve) -> Self {
        Self { part, curve }
    }

    pub fn at(&self, t: f64) -> Sample {
        if !self.part.is_coast() {
            return self.curve.at(t);
        }
        let Sample { point, tangent, curvature } = self.curve.at(1.0 - t);
        Sample { point: mirrored(point), tangent: Vec2::new(tangent.x, -tangent.y), curvature }
    }

    pub fn as_arc(&self) -> Option<Arc> {
        let Curve::Arc(arc) = self.curve else { return None };
        let placed = Arc { center: mirrored(arc.center), start: PI - arc.start - arc.sweep, ..arc };
        Some(if self.part.is_coast() { placed } else { arc })
    }

    pub fn is_straight(&self) -> bool {
        matches!(self.curve, Curve::Line(_))
    }
}

fn mirrored(point: Point) -> Point {
    Point::new(-point.x, point.y)
}
