/* Roundel: exact rounding of doubles to decimal digits, and of serial dates to calendar units.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 * Generated from the Rust source by `make header`. Do not edit.
 *
 * These conventions hold for every function.
 *
 * Status   A function that can fail returns ROUNDEL_OK or a ROUNDEL_ERROR_ value, which
 *          roundel_status_message explains.
 * Choices  A mode, reading, style, unit, direction or system is passed as an int32_t and checked.
 * Results  `out` must not be null. On an error a double result is NaN.
 * Text     Text is UTF-8, ends in a NUL, and ignores the C locale. A function that writes it takes
 *          `buffer`, `capacity` and `needed`. Unless `needed` is null, it receives the size in
 *          bytes with the NUL, or 0 for a bad argument. If that exceeds `capacity` the status is
 *          ROUNDEL_ERROR_BUFFER_TOO_SMALL; so a null buffer with capacity 0 asks for the size.
 *          On any error a buffer holds the empty string, never part of a number.
 * Columns  A function named _array gives each of `len` elements the scalar function's result.
 *          `out` may be the input itself if their types are the same; any other overlap is an
 *          error. A bad argument writes nothing to `out`. A bad element becomes NaN while the
 *          others are still rounded, and the first one's status is returned. Unless `first_failed`
 *          is null, it receives that index, or `len` if no element failed. If `len` is 0 the
 *          arrays may be null.
 * Since    A function that arrived after release 1.0 says in which release it did.
 * Memory   The caller owns every array and buffer, and no pointer is kept after a call.
 * Threads  Any function may be called from any thread at any time.
 * Host     On x86-64 and 64-bit Arm, the caller's rounding direction, flush-to-zero setting and
 *          traps change no result, raise no signal, and are the same after the call. Exception
 *          flags may be left set. No function starts a thread, and no argument makes one print or
 *          abort. Rust's runtime does so in two cases. If memory is so short that a small
 *          allocation fails, it prints a line and aborts; a list or a column that is too large is
 *          only ROUNDEL_ERROR_OUT_OF_MEMORY. If a fault in Roundel is caught, it prints a line to
 *          standard error, and the call returns ROUNDEL_ERROR_INTERNAL.
 */
