//! A way to round, checked once.

use crate::date::{DateRule, Epoch, Ticks, Zoned};
use crate::number::{BigDecimal, Choice, Cycle, DecimalGrid, NumberGrid, Numeral, Points, Rounded};
use crate::shortcut::Shortcut;
use crate::{
    Calendar, Decimal, Direction, Error, Failure, Mode, Period, ReadAs, Result, Rounding, System,
    Text, Time, Zone, wasm,
};

/// A way to round numbers or dates, checked once, that then serves a value, a column or timestamps.
/// It never changes, so threads may share it, and it needs neither its list nor its calendar to
/// stay alive.
///
/// It parses from one line of text, which means the same in every host. docs/rules.md teaches it.
///
/// ```
/// use roundel::Rule;
///
/// let cents: Rule = "2 digits".parse()?;
/// assert_eq!(cents.apply(34.90 * 0.15)?, 5.24);
/// let days: Rule = "day, floor, zone Europe/Amsterdam".parse()?;
/// assert_eq!(days.apply_time_text("2026-03-28T23:30Z", None)?, "2026-03-28T23:00Z");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rule(pub(crate) Kind, Shortcut);

/// A tag of its own is quicker to test than one that is packed into a field.
#[derive(Clone, Debug)]
#[repr(u8)]
pub(crate) enum Kind {
    Numbers(Rounding),
    Points(Points),
    Cycle(Cycle),
    Dates(DateRule),
}

impl Kind {
    #[inline(always)]
    pub fn into_rule(self) -> Rule {
        Rule(self, Shortcut::NONE)
    }
}

impl From<Rounding> for Rule {
    fn from(rounding: Rounding) -> Self {
        Kind::Numbers(rounding).into_rule()
    }
}

