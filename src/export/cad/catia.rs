//! CATIA V5: the rows that its spline workbook reads, and a macro that needs no workbook.

use minijinja::{Environment, context};

use crate::export::error::ExportError;
use crate::export::file::Parts;
use crate::export::workbook;
use crate::shape::Curves;
use crate::text;

const MACRO: &str = include_str!("../../../templates/catia.CATScript.txt");
/// The limits of Dassault's workbook.
const MOST_POINTS: usize = 500;
const MOST_ROWS: usize = 32_766;

/// `curves` are in mm.
pub(in crate::export) fn files(curves: &Curves, name: &str) -> Result<Parts, ExportError> {
    let counts = || curves.curves.iter().map(|(_, points)| points.len());
    if counts().any(|count| count > MOST_POINTS) || counts().map(|count| count + 2).sum::<usize>() >= MOST_ROWS {
        let limits = format!("CATIA's workbook takes {MOST_POINTS} points a curve and {MOST_ROWS} rows");
        return Err(ExportError::new(format!("{limits}; give a larger tolerance, or a smaller sector")));
    }
    Ok(vec![(".xlsx".to_owned(), rows(curves)?.into()), (".CATScript".to_owned(), script(curves, name)?.into())])
}

/// Numbers are numeric cells, which no locale can misread.
fn rows(curves: &Curves) -> Result<Vec<u8>, ExportError> {
    workbook::one_sheet("Feuil1", |sheet| {
        let mut row = 0;
        for (_, points) in &curves.curves {
            sheet.write_string(row, 0, "StartCurve")?;
            sheet.write_row_matrix(row + 1, 0, points.iter().map(|point| [point.x, point.y, 0.0]))?;
            row += points.len() as u32 + 2;
            sheet.write_string(row - 1, 0, "EndCurve")?;
        }
        sheet.write_string(row, 0, "End").map(drop)
    })
}

fn script(curves: &Curves, name: &str) -> Result<String, ExportError> {
    let each = curves.curves.iter().map(|(part, points)| {
        let points: Vec<String> = points.iter().map(|&point| curves.coordinates(point).join(", ")).collect();
        context! { name => part.name(), points => points }
    });
    let values = context! { name => basic_string(name), curves => each.collect::<Vec<_>>() };
    let script = Environment::new().render_str(MACRO, values).map_err(ExportError::internal)?;
    Ok(script.lines().flat_map(|line| [line, "\r\n"]).collect())
}

/// A Basic expression for `text`, in which nothing can end the string or depend on a code page.
fn basic_string(text: &str) -> String {
    let spelled = |unit: u16| match u8::try_from(unit) {
        Ok(ascii @ b' '..=b'~') if ascii != b'"' => char::from(ascii).to_string(),
        _ => format!("\" & ChrW({unit}) & \""),
    };
    format!("\"{}\"", text::one_line(text).encode_utf16().map(spelled).collect::<String>())
}
