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
        let trace = match (key(Key::HelixAngle).as_str(), key(Key::Herringbone).as_str()) {
            ("0°", _) => "spur".to_owned(),
            (angle, "true") => format!("herringbone {angle} {}", key(Key::Hand)),
            (angle, _) => format!("helical {angle} {}", key(Key::Hand)),
        };
        let kind = match key(Key::Kind).as_str() {
            "external" => trace,
            kind => format!("{kind}, {trace}"),
        };
        let size = match key(Key::Module).as_str() {
            "" => format!("{} DP", key(Key::DiametralPitch)),
            module => format!("module {module}"),
        };
        let (drive, coast) = (key(Key::PressureAngle), key(Key::CoastPressureAngle));
        let angles = if drive == coast { drive } else { format!("{drive}/{coast}") };
        let cutter = if key(Key::Cutter) == "shaper" {
            let shift = Some(key(Key::CutterProfileShift)).filter(|shift| shift != "0");
            let shift = shift.map(|shift| format!(", shifted {shift}")).unwrap_or_default();
            format!(" from a shaper of {} teeth{shift}", key(Key::CutterTeeth))
        } else {
            String::new()
        };
        format!("{kind}, {size}, {} teeth, {angles}, {} fillet{cutter}", key(Key::Teeth), key(Key::Fillet))
    }

    /// A force, torque or stress of the report, with its unit.
    pub(crate) fn amount(&self, quantity: Quantity, value: f64) -> String {
        quantity.unit(self.units).after(&number::significant(value, 5))
    }

    pub(crate) fn design_table(&self) -> Table {
        let row = |(name, key, value): (&str, Key, &Setting)| match value {
            Setting::Number(value) => {
                let unit =
                    if key.quantity() == Quantity::Modules { "× m" } else { key.quantity().unit(self.units).symbol };
                Row::new(name, number::significant(*value, 7), unit)
            }
            _ => Row::new(name, value.to_string().split('\n').map(text::one_line).collect::<Vec<_>>().join("\n"), ""),
        };
        Table { title: "Design", rows: self.design.named_entries().map(row).collect() }
    }

    /// Geometry, inspection, load and, with a mate, the pair.
    pub(crate) fn tables(&self) -> Vec<Table> {
        let length = |label: &str, value: f64| {
            Row::new(label, number::fixed(value, self.scale.decimals), self.scale.unit.symbol)
        };
        let if_any =
            |label: &str, value: Option<f64>| value.filter(|value| value.is_finite()).map(|value| length(label, value));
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
            if_any("Outer diameter", geometry.outer_diameter),
            if_any("Groove diameter", geometry.groove_diameter),
            if_any("Length", geometry.length),
            if_any("Rack height", geometry.rack_height),
            if_any("Tip above root", geometry.tooth_height),
            if_any("Reference above root", geometry.reference_height),
            if_any("Form above root", geometry.form_height),
            if_any("Tip thickness", Some(geometry.tip_thickness)),
            if_any("Lead", geometry.lead),
        ];
        let is_ring = geometry.outer_diameter.is_some();
        let spanned =
            |count: u32| [["teeth", "tooth"], ["spaces", "space"]][usize::from(is_ring)][usize::from(count == 1)];
        let measures = [
            inspection
                .span_teeth
                .and_then(|count| if_any(&format!("Span over {count} {}", spanned(count)), inspection.span)),
            if_any("Ball diameter", inspection.ball_diameter),
            if_any(
                if geometry.length.is_some() { "Back to top of pin" } else { "Size over balls" },
                inspection.over_balls,
            ),
            if_any("Size between balls", inspection.between_balls),
            if_any("Chordal thickness", inspection.chordal_thickness),
            if_any("Chordal height", inspection.chordal_height),
        ];
        let normal = if load.assumed { "Normal force (assumed)" } else { "Normal force" };
        let forces = [
            Some(amount(normal, Quantity::Force, load.normal_force)),
            Some(amount("Tangential force", Quantity::Force, load.tangential_force)),
            load.torque.is_finite().then(|| amount("Torque", Quantity::Torque, load.torque)),
            if_any("Load diameter", Some(load.diameter)),
            if_any("Load above root", load.height),
            Some(plain("Load angle", load.angle, "°")),
        ];
        let mut tables = vec![
            Table { title: "Geometry", rows: sizes.into_iter().flatten().collect() },
            Table { title: "Inspection", rows: measures.into_iter().flatten().collect() },
            Table { title: "Load", rows: forces.into_iter().flatten().collect() },
        ];
        if let Some(pair) = &self.pair {
            let mut rows = vec![
                length("Centre distance", pair.center_distance),
                plain("Working pressure angle", pair.working_pressure_angle, "°"),
                plain("Contact ratio", pair.contact_ratio, ""),
            ];
            // A centre distance may have settled it unasked.
            if let Some(&Setting::Number(shift)) = self.design.get(Key::MateProfileShift.name()) {
                rows.insert(1, plain("Mate's profile shift", shift, ""));
            }
            if let Some(&Setting::Number(size)) = self.design.get(Key::MateTipDiameter.name()) {
                rows.insert(1, length("Mate's tip diameter", size));
            }
            rows.extend((pair.overlap_ratio > 0.0).then(|| plain("Overlap ratio", pair.overlap_ratio, "")));
            let places = [
                if_any("Active root diameter", Some(pair.active_root_diameter)),
                if_any("HPSTC diameter", Some(pair.hpstc_diameter)),
                if_any("Active above root", pair.active_root_height),
                if_any("HPSTC above root", pair.hpstc_height),
            ];
            rows.extend(places.into_iter().flatten());
            rows.push(length("Fillet clearance", pair.fillet_clearance));
            rows.extend(pair.contact_stress.map(|stress| amount("Contact stress", Quantity::Stress, stress)));
            tables.insert(1, Table { title: "Pair", rows });
        }
        tables.retain(|table| !table.rows.is_empty());
        tables
    }
}
