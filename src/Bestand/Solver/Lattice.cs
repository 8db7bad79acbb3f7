using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>Discrete time: the points 0, h, 2h, … up to the horizon, and the balance Σ e_j·P_(k−j) = G_k on them.</summary>
internal sealed class Lattice
{
    /// <summary>A row of so many numbers takes 160 MB, and a solution needs several.</summary>
    public const int MostPeriods = 20_000_000;

    /// <summary>Up to so many points, looking for the life's reach costs more than it saves.</summary>
    private const int ShortLattice = 512;

    /// <summary>Survival below this is left out of the sums. It lies just above e^<see cref="Lifetime.LogNegligible"/>.</summary>
    private const double NegligibleSurvival = 1e-22;

    /// <summary>The relative rounding of direct sums, for each square root of their terms.</summary>
    private const double DirectRounding = 8 * Instants.Epsilon;

    /// <summary>The steps around a direct sum round like so many more terms.</summary>
    private const int ExtraTerms = 4;

    public Lattice(double period, double horizon)
    {
        if (horizon / period > MostPeriods)
        {
            const string Advice = "Shorten the horizon, lengthen the period, or use continuous time.";
            throw Require.Bad("too-much-work", $"{horizon / period:G3} periods are more than the limit of {MostPeriods:N0}. {Advice}");
        }

        Period = period;
        Count = Instants.Periods(horizon, period) + 1;
    }

    public double Period { get; }

    /// <summary>The number of points, time 0 included.</summary>
    public int Count { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Index(double t)
    {
        // Every cell of a result asks this, nearly always for whole years.
        int whole = double.ConvertToIntegerNative<int>(t);
        return Math.Min(Count - 1, Period == 1 && whole == t ? whole : Instants.Periods(t, Period));
    }

    /// <summary>P at the points, as far as it is not negligible.</summary>
    public double[] Survival(Lifetime life)
    {
        double end = Count <= ShortLattice ? life.Limit : life.Reach;
        double[] survival = GC.AllocateUninitializedArray<double>(PointsPast(end));
        life.SurvivalSteps(0, Period, survival);
        if (life.Breakpoints.Count > 0 || double.IsFinite(life.Limit))
        {
            PutBreaksOnPoints(life, survival);
        }

        CheckProbabilities(survival);
        return survival;
    }

    public double[] Survival(Group[] groups) => groups is [(Lifetime only, 1)] ? Survival(only) : Sum(groups, Survival);

    public static double[] Sum(Group[] groups, Func<Lifetime, double[]> quantity)
    {
        double[] sum = [];
        foreach ((Lifetime life, double count) in groups)
        {
            double[] values = quantity(life);
            Array.Resize(ref sum, Math.Max(sum.Length, values.Length));
            Vectors.AddScaled(values, count, sum);
        }

        return sum;
    }

    /// <summary>A signal at the points, up to the first where it is constant.</summary>
    public double[] Sample(Signal signal)
    {
        var values = new double[PointsPast(signal.End)];
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = signal.At(k * Period);
        }

        return values;
    }

    /// <summary>The entrants per period that keep one member at time 0 growing steadily; 0 if there is no steady state.</summary>
    public double SteadyEntrants(Membership members, double growth) =>
        1 / Quadrature.TailSum(members.Survival(complete: true), 0, growth, Period);

    /// <summary>Σ e^(−growth·a·h)·K(a + k) over a ≥ 0, at each point k: the discrete twin of <see cref="SteadyStart"/>.</summary>
    public double[] Carry(Signal kernel, double growth, double entrants)
    {
        double[] values = Sample(kernel);
        double later = Quadrature.TailSum(kernel, values.Length * Period, growth, Period);
        double discount = Math.Exp(-growth * Period);
        for (int k = values.Length - 1; k >= 0; k--)
        {
            later = values[k] + discount * later;
            values[k] = entrants * later;
        }

        return values;
    }

    /// <summary>The survival of the first holder of one position.</summary>
    public double[] Position(Membership members)
    {
        if (!members.IsSteady)
        {
            return Survival(members.Position());
        }

        double entrants = SteadyEntrants(members, 0);
        return entrants > 0 ? Carry(members.Survival(complete: true), 0, entrants) : throw SteadyStart.NoSteadyState();
    }

    /// <summary>
    /// The entrants at each point, and a bound on the error of their running total relative to the larger of it and the stock.
    /// </summary>
    /// <param name="survival">An entrant's survival.</param>
    /// <param name="demand">G, the target less the surviving starting members. The array may be used up.</param>
    /// <param name="size">The stock at the start.</param>
    /// <param name="growth">The demand's logarithmic growth per unit of time.</param>
    /// <param name="tolerance">What the bound should stay below.</param>
    /// <param name="cancellation">Stops the work.</param>
    public (double[] Entrants, double Error) Solve(
        double[] survival,
        double[] demand,
        double size,
        double growth,
        double tolerance,
        CancellationToken cancellation
    )
    {
        int length = survival.Length;
        while (length > 1 && survival[length - 1] < NegligibleSurvival)
        {
            length--;
        }

        if (!Series.PrefersFft(Count, length))
        {
            Series.DivideDirectly(demand, survival.AsSpan(0, length), cancellation);
            return (demand, DirectRounding * Math.Sqrt(length + ExtraTerms));
        }

        return new FftBalance(survival, demand, size, Math.Max(0, growth * Period)).Solve(tolerance, cancellation);
    }

    /// <summary>The number of points up to the first that is past a time, or all of them.</summary>
    private int PointsPast(double t) => (int)Math.Min(Count, t / Period + 2);

    /// <summary>A point that is a breakpoint but for rounding takes the survival after the breakpoint's jump.</summary>
    private void PutBreaksOnPoints(Lifetime life, double[] survival)
    {
        foreach (double breakpoint in life.Breaks())
        {
            double point = Math.Round(breakpoint / Period);
            if (point < survival.Length && Math.Abs(point * Period - breakpoint) <= Instants.Snap(breakpoint))
            {
                survival[(int)point] = breakpoint >= life.Limit ? 0 : life.Survival(breakpoint);
            }
        }
    }

    private void CheckProbabilities(double[] survival)
    {
        // Min and Max are fast, and pass a NaN on.
        if (TensorPrimitives.Min<double>(survival) >= 0 && TensorPrimitives.Max<double>(survival) <= Lifetime.LargestSurvival)
        {
            return;
        }

        int wrong = Array.FindIndex(survival, value => value is not (>= 0 and <= Lifetime.LargestSurvival));
        throw Require.Bad("too-much-work", $"Survival at time {wrong * Period} is {survival[wrong]}, which is no probability.");
    }
}
