using Bestand.Numerics;

namespace Bestand;

/// <summary>The exits by each of some independent causes up to any time: ∫ Π_(i≠j) P_i dF_j.</summary>
internal sealed class CauseCurves
{
    private readonly RunningIntegral[] integrals;

    /// <summary>Whether some leave at one instant. A time that is a sum could fall on the wrong side of that.</summary>
    private readonly bool hasJumps;

    /// <summary>The integrals' time at time 0, and their values then.</summary>
    private readonly double lead;
    private readonly double[] before;

    private CauseCurves(RunningIntegral[] integrals, bool hasJumps, double lead)
    {
        (this.integrals, this.hasJumps, this.lead) = (integrals, hasJumps, lead);
        before = Array.ConvertAll(integrals, integral => lead > 0 ? integral.Unsnapped(lead) : 0);
    }

    public static CauseCurves Of(Lifetime[] lives, double[] breaks, double end)
    {
        Curve[] alone = Array.ConvertAll(lives, life => Signal.Of(t => life.Exits(0, t), breaks, end).Fit(end));
        RunningIntegral ExitsOf(Curve own, int cause)
        {
            Lifetime[] others = [.. lives.Where((_, j) => j != cause)];
            Curve remaining = Signal.Of(t => Math.Exp(ForceQuadrature.LogSurvival(others, t)), breaks, end).Fit(end);
            return new RunningIntegral(remaining, own, weightFromRight: false);
        }

        return new CauseCurves([.. alone.Select(ExitsOf)], Array.Exists(alone, curve => !curve.JumpTimes.IsEmpty), lead: 0);
    }

    /// <summary>The same from a later time on; null if they cannot serve that.</summary>
    public CauseCurves? From(double later) => hasJumps ? null : new CauseCurves(integrals, hasJumps, lead + later);

    /// <summary>A cause's share of the exits up to a time; 0 if there are none.</summary>
    public double ShareOf(int cause, double t)
    {
        double all = 0;
        double own = 0;
        for (int j = 0; j < integrals.Length; j++)
        {
            double part = Math.Max(0, integrals[j].Unsnapped(lead + t) - before[j]);
            all += part;
            own += j == cause ? part : 0;
        }

        return all > 0 ? own / all : 0;
    }
}
