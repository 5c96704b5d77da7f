//! Every way that a call can fail. The numbers are C status codes, and are never reused.

use std::ffi::CStr;
use std::fmt;

/// The result of a call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call failed. Later releases may add causes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[repr(C)]
pub enum Error {
    /// A pointer that must not be null is null.
    NullPointer = 1,
    /// An array is not aligned for its type, or is longer than memory.
    BadArray = 2,
    /// The output overlaps an input without being that same column.
    Overlap = 3,
    /// The text and its terminating NUL do not fit the buffer.
    BufferTooSmall = 4,
    /// Working memory could not be allocated.
    OutOfMemory = 5,
    /// A fault in Roundel was caught at the boundary. Please report it.
    Internal = 6,
    /// The mode is none of the modes.
    BadMode = 7,
    /// The reading is none of the readings.
    BadReading = 8,
    /// The style is none of the styles.
    BadStyle = 9,
    /// The count of significant figures is below 1.
    BadFigures = 10,
    /// The result does not fit its type.
    Overflow = 11,
    /// NaN or infinity was given where the result has no way to hold it.
    NotFinite = 12,
    /// A decimal's scale is above 28, or its sign is neither 0 nor 128.
    BadDecimal = 13,
    /// The date system is none of the systems.
    BadSystem = 14,
    /// The unit, as a number or as text, is none of the units.
    UnknownUnit = 15,
    /// The count of units is not 1 to 100,000, or is not 1 for weekdays.
    BadCount = 16,
    /// The direction is none of the directions.
    BadDirection = 17,
    /// The last day was asked of weekdays, of a unit below a day, or of points off midnight.
    NoLastDay = 18,
    /// The date or its result is outside the years 1 to 9999, or before its system begins.
    OutOfRange = 19,
    /// There is no such month or day.
    BadDate = 20,
    /// The hour is negative or is past a date's day, or a smaller part is out of its range.
    BadTime = 21,
    /// The text is not a date or a time in a form that the function takes.
    BadDateText = 22,
    /// The step is zero, NaN or infinite.
    BadStep = 23,
    /// The week start is not 1 to 7.
    BadWeekStart = 24,
    /// The year-start month is not 1 to 12.
    BadYearStart = 25,
    /// The weekend has all seven days, or a bit above Sunday's.
    BadWeekend = 26,
    /// A holiday is outside the years 1 to 9999, or before its system begins.
    BadHoliday = 27,
    /// There are more than 10 million holidays.
    TooManyHolidays = 28,
    /// The origin is not finite, is a date out of range, or was given for weekdays.
    BadOrigin = 29,
    /// The list of points is empty, or all NaN.
    NoPoints = 30,
    /// There are more than 10 million listed points.
    TooManyPoints = 31,
    /// A listed point is infinite, or is a date out of range.
    BadPoint = 32,
    /// The value is beyond an end of the list, and the mode or direction leads farther out.
    BeyondPoints = 33,
    /// The ticks a day are neither 1, nor 86,400 times a power of ten up to 10^9.
    BadTicks = 34,
    /// The rule has points that fall between ticks, or ticks of a day were given a zone.
    CoarseTicks = 35,
    /// Timestamps were given to a rule for numbers.
    NotDateRule = 36,
    /// Timestamps were given to a date rule of another system than Unix.
    NotUnixRule = 37,
    /// The name is not in the tz database, and is neither UTC nor an offset.
    UnknownZone = 38,
    /// The zone's file in the tz database is damaged, or cannot be read.
    BadZoneFile = 39,
    /// A change of the clock is not later than the one before it.
    UnorderedChanges = 40,
    /// An offset from UTC is 24 hours or more.
    BadOffset = 41,
    /// There are more than a million changes of the clock.
    TooManyChanges = 42,
    /// A zone was named, but the system has no tz database.
    NoZoneDatabase = 43,
    /// A duration was given to a rule of weeks, weekdays, months, quarters or years.
    NotDurationRule = 44,
    /// A total was to be split by a rule that is neither of digits nor of multiples with no origin.
    NotAllocationRule = 45,
    /// The weights add up to zero, and the rounded total is not zero.
    ZeroWeights = 46,
    /// The text is not a decimal number, for none of the four causes that follow.
    BadNumberText = 47,
    /// The text is empty, or only white space.
    BlankText = 48,
    /// The text has a comma, which may mark either thousands or decimals.
    CommaInText = 49,
    /// The text has a currency sign or a percent sign.
    SymbolInText = 50,
    /// The text has more than 1,000 bytes, or an exponent beyond 1000 either way.
    TextTooLong = 51,
    /// Decimal text was given to a rule of dates, or of a step of over 15 digits.
    NotTextRule = 52,
    /// Decimal text was given the exact reading, which is a double's binary value.
    NoBinaryValue = 53,
    /// No double is written as this number.
    TooManyDigits = 54,
    /// A time's kind is none of the kinds.
    BadTimeKind = 55,
    /// An instant must be put on a clock, and no zone was given.
    ZoneNeeded = 56,
    /// A zone was given with a time that is not an instant.
    NotAnInstant = 57,
    /// A duration was given where a date belongs, or a date where a duration belongs.
    MixedTimes = 58,
    /// An origin or a listed time is not a whole millisecond.
    FinerPoint = 59,
    /// A holiday is an instant at midnight in UTC, which is the day before on the zone's clock.
    HolidayAtUtcMidnight = 60,
    /// A duration as the unit has both months and a shorter part, or a part of a millisecond.
    BadUnitDuration = 61,
    /// The layout of a text has no place for a part of the time that is not zero.
    NoRoomInText = 62,
    /// A time's text ends in the name of a zone, such as CET or Europe/Amsterdam.
    ZoneNameInText = 63,
    /// A rule's text is not valid, for a cause that has no status of its own.
    BadRule = 64,
    /// A rule's text has more than 1 MB, or more than a million values once its ranges are counted.
    RuleTooLarge = 65,
    /// A number was given as a date to a rule whose text names no system.
    SystemNeeded = 66,
    /// A serial was given to a rule whose text has no origin, though its grid depends on day 0.
    OriginNeeded = 67,
    /// A rule that moves along times of day was given a zone whose clock changes.
    NoMoveInZone = 68,
    /// The property is none of the properties.
    BadProperty = 69,
    /// A scale is not from 0 to 38.
    BadScale = 70,
    /// A result or a step has more decimals than its scale.
    NotWholeCount = 71,
}

