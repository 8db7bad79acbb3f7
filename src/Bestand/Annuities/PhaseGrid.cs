using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// Survival at every payment date from any fractional age, without evaluating the life again. The life is tabulated at a few phases
/// within a period, and a polynomial in the phase gives the rest: a straight line for a table with even exits, a curve for a law.
/// </summary>
internal sealed class PhaseGrid
{
    private readonly double[] phases;
    private readonly double[][] grids;

    /// <summary>For each date, whether all later ones are interpolated to thirteen digits of the survivors then.</summary>
    private readonly bool[] usable;

    private PhaseGrid(Lifetime life, int frequency, int dates, int points)
    {
        double[] Grid(double phase) => [.. Enumerable.Range(0, dates).Select(date => life.Survival((date + phase) / frequency))];
        phases = [.. Enumerable.Range(0, points).Select(i => (1 - double.CosPi(i / (points - 1.0))) / 2)];
        (grids, usable) = (Array.ConvertAll(phases, Grid), new bool[dates]);
        var errors = new double[dates];
        foreach (double phase in (double[])[1e-3, 0.11, 0.43, 0.57, 0.89, 0.999])
        {
            double[] exact = Grid(phase),
                found = new double[dates];
            Combine(0, phase, found, fromOne: false);
            errors = [.. errors.Select((error, date) => Math.Max(error, Math.Abs(found[date] - exact[date])))];
        }

        double later = 0;
        for (int date = dates - 2; date >= 0; date--)
        {
            later = Math.Max(later, errors[date]);
            usable[date] = later < 1e-13 * grids[0][date + 1] && grids[0][date + 1] > 1e-6;
        }
    }

    /// <summary>The grid of fewest phases that serves the most ages; null if the life is too long to tabulate.</summary>
    public static PhaseGrid? Of(Lifetime life, int frequency, double reach) =>
        reach * frequency > 20_000
            ? null
            : ((int[])[2, 6, 10])
                .Select(points => new PhaseGrid(life, frequency, (int)(reach * frequency) + 4, points))
                .MaxBy(grid => grid.usable.Count(serves => serves) * (1 - grid.phases.Length / 100.0));

    /// <summary>Fills in survival from a position, counted in periods, unless the grid is not accurate from there.</summary>
    public bool TryFrom(double position, Span<double> survival)
    {
        int date = (int)position;
        if (date + survival.Length > usable.Length || !usable[date])
        {
            return false;
        }

        Combine(date, position - date, survival, fromOne: true);
        survival[0] = 1;
        return true;
    }

    /// <summary>Interpolates by the barycentric formula for Chebyshev points.</summary>
    private void Combine(int date, double phase, Span<double> into, bool fromOne)
    {
        Span<double> weights = stackalloc double[phases.Length];
        double total = 0;
        for (int i = 0; i < phases.Length; i++)
        {
            weights[i] =
                (i % 2 == 0 ? 1 : -1) * (i == 0 || i == phases.Length - 1 ? 0.5 : 1) / (phase == phases[i] ? 1e-100 : phase - phases[i]);
            total += weights[i] * (fromOne ? grids[i][date] : 1);
        }

        Vectors.Combine(grids, date, weights, 1 / total, into);
    }
}
