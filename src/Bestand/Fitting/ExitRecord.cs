namespace Bestand;

/// <summary>
/// What is known of one member's stay. The member is at risk after <see cref="Entry"/>, up to and with the time, and at time 0.
/// </summary>
/// <param name="Time">The age at exit, or when last seen.</param>
/// <param name="Cause">Why the member left; null if the member was still there.</param>
public readonly record struct ExitRecord(double Time, string? Cause)
{
    /// <summary>The age when first seen.</summary>
    public double Entry { get; init; }

    /// <summary>If the exit was only found later, the age of that inspection. The exit then lies between the time and this.</summary>
    public double? FoundAt { get; init; }

    /// <summary>How many members it stands for.</summary>
    public double Count { get; init; } = 1;

    /// <summary>The values of the covariates, in the order of their names; null if there are none.</summary>
    public IReadOnlyList<double>? Covariates { get; init; }

    /// <summary>Whether an exit at the very instant of the entry was seen, as one is on the first day that is watched.</summary>
    internal bool IsWatchedAtEntry { get; init; }

    internal double End => FoundAt ?? Time;

    internal bool WasAtRisk => End > Entry || End == 0 || IsWatchedAtEntry;

    /// <summary>Where an exit is put if one time must stand for it.</summary>
    internal double Middle => (Time + End) / 2;

    /// <summary>What is wrong with it; null if nothing is.</summary>
    internal FormattableString? Problem()
    {
        if (!double.IsFinite(Entry + End + Time + Count) || Entry < 0 || Count < 0)
        {
            return $"its entry, time and count must be finite and not negative.";
        }

        if (Time < Entry)
        {
            return $"the time {Time} is before the entry {Entry}.";
        }

        if (FoundAt <= Time || (FoundAt is not null && Cause is null))
        {
            return $"an exit that is found later needs a cause, and an age after {Time}.";
        }

        return null;
    }
}

/// <summary>The deaths in one year of age, and the time that members lived in it.</summary>
/// <param name="Age">The whole age.</param>
/// <param name="Deaths">The number of deaths.</param>
/// <param name="Exposure">The central exposure.</param>
public readonly record struct AgeExposure(int Age, double Deaths, double Exposure);