impl Error {
    /// Every cause, with its message.
    const MESSAGES: &[(Self, &CStr)] = &[
        (Self::NullPointer, c"a required pointer is null"),
        (Self::BadArray, c"an array is misaligned or impossibly long"),
        (Self::Overlap, c"the input and the output partly overlap"),
        (Self::BufferTooSmall, c"the buffer is too small"),
        (Self::OutOfMemory, c"out of memory"),
        (Self::Internal, c"internal error in Roundel"),
        (Self::BadMode, c"unknown rounding mode (use half_away, half_even, half_toward_zero, half_ceil, \
            half_floor, half_odd, floor, ceil, toward_zero or away)"),
        (Self::BadReading, c"unknown reading (use written, exact, sheet or noisy)"),
        (Self::BadStyle, c"unknown display style (use suffix, fixed or exponent)"),
        (Self::BadFigures, c"significant figures must be at least 1"),
        (Self::Overflow, c"overflow: the result does not fit its type"),
        (Self::NotFinite, c"the value is not finite"),
        (Self::BadDecimal, c"the decimal has a bad scale or sign"),
        (Self::BadSystem, c"unknown date system (use 1900, 1904, 1899, ole or unix); SQL and JavaScript \
            also round unixepoch, unix_ms and julianday"),
        (
            Self::UnknownUnit,
            c"unknown date unit (use Y, Q, M, W, WD, D, h, m, s, ms or a full name)",
        ),
        (Self::BadCount, c"the count of units must be 1 to 100000, and 1 for weekdays"),
        (Self::BadDirection, c"unknown direction (use nearest, floor, ceil, nearest_elapsed, next or last_day)"),
        (Self::NoLastDay, c"weekdays, units below a day and points off midnight have no last day"),
        (
            Self::OutOfRange,
            c"date out of range: not in the years 1 to 9999, or before its system begins",
        ),
        (Self::BadDate, c"no such date"),
        (
            Self::BadTime,
            c"no such time: the hour must be at least 0 and within a date's day, the minute and second from 0 up to 60",
        ),
        (Self::BadDateText, c"the text is not a date of the form YYYY-MM-DD[ hh:mm[:ss[.fff]]]: put the year first, \
            and use the 24-hour clock"),
        (Self::BadStep, c"the step must be finite and not zero"),
        (Self::BadWeekStart, c"the week start must be 1 (Monday) to 7 (Sunday)"),
        (Self::BadYearStart, c"the year-start month must be 1 to 12"),
        (Self::BadWeekend, c"the weekend must be at most six of the seven days"),
        (Self::BadHoliday, c"a holiday is out of range"),
        (Self::TooManyHolidays, c"more than 10 million holidays"),
        (
            Self::BadOrigin,
            c"the origin must be finite, a date's must be in range, and weekdays take none",
        ),
        (Self::NoPoints, c"the list of points is empty"),
        (Self::TooManyPoints, c"more than 10 million listed points"),
        (Self::BadPoint, c"a listed point is not finite, or is a date out of range"),
        (Self::BeyondPoints, c"beyond the end of the list: no listed point lies that way"),
        (
            Self::BadTicks,
            c"unknown tick size: ticks a day must be 1, or 86400 times a power of ten up to 10^9",
        ),
        (Self::CoarseTicks, c"the ticks are too coarse: the rule has points between them (a date has no hours), or a zone needs seconds"),
        (Self::NotDateRule, c"timestamps need a date rule, not a rule for numbers"),
        (Self::NotUnixRule, c"timestamps need a date rule of the Unix system"),
        (
            Self::UnknownZone,
            c"unknown time zone (use a name in the system's tz database, UTC, or an offset like +05:30)",
        ),
        (Self::BadZoneFile, c"the time zone's file is damaged or cannot be read"),
        (Self::UnorderedChanges, c"a zone's changes must be in increasing order"),
        (Self::BadOffset, c"an offset from UTC must be under 24 hours"),
        (Self::TooManyChanges, c"more than a million changes in a zone"),
        (Self::NoZoneDatabase, c"the tz database is missing: install tzdata, or set TZDIR"),
        (Self::NotDurationRule, c"a duration rounds to days or a smaller unit, and takes no roll"),
        (Self::NotAllocationRule, c"a total is split by digits, or by a step with no origin, no at and no move"),
        (Self::ZeroWeights, c"the weights add up to zero, so the total cannot be split"),
        (Self::BadNumberText, c"the text is not a plain number, such as -1234.5 or 1.2e3"),
        (Self::BlankText, c"the text is blank"),
        (Self::CommaInText, c"the text has a comma, which may mark thousands or decimals: write the number as 1234.5"),
        (Self::SymbolInText, c"the text has a currency or percent sign: give the number alone"),
        (Self::TextTooLong, c"the text has more than 1000 bytes, or an exponent beyond 1000"),
        (Self::NotTextRule, c"a decimal number rounds to digits, figures or a step of at most 15 digits, or to listed points"),
        (Self::NoBinaryValue, c"a decimal number has no binary value for the reading exact: use written"),
        (Self::TooManyDigits, c"the number has more digits than a double keeps"),
        (Self::BadTimeKind, c"unknown kind of time"),
        (Self::ZoneNeeded, c"an instant needs a clock, but neither the call nor its values have a time zone"),
        (Self::NotAnInstant, c"a plain date has no time zone, and nor has a serial, a time of day or a duration: \
            leave the zone out, or give an instant"),
        (Self::MixedTimes, c"holidays must be dates, not durations; an origin or a list must be dates for dates, and \
            durations for durations"),
        (Self::FinerPoint, c"an origin or a listed date must be a whole millisecond: floor it to 'ms'"),
        (Self::HolidayAtUtcMidnight, c"a holiday is midnight in UTC, which is the day before on this clock: \
            give it as a date, such as 2026-12-25"),
        (Self::BadUnitDuration, c"a unit must be a whole number of milliseconds, or else only months and years"),
        (Self::NoRoomInText, c"the result needs a finer time than the text has room for, or is on another day"),
        (Self::ZoneNameInText, c"the text is not a date of the form YYYY-MM-DD hh:mm+hh:mm, since it ends in the \
            name of a time zone: take the name off, and give it as the zone"),
        (Self::BadRule, c"the rule's text is not valid"),
        (Self::RuleTooLarge, c"a rule has at most 1 MB of text, and a million values"),
        (Self::SystemNeeded, c"a number is a date only if the rule says what it counts: add system 1900 for \
            Excel's serials, or system 1904, 1899, ole, unix, unixepoch, unix_ms or julianday"),
        (Self::OriginNeeded, c"each system would count this grid from its own day 0: add an origin, such as \
            origin 2026-01-05, or origin 0:00 for durations"),
        (Self::NoMoveInZone, c"times of day take no move under a time zone: give the time in UTC, or with no zone"),
        (Self::BadProperty, c"unknown property of a rule"),
        (Self::BadScale, c"a scale must be from 0 to 38"),
        (Self::NotWholeCount, c"the result has more decimals than its type or its scale holds"),
    ];

    /// Says what is out of range: an origin, a holiday or a listed point.
    pub(crate) fn or_if_out_of_range(self, cause: Self) -> Self {
        if self == Self::OutOfRange { cause } else { self }
    }

    pub(crate) fn text(self) -> &'static str {
        Self::message(self as i32).to_str().unwrap_or_default()
    }

    pub(crate) fn message(status: i32) -> &'static CStr {
        let known = Self::MESSAGES.iter().find(|(error, _)| *error as i32 == status);
        known.map_or(c"unknown status", |(_, message)| message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text())
    }
}

impl std::error::Error for Error {}

/// The first failure in a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failure {
    /// The element that failed, or the column's length if no one element is at fault.
    pub index: usize,
    /// Why it failed.
    pub error: Error,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (index {})", self.error, self.index)
    }
}

impl std::error::Error for Failure {}
