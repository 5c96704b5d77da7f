//! Which vector instructions to use.

use std::sync::OnceLock;

use fearless_simd::Level as Detected;

use super::vector::Vectors;
use super::{Kernel, Lanes};

/// A set of vector instructions that this CPU has. Every level gives the same bits.
#[derive(Clone, Copy, Debug)]
pub struct Level(Instructions);

#[derive(Clone, Copy, Debug)]
enum Instructions {
    Scalar,
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512, fearless_simd::Avx2),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::Neon),
}

static CURRENT: OnceLock<Level> = OnceLock::new();

impl Level {
    /// This CPU's levels, from `scalar` up to the best.
    pub fn available() -> impl Iterator<Item = Self> {
        [
            Some(Instructions::Scalar),
            #[cfg(target_arch = "x86_64")]
            Detected::new().as_avx2().map(Instructions::Avx2),
            #[cfg(target_arch = "x86_64")]
            Detected::new()
                .as_avx512()
                .zip(Detected::new().as_avx2())
                .map(|(wide, narrow)| Instructions::Avx512(wide, narrow)),
            #[cfg(target_arch = "aarch64")]
            Detected::new().as_neon().map(Instructions::Neon),
        ]
        .into_iter()
        .flatten()
        .map(Self)
    }

    /// The level that columns use: the one named by `ROUNDEL_SIMD` if the CPU has it, else the
    /// best. It is chosen once.
    pub fn current() -> Self {
        *CURRENT.get_or_init(|| {
            let wanted = std::env::var("ROUNDEL_SIMD").unwrap_or_default();
            let named =
                Self::available().find(|level| wanted.trim().eq_ignore_ascii_case(level.name()));
            named.or(Self::available().last()).unwrap_or(Self(Instructions::Scalar))
        })
    }

    /// Runs `task` with `kernel`, on this level's lanes.
    #[inline(always)]
    pub(crate) fn run<K: Kernel, T: Task>(self, kernel: &K, task: T) -> T::Output {
        match self.0 {
            Instructions::Scalar if const { !K::TUNING.scalar } => unfused(&kernel.general(), task),
            Instructions::Scalar => unfused(kernel, task),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512(simd, _) if const { K::TUNING.avx512 } => {
                fused(simd, kernel, task)
            }
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2(simd) | Instructions::Avx512(_, simd) => fused(simd, kernel, task),
            #[cfg(target_arch = "aarch64")]
            Instructions::Neon(simd) => fused(simd, kernel, task),
        }
    }

    /// `scalar`, `avx2`, `avx512` or `neon`.
    pub fn name(self) -> &'static str {
        self.c_name().to_str().expect("ASCII")
    }

    pub(crate) fn c_name(self) -> &'static std::ffi::CStr {
        match self.0 {
            Instructions::Scalar => c"scalar",
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2(_) => c"avx2",
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512(..) => c"avx512",
            #[cfg(target_arch = "aarch64")]
            Instructions::Neon(_) => c"neon",
        }
    }
}

/// Work that can be done with any kernel, on lanes of any width.
pub trait Task {
    type Output;

    /// The value of `like` is unused. Having one proves that the CPU supports its type.
    fn run<K: Kernel, V: Lanes>(self, kernel: &K, like: V) -> Self::Output;
}

/// `x` in each lane of the `scalar` level, which fuses nothing, and has only the vectors that every
/// CPU of the target has.
#[inline(always)]
pub fn baseline(x: f64) -> impl Lanes {
    #[cfg(target_feature = "sse2")]
    let simd = Detected::baseline().as_sse2();
    #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
    let simd = Detected::baseline().as_neon();
    #[cfg(target_feature = "simd128")]
    let simd = Detected::baseline().as_wasm_simd128();
    #[cfg(not(any(
        target_feature = "sse2",
        all(target_arch = "aarch64", target_feature = "neon"),
        target_feature = "simd128"
    )))]
    let simd = Some(fearless_simd::Fallback::new());
    Vectors::<_, 1, false>::zero(simd.expect("the target has them")).splat(x)
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[inline(always)]
fn fused<S: fearless_simd::Simd, K: Kernel, T: Task>(simd: S, kernel: &K, task: T) -> T::Output {
    use fearless_simd::SimdBase;
    simd.vectorize(
        #[inline(always)]
        || match const { K::TUNING.vectors(S::f64s::LEN) } {
            1 => task.run(kernel, Vectors::<S, 1>::zero(simd)),
            2 => task.run(kernel, Vectors::<S, 2>::zero(simd)),
            _ => task.run(kernel, Vectors::<S, 4>::zero(simd)),
        },
    )
}

#[inline(never)]
fn unfused<T: Task>(kernel: &impl Kernel, task: T) -> T::Output {
    task.run(kernel, baseline(0.0))
}
