//! The frame of a plot.

use kurbo::{Point, Rect};

use super::pen::{PALE, Pen};
use super::scene::{Align, Mark, Scene};
use crate::number;

const GRID: Pen = Pen::new("GRID", PALE, 0.1);

/// A range of values that ends on round numbers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axis {
    step: f64,
    /// In steps.
    first: f64,
    last: f64,
}

impl Axis {
    pub fn covering(values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = values
            .into_iter()
            .fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)));
        let (low, high) = if low <= high { (low, high) } else { (0.0, 1.0) };
        let size = low.abs().max(high.abs());
        // A constant, or one with noise in its last digits, gets room on both sides.
        let pad = if high - low > 1e-7 * size {
            0.0
        } else if size > 0.0 {
            0.05 * size
        } else {
            1.0
        };
        let rough = (high - low + 2.0 * pad) / 7.0;
        let decade = 10f64.powf(rough.log10().floor());
        let step = decade * [1.0, 2.0, 5.0].into_iter().find(|round| round * decade >= rough).unwrap_or(10.0);
        Self { step, first: ((low - pad) / step + 1e-9).floor(), last: ((high + pad) / step - 1e-9).ceil() }
    }

    /// For `count` words at 0, 1, 2 and so on.
    pub fn of_words(count: usize) -> Self {
        Self { step: 1.0, first: -0.5, last: count as f64 - 0.5 }
    }

    fn share(&self, value: f64) -> f64 {
        (value / self.step - self.first) / (self.last - self.first)
    }

    fn ticks(self) -> impl Iterator<Item = (f64, String)> {
        (0..=(self.last - self.first) as u32).map(move |i| {
            let value = (self.first + f64::from(i)) * self.step;
            (self.share(value), number::fixed(value, number::decimals_for(self.step * 1.001, 1)))
        })
    }
}

/// A plot's area on paper, and the values along it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axes {
    pub area: Rect,
    pub x: Axis,
    pub y: Axis,
}

impl Axes {
    pub fn at(&self, x: f64, y: f64) -> Point {
        Point::new(
            self.area.x0 + self.x.share(x) * self.area.width(),
            self.area.y0 + self.y.share(y) * self.area.height(),
        )
    }

    pub fn draw_x(&self, scene: &mut Scene, title: &str) {
        let area = self.area;
        for (share, text) in self.x.ticks() {
            let x = area.x0 + share * area.width();
            scene.line(GRID, (x, area.y0 - 1.0), (x, area.y1));
            scene.label(Pen::NOTE, (x, area.y0 - 3.5), Align::Middle, text);
        }
        self.draw_frame(scene, title);
    }

    pub fn draw_frame(&self, scene: &mut Scene, x_title: &str) {
        let area = self.area;
        scene.label(Pen::TEXT, (area.center().x, area.y0 - 9.0), Align::Middle, x_title);
        scene.add(
            Pen::DIMENSION,
            Mark::Polyline(vec![Point::new(area.x0, area.y1), area.origin(), Point::new(area.x1, area.y0)]),
        );
    }

    /// The title stands level above the axis, where it is read without turning the page.
    pub fn draw_y(&self, scene: &mut Scene, title: &str) {
        let area = self.area;
        for (share, text) in self.y.ticks() {
            let y = area.y0 + share * area.height();
            scene.line(GRID, (area.x0 - 1.0, y), (area.x1, y));
            scene.label(Pen::NOTE, (area.x0 - 2.0, y), Align::End, text);
        }
        scene.label(Pen::TEXT, (area.x0 - 8.0, area.y1 + 5.0), Align::Start, title);
    }
}
