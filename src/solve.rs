//! Roots and minima of functions of one variable. Every search is bracketed, so none can hang.

use kurbo::common::solve_itp;

/// A zero of `f` between `a` and `b`, to the last bits of the bracket.
///
/// Where rounding leaves both ends with one sign, the end nearer to zero is the answer. That
/// happens at almost tangent crossings, where either end is as good as any point between them.
pub(crate) fn root(f: impl Fn(f64) -> f64, a: f64, b: f64) -> f64 {
    let (fa, fb) = (f(a), f(b));
    let brackets = (fa < 0.0 && fb > 0.0) || (fa > 0.0 && fb < 0.0);
    if !brackets {
        return if fa.abs() <= fb.abs() { a } else { b };
    }
    crossing(f, (a, fa), (b, fb), f64::EPSILON)
}

/// The zero between two places whose values have unlike signs, to this share of the way between them.
pub(crate) fn crossing(f: impl Fn(f64) -> f64, (a, fa): (f64, f64), (b, fb): (f64, f64), share: f64) -> f64 {
    let rising = (fb - fa).signum();
    let x = |t: f64| a + t * (b - a);
    x(solve_itp(|t| rising * f(x(t)), 0.0, 1.0, share, 3, 0.2, rising * fa, rising * fb))
}

/// `count + 1` evenly spaced values from `a` to `b`.
pub(crate) fn steps(a: f64, b: f64, count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=count).map(move |i| if i == count { b } else { a + (b - a) * i as f64 / count as f64 })
}

/// The places on 0..=1 where `f` rises through zero, in order, as far as `samples` intervals show.
pub(crate) fn rising_roots(f: impl Fn(f64) -> f64, samples: usize) -> Vec<f64> {
    let values: Vec<(f64, f64)> = steps(0.0, 1.0, samples).map(|t| (t, f(t))).collect();
    values
        .windows(2)
        .filter(|pair| pair[0].1 < 0.0 && pair[1].1 >= 0.0)
        .map(|pair| root(&f, pair[0].0, pair[1].0))
        .collect()
}

/// The least value of `f` on `a..=b`. Every dip that `samples` intervals show is refined.
pub(crate) fn least(f: impl Fn(f64) -> f64, a: f64, b: f64, samples: usize) -> f64 {
    lowest(f, a, b, samples).1
}

/// As [`least`], after the place where it is.
pub(crate) fn lowest(f: impl Fn(f64) -> f64, a: f64, b: f64, samples: usize) -> (f64, f64) {
    let values: Vec<(f64, f64)> = steps(a, b, samples).map(|x| (x, f(x))).collect();
    let (mut best, lower) = ((a, f64::INFINITY), |a: (f64, f64), b: (f64, f64)| if b.1 < a.1 { b } else { a });
    for (i, &(_, here)) in values.iter().enumerate() {
        let (before, after) = (values[i.saturating_sub(1)], values[(i + 1).min(samples)]);
        best = lower(best, values[i]);
        if (i == 0 || here < before.1) && here <= after.1 {
            best = lower(best, golden_section(&f, before.0, after.0));
        }
    }
    best
}

fn golden_section(f: impl Fn(f64) -> f64, mut a: f64, mut b: f64) -> (f64, f64) {
    const RATIO: f64 = 0.618_033_988_749_894_9;
    let (mut left, mut right) = (b - RATIO * (b - a), a + RATIO * (b - a));
    let (mut at_left, mut at_right) = (f(left), f(right));
    // 28 rounds shrink the bracket a million times, which fixes a smooth minimum to 1e-12.
    for _ in 0..28 {
        if at_left < at_right {
            (b, right, at_right) = (right, left, at_left);
            left = b - RATIO * (b - a);
            at_left = f(left);
        } else {
            (a, left, at_left) = (left, right, at_right);
            right = a + RATIO * (b - a);
            at_right = f(right);
        }
    }
    if at_left < at_right { (left, at_left) } else { (right, at_right) }
}

/// The last value at which `holds` is true, going from `good` to `bad`, to within `resolution`.
pub(crate) fn boundary(holds: impl Fn(f64) -> bool, mut good: f64, mut bad: f64, resolution: f64) -> f64 {
    let halvings = ((good - bad).abs() / resolution).log2().ceil().clamp(0.0, 64.0);
    for _ in 0..halvings as usize {
        let middle = 0.5 * (good + bad);
        if holds(middle) {
            good = middle;
        } else {
            bad = middle;
        }
    }
    good
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn root_takes_either_slope_and_either_order() {
        for (a, b) in [(0.0, 3.0), (3.0, 0.0)] {
            assert!((root(|x| x * x - 2.0, a, b) - 2f64.sqrt()).abs() < 2e-15);
            assert!((root(f64::cos, a, b) - std::f64::consts::FRAC_PI_2).abs() < 2e-15);
        }
        assert_eq!(root(|x| x + 1e-17, 0.0, 1.0), 0.0);
    }

    #[test]
    fn least_finds_the_deeper_of_two_dips() {
        let two_dips = |x: f64| ((x - 0.2).powi(2)).min(9.0 * (x - 0.83).powi(2) - 0.001);
        assert!((least(two_dips, 0.0, 1.0, 10) + 0.001).abs() < 1e-12);
    }
}
