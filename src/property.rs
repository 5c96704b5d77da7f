//! What a binding asks of a rule, so that it need not look inside the rule's text.

use crate::date::DateRule;
use crate::rule::Kind;
use crate::{ReadAs, Rule};

/// What a binding may need to know of a rule, to hand it a value in the right form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[repr(C)]
pub enum Property {
    /// 1 if the rule is for dates and times, and 0 if it is for numbers.
    ForDates = 0,
    /// 1 if it takes a double as its binary value, as the exact reading and dates do. A 32-bit float
    /// is then converted, and not widened.
    Binary = 1,
    /// 1 if its text names a zone. Timestamps that are not instants must then be refused.
    HasZone = 2,
    /// The kind of time that it takes a bare number for: a serial or a count since 1970, or else
    /// missing.
    NumberKind = 3,
    /// The system of those serials.
    System = 4,
    /// How many days from an instant a zone's clock can bear on which point is nearest. A binding
    /// that gives a zone only in part must cover these, and the days around the result.
    Reach = 5,
}

choices!(Property else BadProperty: ForDates, Binary, HasZone, NumberKind, System, Reach);

impl Rule {
    /// One of its properties. One that does not bear on its kind of values is 0.
    ///
    /// ```
    /// use roundel::{Property, Rule};
    ///
    /// assert_eq!("15 minutes".parse::<Rule>()?.property(Property::ForDates), 1);
    /// # Ok::<(), roundel::RuleError>(())
    /// ```
    pub fn property(&self, property: Property) -> i32 {
        let dates = self.dates().ok();
        let number = || dates.and_then(|dates| dates.number().ok()).unwrap_or_default();
        match property {
            Property::ForDates => dates.is_some().into(),
            Property::Binary => match &self.0 {
                Kind::Numbers(rounding) => (rounding.choice.reading == ReadAs::Exact).into(),
                Kind::Points(points) => (points.choice.reading == ReadAs::Exact).into(),
                Kind::Cycle(cycle) => (cycle.choice.reading == ReadAs::Exact).into(),
                Kind::Dates(_) => 1,
            },
            Property::HasZone => self.zone().is_some().into(),
            Property::NumberKind => number().kind as i32,
            Property::System => number().system as i32,
            Property::Reach => dates.map_or(0, DateRule::reach) as i32,
        }
    }
}
