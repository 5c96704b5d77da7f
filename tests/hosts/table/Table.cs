// Answers the rows that test_ffi.py writes.
using System.Globalization;
using System.Text;
using Roundel;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new UTF8Encoding();
while (Console.ReadLine()?.Split('|') is [var kind, var value, var clock, var text])
{
    try
    {
        Console.WriteLine(Answer(kind, value, clock, new Rule(Encoding.UTF8.GetString(Convert.FromHexString(text)))));
    }
    catch (RoundelException error)
    {
        Console.WriteLine($"! {error.Message}");
    }
}

static object Answer(string kind, string value, string clock, Rule rule)
{
    if (kind == "number") return rule.Apply(double.Parse(value));
    if (kind == "exact") return rule.Apply(decimal.Parse(value));
    long whole = long.Parse(value);
    if (kind == "count") return rule.Apply(whole, int.Parse(clock));
    if (kind == "zoned")
    {
        Environment.SetEnvironmentVariable("TZ", clock);
        TimeZoneInfo.ClearCachedData();
    }
    var instant = DateTimeOffset.FromUnixTimeMilliseconds(whole);
    return kind switch
    {
        "duration" => (long)rule.Apply(TimeSpan.FromMilliseconds(whole)).TotalMilliseconds,
        "date" => Since1970(rule.Apply(DateOnly.FromDateTime(instant.DateTime)).ToDateTime(default)),
        "local" => Since1970(rule.Apply(instant.DateTime)),
        "utc" => Since1970(rule.Apply(instant.UtcDateTime)),
        "zoned" => Since1970(rule.Apply(instant.LocalDateTime).ToUniversalTime()),
        _ => rule.Apply(instant.ToOffset(TimeSpan.FromSeconds(int.Parse(clock)))).ToUnixTimeMilliseconds(),
    };
}

static long Since1970(DateTime time) => (time - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMillisecond;
