//! The host's floating-point settings: rounding direction, flush to zero, and traps.
//!
//! Rust, and every argument about floating point here, assumes the defaults. A host that has others
//! gets them set aside for the length of the call. Nearly all have the defaults, and pay one read.

use control::{DEFAULT, SETTINGS, read, write};

/// Runs `body`, which must not unwind, with the default settings.
///
/// The compiler takes arithmetic to have no effects, and so may move it. `switched` keeps it between
/// the two writes by a call that the compiler cannot see into. It could still be started ahead of
/// the read, so the tests trap every exception in the optimised library to see that none is.
#[inline(always)]
pub fn by_default<T>(body: impl FnOnce() -> T) -> T {
    if read() & SETTINGS == DEFAULT { body() } else { switched(body) }
}

#[cold]
#[inline(never)]
fn switched<T>(body: impl FnOnce() -> T) -> T {
    let (host, mut body, mut result) = (read(), Some(body), None);
    let mut run = || result = body.take().map(|body| body());
    write(host & !SETTINGS | DEFAULT);
    std::hint::black_box::<&mut dyn FnMut()>(&mut run)();
    write(host);
    result.expect("the body ran")
}

/// MXCSR. The x87 unit has settings of its own, and MinGW's `fmod` and `pow` use it. So nothing in
/// this library calls those, by `%` on doubles or by `powi` of a variable.
#[cfg(target_arch = "x86_64")]
mod control {
    use std::arch::asm;
    use std::mem::MaybeUninit;

    /// All but the exception flags.
    pub const SETTINGS: usize = 0xffc0;
    /// Every trap masked.
    pub const DEFAULT: usize = 0x1f80;

    #[inline(always)]
    pub fn read() -> usize {
        let mut word = MaybeUninit::<u32>::uninit();
        // SAFETY: it writes the four bytes of `word`, and nothing else.
        unsafe {
            asm!("stmxcsr [{}]", in(reg) word.as_mut_ptr(), options(nostack, preserves_flags));
            word.assume_init() as usize
        }
    }

    pub fn write(word: usize) {
        // SAFETY: the word is one that was read, or has the settings that Rust assumes.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &(word as u32), options(nostack)) };
    }
}

/// FPCR.
#[cfg(target_arch = "aarch64")]
mod control {
    use std::arch::asm;

    /// It holds no flags, and each setting is off by default.
    pub const SETTINGS: usize = !0;
    pub const DEFAULT: usize = 0;

    #[inline(always)]
    pub fn read() -> usize {
        let word;
        // SAFETY: it only reads a register.
        unsafe { asm!("mrs {}, fpcr", out(reg) word, options(nostack, preserves_flags)) };
        word
    }

    pub fn write(word: usize) {
        // SAFETY: the word is one that was read, or has the settings that Rust assumes.
        unsafe { asm!("msr fpcr, {}", in(reg) word, options(nostack, preserves_flags)) };
    }
}

/// Elsewhere the host must keep the defaults.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod control {
    pub const SETTINGS: usize = 0;
    pub const DEFAULT: usize = 0;

    pub fn read() -> usize {
        DEFAULT
    }

    pub fn write(_: usize) {}
}
