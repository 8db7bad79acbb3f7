using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>Discrete time: the points 0, h, 2h, … up to the horizon, and the balance Σ e_j·P_(k−j) = G_k on them.</summary>
internal sealed class Lattice
{
    public const int MostPeriods = 20_000_000;

    public Lattice(double period, double horizon)
    {
        if (horizon / period > MostPeriods)
        {
            throw Require.Bad(
                $"{horizon / period:G3} periods are more than the limit of {MostPeriods:N0}. Shorten the horizon, lengthen the period, or use continuous time."
            );
        }

        (Period, Count) = (period, Instants.Periods(horizon, period) + 1);
    }

    public double Period { get; }

    /// <summary>The number of points, time 0 included.</summary>
    public int Count { get; }

    public int Index(double t) => Math.Min(Count - 1, Instants.Periods(t, Period));

    /// <summary>P at the points, as far as it is not negligible.</summary>
    public double[] Survival(Lifetime life)
    {
        // Looking for the life's reach costs more than a short lattice does.
        double end = Count <= 512 ? life.Limit : life.Reach;
        double[] survival = GC.AllocateUninitializedArray<double>((int)Math.Min(Count, end / Period + 2));
        life.SurvivalSteps(0, Period, survival);
        if (life.Breakpoints.Count > 0 || double.IsFinite(life.Limit))
        {
            foreach (double seam in life.Seams())
            {
                if (Math.Round(seam / Period) is var k && k < survival.Length && Math.Abs(k * Period - seam) <= Instants.Snap(seam))
                {
                    survival[(int)k] = seam >= life.Limit ? 0 : life.Survival(seam);
                }
            }
        }

        int wrong =
            System.Numerics.Tensors.TensorPrimitives.Sum<double>(survival) >= 0 ? -1 : Array.FindIndex(survival, value => !(value >= 0));
        return wrong < 0
            ? survival
            : throw Require.Bad($"Survival at time {wrong * Period} is {survival[wrong]}, which is no probability.");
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
        var values = new double[(int)Math.Min(Count, signal.End / Period + 2)];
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
        double later = Quadrature.TailSum(kernel, values.Length * Period, growth, Period),
            discount = Math.Exp(-growth * Period);
        for (int k = values.Length - 1; k >= 0; k--)
        {
            later = values[k] + discount * later;
            values[k] = entrants * later;
        }

        return values;
    }

    /// <summary>The survival of the first holder of one position.</summary>
    public double[] Position(Membership members) =>
        !members.IsSteady ? Survival(members.Position())
        : SteadyEntrants(members, 0) is > 0 and var entrants ? Carry(members.Survival(complete: true), 0, entrants)
        : throw SteadyStart.NoSteadyState();

    /// <summary>The entrants at each point, and a bound on the error of their running total relative to the larger of it and the stock.</summary>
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
        while (length > 1 && survival[length - 1] < 1e-22)
        {
            length--;
        }

        if (!Series.PrefersFft(Count, length))
        {
            Series.DivideDirectly(demand, survival.AsSpan(0, length), cancellation);
            return (demand, 8 * Instants.Epsilon * Math.Sqrt(length + 4));
        }

        return new FftBalance(survival, demand, size, Math.Max(0, growth * Period)).Solve(tolerance, cancellation);
    }
}
