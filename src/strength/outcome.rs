//! What a method gives.

use super::section::Section;

/// A method's result, in mm and MPa.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    pub stress: f64,
    /// On the real gear.
    pub load_radius: f64,
    pub section: Section,
    pub form_factor: f64,
    pub factors: Factors,
    pub caveats: Vec<Caveat>,
}

/// The steps that only some methods take.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Factors {
    pub nominal_stress: Option<f64>,
    pub concentration: Option<f64>,
    pub correction: Option<f64>,
    pub helix: Option<f64>,
    pub rim: Option<f64>,
    pub geometry: Option<f64>,
    pub curvature_radius: Option<f64>,
}

/// How a use goes beyond what its method was made for.
#[derive(Clone, Debug)]
pub(crate) struct Caveat {
    pub text: String,
    pub weight: Weight,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Weight {
    Extension,
    /// A number is past a limit that the method states, which earns a warning besides.
    OutOfRange,
    /// The stress errs on the low side by an unknown amount, and gives no safety factor.
    Unsafe,
}

impl Outcome {
    pub(super) fn new(stress: f64, load_radius: f64, section: Section, form_factor: f64) -> Self {
        Self { stress, load_radius, section, form_factor, factors: Factors::default(), caveats: Vec::new() }
    }

    pub(super) fn noting(mut self, caveats: impl IntoIterator<Item = Option<Caveat>>) -> Self {
        self.caveats.extend(caveats.into_iter().flatten());
        self
    }
}

impl Caveat {
    pub fn extension(text: impl Into<String>) -> Self {
        Self { text: text.into(), weight: Weight::Extension }
    }

    pub fn range(text: impl Into<String>) -> Self {
        Self { text: text.into(), weight: Weight::OutOfRange }
    }

    pub fn unsafe_side(text: impl Into<String>) -> Self {
        Self { text: text.into(), weight: Weight::Unsafe }
    }
}
