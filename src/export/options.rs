//! How a gear is to be written.

use super::naming::Naming;
use super::templates::Templates;
use crate::design::Unit;
use crate::figure::Paper;

/// Options of [`Gear::export`](crate::Gear::export).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ExportOptions {
    /// And whether it is in mm, whatever the design's units.
    tolerance: Option<(f64, bool)>,
    pub(super) paper: Paper,
    pub(super) templates: Templates,
    pub(super) sector: Option<u32>,
    pub(super) unit_suffix: bool,
    pub(crate) naming: Naming,
}

impl ExportOptions {
    /// The whole gear, at each format's default tolerance.
    pub fn new() -> Self {
        Self::default()
    }

    /// The greatest distance between what is written and the true shape, in the design's units.
    ///
    /// The defaults are 2e-5 modules for splines, 2e-4 for points and arcs, and 1e-3 for meshes.
    #[must_use]
    pub fn tolerance(self, length: f64) -> Self {
        Self { tolerance: Some((length, false)), ..self }
    }

    /// For a batch, whose rows may differ in their units.
    pub(crate) fn tolerance_in_mm(self, length: f64) -> Self {
        Self { tolerance: Some((length, true)), ..self }
    }

    pub(super) fn tolerance_in(&self, unit: Unit) -> Option<f64> {
        self.tolerance.map(|(length, is_mm)| if is_mm { unit.express(length) } else { length })
    }

    /// The size of the drawing sheet.
    #[must_use]
    pub fn paper(self, paper: Paper) -> Self {
        Self { paper, ..self }
    }

    /// A company's own title block and report page.
    #[must_use]
    pub fn templates(self, templates: Templates) -> Self {
        Self { templates, ..self }
    }

    /// Only this many teeth about tooth 0, on a rim closed by two radial cuts and an arc.
    #[must_use]
    pub fn sector(self, teeth: u32) -> Self {
        Self { sector: Some(teeth), ..self }
    }

    /// Whether each number for SolidWorks carries its unit, as `12.5mm`. Bare numbers are read in
    /// the unit of the document.
    #[must_use]
    pub fn unit_suffix(self, unit_suffix: bool) -> Self {
        Self { unit_suffix, ..self }
    }

    /// Whether files, folders and the part in a STEP file get names that Creo and Abaqus accept: only ASCII letters,
    /// digits and `_` before the extension, and at most 31 of them. `Pinion 2.3d.inp` becomes `Pinion_2_3d.inp`.
    #[must_use]
    pub fn plain_names(self, plain_names: bool) -> Self {
        Self { naming: if plain_names { Naming::Plain } else { Naming::Usual }, ..self }
    }
}
