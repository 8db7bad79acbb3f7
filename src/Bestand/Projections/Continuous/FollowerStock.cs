using Bestand.Numerics;

namespace Bestand.Projections;

/// <summary>
/// Those who follow from one member with one age difference: ∫ share(s)·p(s → t) d exits(s). They all have the same age at any
/// time, so their number is carried from knot to knot and only the last stretch is integrated.
/// </summary>
internal sealed class FollowerStock
{
    /// <summary>
    /// Exits below this are the noise of their curve, and must not be held against the ages that the follower's life covers.
    /// </summary>
    private const double FewestExits = 1e-15;

    /// <summary>The error allowed in one stretch's integral: the rounding of 1.</summary>
    private const double IntegralError = 1e-16;

    private readonly Follower follower;
    private readonly Curve exits;
    private readonly double memberAge;
    private readonly double gap;
    private readonly double end;

    /// <summary>The follower's time on its own life at time 0.</summary>
    private readonly double lead;

    private readonly double[] breaks;
    private readonly double[] knots;

    /// <summary>The stock at each knot.</summary>
    private readonly double[] present;

    /// <summary>The followers for each exit, from each knot to the next.</summary>
    private readonly double[] shares;

    public FollowerStock(Follower follower, Curve exits, double memberAge, double gap, double end)
    {
        this.follower = follower;
        this.exits = exits;
        this.memberAge = memberAge;
        this.gap = gap;
        this.end = end;
        lead = Instants.Between(Life.EntryAge + gap, memberAge);
        breaks = Breaks();
        knots = Knots();
        present = new double[knots.Length];
        shares = new double[knots.Length];
        for (int i = 0; i < knots.Length; i++)
        {
            ReachKnot(i);
        }
    }

    private Lifetime Life => follower.Life;

    public Signal AsSignal() => new(Sample, breaks, end);

    private double Sample(double t, bool fromLeft)
    {
        if (fromLeft)
        {
            t = Math.Max(0, t - 2 * Instants.Snap(t + Math.Abs(lead)));
        }

        return AfterKnot(Instants.Floor(knots, t + Instants.Snap(t)), t);
    }

    private double[] Breaks()
    {
        IEnumerable<double> ofLife = Life.Breaks().Select(breakpoint => Instants.Between(lead, breakpoint));
        IEnumerable<double> stepAges = follower.Basis.Married.Ages.Concat(follower.Basis.AgeDifference.Ages);
        return Instants.Distinct([.. exits.Breaks, .. ofLife, -lead, .. stepAges.Select(age => Instants.Between(memberAge, age))]);
    }

    private double[] Knots()
    {
        var edges = new List<double>(breaks);
        foreach (Panel panel in exits.Panels)
        {
            edges.Add(panel.End);
        }

        return [0, .. Instants.Distinct(edges).Where(t => t <= end)];
    }

    private void ReachKnot(int i)
    {
        double t = knots[i];
        double next = i + 1 < knots.Length ? knots[i + 1] : end;
        double lump = exits.JumpAt(t);
        bool flows = t < exits.End && exits.At(next, fromLeft: true) - exits.At(t) > FewestExits;
        double share = flows || lump > FewestExits ? ShareAt(t) : 0;
        present[i] = (i == 0 ? 0 : AfterKnot(i - 1, t)) + share * lump;
        shares[i] = flows ? share : 0;
    }

    private double ShareAt(double t)
    {
        double age = memberAge + t;
        double share = follower.Basis.AgeDifference.At(age) == gap ? follower.Basis.Married.At(age) : 0;
        return share > 0 && follower.CanJoinAt(Life.EntryAge + lead + t) ? share : 0;
    }

    /// <summary>The stock at a time between a knot and the next.</summary>
    private double AfterKnot(int i, double t)
    {
        if (t <= knots[i])
        {
            return present[i];
        }

        double staying = present[i] == 0 ? 0 : present[i] * Survives(knots[i], t);
        double joined = shares[i] == 0 ? 0 : shares[i] * Joined(knots[i], t);
        return staying + joined;
    }

    private double Survives(double from, double to)
    {
        if (lead + to >= Life.Limit - Instants.Snap(to))
        {
            return 0;
        }

        double probability = Math.Exp(Life.LogSurvival(Math.Max(0, lead + from), Math.Max(0, to - from)));
        return double.IsNaN(probability) ? 0 : probability;
    }

    /// <summary>The exits between two times within one panel, each times the probability that its follower lives to the second.</summary>
    private double Joined(double from, double to)
    {
        Panel panel = exits.Panels[exits.Locate(from + (to - from) / 2)];
        return Quadrature.Adaptive((a, b) => panel.Weigh(s => Survives(s, to), a, b), from, to, IntegralError);
    }
}
