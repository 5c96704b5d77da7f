namespace Roundel;

/// <summary>Says why a rule's text or a value was refused.</summary>
public sealed class RoundelException : ArgumentException
{
    internal RoundelException(int status, int index, string cause)
        : base(index < 0 ? cause : $"element {index}: {cause}") => (Status, Index) = (status, index);

    /// <summary>A ROUNDEL_ERROR_ value of roundel.h.</summary>
    public int Status { get; }

    /// <summary>The first element that failed, or -1.</summary>
    public int Index { get; }
}
