using Bestand.Numerics;

namespace Bestand.Studies;

/// <summary>One row of a life table.</summary>
/// <param name="Age">The age at which its step begins.</param>
/// <param name="Rate">q, the probability to leave within the step.</param>
/// <param name="Survivors">l, of 100,000 at the first age.</param>
/// <param name="Expectation">e, the complete expectation of life.</param>
/// <param name="ByCause">q for each cause; empty if there is only one.</param>
internal sealed record LifeRow(double Age, double Rate, double Survivors, double Expectation, double[] ByCause);

/// <summary>Any life as a table with one step of age.</summary>
internal sealed class Tabulation(Lifetime life, double step)
{
    private const double Radix = 100_000;

    /// <summary>For the time lived within a step: well below the digits that are promised.</summary>
    private const double FitTolerance = 1e-13;

    /// <summary>Where fewer than this share are left, differences of cumulative exits have too few digits.</summary>
    private const double FewLeft = 1e-4;

    private readonly double[] breaks = life.Breaks();

    /// <summary>From the last age down, since e is the time lived in a step plus p times the next e.</summary>
    public LifeRow[] Rows(int count)
    {
        double endAge = life.EntryAge + Since(count);
        double expectation = life.Covers(endAge) ? life.From(endAge).Mean : 0;
        var rows = new LifeRow[count];
        for (int k = count - 1; k >= 0; k--)
        {
            rows[k] = Row(Since(k), Since(k + 1), expectation);
            expectation = rows[k].Expectation;
        }

        return rows;
    }

    private double Since(int steps) => Instants.Tidy(steps * step, steps * step);

    private LifeRow Row(double from, double to, double nextExpectation)
    {
        double logStaying = to >= life.Limit ? double.NegativeInfinity : life.LogSurvival(from, to - from);
        double later = double.IsNegativeInfinity(logStaying) ? 0 : Math.Exp(logStaying) * nextExpectation;
        double rate = life.RateOver(from, step) ?? -Special.Expm1(logStaying);
        double age = Instants.After(life.EntryAge, from);
        return new LifeRow(age, rate, Radix * life.Survival(from), TimeLived(from, to) + later, ByCause(from, to));
    }

    /// <summary>The mean time that those present at one time stay before another.</summary>
    private double TimeLived(double from, double to)
    {
        double room = Math.Min(to, life.Limit) - from;
        IEnumerable<double> inside = breaks[(Instants.Floor(breaks, from) + 1)..(Instants.Floor(breaks, to) + 1)]
            .Select(breakpoint => breakpoint - from);
        double Staying(double u, bool fromLeft) =>
            Math.Exp(life.LogSurvival(from, fromLeft ? Math.Max(0, u - 3 * Instants.Snap(from + u)) : u));
        return new Signal(Staying, Instants.Distinct([.. inside, room]), room).FitKernel(room, FitTolerance).Area;
    }

    private double[] ByCause(double from, double to)
    {
        if (life.Causes.Count == 1)
        {
            return [];
        }

        double present = life.Survival(from);
        if (present > FewLeft)
        {
            return [.. life.Causes.Select(cause => (life.Exits(cause, to) - life.Exits(cause, from)) / present)];
        }

        Lifetime enteredAnew = life.From(life.EntryAge + from);
        return [.. life.Causes.Select(cause => enteredAnew.Exits(cause, step))];
    }
}
