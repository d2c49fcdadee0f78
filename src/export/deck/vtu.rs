//! The solved field, for ParaView.

use std::fmt::Display;
use std::io::{Result, Write};

use super::DeckUnits;
use crate::design::Units;
use crate::export::file::Content;
use crate::fe::Answer;
use crate::number::{Decimal, decimals_for};

const QUADRATIC_TRIANGLE: u8 = 22;

pub(in crate::export) fn field(answer: Answer, units: Units) -> Content {
    Content::streamed(move |out| write(out, &answer, DeckUnits::of(units)))
}

fn write(out: &mut dyn Write, answer: &Answer, units: DeckUnits) -> Result<()> {
    let (mesh, field) = (&answer.model.mesh, answer.field());
    // Each to twelve or eight digits of the largest of its kind.
    let in_digits = |size: f64, largest: f64, digits| {
        move |value: f64| Decimal::real(value / size, decimals_for(largest / size, digits))
    };
    let length = in_digits(units.length, answer.model.load_point().to_vec2().length(), 12);
    let movement = in_digits(units.length, answer.displacements[answer.model.load_node()].length(), 8);
    let stress = in_digits(units.stress, field[answer.model.load_node()].von_mises(), 8);
    writeln!(out, "<?xml version=\"1.0\"?>\n<!-- units: {} -->", units.names)?;
    writeln!(
        out,
        "<VTKFile type=\"UnstructuredGrid\" version=\"0.1\" byte_order=\"LittleEndian\">\n<UnstructuredGrid>"
    )?;
    writeln!(
        out,
        "<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n<Points>",
        mesh.nodes.len(),
        mesh.elements.len()
    )?;
    array(out, "Float64", "points", mesh.nodes.iter().map(|node| [node.x, node.y, 0.0].map(length)))?;
    writeln!(out, "</Points>\n<Cells>")?;
    array(out, "Int64", "connectivity", mesh.elements.iter().flatten().map(|node| [node]))?;
    array(out, "Int64", "offsets", (1..=mesh.elements.len()).map(|count| [6 * count]))?;
    array(out, "UInt8", "types", mesh.elements.iter().map(|_| [QUADRATIC_TRIANGLE]))?;
    writeln!(out, "</Cells>\n<PointData Scalars=\"max_principal\" Vectors=\"displacement\">")?;
    array(
        out,
        "Float64",
        "displacement",
        answer.displacements.iter().map(|moved| [moved.x, moved.y, 0.0].map(movement)),
    )?;
    array(out, "Float64", "stress", field.iter().map(|at| [at.xx, at.yy, at.zz, at.xy, 0.0, 0.0].map(stress)))?;
    array(out, "Float64", "max_principal", field.iter().map(|at| [stress(at.principal()[1])]))?;
    array(out, "Float64", "min_principal", field.iter().map(|at| [stress(at.principal()[0])]))?;
    array(out, "Float64", "von_mises", field.iter().map(|at| [stress(at.von_mises())]))?;
    writeln!(out, "</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>")
}

fn array<const N: usize>(
    out: &mut dyn Write,
    kind: &str,
    name: &str,
    rows: impl Iterator<Item = [impl Display; N]>,
) -> Result<()> {
    let components = if N > 1 { format!(" NumberOfComponents=\"{N}\"") } else { String::new() };
    writeln!(out, "<DataArray type=\"{kind}\" Name=\"{name}\"{components} format=\"ascii\">")?;
    for row in rows {
        (1..).zip(row).try_for_each(|(i, value)| write!(out, "{value}{}", if i < N { ' ' } else { '\n' }))?;
    }
    writeln!(out, "</DataArray>")
}
