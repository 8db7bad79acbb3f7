namespace Bestand;

/// <summary>The money of a stretch of time.</summary>
public sealed record CashFlows
{
    /// <summary>What the members pay in.</summary>
    public double Contributions { get; internal init; }

    /// <summary>What the entrants cost.</summary>
    public double EntryCosts { get; internal init; }

    /// <summary>What the exits cost.</summary>
    public double ExitCosts { get; internal init; }

    /// <summary>What the retirees are paid.</summary>
    public double Pensions { get; internal init; }

    /// <summary>What the surviving spouses are paid.</summary>
    public double SpousePensions { get; internal init; }

    /// <summary>All costs and pensions.</summary>
    public double Outgo => EntryCosts + ExitCosts + Pensions + SpousePensions;

    /// <summary>The contributions less the outgo.</summary>
    public double Net => Contributions - Outgo;

    /// <summary>
    /// The contribution per member that would just meet the outgo, in the money of the start; null without members.
    /// For a period's flows it is the pay-as-you-go rate, and for present values the level contribution.
    /// </summary>
    public double? BalancingContribution => IndexedMemberTime > 0 ? Outgo / IndexedMemberTime : null;

    internal double IndexedMemberTime { get; init; }

    /// <summary>The flows of two groups together.</summary>
    public CashFlows Plus(CashFlows other) =>
        new()
        {
            Contributions = Contributions + other.Contributions,
            EntryCosts = EntryCosts + other.EntryCosts,
            ExitCosts = ExitCosts + other.ExitCosts,
            Pensions = Pensions + other.Pensions,
            SpousePensions = SpousePensions + other.SpousePensions,
            IndexedMemberTime = IndexedMemberTime + other.IndexedMemberTime,
        };
}
