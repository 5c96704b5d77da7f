using System.Globalization;
using static Roundel.Library;

namespace Roundel;

/// <summary>Decimals as the library's text and counts. What a decimal cannot hold is refused.</summary>
internal static class Decimals
{
    public static string Text(decimal x) => x.ToString(CultureInfo.InvariantCulture);

    /// <summary>.NET would round a long text in silence, so only zeros may be lost from its end.</summary>
    public static decimal Parse(string text)
    {
        bool fits = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal x);
        string kept = Text(x);
        return fits && text.StartsWith(kept, StringComparison.Ordinal) && !text.AsSpan(kept.Length).ContainsAnyExcept('0', '.')
            ? x
            : throw Failure(ERROR_OVERFLOW);
    }

    /// <summary>Counts of 10^-scale, at the values' longest scale.</summary>
    public static Int128[] Counts(decimal[] values)
    {
        int scale = values.Select(x => (int)x.Scale).DefaultIfEmpty().Max();
        return Array.ConvertAll(values, x =>
            Int128.TryParse(Text(x).Replace(".", "") + new string('0', scale - x.Scale), CultureInfo.InvariantCulture, out Int128 count)
                ? count
                : throw new RoundelException(ERROR_OVERFLOW, -1, $"{Text(x)} has over 38 digits at the scale {scale}"));
    }

    public static decimal FromCount(Int128 count, int scale)
    {
        string digits = count.ToString($"D{scale + 1}", CultureInfo.InvariantCulture);
        return Parse(digits.Insert(digits.Length - scale, "."));
    }
}
