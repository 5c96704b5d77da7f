//! The public interface, against known answers and a slow reference of its own.

#![allow(
    unsafe_code,
    clippy::undocumented_unsafe_blocks,
    reason = "the tests call the C interface"
)]
#![allow(
    clippy::excessive_precision,
    clippy::approx_constant,
    reason = "literals are typed as users type them"
)]

mod c;
mod inputs;
mod reference;

mod allocation;
mod auto;
mod bad_input;
mod bad_rules;
mod bad_zones;
mod calendars;
mod cases;
mod columns;
mod cycles;
mod date_rules;
mod dates;
mod decimal_text;
mod exact_results;
mod floats;
mod long_results;
mod multiples;
mod noisy;
mod numbers;
mod origins;
mod places;
mod points;
mod released;
mod rows;
mod rule_table;
mod rule_text;
mod scaled;
mod schedules;
mod serials;
mod significant;
mod times;
mod timestamps;
mod totals;
mod words;
mod zones;
