//! The loop that runs a kernel over a column, and hands on its *hard* lanes, those that it is not
//! sure of: to a more thorough kernel, and in the end to a scalar call.

#![allow(unsafe_code)]

use std::ops::Range;

use super::{Column, settle};
use crate::lanes::{Kernel, Lanes, Level, MAX_LANES, Mask, Task};
use crate::{Failure, Result};

/// The rows of a call whose grid is the same for all.
pub const NO_ROWS: &[()] = &[(); usize::MAX];

/// The most kernels that one call tries.
pub const MAX_KERNELS: usize = 4;

/// From this length, starting on a cache line saves more than the extra partial block costs.
const WORTH_ALIGNING: usize = 512;

/// How far a thorough kernel runs before the quick one gets another try: the least at first, and
/// twice as far each time that the quick one fails at once.
const STRETCH: Range<usize> = 4 * MAX_LANES..4096;

/// What a column can hold, and how it rides in a lane.
pub trait Element: Copy + Default {
    fn to_lane(self) -> f64;
    fn from_lane(lane: f64) -> Self;
}

macro_rules! elements {
    ($($type:ty: $to:expr, $from:expr;)+) => {$(
        impl Element for $type {
            #[inline(always)]
            fn to_lane(self) -> f64 {
                $to(self)
            }
            #[inline(always)]
            fn from_lane(lane: f64) -> Self {
                $from(lane)
            }
        }
    )+};
}

elements! {
    f64: f64::from, f64::from;
    f32: f64::from, |lane| lane as f32;
    i32: f64::from, |lane| lane as i32;
    i64: |bits| f64::from_bits(bits as u64), |lane: f64| lane.to_bits() as i64;
    (): |()| 0.0, |_| ();
}

/// A stretch of a column. With no `input`, `output` is the input too, and their types are the same.
pub struct Part<'a, In, Row, Out> {
    input: Option<&'a [In]>,
    rows: &'a [Row],
    output: &'a mut [Out],
}

impl<In: Element, Row: Element, Out: Element> Part<'_, In, Row, Out> {
    #[inline(always)]
    fn part(&mut self, range: Range<usize>) -> Part<'_, In, Row, Out> {
        Part {
            input: self.input.map(|input| &input[range.clone()]),
            rows: &self.rows[range.clone()],
            output: &mut self.output[range],
        }
    }

    #[inline(always)]
    fn value(&self, at: usize) -> In {
        self.input.map_or_else(|| In::from_lane(self.output[at].to_lane()), |input| input[at])
    }
}

/// A block with hard lanes, of which nothing has been written.
pub struct Stop {
    block: Range<usize>,
    /// A bit for each lane.
    hard: u64,
}

/// A kernel behind a pointer, so that only its loop is compiled for each.
pub trait Sweep<In, Row, Out> {
    /// Rounds whole blocks, up to the first with a hard lane, whose results go to `held`.
    fn sweep(&self, level: Level, part: Part<'_, In, Row, Out>, held: &mut Held) -> Option<Stop>;
}

type Held = [f64; MAX_LANES];

impl<K: Kernel, In: Element, Row: Element, Out: Element> Sweep<In, Row, Out> for K {
    fn sweep(&self, level: Level, part: Part<'_, In, Row, Out>, held: &mut Held) -> Option<Stop> {
        level.run(self, (part, held))
    }
}

impl<In: Element, Row: Element, Out: Element> Task for (Part<'_, In, Row, Out>, &mut Held) {
    type Output = Option<Stop>;

    #[inline(always)]
    fn run<K: Kernel, V: Lanes>(self, &kernel: &K, like: V) -> Option<Stop> {
        let (Part { input, rows, output }, held) = self;
        let len = output.len();
        assert!(len.is_multiple_of(V::LEN), "a stretch is whole blocks");
        assert!(rows.len() >= len && input.is_none_or(|input| input.len() >= len));
        // Pointers let one loop serve in place and apart, with no test in it.
        let (rows, output) = (rows.as_ptr(), output.as_mut_ptr());
        let input = input.map_or(output.cast_const().cast(), <[In]>::as_ptr);
        // Most columns have no missing value. One that has will have more, at no regular places, so
        // from the first on no block gives the wanted bits, and the branch stays predictable.
        let mut wanted = V::Mask::ALL_TRUE;
        let mut at = 0;
        while at < len {
            fetch_ahead(input.wrapping_add(at));
            fetch_ahead(output.wrapping_add(at));
            // SAFETY: the block is within each slice, and in place `In` is `Out`.
            let (x, row) = unsafe { (load(like, input.add(at)), load(like, rows.add(at))) };
            let (mut rounded, sure) = kernel.round(x, row);
            if sure.shared_bits() != wanted {
                let present = K::is_present(x);
                let hard = present & !sure;
                (rounded, wanted) = (V::select(present, rounded, x), u64::MAX);
                if !(!hard).every() {
                    rounded.store(held);
                    return Some(Stop { block: at..at + V::LEN, hard: hard.bits() });
                }
            }
            let mut lanes = [0.0; MAX_LANES];
            rounded.store(&mut lanes);
            for (offset, &lane) in lanes[..V::LEN].iter().enumerate() {
                // SAFETY: the block is within the slice.
                unsafe { output.add(at + offset).write(Out::from_lane(lane)) };
            }
            at += V::LEN;
        }
        None
    }
}

/// The CPU's own look-ahead stops at each page, and a kernel has too many steps to run far past it.
#[inline(always)]
fn fetch_ahead<T>(block: *const T) {
    let _ahead = block.wrapping_byte_add(2048);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 CPU has the instruction, and it never faults.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_ahead.cast());
    }
}

