//! The outline as a list of points: ASCII, CRLF, fixed notation, and no point twice.

use kurbo::Point;

use super::file::Content;
use crate::number::{self, Decimal, fixed};
use crate::shape::{Contour, Section};

/// Enough that rounding takes under a thousandth of `tolerance`.
pub(super) fn decimals(tolerance: f64) -> usize {
    number::decimals_for(tolerance, 4).max(6)
}

pub(super) fn plain(section: Section<Vec<Point>>) -> Content {
    let decimals = decimals(section.tolerance);
    let zero = fixed(0.0, decimals);
    Content::streamed(move |out| {
        section.points(Contour::Outline).try_for_each(|(_, point)| {
            write!(out, "{} {} {zero}\r\n", Decimal::fixed(point.x, decimals), Decimal::fixed(point.y, decimals))
        })
    })
}

pub(super) fn table(section: Section<Vec<Point>>) -> Content {
    let decimals = decimals(section.tolerance);
    let zero = fixed(0.0, decimals);
    Content::streamed(move |out| {
        write!(out, "x,y,z,tooth,curve\r\n")?;
        section.points(Contour::Outline).try_for_each(|(place, point)| {
            write!(
                out,
                "{},{},{zero},{},{}\r\n",
                Decimal::fixed(point.x, decimals),
                Decimal::fixed(point.y, decimals),
                place.tooth,
                place.part.name()
            )
        })
    })
}
