//! The sizes that a shop measures, on the tooth as it is cut.

mod gauge;
mod stock;

use self::gauge::{Balls, Chord, Gauge, Span};
use crate::design::Design;
use crate::geometry::Geometry;
use crate::warning::Warning;

#[derive(Clone, Debug, Default)]
pub(crate) struct Inspection {
    pub span: Option<Span>,
    pub balls: Option<Balls>,
    pub chord: Option<Chord>,
    /// Why a size is missing.
    pub notes: Vec<&'static str>,
    pub warnings: Vec<Warning>,
}

impl Inspection {
    pub fn new(design: &Design, geometry: &Geometry) -> Self {
        let (gauge, tooth) = (Gauge::new(design, geometry), &geometry.tooth);
        let mut inspection = Self { chord: gauge.chord(), ..Self::default() };
        if inspection.chord.is_none() {
            inspection.notes.push("no chordal sizes: the reference circle does not cross the involute");
        }
        if tooth.sides.drive.involute != tooth.sides.coast.involute {
            inspection.notes.push("no span or size over balls: their formulas need two flanks that are alike");
            return inspection;
        }
        if tooth.proportions.blank().is_round() {
            let span = gauge.span(design.span_teeth.unwrap_or_else(|| gauge.best_span()));
            (inspection.span, inspection.warnings) = (Some(span), gauge.span_faults(span));
        } else {
            inspection.notes.push("no span: no two flanks of a rack face apart in parallel");
        }
        let ball = design.ball_diameter.unwrap_or_else(|| gauge.best_ball());
        inspection.balls = gauge.balls(ball);
        inspection.warnings.extend(gauge.ball_fault(ball));
        inspection
    }
}
