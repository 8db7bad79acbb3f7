namespace Bestand;

/// <summary>One part of a population, such as the women, a region or a grade.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Life">Its members' life.</param>
/// <param name="Target">Its stock wanted, or its entrants given.</param>
public sealed record PopulationGroup(string Name, Lifetime Life, Target Target)
{
    /// <summary>Its start, its entry ages and the rest. Moves need discrete time.</summary>
    public ProjectionOptions Options { get; init; } = ProjectionOptions.Default;

    /// <summary>For some of its causes, the group that those who leave by it join. They keep their age and service.</summary>
    public IReadOnlyDictionary<string, string> Moves { get; init; } = new Dictionary<string, string>();

    /// <summary>The group from which its vacancies are filled, pro rata over that group's members; null if all are hired.</summary>
    public string? FillFrom { get; init; }

    /// <summary>The share of the vacancies that is filled so, from 0 to 1. The rest are hired.</summary>
    public double FillShare { get; init; } = 1;

    /// <summary>Projects it, where its life and its options do not say all.</summary>
    internal Func<CancellationToken, Projection>? Solver { get; init; }
}
