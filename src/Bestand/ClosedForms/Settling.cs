using Bestand.Numerics;

namespace Bestand.ClosedForms;

/// <summary>
/// When the entry rate comes to stay near its long-run path. That may be many intervals away, so the numerical solver looks for it.
/// </summary>
internal static class Settling
{
    /// <summary>Near is within this share of the path.</summary>
    private const double Band = 0.01;

    /// <summary>The solver's tolerance. It is tight because a shrinking stock leaves a small rate.</summary>
    private const double Tolerance = 1e-12;

    /// <summary>The rate is probed so many times in a wave or a stay, so that no crest slips through.</summary>
    private const double ProbesPerWave = 200;

    /// <summary>A rate that has not settled within so many probes is taken never to.</summary>
    private const double MostProbes = 1e6;

    /// <summary>The first horizon, in lives; most waves have died by half of it.</summary>
    private const double FirstLives = 4;

    /// <summary>Once the stock has shrunk to e^this, the solver's error is as wide as the band.</summary>
    private const double LeastLogGrowth = -20;

    /// <summary>So many halvings of a step give the time to twelve digits.</summary>
    private const int Halvings = 40;

    public static double? Time(Lifetime life, EntryFormula formula, CancellationToken cancellation)
    {
        if (formula.LongRunRate is not { } steady)
        {
            return null;
        }

        double growth = Special.Log1p(formula.Growth);
        double mean = life.Mean;
        var options = new ProjectionOptions { Surplus = Surplus.Allow, Tolerance = Tolerance };
        double step = Math.Min(mean, formula.Wave?.Period ?? mean) / ProbesPerWave;
        double limit = SurvivalForm.LimitOf(life);
        double horizon = FirstLives * (double.IsFinite(limit) ? Math.Max(mean, limit) : mean);
        while (horizon < MostProbes * step && growth * horizon is > LeastLogGrowth and < EntryFormula.LargestLogGrowth)
        {
            var projection = Projection.Of(life, Target.Growing(1, formula.Growth), horizon, options, cancellation);
            double Gap(double t) => Math.Abs(projection.EntryRate(t) / (steady * Math.Exp(growth * t)) - 1);
            int last = (int)(horizon / step) - 1;
            while (last >= 0 && Gap(last * step) <= Band)
            {
                last--;
            }

            // Quiet for the whole second half, and the wave only shrinks from there.
            if (last * step < horizon / 2)
            {
                return last < 0 ? 0 : Instants.Bisect(t => Gap(t) > Band, last * step, (last + 1) * step, Halvings);
            }

            horizon *= 2;
        }

        return null;
    }
}
