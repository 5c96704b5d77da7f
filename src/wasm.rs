//! All that is different on WebAssembly. The module is downloaded with each page, so there size
//! outranks the speed of all but the commonest calls.

#[cfg(not(target_family = "wasm"))]
pub use libc::c_char;
// WebAssembly has no C library.
#[cfg(target_family = "wasm")]
pub use std::ffi::c_char;

const NATIVE: bool = cfg!(not(target_family = "wasm"));

/// Whether any kernel has its own loop besides that for digits and steps with the default choices.
pub const MANY_LOOPS: bool = NATIVE;

/// Whether a column of serial dates has kernels. If not, the dates go one by one.
pub const DATE_KERNELS: bool = NATIVE;

/// Whether a long count tries a kernel before the exact path.
pub const WIDE_COUNTS: bool = NATIVE;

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
