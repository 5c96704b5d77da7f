use super::c_char;
use crate::Level;

/// The version of the loaded library, as static text such as "1.0.0".
#[unsafe(no_mangle)]
pub extern "C" fn roundel_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The instructions that columns use, as static text: "scalar", "avx2", "avx512" or "neon".
/// The level is chosen once: the CPU's best, or a lower one named by the environment variable
/// ROUNDEL_SIMD. Every level gives the same bits.
#[unsafe(no_mangle)]
pub extern "C" fn roundel_simd_level() -> *const c_char {
    Level::current().c_name().as_ptr()
}
