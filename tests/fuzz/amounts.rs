//! The laws of splitting a total, and of rounding text.

use std::ffi::CStr;

use roundel::{Error, Rule, parse_number};

/// The parts add up to the rounded total, as far as doubles can show.
pub fn allocate(rule: &Rule, total: f64, weights: &[f64]) {
    let Ok(parts) = rule.allocate(total, weights) else { return };
    let Ok(whole @ (..-1e-290 | 1e-290..)) = rule.apply(total) else { return };
    let numbers = || parts.iter().filter(|part| !part.is_nan());
    let size = numbers().map(|part| part.abs()).sum::<f64>();
    assert!(size.is_infinite() || (numbers().sum::<f64>() - whole).abs() <= size * 1e-14);
    assert!(weights.iter().zip(&parts).all(|(&weight, &part)| weight != 0.0 || part == 0.0));
}

/// Any text is rounded or refused, and text of up to 15 digits agrees with its double.
pub fn text(rule: &Rule, any: &CStr, values: &[f64]) {
    if let Ok(any) = any.to_str() {
        let _ = rule.apply_text(any);
        if let Ok(x) = parse_number(any) {
            assert_eq!(any.trim().replace('\u{2212}', "-").parse(), Ok(x));
        }
    }
    for text in values.iter().filter(|x| x.is_normal()).map(|x| format!("{x:.14e}")) {
        let Ok(x) = parse_number(&text) else { continue };
        match rule.apply_text(&text) {
            Ok(rounded) if rounded.size() < 2000 && x.is_normal() => {
                let double = rounded.to_string().parse().ok().filter(|x: &f64| x.is_finite());
                assert_eq!(double, rule.apply(x).ok(), "{text}");
            }
            other => {
                let refused = [Error::NotTextRule, Error::NoBinaryValue, Error::BeyondPoints];
                assert!(other.err().is_none_or(|error| refused.contains(&error)));
            }
        }
    }
}
