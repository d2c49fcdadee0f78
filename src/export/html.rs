//! The report as one page that needs no other file.

use minijinja::value::Serde;
use minijinja::{Environment, Value, context};

use super::error::ExportError;
use super::svg;
use crate::design::Key;
use crate::figure::{self, Scene};
use crate::gear::Gear;
use crate::strength::StressKind;

const PAGE: &str = include_str!("../../templates/report.html");

pub(super) fn report(gear: &Gear, tooth: &Scene) -> Result<String, ExportError> {
    let report = gear.report();
    let inline = |scene: &Scene| Value::from_safe_string(svg::scene(scene));
    let values = context! {
        report => Serde(report),
        name => report.key_text(Key::Name),
        title => report.key_text(Key::Title),
        summary => report.summary(),
        design => Serde(report.design_table()),
        tables => Serde(report.tables()),
        peak => Serde(report.method_rows(StressKind::Peak)),
        nominal => Serde(report.method_rows(StressKind::Nominal)),
        tooth => inline(tooth),
        peak_chart => figure::peak_stresses(gear).as_ref().map(inline),
        flank_chart => figure::stress_along_flank(gear).as_ref().map(inline),
        version => env!("CARGO_PKG_VERSION"),
    };
    // The name's ending turns on the escaping of every value.
    Environment::new().render_named_str("report.html", PAGE, values).map_err(ExportError::internal)
}
