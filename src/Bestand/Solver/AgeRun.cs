using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>
/// Starting members who differ by age alone. Each has the life of the youngest from a later time on, its lead: P(lead + t) / P(lead).
/// So one fit of that life serves them all.
/// </summary>
internal sealed class AgeRun
{
    /// <summary>A run ends where the youngest's survival falls below this, since the error of a fit is divided by it.</summary>
    public const double LeastSurvival = 0.25;

    /// <summary>Ages that are closer, and not equal, could not be told from one instant.</summary>
    private const double LeastGap = 1e-9;

    private const double KernelTolerance = 4e-15;

    private readonly Lazy<Curve> weights;

    private AgeRun(Group[] groups, int first, int count)
    {
        First = first;
        Members = groups[first..(first + count)];
        Leads = Array.ConvertAll(Members, member => member.Life.EntryAge - Life.EntryAge);
        weights = new(MakeWeights);
    }

    /// <summary>The place of the youngest among all groups.</summary>
    public int First { get; }

    public Group[] Members { get; }

    public double[] Leads { get; }

    /// <summary>The life of the youngest.</summary>
    public Lifetime Life => Members[0].Life;

    /// <summary>Times count from the oldest age, so that their slack covers the rounding of the ages.</summary>
    private double Origin => Members[^1].Life.EntryAge;

    private double[] Breaks => field ??= Instants.Distinct(Members.SelectMany(member => member.Life.Breaks()));

    /// <summary>The run that begins with one of some groups of one life, by rising age; null if that can be in none.</summary>
    public static AgeRun? From(Group[] groups, int first)
    {
        Lifetime life = groups[first].Life;
        if (life.Clock != Clock.Age || life.Limit == 0)
        {
            return null;
        }

        bool Follows(Lifetime own, Lifetime before) =>
            own.Limit > 0
            && (own.EntryAge - before.EntryAge) is 0 or >= LeastGap
            && life.Survival(own.EntryAge - life.EntryAge) >= LeastSurvival;

        int end = first + 1;
        while (end < groups.Length && Follows(groups[end].Life, groups[end - 1].Life))
        {
            end++;
        }

        return new AgeRun(groups, first, end - first);
    }

    /// <summary>
    /// The members' sum of a quantity up to a horizon: Σ count·K(lead + t) / P(lead), with K that of the youngest. It is a convolution
    /// with lumps, whose work does not grow with their number.
    /// </summary>
    /// <param name="quantity">What one member adds. Of those who are there, it must depend on the age alone.</param>
    /// <param name="isFlow">Whether it is a running total, which begins at 0 for each.</param>
    /// <param name="horizon">The last time of interest.</param>
    public Signal Sum(Func<Lifetime, Signal> quantity, bool isFlow, double horizon)
    {
        Signal ofYoungest = quantity(Life);
        Curve kernel = ofYoungest.Fit(Balance.Padded(horizon + Leads[^1]), KernelTolerance);
        Curve lumps = weights.Value;
        double origin = Origin;
        double before = isFlow ? Convolution.OfJumps(kernel, lumps, origin, 0, fromLeft: false) : 0;
        return new Signal((t, fromLeft) => Convolution.OfJumps(kernel, lumps, origin, t, fromLeft) - before, Breaks, ofYoungest.End);
    }

    private Curve MakeWeights()
    {
        var lumps = new Curve();
        for (int i = Members.Length - 1; i >= 0; i--)
        {
            lumps.AddLump(Origin - Leads[i], Members[i].Count / Life.Survival(Leads[i]));
        }

        return lumps;
    }
}
