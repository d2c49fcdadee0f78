//! Numbers as text: always fixed notation with a decimal point, whatever the locale.

/// `value` with exactly `decimals` decimals, and no minus sign on a zero.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    // Whole-number arithmetic is several times faster, and serves nearly every coordinate.
    let scaled = (value.abs() * 10f64.powi(decimals as i32)).round();
    if scaled < 1e15 && (1..=15).contains(&decimals) {
        let (mut rest, mut digits) = (scaled as u64, Vec::with_capacity(20));
        while rest > 0 || digits.len() < decimals + 2 {
            digits.push(if digits.len() == decimals { b'.' } else { b'0' + (rest % 10) as u8 });
            rest /= if digits.len() == decimals + 1 { 1 } else { 10 };
        }
        digits.extend((value < 0.0 && scaled > 0.0).then_some(b'-'));
        return digits.into_iter().rev().map(char::from).collect();
    }
    let text = format!("{value:.decimals$}");
    match text.strip_prefix('-') {
        Some(rest) if rest.bytes().all(|b| b == b'0' || b == b'.') => rest.to_owned(),
        _ => text,
    }
}

/// `value` with at most `decimals` decimals.
pub(crate) fn trimmed(value: f64, decimals: usize) -> String {
    let mut text = fixed(value, decimals);
    if decimals > 0 {
        text.truncate(text.trim_end_matches('0').trim_end_matches('.').len());
    }
    text
}

/// How many decimals show `digits` significant digits of a number as large as `scale`.
pub(crate) fn decimals_for(scale: f64, digits: i32) -> usize {
    let magnitude = if scale.is_normal() { scale.abs().log10().floor() as i32 } else { 0 };
    (digits - 1 - magnitude).clamp(0, 18) as usize
}

/// `value` to at most `digits` significant digits; whole digits are never dropped.
pub(crate) fn significant(value: f64, digits: i32) -> String {
    trimmed(value, decimals_for(value, digits))
}

/// An upper bound, rounded down so that it still holds when typed in.
pub(crate) fn at_most(value: f64, decimals: usize) -> String {
    let scale = 10f64.powi(decimals as i32);
    // The nudge keeps 17.48 from reading 17.4799 for want of a last bit.
    trimmed((value * scale + 1e-7).floor() / scale, decimals)
}

/// A lower bound, rounded up so that it still holds when typed in.
pub(crate) fn at_least(value: f64, decimals: usize) -> String {
    let scale = 10f64.powi(decimals as i32);
    trimmed((value * scale - 1e-7).ceil() / scale, decimals)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zero_has_no_sign_and_nothing_has_an_exponent() {
        assert_eq!(fixed(-1e-9, 3), "0.000");
        assert_eq!(fixed(-0.002, 3), "-0.002");
        assert_eq!(
            [fixed(-12.0496, 3), fixed(9.9996, 3), trimmed(100.0, 2), fixed(2e15, 1)],
            ["-12.050", "10.000", "100", "2000000000000000.0"]
        );
        assert_eq!(trimmed(100.0, 0), "100");
        assert_eq!(significant(1.23456e-7, 3), "0.000000123");
        assert_eq!(significant(123_456.7, 3), "123457");
    }

    #[test]
    fn bounds_round_inward() {
        assert_eq!(at_most(0.317_883, 4), "0.3178");
        assert_eq!(at_most(17.48, 4), "17.48");
        assert_eq!(at_least(-0.431_29, 4), "-0.4312");
    }
}
