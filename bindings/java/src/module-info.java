/** Exact rounding of numbers and times, by a {@link roundel.Rule} in one line of text. */
module roundel {
    exports roundel;
}
