//! One tooth's curves, in the form that each CAD program imports.

pub(super) mod catia;
pub(super) mod inventor;
pub(super) mod text;

use kurbo::Point;

use super::points;
use crate::number::fixed;
use crate::shape::Curves;

impl Curves {
    /// A point's x, y and z. Equal points give equal text.
    fn coordinates(&self, point: Point) -> [String; 3] {
        [point.x, point.y, 0.0].map(|value| fixed(value, points::decimals(self.tolerance)))
    }

    /// Each curve's points, with a path for its file in the format's folder. The names sort in the
    /// outline's order.
    fn in_folder(&self, extension: &str) -> impl Iterator<Item = (String, &[Point])> {
        let digits = self.curves.len().to_string().len().max(2);
        (1..).zip(&self.curves).map(move |(number, (part, points))| {
            (format!("/{number:0digits$}-{}.{extension}", part.name()), &points[..])
        })
    }
}
