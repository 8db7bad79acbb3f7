using Bestand.Numerics;

namespace Bestand.ClosedForms;

/// <summary>When the entry rate comes to stay near its long-run path. That may be many intervals away, so the numerical solver looks for it.</summary>
internal static class Settling
{
    private const double Band = 0.01;

    public static double? Time(Lifetime life, EntryFormula formula, CancellationToken cancellation)
    {
        double growth = Special.Log1p(formula.Growth),
            mean = life.Mean;
        if (formula.LongRunRate is not { } steady)
        {
            return null;
        }

        var options = new ProjectionOptions { Surplus = Surplus.Allow, Tolerance = 1e-12 };
        double step = Math.Min(mean, formula.Wave?.Period ?? mean) / 200;
        for (
            double horizon = 4 * Math.Max(mean, double.IsFinite(life.Limit) ? life.Limit : 0);
            horizon < 1e6 * step && growth * horizon is > -20 and < 600;
            horizon *= 2
        )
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
                return last < 0 ? 0 : Instants.Bisect(t => Gap(t) > Band, last * step, (last + 1) * step, 40);
            }
        }

        return null;
    }
}
