//! Which neighbour on the grid a value goes to.

use std::cmp::Ordering;

use dashu_int::UBig;

use crate::integers::Position;

/// How to pick between the two neighbours on the grid. Even and odd refer to a point's index,
/// the point divided by the step. The examples round to whole numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub enum Mode {
    /// The nearer; a tie goes away from zero: 2.5 to 3, -2.5 to -3. The default.
    #[default]
    HalfAway = 0,
    /// The nearer; a tie goes to the even one: 2.5 to 2, -3.5 to -4.
    HalfEven = 1,
    /// The nearer; a tie goes toward zero: 2.5 to 2, -2.5 to -2.
    HalfTowardZero = 2,
    /// The nearer; a tie goes to the higher: 2.5 to 3, -2.5 to -2.
    HalfCeil = 3,
    /// The nearer; a tie goes to the lower: 2.5 to 2, -2.5 to -3.
    HalfFloor = 4,
    /// The nearer; a tie goes to the odd one: 2.5 to 3, -3.5 to -3.
    HalfOdd = 5,
    /// The lower: 2.9 to 2, -2.1 to -3.
    Floor = 6,
    /// The higher: 2.1 to 3, -2.9 to -2.
    Ceil = 7,
    /// The one nearer to zero: 2.9 to 2, -2.9 to -2.
    TowardZero = 8,
    /// The one farther from zero: 2.1 to 3, -2.1 to -3.
    Away = 9,
}

choices!(Mode else BadMode:
    HalfAway, HalfEven, HalfTowardZero, HalfCeil, HalfFloor, HalfOdd,
    Floor, Ceil, TowardZero, Away;
    words "expand" => Away, "trunc" => TowardZero,
    "halfexpand" => HalfAway, "halftrunc" => HalfTowardZero);

/// How far a value lies past the grid point at or below it, in steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rest {
    Zero,
    BelowHalf,
    Half,
    AboveHalf,
}

impl Rest {
    pub fn of(past: UBig, step: &UBig) -> Self {
        if past.is_zero() {
            return Self::Zero;
        }
        match (past << 1).cmp(step) {
            Ordering::Less => Self::BelowHalf,
            Ordering::Equal => Self::Half,
            Ordering::Greater => Self::AboveHalf,
        }
    }
}

impl Mode {
    /// Whether it always takes the neighbour that it leans to. Any other mode leans only at a tie.
    pub(crate) const fn is_directed(self) -> bool {
        matches!(self, Self::Floor | Self::Ceil | Self::TowardZero | Self::Away)
    }

    pub(crate) const fn is_by_parity(self) -> bool {
        matches!(self, Self::HalfEven | Self::HalfOdd)
    }

    /// Whether the mode prefers the neighbour farther from zero. `odd` is of the other neighbour.
    pub(crate) const fn leans_away(self, negative: bool, odd: bool) -> bool {
        match self {
            Self::HalfAway | Self::Away => true,
            Self::HalfTowardZero | Self::TowardZero => false,
            Self::HalfFloor | Self::Floor => negative,
            Self::HalfCeil | Self::Ceil => !negative,
            Self::HalfEven => odd,
            Self::HalfOdd => !odd,
        }
    }

    /// The whole number for a magnitude.
    #[inline(always)]
    pub(crate) fn pick(self, Position { reached, passed }: Position, negative: bool) -> u64 {
        /// By mode, sign and parity: how many of the three places between two points go away.
        const AWAY: [u8; 4 * Mode::ALL.len()] = {
            let mut table = [0; _];
            let mut row = 0;
            while row < table.len() {
                let (mode, negative, odd) = (Mode::ALL[row / 4], row & 2 != 0, row & 1 != 0);
                table[row] = mode.goes_away(Rest::BelowHalf, negative, odd) as u8
                    + mode.goes_away(Rest::Half, negative, odd) as u8
                    + mode.goes_away(Rest::AboveHalf, negative, odd) as u8;
                row += 1;
            }
            table
        };
        if self == Self::HalfAway {
            return (reached as u64 + 1) >> 1;
        }
        let row = 4 * self as usize + 2 * usize::from(negative) + (reached >> 1 & 1) as usize;
        // Their sum counts the points, the midpoints, and the stretches between those.
        (reached + passed + 1 + i64::from(AWAY[row])) as u64 >> 2
    }

    /// Whether a magnitude goes on to the next grid point.
    pub(super) const fn goes_away(self, rest: Rest, negative: bool, odd: bool) -> bool {
        match rest {
            Rest::Zero => false,
            Rest::BelowHalf | Rest::AboveHalf if !self.is_directed() => {
                matches!(rest, Rest::AboveHalf)
            }
            _ => self.leans_away(negative, odd),
        }
    }

    /// Whether a signed value goes to the higher neighbour. `odd` is of the lower one.
    pub(super) fn goes_up(self, rest: Rest, negative: bool, odd: bool) -> bool {
        match rest {
            _ if !negative => self.goes_away(rest, false, odd),
            Rest::Zero => false,
            Rest::BelowHalf => !self.goes_away(Rest::AboveHalf, true, !odd),
            Rest::Half => !self.goes_away(Rest::Half, true, !odd),
            Rest::AboveHalf => !self.goes_away(Rest::BelowHalf, true, !odd),
        }
    }
}