impl Rule {
    /// To multiples of 10^-`digits`.
    ///
    /// ```
    /// use roundel::{Mode, ReadAs, Rule};
    ///
    /// let cents = Rule::digits(2, Mode::HalfAway, ReadAs::Sheet);
    /// assert_eq!(cents.apply(34.90 * 0.15)?, 5.24);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn digits(digits: i32, mode: Mode, reading: ReadAs) -> Self {
        Rounding::decimal(DecimalGrid::Digits(digits), Choice::new(mode, reading)).into()
    }

    /// To `figures` significant digits, at least 1.
    ///
    /// ```
    /// use roundel::{Mode, ReadAs, Rule};
    ///
    /// assert_eq!(Rule::significant(2, Mode::HalfAway, ReadAs::Written)?.apply(1234.5)?, 1200.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn significant(figures: i32, mode: Mode, reading: ReadAs) -> Result<Self> {
        Ok(Rounding::decimal(DecimalGrid::significant(figures)?, Choice::new(mode, reading)).into())
    }

    /// To `origin` + k × |`step`|. Unless the reading is `Exact`, a step such as 0.05 is that
    /// decimal, and one such as 1.0 / 3.0 is that fraction. The origin is finite, and is read like the
    /// values. Even and odd refer to k, and away from zero is up for a reading of zero or more.
    ///
    /// ```
    /// use roundel::{Mode, ReadAs, Rule};
    ///
    /// let ending_in_99 = Rule::multiple(1.0, 0.99, Mode::Ceil, ReadAs::Written)?;
    /// assert_eq!(ending_in_99.apply(4.2)?, 4.99);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn multiple(step: f64, origin: f64, mode: Mode, reading: ReadAs) -> Result<Self> {
        Ok(Rounding::multiples(step, origin, Choice::new(mode, reading))?.into())
    }

    /// To 1 to 10 million finite `points`, read like the values, in any order, with repeats and NaN
    /// blanks. Even and odd refer to the place among them, from 0. Beyond an end, a directed mode
    /// that leads farther out fails with [`Error::BeyondPoints`]; any other gives that end.
    ///
    /// ```
    /// use roundel::{Error, Mode, ReadAs, Rule};
    ///
    /// let packs = Rule::points(&[6.0, 12.0, 24.0], Mode::Ceil, ReadAs::Written)?;
    /// assert_eq!(packs.apply(13.0)?, 24.0);
    /// assert_eq!(packs.apply(25.0), Err(Error::BeyondPoints));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn points(points: &[f64], mode: Mode, reading: ReadAs) -> Result<Self> {
        Ok(Kind::Points(Points::new(points, Choice::new(mode, reading))?).into_rule())
    }

    /// To a period of serial dates. An `origin` is a serial that is itself a point, and takes the
    /// place of serial 0, the week start and the year start. Months then fall on its day and time,
    /// or on the last day of a shorter month. Weekdays take none.
    ///
    /// ```
    /// use roundel::{Calendar, Direction, Rule, System};
    ///
    /// let excel = System::Y1900;
    /// let payday = Some(excel.parse("2025-01-10")?);
    /// let rule = Rule::date("2W".parse()?, payday, Direction::Floor, excel, Calendar::DEFAULT)?;
    /// assert_eq!(rule.apply(excel.parse("2025-03-30")?)?, excel.parse("2025-03-21")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn date(
        period: Period,
        origin: Option<f64>,
        direction: Direction,
        system: System,
        calendar: &Calendar,
    ) -> Result<Self> {
        Ok(Kind::Dates(DateRule::new(period, origin, direction, system.epoch(), calendar)?)
            .into_rule()
            .for_many())
    }

    /// As [`date`](Self::date), for serials that count from any day, as SAS's do from 1960.
    /// `day_zero` is that day as a serial of [`System::Y1899`].
    ///
    /// ```
    /// use roundel::{Calendar, Direction, Rule, System};
    ///
    /// let sas = System::Y1899.make_date(1960, 1, 1)?;
    /// let months = Rule::date_since("M".parse()?, None, Direction::Floor, sas, Calendar::DEFAULT)?;
    /// assert_eq!(months.apply(45.0)?, 31.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn date_since(
        period: Period,
        origin: Option<f64>,
        direction: Direction,
        day_zero: f64,
        calendar: &Calendar,
    ) -> Result<Self> {
        let epoch = Epoch::since(day_zero)?;
        Ok(Kind::Dates(DateRule::new(period, origin, direction, epoch, calendar)?)
            .into_rule()
            .for_many())
    }

    /// To 1 to 10 million listed `serials`, in any order, with repeats and NaN blanks. A direction
    /// that needs a neighbour beyond an end fails with [`Error::BeyondPoints`].
    ///
    /// ```
    /// use roundel::{Direction, Rule, System};
    ///
    /// let ends = Rule::date_points(&[45_000.0, 45_028.0], Direction::LastDay, System::Y1900)?;
    /// assert_eq!(ends.apply(45_010.0)?, 45_027.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn date_points(serials: &[f64], direction: Direction, system: System) -> Result<Self> {
        Ok(Kind::Dates(DateRule::listed(serials, direction, system.epoch())?).into_rule())
    }

    /// As [`date`](Self::date), with an `origin` in any form. `system` is [`System::Unix`] unless the
    /// rule is for serials. An origin is a whole millisecond. If it is an instant, it counts as the
    /// time that `zone` then shows. Dates need a date as their origin, and durations a duration.
    ///
    /// ```
    /// use roundel::{Calendar, Direction, Rule, System};
    ///
    /// let (shift, six) = ("8h".parse()?, "2026-01-01 6:00".parse()?);
    /// let shifts = Rule::time(shift, Some(six), Direction::Floor, System::Unix, Calendar::DEFAULT, None)?;
    /// let start = shifts.apply_time("2026-03-18 03:10".parse()?, None)?;
    /// assert_eq!(start.format()?, "2026-03-17 22:00:00");
    /// # Ok::<(), roundel::Error>(())
    /// ```
    pub fn time(
        period: Period,
        origin: Option<Time>,
        direction: Direction,
        system: System,
        calendar: &Calendar,
        zone: Option<&Zone>,
    ) -> Result<Self> {
        let rule = DateRule::of_time(period, origin, direction, system.epoch(), calendar, zone)?;
        Ok(Kind::Dates(rule).into_rule())
    }

    /// As [`date_points`](Self::date_points), for listed `times` in any form, each taken as
    /// [`time`](Self::time) takes an origin. An instant in an hour that `zone` repeats stays that very
    /// instant. Then nearest means nearest elapsed, and there is no last day.
    ///
    /// ```
    /// use roundel::{Direction, Rule, System};
    ///
    /// let trains = ["8:05".parse()?, "9:20".parse()?];
    /// let next = Rule::time_points(&trains, Direction::Ceil, System::Unix, None)?;
    /// assert_eq!(next.apply_time("08:30".parse()?, None)?.format()?, "09:20:00");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn time_points(
        times: &[Time],
        direction: Direction,
        system: System,
        zone: Option<&Zone>,
    ) -> Result<Self, Failure> {
        Ok(Kind::Dates(DateRule::of_times(times, direction, system.epoch(), zone)?).into_rule())
    }

    /// Rounds a number, or a serial date. NaN comes back unchanged.
    ///
    /// ```
    /// use roundel::{Mode, ReadAs, Rule};
    ///
    /// let cents = Rule::digits(2, Mode::Floor, ReadAs::Written);
    /// assert_eq!(cents.apply(0.29)?, 0.29);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn apply(&self, x: f64) -> Result<f64> {
        self.by_shortcut(x).map_or_else(|| self.apply_in_full(x), Ok)
    }

    fn apply_in_full(&self, x: f64) -> Result<f64> {
        match &self.0 {
            Kind::Numbers(rounding) => rounding.apply(x),
            Kind::Points(points) => points.apply(x),
            Kind::Cycle(cycle) => cycle.apply(x),
            Kind::Dates(dates) => dates.apply(x),
        }
    }

    /// Adds the shortcut, if the rule can have one. Making it pays off only after a few values.
    #[inline(never)]
    pub(crate) fn for_many(mut self) -> Self {
        let shortcut = match &self.0 {
            Kind::Numbers(rounding) if wasm::ONE_VALUE_BY_INTEGERS => {
                Shortcut::of_numbers(rounding)
            }
            Kind::Dates(dates) if wasm::ONE_VALUE_BY_INTEGERS => Shortcut::of_dates(dates),
            _ => None,
        };
        self.1 = shortcut.unwrap_or(Shortcut::NONE);
        self
    }

    #[inline(always)]
    pub(crate) fn by_shortcut(&self, x: f64) -> Option<f64> {
        wasm::ONE_VALUE_BY_INTEGERS.then(|| self.1.round(x))?
    }

    /// The result, if a path that the host's floating-point settings cannot reach is sure of it.
    #[inline(always)]
    pub(crate) fn quickly(&self, x: f64) -> Option<f64> {
        match &self.0 {
            Kind::Numbers(rounding) => rounding.quickly(x),
            _ => None,
        }
    }

    /// Likewise for a serial.
    #[inline(always)]
    pub(crate) fn serial_quickly(&self, x: f64) -> Option<f64> {
        match &self.0 {
            Kind::Dates(dates) if wasm::ONE_VALUE_BY_INTEGERS => {
                dates.for_serials()?.rounding().apply(x).ok()
            }
            _ => None,
        }
    }

    /// The same answer as [`apply`](Self::apply), with no fast path. It is for checking those.
    pub fn apply_exactly(&self, x: f64) -> Result<f64> {
        match &self.0 {
            Kind::Numbers(rounding) => rounding.apply_exactly(x),
            Kind::Points(points) => points.apply_exactly(x),
            Kind::Cycle(cycle) => cycle.apply_exactly(x),
            Kind::Dates(dates) => dates.apply(x),
        }
    }

    /// Rounds a number that is given as text, with no double in between.
    ///
    /// The text is an optional sign, digits with an optional point, and an optional exponent from
    /// -1000 to 1000, in at most 1,000 bytes. White space around it is ignored. The rule is of
    /// digits, of figures, of a step of at most 15 digits, or of listed numbers, and its reading is
    /// not `Exact`. The result has the decimals of the digits or the figures, or else of the longest
    /// of the step, the origin and the listed numbers.
    ///
    /// ```
    /// use roundel::{Mode, ReadAs, Rule};
    ///
    /// let cents = Rule::digits(2, Mode::HalfAway, ReadAs::Written);
    /// assert_eq!(cents.apply_text("19.995")?.to_string(), "20.00");
    /// # Ok::<(), roundel::Error>(())
    /// ```
    pub fn apply_text(&self, text: &str) -> Result<Text> {
        self.apply_bytes(text.as_bytes())
    }

    #[inline(always)]
    pub(crate) fn apply_bytes(&self, text: &[u8]) -> Result<Text> {
        match &self.0 {
            Kind::Numbers(rounding) => rounding.apply_numeral(Numeral::parse(text)?),
            _ => self.round_decimal(text).map(Rounded::into_text),
        }
    }

    /// As [`apply_text`](Self::apply_text), for a decimal. The result's scale is the text's count
    /// of decimals, or else the nearest scale that holds the result exactly.
    ///
    /// ```
    /// use roundel::{Decimal, Mode, ReadAs, Rule};
    ///
    /// let cash = Rule::multiple(0.05, 0.0, Mode::HalfAway, ReadAs::Written)?;
    /// assert_eq!(cash.apply_decimal(Decimal::new(1025, 3))?, Decimal::new(105, 2));
    /// # Ok::<(), roundel::Error>(())
    /// ```
    pub fn apply_decimal(&self, x: Decimal) -> Result<Decimal> {
        self.round_decimal(x.to_string().as_bytes())?.to_decimal()
    }

    fn round_decimal(&self, text: &[u8]) -> Result<Rounded> {
        self.choice().ok_or(Error::NotTextRule)?;
        self.round_big(Numeral::parse(text)?.into())
    }

    pub(crate) fn round_big(&self, value: BigDecimal) -> Result<Rounded> {
        match &self.0 {
            Kind::Numbers(rounding) => Rounded::new(value, rounding),
            Kind::Points(points) => Rounded::among(value, points),
            Kind::Cycle(cycle) => Rounded::in_cycle(value, cycle),
            Kind::Dates(_) => Err(Error::NotTextRule),
        }
    }

    /// The error that [`round_big`](Self::round_big) has for every value, if it has one.
    pub(crate) fn check_takes_decimals(&self) -> Result<()> {
        match (self.choice(), &self.0) {
            (None, _) => Err(Error::NotTextRule),
            (Some(Choice { reading: ReadAs::Exact, .. }), _) => Err(Error::NoBinaryValue),
            (_, Kind::Numbers(Rounding { grid: NumberGrid::Multiples(grid), .. }))
                if !grid.step.is_short =>
            {
                Err(Error::NotTextRule)
            }
            _ => Ok(()),
        }
    }

    /// The mode and the reading. A rule for dates has neither.
    pub(crate) fn choice(&self) -> Option<Choice> {
        match &self.0 {
            Kind::Numbers(rounding) => Some(rounding.choice),
            Kind::Points(points) => Some(points.choice),
            Kind::Cycle(cycle) => Some(cycle.choice),
            Kind::Dates(_) => None,
        }
    }

    /// Rounds `ticks` since 1970-01-01, read exactly. A day has 1, or 86,400 times a power of ten up
    /// to 10^9. The rule is for dates of [`System::Unix`], and its points are whole
    /// ticks. `i64::MIN` is the missing value, and comes back unchanged. If the rule's text names a
    /// zone, the ticks are instants, and round in that zone.
    ///
    /// ```
    /// use roundel::{Calendar, Direction, Rule, System};
    ///
    /// let rule = Rule::date("15m".parse()?, None, Direction::Floor, System::Unix, Calendar::DEFAULT)?;
    /// assert_eq!(rule.apply_timestamp(1_772_442_481, 86_400)?, 1_772_442_000);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn apply_timestamp(&self, ticks: i64, ticks_per_day: i64) -> Result<i64> {
        match self.zone() {
            Some(zone) => self.apply_zoned(ticks, ticks_per_day, zone),
            None => self.ticks(ticks_per_day)?.apply(ticks),
        }
    }

    /// As [`apply_timestamp`](Self::apply_timestamp), for an instant of a second's resolution or
    /// finer. The rule's grid, origin and list are on the wall clock of `zone`. So is the range. A
    /// zone that the rule's text names takes the place of `zone`.
    ///
    /// A point that the clock skips is the instant of the jump. One that it shows twice is both
    /// instants for hours and smaller units, and otherwise the first. Distances are in real time,
    /// but Analytica's whole days and [`Direction::LastDay`] choose their date on the wall clock.
    ///
    /// ```
    /// use roundel::{Calendar, Direction, Rule, System, Zone};
    ///
    /// let rule = Rule::date("D".parse()?, None, Direction::Floor, System::Unix, Calendar::DEFAULT)?;
    /// assert_eq!(rule.apply_zoned(0, 86_400, &Zone::named("+01:00")?)?, -3600);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn apply_zoned(&self, ticks: i64, ticks_per_day: i64, zone: &Zone) -> Result<i64> {
        self.zoned(ticks_per_day, zone)?.apply(ticks)
    }

    /// As [`apply_timestamp`](Self::apply_timestamp), for a length of time, which may be negative.
    /// A day is 24 hours, and [`Direction::Nearest`] goes by elapsed time. The rule is of days or a
    /// smaller unit, or is a list.
    ///
    /// ```
    /// use roundel::{Calendar, Direction, Rule, System};
    ///
    /// let rule = Rule::date("6m".parse()?, None, Direction::Ceil, System::Unix, Calendar::DEFAULT)?;
    /// assert_eq!(rule.apply_duration(7 * 60, 86_400)?, 12 * 60);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn apply_duration(&self, ticks: i64, ticks_per_day: i64) -> Result<i64> {
        self.durations(ticks_per_day)?.apply(ticks)
    }

    /// Rounds a date, a time or a duration of any kind, and gives one of the same kind.
    ///
    /// An instant rounds on the clock of `zone`, as in [`apply_zoned`](Self::apply_zoned), and any other
    /// kind takes no zone. With no zone, a time rounds on the clock that it shows. Whatever its kind,
    /// the result's `seconds` + `offset` is the time on that clock.
    ///
    /// ```
    /// use roundel::{Calendar, Direction, Rule, System};
    ///
    /// let rule = Rule::date("5m".parse()?, None, Direction::Ceil, System::Unix, Calendar::DEFAULT)?;
    /// let text = "2026-09-21 09:44:52-04";
    /// let rounded = rule.apply_time(text.parse()?, None)?;
    /// assert_eq!(rounded.format_like(text)?, "2026-09-21 09:45:00-04");
    /// # Ok::<(), roundel::Error>(())
    /// ```
    pub fn apply_time(&self, time: Time, zone: Option<&Zone>) -> Result<Time> {
        time.round(self.dates()?, zone)
    }

    /// As [`apply_time`](Self::apply_time), from text that a [`Time`] parses from to text in the same
    /// layout.
    ///
    /// ```
    /// use roundel::{Calendar, Direction, Rule, System};
    ///
    /// let rule = Rule::date("6m".parse()?, None, Direction::Ceil, System::Unix, Calendar::DEFAULT)?;
    /// assert_eq!(rule.apply_time_text("27:07", None)?, "27:12");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn apply_time_text(&self, text: &str, zone: Option<&Zone>) -> Result<String> {
        Time::round_text(text.as_bytes(), self.dates()?, zone)?.into_string()
    }

    /// The memory that the rule holds, in bytes, for a cache that must stay within a limit.
    pub fn size(&self) -> usize {
        size_of::<Self>()
            + match &self.0 {
                Kind::Numbers(_) => 0,
                Kind::Points(points) => points.heap_size(),
                Kind::Cycle(cycle) => cycle.heap_size(),
                Kind::Dates(dates) => dates.heap_size(),
            }
    }

    pub(crate) fn zone(&self) -> Option<&Zone> {
        self.dates().ok()?.zone()
    }

    pub(crate) fn durations(&self, per_day: i64) -> Result<Ticks<'_>> {
        Ticks::of_durations(self.dates()?, per_day)
    }

    pub(crate) fn ticks(&self, per_day: i64) -> Result<Ticks<'_>> {
        Ticks::new(self.dates()?, per_day)
    }

    pub(crate) fn zoned<'a>(&'a self, per_day: i64, zone: &'a Zone) -> Result<Zoned<'a>> {
        Zoned::new(self.dates()?, per_day, zone)
    }

    pub(crate) fn dates(&self) -> Result<&DateRule> {
        match &self.0 {
            Kind::Dates(dates) => Ok(dates),
            _ => Err(Error::NotDateRule),
        }
    }
}
