namespace Bestand.Files;

/// <summary>What a file can be read as.</summary>
public enum FileContentKind
{
    /// <summary>A table of rates or survivors.</summary>
    Life,

    /// <summary>Records to which a life can be fitted.</summary>
    Records,

    /// <summary>Members or units with their ages.</summary>
    Members,

    /// <summary>A savings plan's members.</summary>
    Savers,

    /// <summary>Members with a salary and a service.</summary>
    Employees,

    /// <summary>People with a pension.</summary>
    Pensioners,

    /// <summary>A stock by time.</summary>
    Target,

    /// <summary>Entrants by time.</summary>
    Entrants,

    /// <summary>Yearly rates by which mortality falls.</summary>
    Improvement,
}

/// <summary>One way in which a file has been read without an error.</summary>
/// <param name="Kind">What it was read as.</param>
/// <param name="Selectors">All that must follow its <c>#</c>; it may be empty.</param>
/// <param name="Reading">What was taken, with the warnings.</param>
public sealed record FileUse(FileContentKind Kind, string Selectors, FileReading Reading)
{
    /// <summary>The day that the reading needed, as the valuation date or the day of the export; null if it needed none.</summary>
    public DateOnly? Day { get; init; }

    /// <summary>Whether a list gives calendar years, so that it needs the year of that day.</summary>
    public bool HasYears { get; init; }
}
