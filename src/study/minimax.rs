//! One step towards the least of a largest value, under constraints.

use nalgebra::{DMatrix, DVector};

/// Functions of a step, to first order: `values + slopes × step`.
#[derive(Clone, Debug)]
pub(super) struct Linear {
    pub values: DVector<f64>,
    pub slopes: DMatrix<f64>,
}

/// The step that most lowers max(`objectives`) + ½ stepᵀ `stiffness` step, and keeps every one of
/// `margins` above zero. They must be so at the start.
///
/// A barrier method, on the step and on a ceiling over the objectives.
pub(super) fn step(objectives: &Linear, margins: &Linear, stiffness: &DMatrix<f64>) -> Option<DVector<f64>> {
    let (size, count) = (stiffness.nrows(), objectives.values.len());
    let offsets = DVector::from_iterator(
        count + margins.values.len(),
        objectives.values.iter().map(|value| -value).chain(margins.values.iter().copied()),
    );
    let rows = DMatrix::from_fn(offsets.len(), size + 1, |row, column| match (row < count, column < size) {
        (true, true) => -objectives.slopes[(row, column)],
        (false, true) => margins.slopes[(row - count, column)],
        (is_objective, false) => f64::from(u8::from(is_objective)),
    });
    let stiffness = stiffness.clone().resize(size + 1, size + 1, 0.0);
    let ceiling = DVector::from_fn(size + 1, |row, _| f64::from(u8::from(row == size)));

    let mut unknowns = &ceiling * (objectives.values.max() + 0.01);
    for round in 0..60 {
        let weight = 1e-3 * 0.25f64.powi(round / 6);
        let slacks = &offsets + &rows * &unknowns;
        let scaled = DMatrix::from_fn(rows.nrows(), size + 1, |row, column| rows[(row, column)] / slacks[row]);
        let gradient = &ceiling + &stiffness * &unknowns - scaled.row_sum_tr() * weight;
        let newton = -(&stiffness + scaled.tr_mul(&scaled) * weight).cholesky()?.solve(&gradient);
        // No slack may lose more than nine tenths of itself.
        let shrinkage = -(&scaled * &newton).min();
        unknowns += newton * (0.9 / shrinkage.max(0.9));
    }
    Some(unknowns.rows(0, size).into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_stops_where_two_objectives_cross_on_a_constraint() {
        // max(1 − x, x − y) with y ≤ 0.2 is least at x = 0.6.
        let objectives = Linear {
            values: DVector::from_vec(vec![1.0, 0.0]),
            slopes: DMatrix::from_row_slice(2, 2, &[-1.0, 0.0, 1.0, -1.0]),
        };
        let margins =
            Linear { values: DVector::from_vec(vec![0.2]), slopes: DMatrix::from_row_slice(1, 2, &[0.0, -1.0]) };
        let found = step(&objectives, &margins, &(DMatrix::identity(2, 2) * 0.01)).unwrap();
        assert!((found - DVector::from_vec(vec![0.6, 0.2])).norm() < 1e-5);
    }
}
