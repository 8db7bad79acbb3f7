using Bestand.Cohorts;
using Bestand.Numerics;
using Bestand.Projections;

namespace Bestand.Funds;

/// <summary>The pensions of a group: those of retirees, of deferred members and of spouses.</summary>
internal sealed class Pensions
{
    private readonly Follower retirees;
    private readonly Follower? spouses;
    private readonly double spouseShare;

    public Pensions(FundGroup group, PensionStocks stocks, YearlyFactors? improvement)
    {
        retirees = stocks.Retirees!;
        spouses = stocks.Spouses;
        spouseShare = group.Plan.SpouseShare ?? 0;
        Lifetime life = group.Life;
        double? exitAge = life.ExitAge ?? (life.End is { IsByDeath: false } end ? life.EntryAge + end.Time : null);
        PensionAge = exitAge is { } age ? Math.Ceiling(Instants.Tidy(age, age)) : null;
        RetireeSchedule = new ScheduleByAge(retirees.Life, period: 1, improvement);
        SpouseSchedule = new ScheduleByAge((spouses ?? retirees).Life, period: 1, improvement);
        OfRetirees = new PensionValue(RetireeSchedule, group, paidFrom: 0, LeftToSpouse);
        OfDeferred = new PensionValue(RetireeSchedule, group, PensionAge ?? 0, LeftToSpouse);
        OfSpouses = new PensionValue(SpouseSchedule, group, paidFrom: 0, leftOnDeath: (_, _) => 0);
    }

    /// <summary>
    /// The first whole age from the members' exit age on, or that by which their table has retired all; null if there is neither.
    /// </summary>
    public double? PensionAge { get; }

    public ScheduleByAge RetireeSchedule { get; }

    public ScheduleByAge SpouseSchedule { get; }

    public PensionValue OfRetirees { get; }

    public PensionValue OfDeferred { get; }

    public PensionValue OfSpouses { get; }

    /// <summary>
    /// What somebody who dies in the year from t on leaves to a spouse for each unit of pension, valued at the year's end.
    /// </summary>
    public double LeftToSpouse(double age, int t)
    {
        double married = spouses?.Basis.Married.At(age) ?? 0;
        if (married == 0)
        {
            return 0;
        }

        double spouseAge = age + 1 - spouses!.Basis.AgeDifference.At(age);
        return spouses.CanJoinAt(spouseAge) ? married * spouseShare * OfSpouses.At(spouseAge, t + 1) : 0;
    }

    /// <summary>
    /// A pension for a member who leaves in the year from t on. One who is past the end of the retirees' life dies at once.
    /// </summary>
    public double Beginning(PensionValue pension, double age, int t) =>
        retirees.CanJoinAt(age + 1) ? pension.At(age + 1, t + 1) : LeftToSpouse(age, t);
}
