//! Dimensions with their extension lines.

use kurbo::Point;

use crate::figure::pen::Pen;
use crate::figure::scene::{Align, Label, Mark, Scene, TEXT, text_width};

impl Scene {
    /// Between two x, from the height `from` out to `at`, with its text on the far side.
    pub(super) fn level_dimension(&mut self, ends: [f64; 2], from: f64, at: f64, text: String) {
        let outward = (at - from).signum();
        ends.into_iter().for_each(|x| self.line(Pen::DIMENSION, (x, from), (x, at + outward)));
        self.dimension(Point::new(ends[0], at), Point::new(ends[1], at));
        self.label(Pen::TEXT, (ends[0].midpoint(ends[1]), at + 3.2 * outward), Align::Middle, text);
    }

    /// Between two heights, from `from` out to the x `at`. Text that is too long stands above it.
    pub(super) fn upright_dimension(&mut self, ends: [f64; 2], from: f64, at: f64, text: String) {
        ends.into_iter().for_each(|y| self.line(Pen::DIMENSION, (from, y), (at + 1.5 * (at - from).signum(), y)));
        self.dimension(Point::new(at, ends[0]), Point::new(at, ends[1]));
        let (width, above) = (text_width(&text, TEXT), ends[1] + 5.0);
        let (height, align) = if width + 3.0 < ends[1] - ends[0] {
            (ends[0].midpoint(ends[1]), Align::Middle)
        } else {
            (above, Align::Start)
        };
        if align == Align::Start {
            self.line(Pen::DIMENSION, (at, ends[1]), (at, above + width));
        }
        let label = Label { text, at: Point::new(at - 1.2, height), size: TEXT, align, is_upright: true };
        self.add(Pen::TEXT, Mark::Label(label));
    }
}
