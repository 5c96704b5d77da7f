//! The Rust API that programs rely on. This stops compiling if any of it is removed or changed.
//! Add to it when the API grows: tests/hosts/test_rust.py fails until it has every public name.
//! Never edit or delete a line. cargo-semver-checks would not do, as it does not compare types.

#![allow(clippy::type_complexity, reason = "each signature is spelled out")]

use std::ffi::c_char;
use std::fmt::{Debug, Display};
use std::mem::{needs_drop, offset_of};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use roundel::ffi::{self, roundel_decimal, roundel_int128, roundel_status, roundel_time};
use roundel::{
    Calendar, Column, DateParts, DateRounding, Decimal, Direction, Error, Failure, Level, Mode,
    Period, Property, ReadAs, Reading, Result, Rounding, Rule, RuleError, Style, System, Text,
    Time, TimeKind, Unit, Zone,
};

macro_rules! implements {
    ($($name:ty),+: $($bounds:tt)+) => {
        const _: () = {
            const fn check<T: $($bounds)+>() {}
            $(check::<$name>();)+
        };
    };
}

macro_rules! numbers {
    ($name:ident: $($variant:ident = $number:literal),+) => {
        const _: () = {
            assert!(size_of::<$name>() == 4);
            $(assert!($name::$variant as i32 == $number);)+
        };
    };
}

/// An enum that programs may match with no wildcard, so it can never gain a variant.
macro_rules! exhaustive {
    ($name:ident: $($variant:ident = $number:literal),+) => {
        numbers!($name: $($variant = $number),+);
        implements!($name: Copy + Debug + Eq + TryFrom<i32, Error = Error>);
        implements!($name: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);
        const _: fn($name) = |($($name::$variant)|+)| ();
        const _: &[$name] = $name::ALL;
        const _: () = assert!(matches!($name::ALL, [$($name::$variant),+]));
    };
}

/// A C struct that programs may build from its fields, so it can never gain one.
macro_rules! fields {
    ($name:ident of $size:literal: $($field:ident: $type:ty = $offset:literal),+) => {
        const _: fn($($type),+) -> $name = |$($field),+| $name { $($field),+ };
        const _: () = assert!(size_of::<$name>() == $size);
        $(const _: () = assert!(offset_of!($name, $field) == $offset);)+
    };
}

/// C functions that take pointers and return a status.
macro_rules! fallible {
    ($($name:ident($($parameter:ty),+);)+) => {
        $(const _: unsafe extern "C" fn($($parameter),+) -> roundel_status = ffi::$name;)+
    };
}

exhaustive!(Mode: HalfAway = 0, HalfEven = 1, HalfTowardZero = 2, HalfCeil = 3, HalfFloor = 4,
    HalfOdd = 5, Floor = 6, Ceil = 7, TowardZero = 8, Away = 9);
exhaustive!(Reading: Written = 0, Exact = 1, Sheet = 2);
exhaustive!(Style: Suffix = 0, Fixed = 1, Exponent = 2);
exhaustive!(System: Y1900 = 0, Y1904 = 1, Y1899 = 2, Ole = 3, Unix = 4);
exhaustive!(Unit: Year = 0, Quarter = 1, Month = 2, Week = 3, Weekday = 4, Day = 5, Hour = 6,
    Minute = 7, Second = 8, Millisecond = 9);
exhaustive!(Direction: Nearest = 0, Floor = 1, Ceil = 2, NearestElapsed = 3, Next = 4, LastDay = 5);
numbers!(Error: NullPointer = 1, BadArray = 2, Overlap = 3, BufferTooSmall = 4, OutOfMemory = 5,
    Internal = 6, BadMode = 7, BadReading = 8, BadStyle = 9, BadFigures = 10, Overflow = 11,
    NotFinite = 12, BadDecimal = 13, BadSystem = 14, UnknownUnit = 15, BadCount = 16,
    BadDirection = 17, NoLastDay = 18, OutOfRange = 19, BadDate = 20, BadTime = 21,
    BadDateText = 22, BadStep = 23, BadWeekStart = 24, BadYearStart = 25, BadWeekend = 26,
    BadHoliday = 27, TooManyHolidays = 28);

