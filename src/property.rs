//! What a binding asks of a rule, so that it need not look inside the rule's text.

use crate::date::DateRule;
use crate::number::{DecimalGrid, NumberGrid};
use crate::rule::Kind;
use crate::{ReadAs, Rounding, Rule};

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
    /// The decimals that its points need: 2 for `step 0.05`, and 0 for `step 5`, or for figures,
    /// which add none to a value's own. It is -1 if the rule takes no decimal text or scaled integers.
    Decimals = 6,
}

choices!(Property else BadProperty: ForDates, Binary, HasZone, NumberKind, System, Reach, Decimals);

impl Rule {
    /// One of its properties. One that is only for dates is 0 for numbers.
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
            Property::Binary => self.choice().is_none_or(|own| own.reading == ReadAs::Exact).into(),
            Property::HasZone => self.zone().is_some().into(),
            Property::NumberKind => number().kind as i32,
            Property::System => number().system as i32,
            Property::Reach => dates.map_or(0, DateRule::reach) as i32,
            Property::Decimals => self.check_takes_decimals().map_or(-1, |()| self.decimals()),
        }
    }

    fn decimals(&self) -> i32 {
        match &self.0 {
            Kind::Numbers(Rounding {
                grid: NumberGrid::Decimal(DecimalGrid::Digits(digits)),
                ..
            }) => 0.max(*digits),
            Kind::Numbers(rounding) => rounding
                .decimal_steps()
                .map_or(0, |(step, origin, _)| step.decimals().max(origin.decimals())),
            Kind::Points(points) => points.decimals(),
            Kind::Cycle(cycle) => 0.max(-cycle.exponent),
            Kind::Dates(_) => 0,
        }
    }
}
