namespace Bestand;

/// <summary>When in its period the inflow of a row arrives.</summary>
public enum Arrival
{
    /// <summary>At the row itself.</summary>
    End,

    /// <summary>Half a period before it.</summary>
    Middle,

    /// <summary>A whole period before it.</summary>
    Start,
}

/// <summary>What a projection can be told beyond <see cref="RenewalOptions"/>.</summary>
public sealed record ProjectionOptions : RenewalOptions
{
    internal static new readonly ProjectionOptions Default = new();

    /// <summary>What happens when the target falls faster than members leave.</summary>
    public Surplus Surplus { get; init; }

    /// <summary>Mortality that falls with calendar time, for members, retirees and spouses. It needs discrete time.</summary>
    public Improvement? Improvement { get; init; }

    /// <summary>
    /// The life of those who enter at each time, in place of the one life for all. Starting members entered as long before
    /// the start as their service says, or else as they are older than the youngest entry age. It needs discrete time.
    /// </summary>
    public Func<double, Lifetime>? LifeByEntryTime { get; init; }

    /// <summary>
    /// The life of all who are in service in the period that begins at each time, whenever they entered, as after a refurbishment.
    /// It needs discrete time.
    /// </summary>
    public Func<double, Lifetime>? LifeByTime { get; init; }

    /// <summary>
    /// In discrete time, when a row's entrants arrive. Those who leave before the row are among its entrants and its exits. A target is
    /// met at the rows, and starting members keep their ages.
    /// </summary>
    public Arrival Arrival { get; init; }

    /// <summary>The stock that follows from retirements.</summary>
    public Retirees? Retirees { get; init; }

    /// <summary>The stock that follows from the deaths of members and retirees.</summary>
    public Spouses? Spouses { get; init; }

    internal override bool ChangesWithTime => Improvement is not null || LifeByEntryTime is not null || LifeByTime is not null;
}

/// <summary>Those who have left by retirement and live on.</summary>
/// <param name="Life">Their life, by age. A select table gives its ultimate rates.</param>
public sealed record Retirees(Lifetime Life)
{
    /// <summary>The causes of exit that make a retiree. If empty, those whose role is a retirement, early or plain.</summary>
    public IReadOnlyList<string> Causes { get; init; } = [];

    /// <summary>The retirees who are there at the start.</summary>
    public IReadOnlyList<AgeGroup> Initial { get; init; } = [];
}

/// <summary>The surviving spouses of members and retirees, by the collective method.</summary>
/// <param name="Life">Their life, by their own age. A select table gives its ultimate rates.</param>
/// <param name="Marriages">Who leaves a spouse, and of what age.</param>
public sealed record Spouses(Lifetime Life, Marriages Marriages)
{
    /// <summary>The surviving spouses who are there at the start.</summary>
    public IReadOnlyList<AgeGroup> Initial { get; init; } = [];
}
