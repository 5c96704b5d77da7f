//! Any text is a rule or has a short message, and a rule's paths agree.

use std::ffi::CStr;

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use roundel::{Column, Rule};

/// Bytes seldom spell a rule, so most texts are made of its words.
const WORDS: &str = "2 digits|3 figures|step|points|1/3|0.05|-7|1e3|999|to|by|and|,|,|,|;|\n|=|origin|\
    floor|half even|ceil|next|last day|nearest elapsed|exact|noisy|15m|0:15|day|week|weekday|month|\
    quarter|year|zone|Asia/Gaza|+05:30|system|1900|ole|unix_ms|week start|year start|weekend|none|\
    holidays|Sat|Feb|2026-01-31|2027-03-01|0001-01-01|9999-12-31|06:00|23:59:59.9996|Z|\
    , at|, on|last|3rd|31|, move|100000|, roll following|, roll modified preceding|iso year|4-4-5 weeks|\
    , year end last Sat of Feb";

#[derive(Arbitrary, Debug)]
pub enum Word {
    Known(u8),
    Small(i8),
    Any(char),
}

pub fn check(words: &[Word], any: &CStr, values: &[f64]) {
    let known = Vec::from_iter(WORDS.split('|'));
    let spelt = words.iter().take(24).map(|word| match word {
        Word::Known(place) => format!("{} ", known[usize::from(*place) % known.len()]),
        Word::Small(number) => format!("{number} "),
        Word::Any(c) => c.to_string(),
    });
    for text in [String::from_iter(spelt), any.to_string_lossy().into()] {
        match text.parse::<Rule>() {
            Ok(rule) => agree(&rule, any, values),
            Err(fault) => assert!((10..1000).contains(&fault.to_string().len())),
        }
    }
}

fn agree(rule: &Rule, any: &CStr, values: &[f64]) {
    let mut column = vec![f64::NAN; values.len()];
    let _ = Column::new(values, &mut column).apply(rule);
    for (&x, in_column) in values.iter().zip(column) {
        let exactly = rule.apply_exactly(x).map(f64::to_bits);
        assert_eq!(rule.apply(x).map(f64::to_bits), exactly);
        assert_eq!(in_column.to_bits(), exactly.unwrap_or(f64::NAN.to_bits()));
        let _ = (rule.apply_text(&format!("{x:e}")), rule.apply_timestamp(x as i64, 86_400));
    }
    let _ = rule.apply_time_text(&any.to_string_lossy(), None);
}
