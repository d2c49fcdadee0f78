//! STEP AP214: one solid with shared edges and real surfaces.

mod geometry;
mod topology;

use minijinja::{Environment, context};

use self::geometry::Entities;
use super::error::ExportError;
use super::file::Content;
use crate::design::Units;
use crate::shape::Solid;
use crate::{number, text};

/// The header and the product's entities, up to where the geometry goes.
const OPENING: &str = include_str!("../../../templates/ap214.step.txt");
/// The opening refers to the solid by this number, and uses only lower ones.
const SOLID: usize = 30;

pub(super) fn solid(solid: Solid, name: &str, units: Units) -> Result<Content, ExportError> {
    let decimals = number::decimals_for(solid.precision.min(solid.tolerance), 3);
    let values = context! {
        name => string(name),
        inch => units == Units::Inch,
        uncertainty => number::trimmed(solid.precision, 15),
        solid => SOLID,
        version => env!("CARGO_PKG_VERSION"),
    };
    let opening = Environment::new().render_str(OPENING, values).map_err(ExportError::internal)?;
    let name = string(name);
    Ok(Content::streamed(move |out| {
        writeln!(out, "{opening}")?;
        let shell = topology::shell(&mut Entities::new(out, SOLID + 1, decimals), &solid)?;
        writeln!(out, "#{SOLID}=MANIFOLD_SOLID_BREP({name},{shell});\nENDSEC;\nEND-ISO-10303-21;")
    }))
}

/// A quoted string of ISO 10303-21, which is all ASCII.
fn string(text: &str) -> String {
    let encoded = |c: char| match c {
        '\'' | '\\' => format!("{c}{c}"),
        ' '..='~' => c.to_string(),
        ..='\u{ffff}' => format!("\\X2\\{:04X}\\X0\\", u32::from(c)),
        _ => format!("\\X4\\{:08X}\\X0\\", u32::from(c)),
    };
    format!("'{}'", text::one_line(text).chars().map(encoded).collect::<String>())
}