fields!(DateParts of 32: year: i32 = 0, month: i32 = 4, day: i32 = 8, hour: i32 = 12,
    minute: i32 = 16, second: i32 = 20, millisecond: i32 = 24, weekday: i32 = 28);
fields!(roundel_decimal of 16:
    reserved: u16 = 0, scale: u8 = 2, sign: u8 = 3, hi: u32 = 4, lo: u64 = 8);
const _: fn(usize, Error) -> Failure = |index, error| Failure { index, error };

implements!(Calendar, DateParts, DateRounding<'static>, Error, Failure, Level, Period, Rounding,
    Text, roundel_decimal: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);
implements!(Column<'static>: Debug + Send + Sync + Unpin + RefUnwindSafe);
implements!(DateRounding<'static>, Level, Rounding: Copy);
implements!(DateParts, Error, Failure, Period, roundel_decimal: Copy + Eq);
implements!(DateParts, Direction, Mode, Reading, System, roundel_decimal: Default);
implements!(DateParts, Text: Display);
implements!(Error, Failure: std::error::Error);
implements!(Period: FromStr<Err = Error>);
implements!(roundel_decimal: From<Decimal>);
implements!(Decimal: TryFrom<roundel_decimal, Error = Error>);

const _: fn(Decimal) -> rust_decimal::Decimal = |same| same;
const _: fn(Result<u8>) -> std::result::Result<u8, Error> = |same| same;
const _: fn(Result<u8, i8>) -> std::result::Result<u8, i8> = |same| same;
const _: fn(roundel_status) -> i32 = |same| same;

// A borrow may be shortened, and a column's ends at its last use.
const _: for<'a> fn(&'a (), Column<'static>) -> Column<'a> = |_, same| same;
const _: for<'a> fn(&'a (), DateRounding<'static>) -> DateRounding<'a> = |_, same| same;
const _: () = assert!(!needs_drop::<Column<'_>>());

const _: &Calendar = Calendar::DEFAULT;
const _: Rounding = Rounding::digits(2, Mode::HalfAway, Reading::Written);
const _: Result<Rounding> = Rounding::significant(2, Mode::HalfAway, Reading::Written);
const _: () = assert!(matches!(0, ffi::ROUNDEL_OK));
const _: roundel_status = ffi::ROUNDEL_OK;

const _: fn(i32, Mode, Reading) -> Rounding = Rounding::digits;
const _: fn(i32, Mode, Reading) -> Result<Rounding> = Rounding::significant;
const _: fn(f64, Mode, Reading) -> Result<Rounding> = Rounding::multiple;
const _: fn(&Rounding, f64) -> Result<f64> = Rounding::apply;
const _: fn(&Rounding, f64) -> Result<f64> = Rounding::apply_exactly;
const _: fn(f64, i32, Mode, Reading) -> Result<i64> = roundel::to_fixed;
const _: fn(f64, i32, Mode, Reading) -> Result<Decimal> = roundel::to_decimal;
const _: fn(f64, Style, i32, Mode, Reading) -> Result<Text> = roundel::format;
const _: fn(&Text) -> usize = Text::size;
const _: fn(i32, i32, u32, &[f64], System) -> Result<Calendar> = Calendar::new;
const _: fn(Unit, i32) -> Result<Period> = Period::new;
const _: fn(Period) -> Unit = Period::unit;
const _: fn(Period) -> i32 = Period::count;
const _: fn(System, i32, i32, i32) -> Result<f64> = System::make_date;
const _: fn(System, f64) -> Result<DateParts> = System::split;
const _: fn(System, f64, System) -> Result<f64> = System::convert;
const _: fn(System, &str) -> Result<f64> = System::parse;
const _: fn(i32, i32, f64) -> Result<f64> = roundel::make_time;
const _: fn() -> Level = Level::current;
const _: fn(Level) -> &'static str = Level::name;
const _: fn()
    -> Box<dyn Iterator<Item = Level> + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> =
    || Box::new(Level::available());

#[expect(dead_code, reason = "it only has to compile, for every lifetime")]
fn borrowers<'a>(_: &'a ()) {
    type Done = Result<(), Failure>;
    let _: fn(Period, Direction, System, &'a Calendar) -> Result<DateRounding<'a>> =
        DateRounding::new;
    let _: fn(&DateRounding<'a>, f64) -> Result<f64> = DateRounding::apply;
    let _: fn(&'a [f64], &'a mut [f64]) -> Column<'a> = Column::new;
    let _: fn(&'a mut [f64]) -> Column<'a> = Column::in_place;
    let _: fn(Column<'a>, Level) -> Column<'a> = Column::at;
    let _: fn(Column<'a>, &Rounding) -> Done = Column::round;
    let _: fn(Column<'a>, &DateRounding<'_>) -> Done = Column::round_dates;
    let _: fn(Column<'a>, i32, Reading) -> Done = Column::keep_sum;
}

const _: extern "C" fn() -> *const c_char = ffi::roundel_version;
const _: extern "C" fn() -> *const c_char = ffi::roundel_simd_level;
const _: extern "C" fn(roundel_status) -> *const c_char = ffi::roundel_status_message;
const _: unsafe extern "C" fn(*mut Calendar) = ffi::roundel_calendar_free;
fallible! {
    roundel_round(f64, i32, *mut f64);
    roundel_floor(f64, i32, *mut f64);
    roundel_ceil(f64, i32, *mut f64);
    roundel_to_digits(f64, i32, i32, i32, *mut f64);
    roundel_to_significant(f64, i32, i32, i32, *mut f64);
    roundel_to_multiple(f64, f64, i32, i32, *mut f64);
    roundel_to_fixed(f64, i32, i32, i32, *mut i64);
    roundel_format(f64, i32, i32, i32, i32, *mut c_char, usize, *mut usize);
    roundel_to_decimal(f64, i32, i32, i32, *mut roundel_decimal);
    roundel_format_decimal(*const roundel_decimal, *mut c_char, usize, *mut usize);
    roundel_round_date(f64, *const c_char, i32, *mut f64);
    roundel_floor_date(f64, *const c_char, i32, *mut f64);
    roundel_ceil_date(f64, *const c_char, i32, *mut f64);
    roundel_to_date(f64, i32, i32, i32, i32, *const Calendar, *mut f64);
    roundel_parse_unit(*const c_char, *mut i32, *mut i32);
    roundel_make_date(i32, i32, i32, i32, *mut f64);
    roundel_make_time(i32, i32, f64, *mut f64);
    roundel_split_date(f64, i32, *mut DateParts);
    roundel_convert_date(f64, i32, i32, *mut f64);
    roundel_format_date(f64, i32, *mut c_char, usize, *mut usize);
    roundel_parse_date(*const c_char, i32, *mut f64);
    roundel_calendar_new(i32, i32, u32, *const f64, usize, i32, *mut *mut Calendar);
    roundel_to_digits_array(*const f64, usize, i32, i32, i32, *mut f64, *mut usize);
    roundel_to_significant_array(*const f64, usize, i32, i32, i32, *mut f64, *mut usize);
    roundel_to_multiple_array(*const f64, usize, f64, i32, i32, *mut f64, *mut usize);
    roundel_to_date_array(
        *const f64, usize, i32, i32, i32, i32, *const Calendar, *mut f64, *mut usize);
    roundel_keep_sum(*const f64, usize, i32, i32, *mut f64, *mut usize);
}

numbers!(Error: BadOrigin = 29, NoPoints = 30, TooManyPoints = 31, BadPoint = 32, BeyondPoints = 33,
    BadTicks = 34, CoarseTicks = 35, NotDateRule = 36, NotUnixRule = 37, UnknownZone = 38,
    BadZoneFile = 39, UnorderedChanges = 40, BadOffset = 41, TooManyChanges = 42,
    NoZoneDatabase = 43, NotDurationRule = 44, NotAllocationRule = 45, ZeroWeights = 46,
    BadNumberText = 47, BlankText = 48, CommaInText = 49, SymbolInText = 50, TextTooLong = 51,
    NotTextRule = 52, NoBinaryValue = 53, TooManyDigits = 54, BadTimeKind = 55, ZoneNeeded = 56,
    NotAnInstant = 57, MixedTimes = 58, FinerPoint = 59, HolidayAtUtcMidnight = 60,
    BadUnitDuration = 61, NoRoomInText = 62, ZoneNameInText = 63, BadRule = 64, RuleTooLarge = 65,
    SystemNeeded = 66, OriginNeeded = 67, NoMoveInZone = 68, BadProperty = 69, BadScale = 70,
    NotWholeCount = 71);
numbers!(Property: ForDates = 0, Binary = 1, HasZone = 2, NumberKind = 3, System = 4, Reach = 5,
    Decimals = 6);
const _: &[Property] = Property::ALL;
implements!(Property: Copy + Debug + Eq + TryFrom<i32, Error = Error>);
implements!(RuleError: Clone + Debug + Eq + Send + Sync + From<Error> + std::error::Error);
implements!(Rule: FromStr<Err = RuleError>);
const _: fn(&RuleError) -> Error = RuleError::error;
const _: fn(&Rule, Property) -> i32 = Rule::property;
const _: fn(Column<'static, i64>, i32, &Rule, i32) -> Result<(), Failure> = Column::apply_scaled;
const _: fn(Column<'static, i128>, i128, i32, &Rule) -> Result<(), Failure> =
    Column::allocate_scaled;
fields!(roundel_int128 of 16: low: u64 = 0, high: i64 = 8);
implements!(roundel_int128: Copy + Debug + Default + Eq + From<i128> + Into<i128>);
numbers!(ReadAs: Written = 0, Exact = 1, Sheet = 2, Noisy = 3);
numbers!(TimeKind: Missing = 0, Date = 1, Local = 2, Offset = 3, Instant = 4, TimeOfDay = 5,
    Duration = 6, Serial = 7, UnixSeconds = 8, UnixMilliseconds = 9, JulianDay = 10);
const _: (&[ReadAs], &[TimeKind]) = (ReadAs::ALL, TimeKind::ALL);

fields!(roundel_time of 32: kind: i32 = 0, offset: i32 = 4, seconds: i64 = 8, nanoseconds: i32 = 16,
    system: i32 = 20, number: f64 = 24);
const _: fn(TimeKind, i64, i32, i32, f64, System) -> Time =
    |kind, seconds, nanoseconds, offset, number, system| Time {
        kind,
        seconds,
        nanoseconds,
        offset,
        number,
        system,
    };

implements!(ReadAs, Rule, Time, TimeKind, Zone, roundel_time:
    Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);
implements!(ReadAs, Time, TimeKind, roundel_time: Copy + Default + PartialEq);
implements!(ReadAs, TimeKind: Eq + TryFrom<i32, Error = Error>);
implements!(Direction, Mode, ReadAs, Style, System, Time: FromStr<Err = Error>);
implements!(ReadAs: From<Reading>);
implements!(Rule: From<Rounding>);
implements!(roundel_time: From<Time>);

type Made = Result<Rule>;
const _: fn(i32, Mode, ReadAs) -> Rule = Rule::digits;
const _: fn(i32, Mode, ReadAs) -> Made = Rule::significant;
const _: fn(f64, f64, Mode, ReadAs) -> Made = Rule::multiple;
const _: fn(&[f64], Mode, ReadAs) -> Made = Rule::points;
const _: fn(Period, Option<f64>, Direction, System, &Calendar) -> Made = Rule::date;
const _: fn(Period, Option<f64>, Direction, f64, &Calendar) -> Made = Rule::date_since;
const _: fn(&[f64], Direction, System) -> Made = Rule::date_points;
const _: fn(Period, Option<Time>, Direction, System, &Calendar, Option<&Zone>) -> Made = Rule::time;
const _: fn(&[Time], Direction, System, Option<&Zone>) -> Result<Rule, Failure> = Rule::time_points;
const _: fn(&Rule, f64) -> Result<f64> = Rule::apply;
const _: fn(&Rule, f64) -> Result<f64> = Rule::apply_exactly;
const _: fn(&Rule, &str) -> Result<Text> = Rule::apply_text;
const _: fn(&Rule, Decimal) -> Result<Decimal> = Rule::apply_decimal;
const _: fn(&Rule, i64, i64) -> Result<i64> = Rule::apply_timestamp;
const _: fn(&Rule, i64, i64) -> Result<i64> = Rule::apply_duration;
const _: fn(&Rule, i64, i64, &Zone) -> Result<i64> = Rule::apply_zoned;
const _: fn(&Rule, Time, Option<&Zone>) -> Result<Time> = Rule::apply_time;
const _: fn(&Rule, &str, Option<&Zone>) -> Result<String> = Rule::apply_time_text;
const _: fn(&Rule, f64, &[f64]) -> Result<Vec<f64>, Failure> = Rule::allocate;
const _: fn(&Rule) -> usize = Rule::size;
const _: fn(ReadAs, f64, i32, Mode) -> Result<i64> = ReadAs::to_fixed;
const _: fn(ReadAs, f64, i32, Mode) -> Result<Decimal> = ReadAs::to_decimal;
const _: fn(ReadAs, f64, i32, Mode) -> Result<i32> = ReadAs::places;
const _: fn(ReadAs, f64, Style, i32, Mode) -> Result<Text> = ReadAs::format;
const _: fn(ReadAs, &str, i32, Mode) -> Result<i64> = ReadAs::to_fixed_text;
const _: fn(ReadAs, &str, i32, Mode) -> Result<i32> = ReadAs::places_text;
const _: fn(ReadAs, &str, Style, i32, Mode) -> Result<Text> = ReadAs::format_text;
const _: fn(f32) -> f64 = roundel::widen;
const _: fn(&str) -> Result<f64> = roundel::parse_number;
const _: fn(TimeKind, i64) -> Time = Time::new;
const _: fn(&str, f64) -> Result<Time> = Time::counting;
const _: fn(&str) -> Result<Time> = Time::parse_point;
const _: fn(&Time) -> Result<String> = Time::format;
const _: fn(&Time, &str) -> Result<String> = Time::format_like;
const _: fn(&[i64], &[i32]) -> Result<Zone> = Zone::new;
const _: fn(&str) -> Result<Zone> = Zone::named;
const _: fn(&Zone) -> usize = Zone::size;
const _: fn(i32, i64, i32) -> Result<Period> = Period::of_duration;
const _: fn(i32, i32, u32, &[Time], Option<&Zone>) -> Result<Calendar, Failure> =
    Calendar::from_times;

#[expect(dead_code, reason = "it only has to compile, for every lifetime")]
fn columns_of_other_types<'a>(_: &'a ()) {
    type Done = Result<(), Failure>;
    let _: fn(&'a [f32], &'a mut [f64]) -> Column<'a, f32, f64> = Column::new;
    let _: fn(&'a mut [i64]) -> Column<'a, i64> = Column::in_place;
    let _: fn(Column<'a>, &Rule) -> Done = Column::apply;
    let _: fn(Column<'a>, f64, &Rule) -> Done = Column::allocate;
    let _: fn(Column<'a>, i32, ReadAs) -> Done = Column::keep_sum_as;
    let _: fn(Column<'a>, &[i32], Mode, ReadAs) -> Done = Column::round_digits_each;
    let _: fn(Column<'a>, &[f64], Mode, ReadAs) -> Done = Column::round_multiple_each;
    let _: fn(Column<'a, f64, i64>, i32, Mode, ReadAs) -> Done = Column::count;
    let _: fn(Column<'a, f64, i32>, i32, Mode, ReadAs) -> Done = Column::places;
    let _: fn(Column<'a, f32, f64>) = Column::widen;
    let _: fn(Column<'a, i64>, i64, &Rule) -> Done = Column::apply_timestamps;
    let _: fn(Column<'a, i64>, i64, &Rule) -> Done = Column::apply_durations;
    let _: fn(Column<'a, i64>, i64, &Rule, &Zone) -> Done = Column::apply_zoned;
}

const _: extern "C" fn(f32) -> f64 = ffi::roundel_widen;
const _: unsafe extern "C" fn(*mut Rule) = ffi::roundel_rule_free;
const _: unsafe extern "C" fn(*mut Zone) = ffi::roundel_zone_free;
const _: unsafe extern "C" fn(*const Rule) -> usize = ffi::roundel_rule_size;
const _: unsafe extern "C" fn(*const Zone) -> usize = ffi::roundel_zone_size;
fallible! {
    roundel_to_fixed_array(*const f64, usize, i32, i32, i32, *mut i64, *mut usize);
    roundel_places_array(*const f64, usize, i32, i32, i32, *mut i32, *mut usize);
    roundel_widen_array(*const f32, usize, *mut f64);
    roundel_to_digits_each(*const f64, usize, *const i32, i32, i32, *mut f64, *mut usize);
    roundel_to_multiple_each(*const f64, usize, *const f64, i32, i32, *mut f64, *mut usize);
    roundel_apply_text(*const c_char, *const Rule, *mut c_char, usize, *mut usize);
    roundel_format_text(*const c_char, i32, i32, i32, i32, *mut c_char, usize, *mut usize);
    roundel_to_fixed_text(*const c_char, i32, i32, i32, *mut i64);
    roundel_places_text(*const c_char, i32, i32, i32, *mut i32);
    roundel_parse_number(*const c_char, *mut f64);
    roundel_places(f64, i32, i32, i32, *mut i32);
    roundel_rule_digits(i32, i32, i32, *mut *mut Rule);
    roundel_rule_significant(i32, i32, i32, *mut *mut Rule);
    roundel_rule_multiple(f64, f64, i32, i32, *mut *mut Rule);
    roundel_rule_points(*const f64, usize, i32, i32, *mut *mut Rule);
    roundel_rule_date(i32, i32, f64, i32, i32, *const Calendar, *mut *mut Rule);
    roundel_rule_date_since(i32, i32, f64, i32, f64, *const Calendar, *mut *mut Rule);
    roundel_rule_date_points(*const f64, usize, i32, i32, *mut *mut Rule);
    roundel_apply(f64, *const Rule, *mut f64);
    roundel_apply_array(*const f64, usize, *const Rule, *mut f64, *mut usize);
    roundel_allocate(f64, *const f64, usize, *const Rule, *mut f64, *mut usize);
    roundel_apply_timestamps(*const i64, usize, i64, *const Rule, *mut i64, *mut usize);
    roundel_apply_durations(*const i64, usize, i64, *const Rule, *mut i64, *mut usize);
    roundel_parse_time(*const c_char, *mut roundel_time);
    roundel_parse_point(*const c_char, *mut roundel_time);
    roundel_parse_count(*const c_char, *mut roundel_time);
    roundel_format_time(*const roundel_time, *const c_char, *mut c_char, usize, *mut usize);
    roundel_apply_time(*const roundel_time, *const Rule, *const Zone, *mut roundel_time);
    roundel_apply_time_text(
        *const c_char, *const Rule, *const Zone, *mut c_char, usize, *mut usize);
    roundel_rule_time(
        i32, i32, *const roundel_time, i32, i32, *const Calendar, *const Zone, *mut *mut Rule);
    roundel_rule_time_points(
        *const roundel_time, usize, i32, i32, *const Zone, *mut *mut Rule, *mut usize);
    roundel_calendar_from_times(
        i32, i32, u32, *const roundel_time, usize, *const Zone, *mut *mut Calendar, *mut usize);
    roundel_unit_of_duration(i32, i64, i32, *mut i32, *mut i32);
    roundel_rule_parse(*const c_char, *mut *mut Rule, *mut c_char, usize);
    roundel_round_by(f64, *const c_char, *mut f64);
    roundel_round_text_by(*const c_char, *const c_char, *mut c_char, usize, *mut usize);
    roundel_rule_parse_with(
        *const c_char, i32, i32, f64, *const roundel_time, usize, *mut *mut Rule, *mut c_char, usize);
    roundel_apply_scaled(*const i64, usize, i32, *const Rule, i32, *mut i64, *mut usize);
    roundel_apply_scaled128(*const roundel_int128, usize, i32, *const Rule, i32, *mut roundel_int128,
        *mut usize);
    roundel_allocate_scaled(i64, i32, *const i64, usize, *const Rule, *mut i64, *mut usize);
    roundel_allocate_scaled128(*const roundel_int128, i32, *const roundel_int128, usize, *const Rule,
        *mut roundel_int128, *mut usize);
    roundel_rule_property(*const Rule, i32, *mut i32);
    roundel_parse_mode(*const c_char, *mut i32);
    roundel_parse_reading(*const c_char, *mut i32);
    roundel_parse_style(*const c_char, *mut i32);
    roundel_parse_direction(*const c_char, *mut i32);
    roundel_parse_system(*const c_char, *mut i32);
    roundel_zone_named(*const c_char, *mut *mut Zone);
    roundel_zone_new(*const i64, *const i32, usize, *mut *mut Zone);
    roundel_apply_zoned(*const i64, usize, i64, *const Rule, *const Zone, *mut i64, *mut usize);
}

type Outcome = Result<(), Box<dyn std::error::Error>>;

// A parameter that turns generic still fits the pointer types above, but breaks these calls.
#[test]
fn the_arguments_for_numbers_are_inferred() -> Outcome {
    let (x, two) = ("2.675", "2");
    let cents = Rounding::digits(two.parse()?, Default::default(), Default::default());
    let figures = Rounding::significant(two.parse()?, 6.try_into()?, 1.try_into()?)?;
    let evens = Rounding::multiple(two.parse()?, 7.try_into()?, 2.try_into()?)?;
    assert_eq!([cents.apply(x.parse()?)?, evens.apply(x.parse()?)?], [2.68, 4.0]);
    assert_eq!(figures.apply_exactly(x.parse()?)?, 2.6);
    assert_eq!(roundel::to_fixed(x.parse()?, two.parse()?, 0.try_into()?, 1.try_into()?)?, 267);
    let decimal = roundel::to_decimal(x.parse()?, two.parse()?, 0.try_into()?, 0.try_into()?)?;
    assert_eq!(decimal, Decimal::new(268, 2));
    let text =
        roundel::format(x.parse()?, 1.try_into()?, two.parse()?, 6.try_into()?, 0.try_into()?)?;
    assert_eq!(text.to_string(), "2.67");
    Ok(())
}

#[test]
fn the_arguments_for_dates_are_inferred() -> Outcome {
    let one = "1";
    let (week, year) = (one.parse()?, one.parse()?);
    let calendar = Calendar::new(week, year, one.parse()?, Default::default(), 4.try_into()?)?;
    let calendar = Box::new(calendar);
    let days = DateRounding::new("D".parse()?, Default::default(), Default::default(), &calendar)?;
    assert_eq!(days.apply("1.5".parse()?)?, 2.0);
    assert_eq!(Period::new(2.try_into()?, one.parse()?)?, "M".parse()?);
    let unix = System::Unix;
    assert_eq!(unix.make_date("1970".parse()?, one.parse()?, one.parse()?)?, 0.0);
    assert_eq!(unix.split(Default::default())?.year, 1970);
    assert_eq!(unix.convert(Default::default(), Default::default())?, 25_569.0);
    assert_eq!(unix.parse(b"1970-01-02".escape_ascii().to_string().as_ref())?, 1.0);
    assert_eq!(roundel::make_time("6".parse()?, Default::default(), Default::default())?, 0.25);
    Ok(())
}

#[test]
fn the_elements_of_columns_are_inferred() -> Outcome {
    let whole = Box::new(Rounding::digits(0, Mode::Ceil, Reading::Written));
    let days = DateRounding::new("D".parse()?, Direction::Next, System::Unix, Calendar::DEFAULT)?;
    let input = ["0.25", "1.5"].iter().map(|text| text.parse()).collect::<Result<Vec<_>, _>>()?;
    let mut out = vec![Default::default(); input.len()];
    Column::new(&input, &mut out).at(Level::current()).round(&whole)?;
    assert_eq!(format!("{out:?}"), "[1.0, 2.0]");

    let mut serials = [Default::default()];
    Column::in_place(&mut serials).round_dates(&Box::new(days))?;
    let mut shares = ["0.25".parse()?, "0.75".parse()?];
    Column::in_place(&mut shares).keep_sum(Default::default(), Default::default())?;
    assert_eq!(format!("{serials:?} {shares:?}"), "[1.0] [0.0, 1.0]");

    Column::new(&[], &mut []).round(&whole)?;
    Column::in_place(Default::default()).round(&whole)?;
    Ok(())
}

#[test]
fn the_defaults_stay() {
    let defaults = (Mode::HalfAway, Reading::Written, Direction::Nearest, System::Y1900);
    assert_eq!(defaults, Default::default());
}
