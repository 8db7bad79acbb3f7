using System.Numerics;
using Bestand.ClosedForms;
using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// The entry rate per starting member in closed form (Schulthess 1937, Berghoff 1965), for a stock that starts new and grows
/// geometrically, and a life that is a polynomial times an exponential, or a mixture of such. It is derived in as many digits as its
/// cancellation needs.
/// </summary>
public sealed class EntryFormula
{
    /// <summary>Later intervals have too many terms to be of use as a formula.</summary>
    private const int MostIntervals = 60;

    /// <summary>The most products of precise numbers that a derivation may need: some seconds.</summary>
    private const double MostProducts = 1.5e6;

    /// <summary>Three times a double's bits, which most formulas do not exhaust.</summary>
    private const int FirstBits = 160;

    /// <summary>With more bits a derivation takes too long.</summary>
    private const int MostBits = 6000;

    /// <summary>A bit is about three tenths of a decimal digit.</summary>
    private const int MostDigits = MostBits * 3 / 10;

    /// <summary>Two precisions agree if their values differ by a few roundings of a double.</summary>
    private const double AgreeWithin = 1e-15;

    /// <summary>A smaller difference than this is agreement on a rate of 0.</summary>
    private const double AgreeOnZero = 1e-30;

    /// <summary>The stock may grow or shrink by e^this over a formula's span, which leaves its factors room below overflow.</summary>
    internal const double LargestLogGrowth = 600;

    /// <summary>A rate is given a little beyond that span.</summary>
    private const double LargestLogGrowthOfRate = 640;

    /// <summary>A formula without end is judged over so many mean lives.</summary>
    private const double LivesJudged = 50;

    /// <summary>Intervals are counted no further than this, which is far past any that can be derived.</summary>
    private const double MostIntervalsCounted = 1e6;

    /// <summary>A time that misses the start of an interval by this share is at that start.</summary>
    private const double StartRounding = 1e-15;

    /// <summary>Where in an interval two precisions are compared: its start, and a point with no symmetry.</summary>
    private static readonly double[] ComparedAt = [0, 0.6];

    private readonly SurvivalForm form;
    private readonly Derivation derivation;
    private readonly double? steadyRate;
    private readonly Lazy<DampedWave?> wave;
    private readonly Lazy<double?> settlingTime;

