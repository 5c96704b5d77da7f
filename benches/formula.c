/* The inexact formula rint(x * p) / p in one pass, on AVX2 or NEON. It is about the least time that
 * rounding a column can take. The length is a multiple of 4. */
#include <math.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__x86_64__)
#include <immintrin.h>

__attribute__((target("avx"))) static void by_avx(const double *x, size_t len, double power,
                                                  double *out) {
    const __m256d p = _mm256_set1_pd(power);
    for (size_t i = 0; i < len; i += 4) {
        const __m256d scaled = _mm256_mul_pd(_mm256_loadu_pd(x + i), p);
        const __m256d whole = _mm256_round_pd(scaled, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
        _mm256_storeu_pd(out + i, _mm256_div_pd(whole, p));
    }
}
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

void round_by_formula(const double *x, size_t len, double power, double *out) {
    size_t i = 0;
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx")) by_avx(x, i = len, power, out);
#elif defined(__aarch64__)
    const float64x2_t p = vdupq_n_f64(power);
    for (; i < len; i += 2) {
        vst1q_f64(out + i, vdivq_f64(vrndnq_f64(vmulq_f64(vld1q_f64(x + i), p)), p));
    }
#endif
    for (; i < len; i++) out[i] = rint(x[i] * power) / power;
}

/* What a ledger's own code does: add a half, and divide by a step that is known only as it runs. */
void round_by_division(const int64_t *x, size_t len, int64_t step, int64_t *out) {
    for (size_t i = 0; i < len; i++) out[i] = (x[i] + (x[i] < 0 ? -step : step) / 2) / step;
}
