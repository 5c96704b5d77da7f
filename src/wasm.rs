//! All that is different on WebAssembly. The module is downloaded with each page, so there size
//! outranks the speed of all but the commonest calls. For the same reason, the long functions for dates
//! are inlined only on other targets.

#[cfg(not(target_family = "wasm"))]
pub use libc::c_char;
// WebAssembly has no C library.
#[cfg(target_family = "wasm")]
pub use std::ffi::c_char;

const NATIVE: bool = cfg!(not(target_family = "wasm"));

/// Whether any kernel has its own loop besides that for digits and steps with the default choices.
pub const MANY_LOOPS: bool = NATIVE;

/// Whether a column of dates has kernels. If not, the dates go one by one.
pub const DATE_KERNELS: bool = NATIVE;

/// Whether one value goes by integers, or by one lane of a kernel. WebAssembly has no 128-bit
/// product, and no floating-point settings to keep clear of.
pub const ONE_VALUE_BY_INTEGERS: bool = NATIVE;

/// Whether one value tries a kernel before the exact path, for a long count, an origin or a list;
/// and whether long weights and scaled integers try 128 bits.
pub const RARE_KERNELS: bool = NATIVE;

/// Whether the library finds a zone that a rule's text names, and the rule keeps it. If not, the host
/// is asked for [offsets](host_offset), and gives that zone to each call.
pub const OWN_ZONES: bool = NATIVE;

/// The seconds that a zone's clock is ahead of UTC at a `second`, if the host knows the zone.
#[cfg(target_family = "wasm")]
#[allow(unsafe_code)]
pub fn host_offset(name: &str, second: i64) -> Option<i64> {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        /// NaN for an unknown zone.
        safe fn offset(name: *const u8, len: usize, second: f64) -> f64;
    }
    Some(offset(name.as_ptr(), name.len(), second as f64)).filter(|x| !x.is_nan()).map(|x| x as i64)
}

#[cfg(not(target_family = "wasm"))]
pub fn host_offset(_: &str, _: i64) -> Option<i64> {
    None
}

/// A static table from a `const fn`. The tables would be a sixth of the download, so on WebAssembly
/// they are worked out on first use.
macro_rules! table {
    (pub static $name:ident: $type:ty = $make:ident()) => {
        #[cfg(not(target_family = "wasm"))]
        pub static $name: $type = $make();
        #[cfg(target_family = "wasm")]
        pub static $name: std::sync::LazyLock<$type> = std::sync::LazyLock::new($make);
    };
}

pub(crate) use table;
