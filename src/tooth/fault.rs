//! Why a gear cannot exist.

use super::proportions::Proportions;
use crate::design::{Design, Flank, Sides};
use crate::{number, solve};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    /// The root circle reaches the centre.
    NoRoot,
    TooTight,
    ShiftsTooLow,
    MateWithoutFlank,
    MatePointed {
        diameter: f64,
    },
    CutterPointed {
        dedendum: f64,
    },
    /// Neighbouring flanks meet above the root circle.
    SpaceClosed,
    FilletTooLarge,
    StartOffFlank(Flank),
    NoEllipse(Flank),
    NoSpline(Flank),
    NoClearingStart(Flank),
    CutThrough {
        undercut: bool,
    },
    NoInvolute,
    Pointed {
        diameter: f64,
    },
    NoContact,
}

impl Fault {
    pub fn cutter_point(proportions: &Proportions) -> Self {
        let taper = proportions.pressure_angle.map(|angle| angle.tan()).sum();
        Self::CutterPointed { dedendum: proportions.dedendum + proportions.cutter_land(Sides::each(|_| 0.0)) / taper }
    }

    /// The diameter at which the flanks meet, if that is not above the tip.
    pub fn point_of(proportions: &Proportions) -> Option<f64> {
        let thickness = |radius: f64| proportions.thickness_at(radius) / radius;
        (thickness(proportions.tip_radius) <= 0.0)
            .then(|| 2.0 * solve::root(thickness, proportions.module / 1e3, proportions.tip_radius))
    }

    /// How far the work had got. A change that leads to a later fault has mended an earlier one.
    pub fn stage(self) -> u8 {
        match self {
            Self::NoRoot => 0,
            Self::CutterPointed { .. } | Self::SpaceClosed => 1,
            Self::FilletTooLarge => 2,
            Self::StartOffFlank(_) | Self::NoEllipse(_) | Self::NoSpline(_) | Self::NoClearingStart(_) => 3,
            Self::CutThrough { .. } | Self::NoInvolute => 4,
            Self::Pointed { .. } => 5,
            Self::TooTight | Self::ShiftsTooLow => 6,
            Self::MateWithoutFlank => 7,
            Self::MatePointed { .. } => 8,
            Self::NoContact => 9,
        }
    }

    pub fn describe(self, design: &Design) -> String {
        let scale = design.scale();
        match self {
            Self::NoRoot => "the spaces reach the gear's centre and cut the teeth through".into(),
            Self::TooTight => "the pair is too tight, and its teeth jam".into(),
            Self::ShiftsTooLow => "the shifts add up to so little that the teeth cannot mesh".into(),
            Self::MateWithoutFlank => "the mate is left with no involute".into(),
            Self::MatePointed { diameter } => {
                format!("the mate's tooth is pointed at diameter {}", scale.at_most(diameter))
            }
            Self::CutterPointed { dedendum } => {
                format!("the cutter comes to a point at dedendum {}", number::at_most(dedendum, 4))
            }
            Self::SpaceClosed => "the flanks of neighbouring teeth meet above the root circle".into(),
            Self::FilletTooLarge => "the fillet does not fit between the teeth".into(),
            Self::StartOffFlank(_) => "the fillet must start above the root circle and below the tip".into(),
            Self::NoEllipse(_) => "no ellipse joins the root circle to the flank there".into(),
            Self::NoSpline(_) => "fillet_shape gives no curve that rises steadily from the root to the \
                flank, within its own part of the space"
                .into(),
            Self::NoClearingStart(_) => format!("no fillet of this kind and shape clears {}", design.to_clear()),
            Self::CutThrough { undercut: true } => "undercut cuts the tooth through".into(),
            Self::CutThrough { undercut: false } => {
                "the two sides meet below the involute and cut the tooth through".into()
            }
            Self::NoInvolute => "the tooth is left with no involute below its tip".into(),
            Self::Pointed { diameter } => format!("the tooth is pointed at diameter {}", scale.at_most(diameter)),
            Self::NoContact => "the teeth do not reach each other".into(),
        }
    }
}
