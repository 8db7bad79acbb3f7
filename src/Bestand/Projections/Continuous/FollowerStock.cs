using Bestand.Numerics;

namespace Bestand.Projections;

/// <summary>
/// Those who follow from one member with one age difference: ∫ share(s)·p(s → t) d arrivals(s). They all have the same age at any
/// time, so their number is carried from knot to knot and only the last stretch is integrated.
/// </summary>
internal sealed class FollowerStock(Curve arrivals, double memberAge, Lifetime life, Marriages basis, double difference, string who)
{
    /// <summary>The follower's time on its own life at time 0.</summary>
    private readonly double lead = Instants.Between(life.EntryAge + difference, memberAge);

    public Signal AsSignal(double end)
    {
        double[] seams = Instants.Distinct([
            .. arrivals.Seams,
            .. life.Seams().Select(seam => Instants.Between(lead, seam)),
            -lead,
            .. basis.Married.Ages.Concat(basis.AgeDifference.Ages).Select(age => Instants.Between(memberAge, age)),
        ]);
        var edges = new List<double>(seams);
        foreach (Panel panel in arrivals.Panels)
        {
            edges.Add(panel.End);
        }

        double[] knots = [0, .. Instants.Distinct(edges).Where(t => t <= end)],
            present = new double[knots.Length],
            shares = new double[knots.Length];
        double From(int i, double t) =>
            t <= knots[i]
                ? present[i]
                : (present[i] == 0 ? 0 : present[i] * Survives(knots[i], t)) + (shares[i] == 0 ? 0 : shares[i] * Arrived(knots[i], t));
        for (int i = 0; i < knots.Length; i++)
        {
            double t = knots[i],
                lump = arrivals.JumpAt(t),
                next = i + 1 < knots.Length ? knots[i + 1] : end;
            double share = basis.AgeDifference.At(memberAge + t) == difference ? basis.Married.At(memberAge + t) : 0;
            bool flows = t < arrivals.End && arrivals.At(next, fromLeft: true) - arrivals.At(t) > 1e-15;
            share = share > 0 && (flows || lump > 1e-15) && Plan.CanFollow(life, life.EntryAge + lead + t, who) ? share : 0;
            (present[i], shares[i]) = ((i == 0 ? 0 : From(i - 1, t)) + share * lump, flows ? share : 0);
        }

        double Sample(double t, bool fromLeft)
        {
            t = fromLeft ? Math.Max(0, t - 2 * Instants.Snap(t + Math.Abs(lead))) : t;
            return From(Instants.Floor(knots, t + Instants.Snap(t)), t);
        }

        return new Signal(Sample, seams, end);
    }

    private double Survives(double from, double to) =>
        lead + to < life.Limit - Instants.Snap(to)
        && Math.Exp(life.LogSurvival(Math.Max(0, lead + from), Math.Max(0, to - from))) is >= 0 and var p
            ? p
            : 0;

    private double Arrived(double from, double to)
    {
        Panel panel = arrivals.Panels[arrivals.Locate(from + (to - from) / 2)];
        return Quadrature.Adaptive((a, b) => panel.Weigh(s => Survives(s, to), a, b), from, to, 1e-16);
    }
}
