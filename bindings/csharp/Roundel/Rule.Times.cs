using static Roundel.Library;

namespace Roundel;

public sealed partial class Rule
{
    private static readonly long TicksTo1970 = DateTime.UnixEpoch.Ticks;

    /// <summary>
    /// Rounds on the clock that <paramref name="x"/> shows, and keeps its kind. A local time follows the
    /// changes of the system's clock. A rule that names a zone refuses the kind Unspecified.
    /// </summary>
    public DateTime Apply(DateTime x)
    {
        if (x.Kind != DateTimeKind.Local)
        {
            int kind = x.Kind == DateTimeKind.Utc ? TIME_KIND_OFFSET : TIME_KIND_LOCAL;
            return new DateTime(Round(kind, x.Ticks, TicksTo1970), x.Kind);
        }
        LocalZone? zone = Has(PROPERTY_HAS_ZONE) ? null : LocalZone.Current;
        long ticks = Round(TIME_KIND_OFFSET, x.ToUniversalTime().Ticks, TicksTo1970, zone: zone);
        return new DateTime(ticks, DateTimeKind.Utc).ToLocalTime();
    }

    /// <summary>Rounds on the clock of its offset, or of the zone that the rule names. The result keeps the offset.</summary>
    public DateTimeOffset Apply(DateTimeOffset x) =>
        new(Round(TIME_KIND_OFFSET, x.UtcTicks, TicksTo1970, x.TotalOffsetMinutes * 60) + x.Offset.Ticks, x.Offset);

    /// <summary>Rounds a date, by a rule whose points are all midnights.</summary>
    public DateOnly Apply(DateOnly x) =>
        DateOnly.FromDateTime(new DateTime(Round(TIME_KIND_DATE, x.DayNumber * TimeSpan.TicksPerDay, TicksTo1970)));

    /// <summary>Rounds a length of time, which may be negative. A day is 24 hours.</summary>
    public TimeSpan Apply(TimeSpan x) => new(Round(TIME_KIND_DURATION, x.Ticks, 0));

    /// <summary>Ticks are 100 ns, and the library counts from <paramref name="zero"/> of them.</summary>
    private long Round(int kind, long ticks, long zero, int offset = 0, LocalZone? zone = null)
    {
        var (seconds, past) = Math.DivRem(ticks - zero, TimeSpan.TicksPerSecond);
        if (past < 0) (seconds, past) = (seconds - 1, past + TimeSpan.TicksPerSecond);
        Check(roundel_apply_time(new Time(kind, offset, seconds, (int)past * 100), rule, zone?.Handle ?? 0, out Time point));
        GC.KeepAlive(zone);
        return zero + point.Seconds * TimeSpan.TicksPerSecond + point.Nanoseconds / 100;
    }

    /// <summary>The library's zone with the name of the system's. Only the latest is kept.</summary>
    private sealed class LocalZone
    {
        private static LocalZone? latest;
        private readonly TimeZoneInfo info;
        public readonly nint Handle;

        private LocalZone(TimeZoneInfo info)
        {
            this.info = info;
            string name = !info.HasIanaId && TimeZoneInfo.TryConvertWindowsIdToIanaId(info.Id, out string? iana) ? iana : info.Id;
            int status = roundel_zone_named(name, out Handle);
            if (status != 0) throw new RoundelException(status, -1, $"the system's zone \"{name}\": {Message(status)}");
        }

        ~LocalZone() => roundel_zone_free(Handle);

        public static LocalZone Current =>
            latest is { } known && ReferenceEquals(known.info, TimeZoneInfo.Local) ? known : latest = new(TimeZoneInfo.Local);
    }
}
