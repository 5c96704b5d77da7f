using System.Text;
using static Roundel.Library;

namespace Roundel;

/// <summary>
/// A way to round, made from one line of text. Threads may share a rule, and the garbage collector
/// frees it. Each method throws a <see cref="RoundelException"/> for what it cannot round.
/// </summary>
/// <example><c>new Rule("2 digits").Apply(39.285)</c> is 39.29.</example>
public sealed partial class Rule
{
    private readonly string text;
    private nint rule;

    /// <summary>Makes a rule from text such as "2 digits", "step 0.05, ceil" or "15 minutes, floor".</summary>
    public Rule(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (text.Contains('\0')) throw new RoundelException(ERROR_BAD_RULE, -1, "the text has a NUL character");
        Span<byte> message = stackalloc byte[1000];
        int status = roundel_rule_parse(text, out rule, message, (nuint)message.Length);
        if (status != 0) throw new RoundelException(status, -1, BeforeNul(message));
        this.text = text;
        // A long list takes megabytes that the collector cannot see.
        GC.AddMemoryPressure((long)roundel_rule_size(rule));
    }

    /// <summary>Frees the library's rule. If another finalizer uses it later, that call is refused.</summary>
    ~Rule()
    {
        if (rule == 0) return;
        GC.RemoveMemoryPressure((long)roundel_rule_size(rule));
        roundel_rule_free(Interlocked.Exchange(ref rule, 0));
    }

    /// <summary>The text that the rule was made from.</summary>
    public override string ToString() => text;

    /// <summary>Rounds a number. NaN stays NaN.</summary>
    public double Apply(double x)
    {
        Check(roundel_apply(x, rule, out double result));
        return result;
    }

    /// <summary>Rounds a float as the decimal that it prints as. A cast would make 2.67499995 of 2.675f.</summary>
    public double Apply(float x) => Apply(Has(PROPERTY_BINARY) ? x : roundel_widen(x));

    /// <summary>Rounds each number into <paramref name="results"/>, which has the same length and may be the same span.</summary>
    public void Apply(ReadOnlySpan<double> x, Span<double> results) =>
        Check(roundel_apply_array(x, Length(x, results), rule, results, out nuint failed), failed, x.Length);

    /// <summary>Rounds a count of 10^-scale. Cents have the scale 2, so 1997 by "step 0.05" is 1995.</summary>
    public long Apply(long count, int scale = 0)
    {
        var one = new Span<long>(ref count);
        Check(roundel_apply_scaled(one, 1, scale, rule, scale, one, out _));
        return count;
    }

    /// <summary>Rounds counts of 10^-scale into <paramref name="results"/>, which has the same length and may be the same span.</summary>
    public void Apply(ReadOnlySpan<long> counts, int scale, Span<long> results) =>
        Check(roundel_apply_scaled(counts, Length(counts, results), scale, rule, scale, results, out nuint failed), failed, counts.Length);

    /// <summary>Rounds a decimal, which gets the rule's decimals: 19.995 by "2 digits" is 20.00.</summary>
    public decimal Apply(decimal x)
    {
        string given = Decimals.Text(x);
        Span<byte> result = stackalloc byte[64];
        int status = roundel_apply_text(given, rule, result, (nuint)result.Length, out nuint needed);
        if (status == ERROR_BUFFER_TOO_SMALL) status = roundel_apply_text(given, rule, result = new byte[needed], needed, out _);
        Check(status);
        return Decimals.Parse(BeforeNul(result));
    }

    /// <summary>
    /// Splits a total in proportion to weights, into parts that are on the rule's grid and add up
    /// exactly: 10 by 1, 1 and 1, at "2 digits", is 3.34, 3.33 and 3.33.
    /// </summary>
    public double[] Allocate(double total, ReadOnlySpan<double> weights)
    {
        var parts = new double[weights.Length];
        Check(roundel_allocate(total, weights, (nuint)parts.Length, rule, parts, out nuint failed), failed, parts.Length);
        return parts;
    }

    /// <summary>Likewise for a total and parts that count 10^-scale.</summary>
    public long[] Allocate(long total, int scale, ReadOnlySpan<long> weights)
    {
        var parts = new long[weights.Length];
        Check(roundel_allocate_scaled(total, scale, weights, (nuint)parts.Length, rule, parts, out nuint failed), failed, parts.Length);
        return parts;
    }

    /// <summary>Likewise for decimals. Each weight has at most 38 digits at their longest scale.</summary>
    public decimal[] Allocate(decimal total, ReadOnlySpan<decimal> weights)
    {
        // Once it is rounded, the total has the scale of the parts.
        total = Apply(total);
        Int128[] counts = Decimals.Counts(weights.ToArray());
        Check(roundel_allocate_scaled128(Decimals.Counts([total])[0], total.Scale, counts, (nuint)counts.Length, rule, counts, out nuint failed), failed, counts.Length);
        return Array.ConvertAll(counts, count => Decimals.FromCount(count, total.Scale));
    }

    private bool Has(int property)
    {
        Check(roundel_rule_property(rule, property, out int value));
        return value == 1;
    }

    /// <summary>It ends every call of the library, and keeps the rule alive until then.</summary>
    private void Check(int status, nuint failed = 0, int length = 0)
    {
        GC.KeepAlive(this);
        if (status != 0) throw Failure(status, failed < (nuint)length ? (int)failed : -1);
    }

    private static nuint Length<T>(ReadOnlySpan<T> x, Span<T> results) => x.Length == results.Length
        ? (nuint)x.Length
        : throw new RoundelException(ERROR_BAD_ARRAY, -1, $"the spans have {x.Length} and {results.Length} elements");

    private static string BeforeNul(Span<byte> text) => Encoding.UTF8.GetString(text[..text.IndexOf((byte)0)]);
}
