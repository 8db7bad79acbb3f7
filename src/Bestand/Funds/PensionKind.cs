using Bestand.Cohorts;
using Bestand.Projections;

namespace Bestand.Funds;

/// <summary>Pensions on one life that rise alike and leave the same to a spouse.</summary>
/// <param name="group">The frequency and the basis.</param>
/// <param name="holders">Who draws them.</param>
/// <param name="increase">Their yearly rise.</param>
/// <param name="improvement">The factors on mortality.</param>
internal sealed class PensionKind(FundGroup group, Follower holders, double increase, YearlyFactors? improvement)
{
    private readonly Dictionary<double, PensionValue> byFirstAge = [];

    public Follower Holders => holders;

    public double Increase => increase;

    public ScheduleByAge Schedule { get; } = new(holders.Life, period: 1, improvement);

    public bool IsOfSpouses { get; init; }

    /// <summary>The pensions that its holders leave; null if they leave none.</summary>
    public PensionKind? Spouses { get; init; }

    public double SpouseShare { get; init; }

    /// <summary>Such a pension that is paid from an age on.</summary>
    public PensionValue From(double age)
    {
        if (!byFirstAge.TryGetValue(age, out PensionValue? pension))
        {
            pension = new PensionValue(this, group, age);
            byFirstAge[age] = pension;
        }

        return pension;
    }

    /// <summary>What somebody who dies in the year from t on leaves to a spouse for each unit of pension, valued at the year's end.</summary>
    public double LeftToSpouse(double age, int t)
    {
        double married = Spouses?.Holders.Basis.Married.At(age) ?? 0;
        if (married == 0)
        {
            return 0;
        }

        double spouseAge = age + 1 - Spouses!.Holders.Basis.AgeDifference.At(age);
        return Spouses.Holders.CanJoinAt(spouseAge) ? married * SpouseShare * Spouses.From(0).At(spouseAge, t + 1) : 0;
    }
}
