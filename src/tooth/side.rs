//! One side of a tooth: its fillet, joined to its flank.

use kurbo::Line;

use super::bezier::Bezier;
use super::circular::CircularFillet;
use super::curve::{Curve, polar_angle};
use super::ellipse::Ellipse;
use super::involute::Involute;
use super::proportions::Proportions;
use super::trochoid::Trochoid;
use crate::design::{Flank, Shape, Sides};

/// A tooth's fillets, with nothing left to choose.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(clippy::large_enum_variant, reason = "a box would cost it Copy")]
pub(crate) enum Fillet {
    /// With the radii of the cutter's corners, in modules.
    Trochoid(Sides<f64>),
    /// With the radii of the arcs, in modules.
    Circular(Sides<f64>),
    /// With the radii from the gear's centre at which the fillets leave the flanks.
    Elliptical(Sides<f64>),
    Spline(Sides<Spline>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spline {
    /// The radius at which it leaves the flank.
    pub start: f64,
    pub shape: Shape,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Side {
    /// From the root circle up to the flank.
    pub fillet: Curve,
    /// The flank's continuation below the base circle, down to a fillet that is not rack-cut.
    pub radial: Option<Curve>,
    pub involute: Involute,
    /// The roll length at which the involute begins.
    pub form_roll: f64,
    /// If so, the fillet meets the involute at a corner.
    pub undercut: bool,
}

impl Side {
    /// `None` where no conic joins the root to the flank.
    pub fn trace(proportions: &Proportions, fillet: Fillet, flank: Flank) -> Option<Self> {
        let involute = proportions.involute(flank);
        let root_radius = proportions.root_radius();
        Some(match fillet {
            Fillet::Trochoid(radii) => Self::rack_cut(involute, Trochoid::new(proportions, flank, radii[flank])),
            Fillet::Circular(radii) => {
                let circular = CircularFillet::new(&involute, root_radius, radii[flank] * proportions.module);
                Self::blended(involute, Curve::Arc(circular.arc), circular.roll)
            }
            Fillet::Elliptical(starts) => {
                let (axis, start) = proportions.fillet_frame(starts, flank);
                Self::blended(
                    involute,
                    Curve::Ellipse(Ellipse::new(root_radius, axis, start)?),
                    involute.roll_at(starts[flank]),
                )
            }
            Fillet::Spline(splines) => {
                let (axis, start) = proportions.fillet_frame(splines.map(|spline| spline.start), flank);
                let curve = Bezier::new(root_radius, axis, start, &splines[flank].shape, proportions.module);
                Self::blended(involute, Curve::Bezier(curve), involute.roll_at(splines[flank].start))
            }
        })
    }

    fn rack_cut(involute: Involute, trochoid: Trochoid) -> Self {
        let last_roll = trochoid.last_roll(&involute);
        let undercut = last_roll < 0.0;
        let fillet = Curve::Trochoid(if undercut { trochoid.trimmed(&involute) } else { trochoid });
        let form_roll = if undercut { involute.roll_at(fillet.radius_at(1.0)) } else { last_roll };
        Self { fillet, radial: None, involute, form_roll, undercut }
    }

    fn blended(involute: Involute, fillet: Curve, form_roll: f64) -> Self {
        // A shorter line would have no direction to speak of.
        let is_below_base = fillet.radius_at(1.0) < involute.base_radius * (1.0 - 1e-14);
        let radial = is_below_base.then(|| Curve::Line(Line::new(fillet.at(1.0).point, involute.at(0.0).point)));
        Self { fillet, radial, involute, form_roll, undercut: false }
    }

    /// Whether the fillet is of the kind that was asked for, and not a conic past the ellipses or a
    /// spline that wanders.
    pub(super) fn is_true_to_kind(&self) -> bool {
        match self.fillet {
            Curve::Ellipse(ellipse) => ellipse.is_closed(),
            Curve::Bezier(bezier) => bezier.is_a_fillet(),
            _ => true,
        }
    }

    pub fn form_radius(&self) -> f64 {
        self.involute.radius_at(self.form_roll)
    }

    /// The involute, from the form circle up to `radius`.
    pub fn flank_to(&self, radius: f64) -> Curve {
        Curve::Involute(self.involute, self.form_roll, self.involute.roll_at(radius))
    }

    /// The polar angle at which the fillet leaves the root circle.
    pub fn foot_angle(&self) -> f64 {
        polar_angle(self.fillet.at(0.0).point)
    }

    /// The side's polar angle at `radius`, on fillet or flank.
    pub fn angle_at(&self, radius: f64) -> f64 {
        if radius < self.fillet.radius_at(1.0) {
            polar_angle(self.fillet.crossing(radius))
        } else {
            self.involute.angle_at(radius)
        }
    }
}
