//! The numbers of a report that a table of many gears shows, by their JSON paths.

use serde_json::Value;

use crate::design::{Draft, Setting};
use crate::export::table::Cell;
use crate::fe::FeOptions;
use crate::gear::Gear;
use crate::report::Report;
use crate::strength::{Method, StressKind};

use super::error::StudyError;

const MAIN: &str = "design.module design.diametral_pitch design.teeth design.pressure_angle design.helix_angle \
    design.profile_shift design.face_width geometry.reference_diameter geometry.base_diameter geometry.tip_diameter \
    geometry.root_diameter geometry.form_diameter geometry.tip_thickness inspection.span_teeth inspection.span \
    inspection.ball_diameter inspection.over_balls pair.center_distance pair.contact_ratio pair.fillet_clearance \
    pair.contact_stress load.normal_force load.torque methods.lewis.form_factor";

/// These stand last in a table, so that every column that scripts count on keeps its place.
pub(super) const LAST_PATHS: [&str; 7] = [
    "design.kind",
    "design.hand",
    "design.herringbone",
    "design.cutter_teeth",
    "geometry.outer_diameter",
    "geometry.length",
    "inspection.between_balls",
];

/// For [`LAST_PATHS`].
pub(super) type LastCells = [Cell<'static>; LAST_PATHS.len()];
pub(super) const NO_LAST_CELLS: LastCells = [Cell::Number(None); LAST_PATHS.len()];

pub(super) fn last_cells(gear: &Gear) -> LastCells {
    let (design, report) = (&gear.design, gear.report());
    let cutter_teeth = match report.design.get("cutter_teeth") {
        Some(&Setting::Count(teeth)) => Some(teeth.into()),
        _ => None,
    };
    [
        Cell::Text(design.kind.word()),
        Cell::Text(design.hand.word()),
        Cell::Text(if design.gap_width.is_some() { "true" } else { "false" }),
        Cell::Number(cutter_teeth),
        Cell::Number(report.geometry.outer_diameter),
        Cell::Number(report.geometry.length),
        Cell::Number(report.inspection.between_balls),
    ]
}

/// The same for every table, so that a script can count on its columns.
pub(super) fn main_paths() -> Vec<String> {
    let stresses = Method::ALL.map(|method| format!("methods.{method}.stress"));
    let safeties = Method::ALL
        .into_iter()
        .filter(|method| method.kind() == StressKind::Peak)
        .map(|method| format!("methods.{method}.safety"));
    MAIN.split_whitespace().map(str::to_owned).chain(stresses).chain(safeties).collect()
}

pub(super) fn numbers(report: &Report, paths: &[String]) -> Vec<Option<f64>> {
    let json = serde_json::to_value(report).unwrap_or_default();
    let number = |value: &Value| value.as_f64().or(value.as_bool().map(f64::from));
    paths.iter().map(|path| path.split('.').try_fold(&json, |value, name| value.get(name)).and_then(number)).collect()
}

/// The gear, solved by finite elements if that is wanted.
pub(crate) fn rate(draft: &Draft, fe: Option<FeOptions>) -> Result<Gear, StudyError> {
    let gear = Gear::new(draft)?;
    Ok(match fe {
        Some(options) => gear.with_fe(&options)?,
        None => gear,
    })
}
