//! A gear that can exist, with all that has been worked out about it.

use crate::design::{Design, DesignError, Draft};
use crate::report::Report;
use crate::strength::Analysis;
use crate::tooth::Geometry;

/// A gear's exact tooth and its root stresses.
#[derive(Clone, Debug)]
pub struct Gear {
    pub(crate) design: Design,
    pub(crate) geometry: Geometry,
    pub(crate) analysis: Analysis,
    report: Report,
}

impl Gear {
    /// Checks a design, traces its tooth and applies every method.
    ///
    /// # Errors
    /// A key is missing or out of range, or no such gear can exist. A design is never bent into
    /// one that can: the error names the key and the bound that would work.
    pub fn new(draft: &Draft) -> Result<Self, DesignError> {
        let design = Design::new(draft)?;
        let geometry = Geometry::new(&design)?;
        let analysis = Analysis::new(&design, &geometry)?;
        let report = Report::new(&design, &geometry, &analysis);
        Ok(Self { design, geometry, analysis, report })
    }

    /// Sizes, stresses and warnings.
    pub fn report(&self) -> &Report {
        &self.report
    }
}