    private EntryFormula(
        Lifetime life,
        double growth,
        SurvivalForm form,
        Derivation derivation,
        double tolerance,
        CancellationToken cancellation
    )
    {
        this.form = form;
        this.derivation = derivation;
        Growth = growth;
        double endlessSpan = Math.Min(LivesJudged * life.Mean, LargestLogGrowth / Math.Abs(growth));
        Intervals = [.. derivation.Intervals.Select((modes, n) => new FormulaInterval(modes, form, n, tolerance, endlessSpan))];
        IEnumerable<Complex> roots = derivation.Roots.Select(root => (root + root.Of(form.Kappa)).Rounded / form.Unit);
        Roots = [.. roots.OrderByDescending(root => root.Real).ThenByDescending(root => root.Imaginary)];
        double members = Quadrature.Tail(life.SurvivalSignal(complete: true), 0, Special.Log1p(growth), life.Median);
        steadyRate = double.IsFinite(members) ? 1 / members : null;
        wave = new(() => DampedWave.Of(form, derivation));
        settlingTime = new(() => Settling.Time(life, this, cancellation), LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The stock's growth per unit of time.</summary>
    public double Growth { get; }

    /// <summary>The formula on [0, ω), [ω, 2ω) and so on; one for all time if the life has no limiting age ω.</summary>
    public IReadOnlyList<FormulaInterval> Intervals { get; }

    /// <summary>
    /// The roots of the characteristic equation, a multiple one repeated. They and ln(1 + growth) are the formula's exponents.
    /// </summary>
    public IReadOnlyList<Complex> Roots { get; }

    /// <summary>
    /// The rate tends to this times (1 + growth)^t; null if the stock shrinks faster than its members leave, or than the wave dies
    /// away.
    /// </summary>
    public double? LongRunRate => Wave?.Decay + Special.Log1p(Growth) <= 0 ? null : steadyRate;

    /// <summary>The wave that lasts longest; null if the rate does not oscillate.</summary>
    public DampedWave? Wave => wave.Value;

    /// <summary>The time after which the rate stays within 1 % of its long-run path; null if it never does.</summary>
    public double? SettlingTime => settlingTime.Value;

    /// <summary>Derives the formula.</summary>
    /// <param name="life">
    /// Dormoy's, de Moivre's, Achard's with whole m, Jecklin and Leimbacher's, gamma with whole shape, a polyexp law, or one straight
    /// line to 0; or a mixture of these in which all that have a limiting age have the same.
    /// </param>
    /// <param name="growth">The stock's growth per unit of time, such as 0.02.</param>
    /// <param name="intervals">How many multiples of the limiting age to cover, at most 60.</param>
    /// <param name="tolerance">The relative error that the printed digits must hold.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static EntryFormula Of(
        Lifetime life,
        double growth = 0,
        int intervals = 1,
        double tolerance = RenewalOptions.DefaultTolerance,
        CancellationToken cancellation = default
    )
    {
        SurvivalForm form = SurvivalForm.Of(life);
        double logGrowth = Special.Log1p(Require.Above(growth, -1));
        Require.Positive(tolerance);
        Require.Within(tolerance, 0, RenewalOptions.WidestTolerance);
        Require.Positive(intervals);
        int derived = form.Ends ? intervals : 1;
        CheckIntervals(form, logGrowth, derived);
        return new EntryFormula(life, growth, form, Derive(form, logGrowth, derived, cancellation), tolerance, cancellation);
    }

    /// <summary>The number of intervals that reach beyond a time.</summary>
    public static int IntervalsFor(Lifetime life, double t)
    {
        double limit = SurvivalForm.LimitOf(life);
        if (!double.IsFinite(limit))
        {
            return 1;
        }

        double counted = Math.Min(Require.NotNegative(t), MostIntervalsCounted * limit);
        return Instants.Periods(counted, limit) + 1;
    }

    /// <summary>The entry rate per starting member just after t.</summary>
    public double Rate(double t)
    {
        Require.NotNegative(t);
        int n = form.Ends ? (int)Math.Min(t / form.Unit * (1 + StartRounding), int.MaxValue) : 0;
        if (n >= Intervals.Count || t * Math.Abs(Special.Log1p(Growth)) > LargestLogGrowthOfRate)
        {
            throw Require.Bad(
                "no-closed-form",
                $"The time {t} is beyond the formula's last interval, or the rate there is beyond the range of numbers."
            );
        }

        return Intervals[n].At(t);
    }

    /// <summary>
    /// The lowest derivative of the rate that jumps at n times the limiting age (0 is the rate itself); null if there is no such age.
    /// </summary>
    public int? FirstJumpingDerivative(int n) =>
        form.Ends ? (derivation.A.Length - derivation.B.Length) * (int)Require.Positive(n) - 1 : null;

    private static void CheckIntervals(SurvivalForm form, double logGrowth, int intervals)
    {
        double products = Math.Pow(intervals, 2) * (intervals + form.Degree) * form.Degree;
        bool outgrowsNumbers = form.Ends && Math.Abs(logGrowth) * intervals * form.Unit > LargestLogGrowth;
        if (intervals > MostIntervals || products > MostProducts || outgrowsNumbers)
        {
            const string Fewer = "fewer for a high degree or fast growth";
            const string Advice = "The command project reaches any time.";
            throw Require.Bad(
                "no-closed-form",
                $"{intervals} intervals are too many for this formula (at most {MostIntervals}, {Fewer}). {Advice}"
            );
        }
    }

    /// <summary>Derives with half as many bits again each time. Two precisions that agree show that cancellation spoilt neither.</summary>
    private static Derivation Derive(SurvivalForm form, double logGrowth, int intervals, CancellationToken cancellation)
    {
        Derivation? coarse = null;
        for (int bits = FirstBits; bits <= MostBits; bits += bits / 2)
        {
            Derivation? fine = Derivation.Of(form, logGrowth, intervals, bits, cancellation);
            if (coarse is not null && fine is not null && coarse.Intervals.Zip(fine.Intervals).All(pair => Agree(pair.First, pair.Second)))
            {
                return fine;
            }

            coarse = fine;
        }

        const string Advice = "Ask for fewer intervals, or use the command project.";
        throw Require.Bad("no-closed-form", $"The formula's terms cancel by more than {MostDigits} digits. {Advice}");
    }

    private static bool Agree(Mode[] coarse, Mode[] fine)
    {
        static double[] Values(Mode[] modes) => Array.ConvertAll(ComparedAt, y => Derivation.Evaluate(modes, modes[0].Exponent.Of(y)));
        double[] coarseValues = Values(coarse);
        double[] fineValues = Values(fine);
        double allowed = AgreeWithin * fineValues.Max(Math.Abs) + AgreeOnZero;
        return coarseValues.Zip(fineValues).All(pair => Math.Abs(pair.First - pair.Second) <= allowed);
    }
}
