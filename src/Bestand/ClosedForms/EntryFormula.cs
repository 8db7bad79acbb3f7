using System.Numerics;
using Bestand.ClosedForms;
using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// The entry rate per starting member in closed form (Schulthess 1937, Berghoff 1965), for a stock that starts new and grows
/// geometrically, and a life that is a polynomial times an exponential. It is derived in as many digits as its cancellation needs.
/// </summary>
public sealed class EntryFormula
{
    private const int MostIntervals = 60;
    private const int MostBits = 6000;

    private readonly PolyExpForm form;
    private readonly Derivation derivation;
    private readonly double? steadyRate;
    private readonly Lazy<DampedWave?> wave;
    private readonly Lazy<double?> settlingTime;

    private EntryFormula(
        Lifetime life,
        double growth,
        PolyExpForm form,
        Derivation derivation,
        double tolerance,
        CancellationToken cancellation
    )
    {
        (this.form, this.derivation, Growth) = (form, derivation, growth);
        Intervals =
        [
            .. derivation.Intervals.Select(
                (modes, n) => new FormulaInterval(modes, form, n, tolerance, Math.Min(50 * life.Mean, 600 / Math.Abs(growth)))
            ),
        ];
        Roots =
        [
            .. derivation
                .Roots.Select(root => (root + root.Of(form.Kappa)).Rounded / form.Unit)
                .OrderByDescending(root => root.Real)
                .ThenByDescending(root => root.Imaginary),
        ];
        double members = Quadrature.Tail(life.SurvivalSignal(complete: true), 0, Special.Log1p(growth), life.Median);
        steadyRate = double.IsFinite(members) ? 1 / members : null;
        wave = new(() => DampedWave.Of(form, derivation));
        settlingTime = new(() => Settling.Time(life, this, cancellation), LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The stock's growth per unit of time.</summary>
    public double Growth { get; }

    /// <summary>The formula on [0, ω), [ω, 2ω) and so on; one for all time if the life has no limiting age ω.</summary>
    public IReadOnlyList<FormulaInterval> Intervals { get; }

    /// <summary>The roots of the characteristic equation, a multiple one repeated. They and ln(1 + growth) are the formula's exponents.</summary>
    public IReadOnlyList<Complex> Roots { get; }

    /// <summary>The rate tends to this times (1 + growth)^t; null if the stock shrinks faster than its members leave, or than the wave dies away.</summary>
    public double? LongRunRate => Wave?.Decay + Special.Log1p(Growth) <= 0 ? null : steadyRate;

    /// <summary>The wave that lasts longest; null if the rate does not oscillate.</summary>
    public DampedWave? Wave => wave.Value;

    /// <summary>The time after which the rate stays within 1 % of its long-run path; null if it never does.</summary>
    public double? SettlingTime => settlingTime.Value;

    /// <summary>Derives the formula.</summary>
    /// <param name="life">Dormoy's, de Moivre's, Achard's with whole m, Jecklin and Leimbacher's, gamma with whole shape, or a polyexp law.</param>
    /// <param name="growth">The stock's growth per unit of time, such as 0.02.</param>
    /// <param name="intervals">How many multiples of the limiting age to cover, at most 60.</param>
    /// <param name="tolerance">The relative error that the printed digits must hold.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static EntryFormula Of(
        Lifetime life,
        double growth = 0,
        int intervals = 1,
        double tolerance = 1e-10,
        CancellationToken cancellation = default
    )
    {
        PolyExpForm form = PolyExpForm.Of(life)
            ?? throw Require.Bad(
                $"This life has no closed form. There is one for dormoy, exponential, demoivre, achard with whole m, jecklin-leimbacher, polyexp and gamma with whole shape, without an exit age. The commands renewals and project solve any life numerically."
            );
        double logGrowth = Special.Log1p(Require.Above(growth, -1));
        Require.Within(Require.Positive(tolerance), 0, 0.1, nameof(tolerance));
        intervals = Require.Positive(intervals) > 0 && form.Ends ? intervals : 1;
        if (
            intervals > MostIntervals
            || Math.Pow(intervals, 2) * (intervals + form.Degree) * form.Degree > 1.5e6
            || (form.Ends && Math.Abs(logGrowth) * intervals * form.Unit > 600)
        )
        {
            throw Require.Bad(
                $"{intervals} intervals are too many for this formula (at most {MostIntervals}, fewer for a high degree or fast growth). The command project reaches any time."
            );
        }

        // Two precisions that agree show that cancellation has spoilt neither.
        Derivation? coarse = null;
        for (int bits = 160; bits <= MostBits; bits = bits * 3 / 2)
        {
            Derivation? fine = Derivation.Of(form, logGrowth, intervals, bits, cancellation);
            if (
                coarse is not null
                && fine is not null
                && Enumerable.Range(0, intervals).All(n => Agree(coarse.Intervals[n], fine.Intervals[n]))
            )
            {
                return new EntryFormula(life, growth, form, fine, tolerance, cancellation);
            }

            coarse = fine;
        }

        throw Require.Bad(
            $"The formula's terms cancel by more than {MostBits * 3 / 10} digits. Ask for fewer intervals, or use the command project."
        );
    }

    /// <summary>The number of intervals that reach beyond a time.</summary>
    public static int IntervalsFor(Lifetime life, double t) =>
        double.IsFinite(life.Limit) ? Instants.Periods(Math.Min(Require.NotNegative(t), 1e6 * life.Limit), life.Limit) + 1 : 1;

    /// <summary>The entry rate per starting member just after t.</summary>
    public double Rate(double t)
    {
        int n = form.Ends ? (int)Math.Min(Require.NotNegative(t) / form.Unit * (1 + 1e-15), int.MaxValue) : 0;
        if (n >= Intervals.Count || Require.NotNegative(t) * Math.Abs(Special.Log1p(Growth)) > 640)
        {
            throw Require.Bad($"The time {t} is beyond the formula's last interval, or the rate there is beyond the range of numbers.");
        }

        return Intervals[n].At(t);
    }

    /// <summary>The lowest derivative of the rate that jumps at n times the limiting age (0 is the rate itself); null if there is no such age.</summary>
    public int? FirstJumpingDerivative(int n) =>
        form.Ends ? (derivation.A.Length - derivation.B.Length) * (int)Require.Positive(n) - 1 : null;

    private static bool Agree(Mode[] coarse, Mode[] fine)
    {
        double[] Values(Mode[] modes) => [.. ((double[])[0, 0.6]).Select(y => Derivation.Evaluate(modes, modes[0].Exponent.Of(y)))];
        double[] first = Values(coarse),
            second = Values(fine);
        return first.Zip(second).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-15 * second.Max(Math.Abs) + 1e-30);
    }
}
