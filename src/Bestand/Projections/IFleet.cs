namespace Bestand.Projections;

/// <summary>A population of units that differ, or under a budget. Its plan has only one of their lives.</summary>
internal interface IFleet : IPopulation, ISpread
{
    /// <summary>Whether the plan's life is that of all, and is followed without a backlog.</summary>
    bool FollowsPlan { get; }

    /// <summary>Whether its ages can be asked for at many times without solving it again.</summary>
    bool KeepsAges { get; }

    string? NoSpreadReason { get; }

    IEnumerable<IReadOnlyList<CohortCount>> Cohorts(CancellationToken cancellation);
}