/// `from` must hold a block.
#[inline(always)]
unsafe fn load<V: Lanes>(like: V, from: *const impl Element) -> V {
    // SAFETY: the caller's promise.
    let from = unsafe { std::slice::from_raw_parts(from, V::LEN) };
    let mut lanes = [0.0; MAX_LANES];
    for (lane, element) in lanes.iter_mut().zip(from) {
        *lane = element.to_lane();
    }
    like.load(&lanes)
}

/// One call's means of rounding, and its first failure.
struct Run<'a, In, Row, Out> {
    level: Level,
    /// From the quickest to the most thorough.
    kernels: &'a [&'a dyn Sweep<In, Row, Out>],
    scalar: &'a mut dyn FnMut(In, Row) -> Result<Out>,
    failed: Out,
    first: Result<(), Failure>,
}

impl<In: Element, Row: Element, Out: Element> Run<'_, In, Row, Out> {
    /// Rounds whole blocks, which start at `offset` in the column. Only `real` elements count.
    #[inline(always)]
    fn blocks(&mut self, mut part: Part<'_, In, Row, Out>, offset: usize, real: usize) {
        let mut held = [0.0; MAX_LANES];
        // By kernel: where its turn ends, and how long its last turn was.
        let (mut ends, mut stretches) = ([0; MAX_KERNELS], [STRETCH.start; MAX_KERNELS]);
        ends[0] = part.output.len();
        let mut at = 0;
        while at < real {
            let kernel = ends.iter().rposition(|&end| at < end).unwrap_or(0);
            let end = ends[kernel];
            let stop = self.kernels[kernel].sweep(self.level, part.part(at..end), &mut held);
            let Some(Stop { block, hard }) = stop else {
                at = end;
                continue;
            };
            at += block.start;
            // The next kernel's blocks may be longer.
            let room = (end - at) / MAX_LANES * MAX_LANES;
            if kernel + 1 < self.kernels.len() && room > 0 {
                let stretch = &mut stretches[kernel + 1];
                *stretch = if block.start < MAX_LANES {
                    STRETCH.end.min(2 * *stretch)
                } else {
                    STRETCH.start
                };
                ends[kernel + 1] = at + room.min(*stretch);
                continue;
            }
            for (lane, index) in (at..real.min(at + block.len())).enumerate() {
                part.output[index] = if hard >> lane & 1 == 0 {
                    Out::from_lane(held[lane])
                } else {
                    let result = (self.scalar)(part.value(index), part.rows[index]);
                    settle(result, offset + index, self.failed, &mut self.first)
                };
            }
            at += block.len();
        }
    }

    /// Rounds less than a block, but not nothing, by filling one up with its last element.
    #[inline(never)]
    fn partial(&mut self, part: Part<'_, In, Row, Out>, offset: usize) {
        let last = part.output.len() - 1;
        let input: [In; MAX_LANES] = std::array::from_fn(|i| part.value(i.min(last)));
        let rows: [Row; MAX_LANES] = std::array::from_fn(|i| part.rows[i.min(last)]);
        let mut output = [Out::default(); MAX_LANES];
        self.blocks(
            Part { input: Some(&input), rows: &rows, output: &mut output },
            offset,
            last + 1,
        );
        part.output.copy_from_slice(&output[..=last]);
    }
}

impl<In: Element, Out: Element> Column<'_, In, Out> {
    /// Rounds whole blocks up to the first with a hard lane, and gives the count of those elements.
    pub(super) fn run_while_sure(&mut self, kernel: &dyn Sweep<In, (), Out>) -> usize {
        let end = self.output.len() / MAX_LANES * MAX_LANES;
        let part = Part { input: self.input, rows: NO_ROWS, output: &mut self.output[..end] };
        kernel.sweep(self.level, part, &mut [0.0; MAX_LANES]).map_or(end, |stop| stop.block.start)
    }

    /// Rounds every element by `kernels` where they can, and by `scalar` elsewhere. An element that
    /// fails becomes `failed`.
    #[inline(never)]
    pub(super) fn run<Row: Element>(
        self,
        rows: &[Row],
        kernels: &[&dyn Sweep<In, Row, Out>],
        failed: Out,
        scalar: &mut dyn FnMut(In, Row) -> Result<Out>,
    ) -> Result<(), Failure> {
        let len = self.output.len();
        // A store that straddles two cache lines costs double.
        let start =
            if len < WORTH_ALIGNING { 0 } else { self.output.as_ptr().align_offset(64) % 8 };
        let end = len - (len - start) % MAX_LANES;

        let mut whole = Part { input: self.input, rows, output: self.output };
        let mut run = Run { level: self.level, kernels, scalar, failed, first: Ok(()) };
        if start > 0 {
            run.partial(whole.part(0..start), 0);
        }
        run.blocks(whole.part(start..end), start, end - start);
        if end < len {
            run.partial(whole.part(end..len), end);
        }
        run.first
    }
}
