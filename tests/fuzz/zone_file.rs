//! Zone files with any closing rule, whole or damaged. Raw bytes would seldom get past the header.

use std::ffi::CStr;
use std::fmt;
use std::path::PathBuf;
use std::sync::LazyLock;

use libfuzzer_sys::arbitrary::{self, Arbitrary};

#[derive(Arbitrary, Debug)]
pub struct ZoneFile {
    /// The time of the one listed change, and how far to shorten it.
    change: (i64, u8),
    /// In hours. Summer time's is often the same as winter's.
    offset: i8,
    summer: Option<(i8, Date, Date)>,
    /// Places in the file, and the bytes to put there.
    damage: [Option<(u8, u8)>; 2],
}

/// When the clock changes: a day in one of a closing rule's three forms, and an hour.
#[derive(Arbitrary, Debug)]
enum Date {
    Weekday(u8, u8, u8, i8),
    NeverLeap(u16, i8),
    FromZero(u16, i8),
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Weekday(month, week, day, hour) => {
                write!(f, "M{}.{}.{}/{hour}", month % 12 + 1, week % 5 + 1, day % 7)
            }
            Self::NeverLeap(day, hour) => write!(f, "J{}/{hour}", day % 365 + 1),
            Self::FromZero(day, hour) => write!(f, "{}/{hour}", day % 366),
        }
    }
}

static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = std::env::temp_dir().join(format!("roundel-fuzz-{}", std::process::id()));
    std::fs::create_dir_all(&folder).unwrap();
    // SAFETY: the fuzzer's other threads do not read the environment.
    unsafe { std::env::set_var("TZDIR", &folder) };
    folder
});

impl ZoneFile {
    /// Writes the file where the library looks first, and gives its name.
    pub fn install(&self) -> &'static CStr {
        let offset = self.offset % 26;
        let summer = self.summer.as_ref().map_or(String::new(), |(ahead, start, end)| {
            format!("BBB{},{start},{end}", offset - ahead % 3)
        });
        let header = |changes: u32| {
            let counts = [0, 0, 0, changes, 1, 4].map(u32::to_be_bytes).concat();
            [&b"TZif3"[..], &[0; 15], &counts].concat()
        };
        let kind = [&(i32::from(offset) * -3600).to_be_bytes()[..], b"\0\0AAA\0"].concat();
        let change = [&(self.change.0 >> (self.change.1 % 64)).to_be_bytes()[..], &[0]].concat();
        let rule = format!("\nAAA{offset}{summer}\n").into_bytes();
        let mut file = [header(0), kind.clone(), header(1), change, kind, rule].concat();
        for (place, byte) in self.damage.into_iter().flatten() {
            let place = usize::from(place) % file.len();
            file[place] = byte;
        }
        std::fs::write(FOLDER.join("Fuzzed"), file).unwrap();
        c"Fuzzed"
    }
}
