namespace Bestand;

/// <summary>A part of a pension fund with lives and rules of its own, such as its women. Lives count in years.</summary>
/// <param name="Life">The members' life, with its causes of exit and its exit age.</param>
/// <param name="RetireeLife">The life of retirees, the disabled and deferred members.</param>
/// <param name="Plan">The rules.</param>
/// <param name="Basis">How it is valued.</param>
public sealed record FundGroup(Lifetime Life, Lifetime RetireeLife, PensionPlan Plan, FundBasis Basis)
{
    /// <summary>What messages call it.</summary>
    public string Name { get; init; } = "";

    /// <summary>The number of members wanted, or the entrants given. If null, nobody enters.</summary>
    public Target? Target { get; init; }

    /// <summary>The ages at entry, which are rounded to whole years, with their shares. If empty, the life's own.</summary>
    public IReadOnlyList<AgeGroup> EntryAges { get; init; } = [];

    /// <summary>How salaries rise, and what of them is insured.</summary>
    public Salaries Salaries { get; init; } = new();

    /// <summary>Mortality that falls with calendar time, for everybody.</summary>
    public Improvement? Improvement { get; init; }

    /// <summary>The causes that begin a pension. If empty, those whose role is a retirement, early or plain.</summary>
    public IReadOnlyList<string> RetireOn { get; init; } = [];

    /// <summary>The life of surviving spouses; null if the fund pays none.</summary>
    public Lifetime? SpouseLife { get; init; }

    /// <summary>Who leaves a spouse, and of what age. It goes with <see cref="SpouseLife"/>.</summary>
    public Marriages? Marriages { get; init; }

    /// <summary>The active members at the start.</summary>
    public IReadOnlyList<FundMember> Members { get; init; } = [];

    /// <summary>The retirees and the disabled at the start.</summary>
    public IReadOnlyList<Pensioner> Retirees { get; init; } = [];

    /// <summary>The surviving spouses at the start, each with their own pension.</summary>
    public IReadOnlyList<Pensioner> Spouses { get; init; } = [];

    /// <summary>Those who have left, and whose pension begins at the exit age.</summary>
    public IReadOnlyList<Pensioner> Deferred { get; init; } = [];

    /// <summary>
    /// The plan in formulas; null for the other kinds. The life then has only the exit age, and the plan only the terms of pensions and
    /// the final years.
    /// </summary>
    internal Funds.PlanRules? Rules { get; init; }

    /// <summary>The names of the members' exits.</summary>
    internal IEnumerable<string> ExitNames => Rules?.Exits.Select(exit => exit.Name) ?? Life.Causes;

    internal bool PaysNormalCost => Plan.ContributionRate is null && Rules?.ContributionRate is null;
}
