using Bestand.Cohorts;

namespace Bestand.Funds;

/// <summary>A group as states for the <see cref="CohortWalk"/>: its members, and then the holders of each kind of pension.</summary>
internal sealed class FundStates
{
    public const int Members = 0;

    /// <summary>The one cause of a pensioner's life.</summary>
    private const int Death = 0;

    private readonly List<PensionValue> pensions;

    public FundStates(Pensions usual, IEnumerable<PensionValue> further)
    {
        PensionValue[] own = [usual.OfRetirees, usual.OfDeferred, .. further];
        pensions = [.. own.Union(own.Select(pension => pension.Kind.Spouses?.From(0)).OfType<PensionValue>())];
    }

    public IReadOnlyList<PensionValue> Pensions => pensions;

    public int PlaceOf(PensionValue pension) => pensions.IndexOf(pension) + 1;

    /// <summary>In the order of their places.</summary>
    public State[] All(ActiveMembers members) => [members.StateIn(this), .. pensions.Select(pension => StateOf(pension.Kind))];

    /// <summary>The move to the spouses that a kind of pension leaves, if it leaves any.</summary>
    public Move[] ToSpouses(PensionKind kind, int[] causes, AmountRule conversion) =>
        kind.Spouses is { Holders.Basis: var marriages } spouses
            ? [new Move(causes, PlaceOf(spouses.From(0))) { Share = marriages.Married, AgeGap = marriages.AgeDifference, Conversion = conversion }]
            : [];

    private State StateOf(PensionKind kind) =>
        new(Causes: 1)
        {
            Accrual = (_, _, amounts) => amounts[Amounts.Pension] *= 1 + kind.Increase,
            Arrivals = (_, _, _) => kind.Schedule,
            Admits = (age, _, _) => kind.Holders.CanJoinAt(age),
            Moves = ToSpouses(kind, [Death], (_, _, amounts) => amounts[Amounts.Pension] *= kind.SpouseShare),
        };
}
