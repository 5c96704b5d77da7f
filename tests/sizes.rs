//! A rule or a zone tells the memory that it holds, as an allocator counts it. A call that finds too
//! little memory says so.

#![allow(unsafe_code, clippy::undocumented_unsafe_blocks, reason = "it counts allocations")]

use std::alloc::{self, GlobalAlloc, Layout};
use std::cell::Cell;

use roundel::ffi::{roundel_rule_size, roundel_zone_size};
use roundel::{Calendar, Direction, Error, Mode, ReadAs, Rule, System, Zone};

thread_local!(static HELD: Cell<usize> = const { Cell::new(0) });
thread_local!(static LARGEST_BLOCK: Cell<usize> = const { Cell::new(usize::MAX) });

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.size() > LARGEST_BLOCK.get() {
            return std::ptr::null_mut();
        }
        HELD.set(HELD.get().wrapping_add(layout.size()));
        unsafe { alloc::System.alloc(layout) }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        HELD.set(HELD.get().wrapping_sub(layout.size()));
        unsafe { alloc::System.dealloc(memory, layout) }
    }
}

/// The size that is told, which must be within 64 bytes of what `make` leaves allocated.
#[track_caller]
fn checked_size<T>(size: unsafe extern "C" fn(*const T) -> usize, make: impl Fn() -> T) -> usize {
    let before = HELD.get();
    let made = Box::new(make());
    let (held, told) = (HELD.get().wrapping_sub(before), unsafe { size(&*made) });
    assert!(held.abs_diff(told) <= 64, "it holds {held} bytes, and says {told}");
    assert_eq!(unsafe { size(std::ptr::null()) }, 0);
    told
}

fn with_holidays(holidays: &[f64]) -> usize {
    checked_size(roundel_rule_size, || {
        let calendar = Calendar::new(1, 1, 0x60, holidays, System::Y1899).unwrap();
        Rule::date("WD".parse().unwrap(), None, Direction::Floor, System::Y1899, &calendar).unwrap()
    })
}

#[test]
fn rules_and_zones() {
    let list = Vec::from_iter((0..5000).map(|n| f64::from(n % 4000)));
    checked_size(roundel_rule_size, || Rule::digits(2, Mode::Floor, ReadAs::Written));
    checked_size(roundel_rule_size, || Rule::points(&list, Mode::Floor, ReadAs::Sheet).unwrap());
    checked_size(roundel_rule_size, || {
        Rule::date_points(&list, Direction::Floor, System::Unix).unwrap()
    });
    for text in
        ["points 1 to 5000 by 1", "day, zone Asia/Tokyo", "points 0:00 to 24:00 by m, system 1900"]
    {
        checked_size(roundel_rule_size, || text.parse().unwrap());
    }
    for name in ["UTC", "Asia/Tokyo", "America/New_York"] {
        assert!(checked_size(roundel_zone_size, || Zone::named(name).unwrap()) < 100_000);
    }
}

#[test]
fn a_calendar_grows_with_its_holidays_and_not_with_their_span() {
    assert!(with_holidays(&[45_000.0, 2_958_465.0]) < 1000);
    for gap in [1, 365, 1000, 1001, 20_000] {
        let days = Vec::from_iter((0..100).map(|n| f64::from(100 + n * gap)));
        assert!(with_holidays(&days) < 1000 + 300 * days.len());
    }
    assert!(with_holidays(&Vec::from_iter((-693_593..2_958_466).map(f64::from))) < 1_000_000);
}

#[test]
fn a_list_that_finds_no_memory_is_an_error() {
    let list = Vec::from_iter((1..=100_000).map(f64::from));
    let cents = Rule::digits(2, Mode::HalfAway, ReadAs::Written);
    LARGEST_BLOCK.set(size_of_val(&list[..]) / 2);
    let errors = [
        cents.allocate(100.0, &list).err().map(|failure| failure.error),
        Rule::points(&list, Mode::Floor, ReadAs::Written).err(),
        Rule::date_points(&list, Direction::Floor, System::Unix).err(),
        Calendar::new(1, 1, 0x60, &list, System::Y1899).err(),
    ];
    LARGEST_BLOCK.set(usize::MAX);
    assert_eq!(errors, [Some(Error::OutOfMemory); 4]);
}
