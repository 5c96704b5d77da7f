using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

[assembly: DisableRuntimeMarshalling]

namespace Roundel;

/// <summary>The declarations of roundel.h that a rule needs.</summary>
internal static partial class Library
{
    public const int ERROR_BAD_ARRAY = 2, ERROR_BUFFER_TOO_SMALL = 4, ERROR_OVERFLOW = 11, ERROR_BAD_RULE = 64;
    public const int TIME_KIND_DATE = 1, TIME_KIND_LOCAL = 2, TIME_KIND_OFFSET = 3, TIME_KIND_DURATION = 6;
    public const int PROPERTY_BINARY = 1, PROPERTY_HAS_ZONE = 2;

    private const string Name = "roundel";

    public readonly record struct Time(int Kind, int Offset, long Seconds, int Nanoseconds, int System = 0, double Number = 0);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int roundel_rule_parse(string text, out nint rule, Span<byte> message, nuint capacity);

    [LibraryImport(Name)]
    public static partial void roundel_rule_free(nint rule);

    [LibraryImport(Name)]
    public static partial nuint roundel_rule_size(nint rule);

    [LibraryImport(Name)]
    public static partial int roundel_rule_property(nint rule, int property, out int value);

    // It never blocks or calls back, and takes a few microseconds at most.
    [LibraryImport(Name), SuppressGCTransition]
    public static partial int roundel_apply(double x, nint rule, out double result);

    [LibraryImport(Name)]
    public static partial double roundel_widen(float x);

    [LibraryImport(Name)]
    public static partial int roundel_apply_array(ReadOnlySpan<double> x, nuint len, nint rule, Span<double> results, out nuint failed);

    [LibraryImport(Name)]
    public static partial int roundel_apply_scaled(ReadOnlySpan<long> x, nuint len, int scale, nint rule, int outScale, Span<long> results, out nuint failed);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int roundel_apply_text(string x, nint rule, Span<byte> result, nuint capacity, out nuint needed);

    [LibraryImport(Name)]
    public static partial int roundel_apply_time(in Time x, nint rule, nint zone, out Time result);

    [LibraryImport(Name)]
    public static partial int roundel_allocate(double total, ReadOnlySpan<double> weights, nuint len, nint rule, Span<double> parts, out nuint failed);

    [LibraryImport(Name)]
    public static partial int roundel_allocate_scaled(long total, int scale, ReadOnlySpan<long> weights, nuint len, nint rule, Span<long> parts, out nuint failed);

    [LibraryImport(Name)]
    public static partial int roundel_allocate_scaled128(in Int128 total, int scale, ReadOnlySpan<Int128> weights, nuint len, nint rule, Span<Int128> parts, out nuint failed);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int roundel_zone_named(string name, out nint zone);

    [LibraryImport(Name)]
    public static partial void roundel_zone_free(nint zone);

    // Not a string, or the runtime would free the library's static text.
    [LibraryImport(Name)]
    private static partial nint roundel_status_message(int status);

    public static string Message(int status) => Marshal.PtrToStringUTF8(roundel_status_message(status))!;

    public static RoundelException Failure(int status, int index = -1) => new(status, index, Message(status));
}
