// Times the C# binding. languages.py says what it prints.
using System.Diagnostics;
using Roundel;

// As in C's run, the two halves start at the same place in a cache line. If not, a column takes a quarter longer.
const int Size = 32_768;
double[] both = Enumerable.Range(0, 2 * Size).Select(i => i * 7919 % 1_000_000 / 1000.0).ToArray();
var cents = new Rule("2 digits");
Action[] works =
[
    () => cents.Apply(both.AsSpan(..Size), both.AsSpan(Size..)),
    () => { for (int i = 0; i < Size; i++) both[Size + i] = cents.Apply(both[i]); },
    () => { for (int i = 0; i < Size; i++) both[Size + i] = (double)Math.Round((decimal)both[i], 2, MidpointRounding.AwayFromZero); },
];
foreach (Action work in works)
{
    long least = long.MaxValue;
    for (var turns = Stopwatch.StartNew(); turns.Elapsed.TotalSeconds < 2;)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        least = Math.Min(least, Stopwatch.GetTimestamp() - start);
    }
    Console.WriteLine(FormattableString.Invariant($"{least * 1e9 / Stopwatch.Frequency / Size}"));
}
