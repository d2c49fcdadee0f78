//! Completes the `dxf` crate's output.
//!
//! The crate's own header has the time and random numbers in it, and its file lacks the table
//! handles, owners, blocks and dictionaries without which AutoCAD and Fusion refuse it. So only
//! its entities are kept, and are set in a skeleton of ours.

use dxf::entities::EntityType;
use dxf::enums::AcadVersion;
use minijinja::{Environment, context};

use super::entities::{Sheet, line_type, lineweight};
use crate::design::Units;
use crate::export::error::ExportError;
use crate::figure::Dash;
use crate::number::trimmed;

/// Each line is a run of `code value` pairs, set apart by bars.
const R2000: &str = include_str!("../../../templates/r2000.dxf.txt");
/// The handle of the model space's block record in that skeleton, which owns every entity.
const MODEL_SPACE: &str = "1F";
const FIRST_LAYER: usize = 0x100;

pub(super) fn r2000(sheet: &mut Sheet, units: Units) -> Result<String, ExportError> {
    let first_entity = FIRST_LAYER + sheet.layers.len();
    let entities = entities(sheet, first_entity)?;
    let (extent, number) = (sheet.extent.unwrap_or_default(), |value: f64| trimmed(value, 9));
    let layers = sheet.layers.iter().zip(FIRST_LAYER..).map(|(pen, handle)| {
        context! {
            handle => format!("{handle:X}"),
            name => pen.layer,
            color => pen.color.index,
            line_type => line_type(pen.dash),
            weight => lineweight(*pen),
        }
    });
    let dashes = [Dash::Dashed, Dash::Chain].map(|dash| {
        let lengths = dash.pattern().iter().map(|length| length * sheet.scale());
        let signed: Vec<String> =
            lengths.clone().zip([1.0, -1.0].into_iter().cycle()).map(|(length, sign)| number(sign * length)).collect();
        context! { name => line_type(dash), total => number(lengths.sum()), lengths => signed }
    });
    let values = context! {
        metric => units == Units::Mm,
        next_handle => format!("{:X}", first_entity + sheet.drawing.entities().count()),
        low => vec![number(extent.x0), number(extent.y0)],
        high => vec![number(extent.x1), number(extent.y1)],
        center => vec![number(extent.center().x), number(extent.center().y)],
        view_height => number(1.1 * extent.height().max(extent.width() / 1.5)),
        layers => layers.collect::<Vec<_>>(),
        dashes => dashes.to_vec(),
    };
    let skeleton = Environment::new().render_str(R2000, values).map_err(ExportError::internal)?;

    let mut out = String::with_capacity(entities.len() + 8000);
    for pair in skeleton.lines().flat_map(|line| line.split('|')).map(str::trim).filter(|pair| !pair.is_empty()) {
        let (code, value) = pair.split_once(' ').unwrap_or((pair, ""));
        push(&mut out, code, value);
        if value == "ENTITIES" {
            out += &entities;
        }
    }
    Ok(out)
}

fn entities(sheet: &mut Sheet, first_handle: usize) -> Result<String, ExportError> {
    let mut bytes = Vec::new();
    sheet.drawing.header.version = AcadVersion::R2000;
    sheet.drawing.save(&mut bytes).map_err(ExportError::internal)?;
    let text = String::from_utf8_lossy(&bytes);
    let mut lines = text.lines();
    let pairs = std::iter::from_fn(|| Some((lines.next()?.trim(), lines.next()?)));
    let pairs = pairs.skip_while(|&pair| pair != ("2", "ENTITIES")).skip(1).take_while(|&pair| pair != ("0", "ENDSEC"));

    let (mut out, mut sources) = (String::with_capacity(text.len()), sheet.drawing.entities().zip(first_handle..));
    let mut source = None;
    for (code, value) in pairs {
        source = if code == "0" { sources.next() } else { source };
        let Some((entity, handle)) = source else { continue };
        match (code, &entity.specific) {
            ("5", _) => {
                push(&mut out, "5", &format!("{handle:X}"));
                push(&mut out, "330", MODEL_SPACE);
            }
            // AutoCAD refuses a spline with the zero tangents that the crate gives it.
            ("12" | "22" | "32" | "13" | "23" | "33", EntityType::Spline(_)) => {}
            // Its twelve decimals of a degree would leave gaps in the outline of a large gear.
            ("50", EntityType::Arc(arc)) => push(&mut out, code, &trimmed(arc.start_angle, 15)),
            ("51", EntityType::Arc(arc)) => push(&mut out, code, &trimmed(arc.end_angle, 15)),
            _ => push(&mut out, code, value),
        }
    }
    Ok(out)
}

pub(super) fn push(out: &mut String, code: &str, value: &str) {
    out.extend([&"   "[code.len().min(3)..], code, "\r\n", value, "\r\n"]);
}
