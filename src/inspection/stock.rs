//! The sizes in which measuring balls and pins are sold.

use crate::design::{Quantity, Units};

/// Up to each diameter, the step between sizes.
const METRIC: &[(f64, f64)] =
    &[(0.05, 0.001), (0.5, 0.01), (2.0, 0.05), (5.0, 0.25), (12.0, 0.5), (30.0, 1.0), (60.0, 2.0), (f64::MAX, 5.0)];
const INCH: &[(f64, f64)] =
    &[(0.01, 0.0001), (0.25, 0.001), (1.0, 1.0 / 32.0), (2.0, 1.0 / 16.0), (f64::MAX, 1.0 / 8.0)];

/// The stock sizes around `ideal`, nearest first. All are in mm.
pub(super) fn sizes_near(ideal: f64, units: Units) -> Vec<f64> {
    let unit = Quantity::Length.unit(units).size;
    let series = if units == Units::Inch { INCH } else { METRIC };
    let step = series.iter().find(|(most, _)| ideal / unit <= *most).map_or(1.0, |row| row.1);
    let nearest = (ideal / unit / step).round();
    // Rounding makes 34 × 0.05 the number that 1.7 is when typed.
    let size = |offset: i32| ((nearest + f64::from(offset)) * step * 1e5).round() / 1e5 * unit;
    let mut sizes: Vec<f64> = (-8..=8).map(size).filter(|&size| size > 0.0).collect();
    sizes.sort_by(|a, b| (a - ideal).abs().total_cmp(&(b - ideal).abs()));
    sizes
}
