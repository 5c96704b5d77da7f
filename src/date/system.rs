//! The date systems that have names.

use super::epoch::Epoch;

/// Where serial dates count from. A serial is days since day 0, plus the time as a fraction of a
/// day, in the proleptic Gregorian calendar with no time zone and no leap seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub enum System {
    /// Excel: serial 1 is 1900-01-01, called a Sunday, and serial 60 is Excel's 1900-02-29.
    /// From serial 61 it equals the 1899 system.
    #[default]
    Y1900 = 0,
    /// Analytica's default, and 1904 workbooks: day 0 is 1904-01-01.
    Y1904 = 1,
    /// LibreOffice and Google Sheets: day 0 is 1899-12-30, and -1.25 is 1899-12-28 18:00.
    Y1899 = 2,
    /// VBA and .NET: day 0 is 1899-12-30, but a negative serial's fraction counts forward, so
    /// -1.25 is 1899-12-29 06:00.
    Ole = 3,
    /// R's `Date` and Matplotlib: day 0 is 1970-01-01.
    Unix = 4,
}

choices!(System else BadSystem: Y1900, Y1904, Y1899, Ole, Unix;
    words "1900" => Y1900, "1904" => Y1904, "1899" => Y1899);

impl System {
    pub(crate) fn epoch(self) -> Epoch {
        let zero = match self {
            Self::Y1900 | Self::Y1899 | Self::Ole => 0,
            Self::Y1904 => 1462,
            Self::Unix => 25_569,
        };
        Epoch { zero, quirks: self }
    }
}
