using Bestand.Expressions;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Whose ages a list is meant to give.</summary>
internal enum ListKind
{
    /// <summary>It is not known.</summary>
    Any,

    /// <summary>Those who are there at the start.</summary>
    Present,

    /// <summary>Entrants, at their entry.</summary>
    Entering,
}

/// <summary>What is wanted of a list of members, and the time at which their ages are taken.</summary>
internal sealed record ListRequest(ListKind Kind)
{
    /// <summary>Nobody who is younger is on a payroll.</summary>
    public const double WorkingAge = 15;

    public bool WithService { get; init; }

    public bool WithIds { get; init; }

    /// <summary>The names that formulas use, one a line, so that equal requests read alike; null if there are no formulas.</summary>
    public string? FormulaNames { get; init; }

    /// <summary>Whether the life goes by service alone, so that a list needs no ages.</summary>
    public bool ServiceSuffices { get; init; }

    /// <summary>Whether they draw a pension, so that they may well have left the employer and still be there.</summary>
    public bool ArePensioners { get; init; }

    /// <summary>Whether they die as people do, so that many children among them would be a surprise.</summary>
    public bool ArePeople { get; init; }

    /// <summary>Whether none of them can be a child.</summary>
    public bool AreAdults { get; init; }

    /// <summary>Whether only a date of death takes somebody off it.</summary>
    public bool HasOnlyDeaths { get; init; }

    /// <summary>What the rows that are used are called.</summary>
    public string Used => Kind == ListKind.Entering ? "used" : ArePensioners ? "present" : "in service";

    public DateOnly? ValuationDate { get; init; }

    public int? StartYear { get; init; }
}

/// <summary>Which of a request's times a list took.</summary>
internal readonly record struct TimesUsed(bool ValuationDate, bool StartYear);

/// <summary>What was read of a list whose ages may follow from dates.</summary>
internal abstract record DatedList(TimesUsed TimesUsed)
{
    public FilteredRows Rows { get; init; } = new();

    /// <summary>The cells that formulas name, if that was asked for.</summary>
    public ListValues? Values { get; init; }
}

internal sealed record MemberList(List<AgeGroup> Groups, TimesUsed TimesUsed) : DatedList(TimesUsed)
{
    /// <summary>Whether some row stands for several members, or for a part of one.</summary>
    public bool HasCounts { get; init; }

    /// <summary>Whether the file gives a count that is not whole, such as a length.</summary>
    public bool IsMeasured { get; init; }

    public string[] Headers { get; init; } = [];

    /// <summary>The id of each group, if they were asked for.</summary>
    public List<string> Ids { get; init; } = [];
}
