using Bestand.Numerics;

namespace Bestand.Funds;

/// <summary>A member as a mixture of two neighbouring levels of salary.</summary>
/// <param name="Lower">The lower level.</param>
/// <param name="Upper">The upper level.</param>
/// <param name="UpperShare">The share of the member that goes to it.</param>
internal readonly record struct LevelMix(double Lower, double Upper, double UpperShare)
{
    public double Of(double atLower, double atUpper) => (1 - UpperShare) * atLower + UpperShare * atUpper;
}

/// <summary>
/// The few levels of salary that stand for all members. Between the levels at which some age meets the deduction or the cap, every
/// amount is a straight line in the level. So a member is exactly a mixture of the two around their own, and a million members make
/// a few thousand cohorts.
/// </summary>
internal sealed class SalaryLevels
{
    private readonly double[] levels;

    /// <summary>Finds the levels for members with these levels of their own, who pass through these whole ages.</summary>
    public SalaryLevels(Earning earning, IEnumerable<double> ofMembers, int youngest, int oldest)
    {
        double highest = ofMembers.DefaultIfEmpty().Max();
        IEnumerable<double> corners = Enumerable.Range(youngest, oldest - youngest + 1).SelectMany(age => earning.Corners(age));
        levels = [0, .. corners.Where(corner => corner < highest).Distinct().Order(), highest];
    }

    public LevelMix Around(double level)
    {
        int lower = Math.Min(Instants.Floor(levels, level), levels.Length - 2);
        double width = levels[lower + 1] - levels[lower];
        return new LevelMix(levels[lower], levels[lower + 1], width > 0 ? (level - levels[lower]) / width : 0);
    }
}
