using Bestand.Cohorts;
using Bestand.Numerics;
using Bestand.Projections;

namespace Bestand.Funds;

/// <summary>The pensions of a group: those of retirees, of deferred members and of spouses. It belongs to one thread.</summary>
internal sealed class Pensions
{
    private readonly FundGroup group;
    private readonly PensionStocks stocks;
    private readonly YearlyFactors? improvement;
    private readonly Dictionary<(Lifetime Life, double Increase, double? SpouseShare, bool IsOfSpouses), PensionKind> kinds = [];

    public Pensions(FundGroup group, PensionStocks stocks, YearlyFactors? improvement)
    {
        this.group = group;
        this.stocks = stocks;
        this.improvement = improvement;
        Lifetime life = group.Life;
        double? exitAge = life.ExitAge ?? (life.End is { IsByDeath: false } end ? life.EntryAge + end.Time : null);
        PensionAge = exitAge is { } age ? Math.Ceiling(Instants.Tidy(age, age)) : null;
        Usual = Kind(stocks.Retirees!, group.Plan.PensionIncrease, stocks.Spouses is null ? null : group.Plan.SpouseShare);
    }

    /// <summary>The first whole age from the members' exit age on, or that by which their table has retired all; null if there is neither.</summary>
    public double? PensionAge { get; }

    /// <summary>A retiree's pension on the plan's own terms.</summary>
    public PensionKind Usual { get; }

    public PensionValue OfRetirees => Usual.From(0);

    public PensionValue OfDeferred => Usual.From(PensionAge ?? 0);

    /// <summary>Null in a fund without spouses.</summary>
    public PensionValue? OfSpouses => Usual.Spouses?.From(0);

    /// <summary>The same pensions for another thread.</summary>
    public Pensions Afresh() => new(group, stocks, improvement);

    /// <summary>The pension of a benefit, which may have terms of its own.</summary>
    public PensionKind Of(BenefitRule benefit)
    {
        Follower usual = benefit.IsForSpouse ? stocks.Spouses! : stocks.Retirees!;
        Follower holders = benefit.Life is { } life ? usual with { Life = life, Name = $"holders of {benefit.Name}" } : usual;
        double? share = benefit.SpouseShare ?? group.Plan.SpouseShare;
        bool leavesSpouse = !benefit.IsForSpouse && stocks.Spouses is not null && share > 0;
        return Kind(holders, benefit.Increase ?? group.Plan.PensionIncrease, leavesSpouse ? share : null, benefit.IsForSpouse);
    }

    /// <summary>A pension for a member who leaves in the year from t on. One who is past the end of the retirees' life dies at once.</summary>
    public double Beginning(PensionValue pension, double age, int t) =>
        Usual.Holders.CanJoinAt(age + 1) ? pension.At(age + 1, t + 1) : Usual.LeftToSpouse(age, t);

    private PensionKind Kind(Follower holders, double increase, double? spouseShare, bool isOfSpouses = false)
    {
        if (!kinds.TryGetValue((holders.Life, increase, spouseShare, isOfSpouses), out PensionKind? kind))
        {
            kind = new PensionKind(group, holders, increase, improvement)
            {
                IsOfSpouses = isOfSpouses,
                Spouses = spouseShare is null ? null : Kind(stocks.Spouses!, increase, spouseShare: null, isOfSpouses: true),
                SpouseShare = spouseShare ?? 0,
            };
            kinds[(holders.Life, increase, spouseShare, isOfSpouses)] = kind;
        }

        return kind;
    }
}
