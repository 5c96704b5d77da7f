//! How a single value gets to a kernel.
//!
//! A call of a few nanoseconds cannot afford a stack frame, and any slow path within it would need
//! one. So such a call is written once over a [`Route`], and [`routed!`] compiles it twice: as a
//! leaf that has only the fused kernel, and in full, for the leaf to jump to if it must.

use super::scalar::{Scalar, plain};
use super::{Kernel, Level};
use crate::{Error, Result};

/// With `LEAF`, for code that is compiled for a fused multiply-add, and gives up on any slow work.
#[derive(Clone, Copy)]
pub struct Route<const LEAF: bool>;

/// The route that always arrives.
pub const FULL: Route<false> = Route;

impl<const LEAF: bool> Route<LEAF> {
    /// The kernel's result for one value, if it is sure.
    #[inline(always)]
    pub fn round(self, kernel: impl Kernel, x: f64, row: f64) -> Option<f64> {
        #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,fma,lzcnt"))]
        fn fused(kernel: impl Kernel, x: f64, row: f64) -> Option<f64> {
            Route::<true>.round(kernel, x, row)
        }

        /// Without a fused multiply-add, a call waits on two divisions in a row.
        #[cold]
        #[inline(never)]
        fn portable(kernel: impl Kernel, x: f64, row: f64) -> Option<f64> {
            // Choosing the level lets later calls take the fused path.
            Level::current();
            let (rounded, sure) = kernel.round(plain(x), plain(row));
            sure.then_some(rounded.0)
        }

        if LEAF {
            let (rounded, sure) = kernel.round(Scalar::<true>(x), Scalar(row));
            sure.then_some(rounded.0)
        } else if Level::has_fma() {
            #[allow(unsafe_code, unused_unsafe, reason = "only x86-64 needs the check")]
            // SAFETY: every level above `scalar` has those features.
            unsafe {
                fused(kernel, x, row)
            }
        } else {
            portable(kernel, x, row)
        }
    }

    /// `quick`, or else the result of `slow`. A leaf fails instead.
    #[inline(always)]
    pub fn or<T>(self, quick: Option<T>, slow: impl FnOnce() -> Result<T>) -> Result<T> {
        match quick {
            Some(result) => Ok(result),
            None if LEAF => Err(Error::Internal),
            None => slow(),
        }
    }
}

/// The body of an `unsafe extern "C"` function with these parameters. If `$may` holds and the CPU
/// allows, it tries `$leaf`, which has a leaf `$route` and gives an `Option`. `$full` does the rest.
macro_rules! routed {
    (
        ($($name:ident: $type:ty),+) -> $result:ty,
        if $may:expr, |$route:ident| $leaf:expr, else $full:expr
    ) => {{
        #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,fma,lzcnt"))]
        unsafe extern "C" fn leaf($($name: $type),+) -> $result {
            let $route = $crate::lanes::Route::<true>;
            // SAFETY: the caller's contract.
            $leaf.unwrap_or_else(|| unsafe { full($($name),+) })
        }

        #[inline(never)]
        unsafe extern "C" fn full($($name: $type),+) -> $result {
            $full
        }

        // SAFETY: the caller's contract, and every level above `scalar` has those features.
        unsafe { if $may && $crate::Level::has_fma() { leaf($($name),+) } else { full($($name),+) } }
    }};
}

pub(crate) use routed;
