//! The report's sizes as labelled rows of text, for whatever shows them to people.

use serde::Serialize;

use super::value::Report;
use crate::design::{Key, Quantity, Setting};
use crate::{number, text};

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Table {
    pub title: &'static str,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Row {
    pub label: String,
    pub value: String,
    pub unit: &'static str,
}

impl Row {
    fn new(label: impl Into<String>, value: String, unit: &'static str) -> Self {
        Self { label: label.into(), value, unit }
    }
}

impl Report {
    /// A key's value as people read it, with its unit; empty if it is not in force.
    pub(crate) fn key_text(&self, key: Key) -> String {
        match self.design.get(key.name()) {
            Some(Setting::Number(value)) => key.quantity().unit(self.units).after(&number::significant(*value, 7)),
            other => other.map(|value| text::one_line(&value.to_string())).unwrap_or_default(),
        }
    }

    /// The gear in one line.
    pub(crate) fn summary(&self) -> String {
        let key = |key| self.key_text(key);
        let kind = match key(Key::HelixAngle).as_str() {
            "0°" => "spur".to_owned(),
            angle => format!("helical {angle} {}", key(Key::Hand)),
        };
        let size = match key(Key::Module).as_str() {
            "" => format!("{} DP", key(Key::DiametralPitch)),
            module => format!("module {module}"),
        };
        let (drive, coast) = (key(Key::PressureAngle), key(Key::CoastPressureAngle));
        let angles = if drive == coast { drive } else { format!("{drive}/{coast}") };
        format!("{kind}, {size}, {} teeth, {angles}, {} fillet", key(Key::Teeth), key(Key::Fillet))
    }

    /// A force, torque or stress of the report, with its unit.
    pub(crate) fn amount(&self, quantity: Quantity, value: f64) -> String {
        quantity.unit(self.units).after(&number::significant(value, 5))
    }

    pub(crate) fn design_table(&self) -> Table {
        let row = |(key, value): (Key, &Setting)| match value {
            Setting::Number(value) => {
                let unit =
                    if key.quantity() == Quantity::Modules { "× m" } else { key.quantity().unit(self.units).symbol };
                Row::new(key.name(), number::significant(*value, 7), unit)
            }
            _ => Row::new(
                key.name(),
                value.to_string().split('\n').map(text::one_line).collect::<Vec<_>>().join("\n"),
                "",
            ),
        };
        Table { title: "Design", rows: self.design.entries().map(row).collect() }
    }

    /// Geometry, inspection, load and, with a mate, the pair.
    pub(crate) fn tables(&self) -> Vec<Table> {
        let length = |label: &str, value: f64| {
            Row::new(label, number::fixed(value, self.scale.decimals), self.scale.unit.symbol)
        };
        let if_any = |label: &str, value: Option<f64>| value.map(|value| length(label, value));
        let amount = |label: &str, quantity: Quantity, value: f64| {
            Row::new(label, number::significant(value, 5), quantity.unit(self.units).symbol)
        };
        let plain = |label: &str, value: f64, unit| Row::new(label, number::fixed(value, 4), unit);
        let (geometry, inspection, load) = (&self.geometry, &self.inspection, &self.load);

        let sizes = [
            if_any("Reference diameter", Some(geometry.reference_diameter)),
            if_any("Tip diameter", Some(geometry.tip_diameter)),
            if_any("Root diameter", Some(geometry.root_diameter)),
            if_any("Base diameter", Some(geometry.base_diameter)),
            if_any("Form diameter", Some(geometry.form_diameter)),
            if_any("Coast base diameter", geometry.coast_base_diameter),
            if_any("Coast form diameter", geometry.coast_form_diameter),
            if_any("Tip thickness", Some(geometry.tip_thickness)),
            if_any("Lead", geometry.lead),
        ];
        let measures = [
            inspection.span_teeth.and_then(|teeth| {
                if_any(&format!("Span over {teeth} {}", if teeth == 1 { "tooth" } else { "teeth" }), inspection.span)
            }),
            if_any("Ball diameter", inspection.ball_diameter),
            if_any("Size over balls", inspection.over_balls),
            if_any("Chordal thickness", inspection.chordal_thickness),
            if_any("Chordal height", inspection.chordal_height),
        ];
        let forces = vec![
            amount(
                if load.assumed { "Normal force (assumed)" } else { "Normal force" },
                Quantity::Force,
                load.normal_force,
            ),
            amount("Tangential force", Quantity::Force, load.tangential_force),
            amount("Torque", Quantity::Torque, load.torque),
            length("Load diameter", load.diameter),
            plain("Load angle", load.angle, "°"),
        ];
        let mut tables = vec![
            Table { title: "Geometry", rows: sizes.into_iter().flatten().collect() },
            Table { title: "Inspection", rows: measures.into_iter().flatten().collect() },
            Table { title: "Load", rows: forces },
        ];
        if let Some(pair) = &self.pair {
            let mut rows = vec![
                length("Centre distance", pair.center_distance),
                plain("Working pressure angle", pair.working_pressure_angle, "°"),
                plain("Contact ratio", pair.contact_ratio, ""),
            ];
            rows.extend((pair.overlap_ratio > 0.0).then(|| plain("Overlap ratio", pair.overlap_ratio, "")));
            rows.push(length("Active root diameter", pair.active_root_diameter));
            rows.push(length("HPSTC diameter", pair.hpstc_diameter));
            rows.push(length("Fillet clearance", pair.fillet_clearance));
            rows.extend(pair.contact_stress.map(|stress| amount("Contact stress", Quantity::Stress, stress)));
            tables.insert(1, Table { title: "Pair", rows });
        }
        tables.retain(|table| !table.rows.is_empty());
        tables
    }
}
