// What the shared table of rules leaves out: columns, totals, and the ends of .NET's own types.
using System.Collections;
using System.Globalization;
using Roundel;

// The binding's own text must not follow the user's decimal comma and minus sign.
CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "\u2212" } };
Rule cents = new("2 digits"), coins = new("step 0.05"), days = new("day, floor");

double[] prices = [2.675, double.NaN, -1.005];
cents.Apply(prices, prices);
Same(prices, "2.68 NaN -1.01");
cents.Apply(Array.Empty<double>(), Array.Empty<double>());
Refused(() => cents.Apply(prices, prices.AsSpan(1)), "3 and 2 elements");
Refused(() => cents.Apply(prices.AsSpan(1), prices.AsSpan(..2)), "overlap");
long[] counts = [1997, -1998];
coins.Apply(counts, 2, counts);
Same(counts, "1995 -2000");
Same(Refused(() => coins.Apply(counts, 39, counts), "scale").Index, "-1");
double[] packs = [5, 25, 7];
var error = Refused(() => new Rule("points 6 12 24, ceil").Apply(packs, packs), "element 1: ");
Same(new[] { error.Index, error.Status }, "1 33");

Same(cents.Apply(1234.565f), "1234.57");
Same(new Rule("2 digits, exact").Apply(1234.565f), "1234.56");
Same(new Rule("step 5").Apply(9007199254740993), "9007199254740995");
Same(cents.Apply(-19.995m), "-20.00");
Same(cents.Apply(decimal.MaxValue), "79228162514264337593543950335");
Same(new Rule("99 digits").Apply(1.5m), "1.5000000000000000000000000000");
Refused(() => new Rule("step 10").Apply(decimal.MaxValue), "result");
Refused(() => new Rule("step 0.7, floor").Apply(decimal.MaxValue - 1), "result");
Refused(() => new Rule("step 1e-30, move 1").Apply(0m), "result");
Refused(() => new Rule("2 digits\0, floor"), "NUL");
Same(coins, "step 0.05");

Same(cents.Allocate(10.0, [1, 1, 1]), "3.34 3.33 3.33");
Same(coins.Allocate(-115, 2, [1, 1, 1]), "-40 -40 -35");
Same(cents.Allocate(-1.665m, [1m, 8.99m, 0m]), "-0.17 -1.50 0.00");
Same(new Rule("-1 digits").Allocate(1e20m, [1m, 2m]), "33333333333333333330 66666666666666666670");
Refused(() => cents.Allocate(1m, []), "weights");
Refused(() => cents.Allocate(1m, [decimal.MaxValue, 1e-28m]), "38 digits");

Same(new Rule("ms, floor").Apply(TimeSpan.FromTicks(-1)), "-00:00:00.0010000");
Same(new Rule("6 minutes, floor").Apply(TimeSpan.FromMinutes(-1627)), "-1.03:12:00");
Same(days.Apply(DateTime.MinValue).ToString("o"), "0001-01-01T00:00:00.0000000");
Same(days.Apply(DateTime.SpecifyKind(DateTime.MaxValue, DateTimeKind.Utc)).ToString("o"), "9999-12-31T00:00:00.0000000Z");
Same(days.Apply(DateTime.Now).Kind, "Local");
Same(new Rule("s, ceil").Apply(new DateTime(1)).ToString("s"), "0001-01-01T00:00:01");
Same(new Rule("day, floor, zone UTC").Apply(DateTimeOffset.Parse("2026-03-02T00:30+01:00")).ToString("o"), "2026-03-01T01:00:00.0000000+01:00");
Refused(() => new Rule("day, ceil").Apply(DateTime.MaxValue), "out of range");
Refused(() => days.Apply(TimeSpan.MinValue), "out of range");
Refused(() => new Rule("hour").Apply(DateOnly.MinValue), "a date has no hours");

// Each rule is out of reach as soon as its call begins, while the collector runs.
Parallel.For(0, 40, turn =>
{
    var values = new double[200_000];
    Task.Run(GC.Collect);
    new Rule("points 1 to 50000 by 1").Apply(values, values);
    Same(new[] { values[^1], cents.Apply(39.285) }, "1 39.29");
});

static void Same(object got, string want)
{
    var items = got is IEnumerable list and not string ? list.Cast<object>() : [got];
    string shown = string.Join(" ", items.Select(item => Convert.ToString(item, CultureInfo.InvariantCulture)));
    if (shown != want) throw new Exception($"{shown} is not {want}");
}

static RoundelException Refused(Action call, string words)
{
    try
    {
        call();
    }
    catch (RoundelException error) when (error.Message.Contains(words))
    {
        return error;
    }
    throw new Exception($"no error about {words}");
}
