using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// Survival at every payment date from any fractional age, without evaluating the life again. The life is tabulated at a few phases
/// within a period, and a polynomial in the phase gives the rest: a straight line for a table with even exits, a curve for a law.
/// </summary>
internal sealed class PhaseGrid
{
    /// <summary>A life with more dates takes longer to tabulate than most rosters do to value.</summary>
    private const int MostDates = 20_000;

    /// <summary>The grid runs so many dates past the life's reach, since a survival from any age ends a little past it.</summary>
    private const int SpareDates = 4;

    /// <summary>The error of an interpolated survival, relative to the survivors at its start.</summary>
    private const double Tolerance = 1e-13;

    /// <summary>From fewer survivors than this, the grid's end would cut off more than is negligible.</summary>
    private const double FewestSurvivors = 1e-6;

    /// <summary>Each phase costs time, so a grid counts as serving one date in so many less for each.</summary>
    private const double DatesPerPhase = 100;

    /// <summary>Stands in for a distance of 0 from a phase, which then gets all the weight.</summary>
    private const double NoDistance = 1e-100;

    /// <summary>The numbers of phases that are tried: a straight line, and two curves.</summary>
    private static readonly int[] PhaseCounts = [2, 6, 10];

    /// <summary>Where the interpolation is checked: between the phases of every grid, and next to both ends.</summary>
    private static readonly double[] CheckedPhases = [1e-3, 0.11, 0.43, 0.57, 0.89, 0.999];

    private readonly double[] phases;
    private readonly double[][] grids;

    /// <summary>For each date, whether all later ones are interpolated to thirteen digits of the survivors then.</summary>
    private readonly bool[] usable;

    private PhaseGrid(Lifetime life, int frequency, int dates, int points)
    {
        double[] Grid(double phase) => [.. Enumerable.Range(0, dates).Select(date => life.Survival((date + phase) / frequency))];
        phases = [.. Enumerable.Range(0, points).Select(i => (1 - double.CosPi(i / (points - 1.0))) / 2)];
        grids = Array.ConvertAll(phases, Grid);
        usable = UsableDates(ErrorsAgainst(Grid, dates));
    }

    /// <summary>The dates served, less a little for each phase.</summary>
    private double Merit => usable.Count(serves => serves) * (1 - phases.Length / DatesPerPhase);

    /// <summary>The grid of fewest phases that serves the most ages; null if the life is too long to tabulate.</summary>
    public static PhaseGrid? Of(Lifetime life, int frequency, double reach)
    {
        if (reach * frequency > MostDates)
        {
            return null;
        }

        int dates = (int)(reach * frequency) + SpareDates;
        return PhaseCounts.Select(points => new PhaseGrid(life, frequency, dates, points)).MaxBy(grid => grid.Merit);
    }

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

    /// <summary>The largest error of the interpolation at each date.</summary>
    private double[] ErrorsAgainst(Func<double, double[]> exactAtPhase, int dates)
    {
        var errors = new double[dates];
        var found = new double[dates];
        foreach (double phase in CheckedPhases)
        {
            double[] exact = exactAtPhase(phase);
            Combine(0, phase, found, fromOne: false);
            for (int date = 0; date < dates; date++)
            {
                errors[date] = Math.Max(errors[date], Math.Abs(found[date] - exact[date]));
            }
        }

        return errors;
    }

    private bool[] UsableDates(double[] errors)
    {
        var serves = new bool[errors.Length];
        double laterError = 0;
        for (int date = errors.Length - 2; date >= 0; date--)
        {
            laterError = Math.Max(laterError, errors[date]);
            double survivors = grids[0][date + 1];
            serves[date] = laterError < Tolerance * survivors && survivors > FewestSurvivors;
        }

        return serves;
    }

    /// <summary>
    /// Interpolates by the barycentric formula for Chebyshev points; <paramref name="fromOne"/> scales the first value to 1.
    /// </summary>
    private void Combine(int date, double phase, Span<double> into, bool fromOne)
    {
        Span<double> weights = stackalloc double[phases.Length];
        double total = 0;
        for (int i = 0; i < phases.Length; i++)
        {
            double sign = i % 2 == 0 ? 1 : -1;
            double share = i == 0 || i == phases.Length - 1 ? 0.5 : 1;
            double distance = phase == phases[i] ? NoDistance : phase - phases[i];
            weights[i] = sign * share / distance;
            total += weights[i] * (fromOne ? grids[i][date] : 1);
        }

        Vectors.Combine(grids, date, weights, 1 / total, into);
    }
}
