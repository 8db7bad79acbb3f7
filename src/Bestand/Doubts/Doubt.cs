using Bestand.Doubts;
using Bestand.Numerics;
using Bestand.Projections;

namespace Bestand;

/// <summary>
/// The uncertainty of fitted parameters, carried into a result. The result is averaged by quadrature over the normal distribution of
/// the logarithms of the positive parameters, with all members sharing one draw.
/// </summary>
public sealed class Doubt
{
    /// <summary>The quadrature is less accurate than this, so no solution within it need be more.</summary>
    internal const double Tolerance = 1e-7;

    /// <summary>Draws outside a law's range are left out, as long as they are no more likely than this.</summary>
    private const double MostOutside = 1e-3;

    private readonly ParameterDraws[] draws;
    private readonly Func<IReadOnlyList<Lifetime>, Lifetime> combine;

    /// <summary>The doubt about a life that is one fitted law.</summary>
    public Doubt(LawFit fit)
        : this([fit], lives => lives[0]) { }

    /// <summary>The doubt about a life that is made of fitted laws, such as one for each cause. Their errors are independent.</summary>
    /// <param name="fits">The fits.</param>
    /// <param name="life">Makes the life from a law for each fit. It is called on one thread.</param>
    public Doubt(IEnumerable<LawFit> fits, Func<IReadOnlyList<Lifetime>, Lifetime> life)
    {
        ArgumentNullException.ThrowIfNull(life);
        draws = [.. fits.Select(fit => new ParameterDraws(fit))];
        combine = draws.Length > 0 ? life : throw Require.Bad("doubt-too-wide", "A doubt needs at least one fit.");
    }

    /// <summary>The life at the estimates.</summary>
    internal Lifetime Estimate => LifeAt(new double[Dimensions])!;

    private int Dimensions => draws.Sum(own => own.Count);

    /// <summary>The distributions of the number of renewals, with this doubt in them.</summary>
    /// <param name="horizon">The last time of interest.</param>
    /// <param name="positions">The size of the fleet that will be asked for. A larger one needs a finer quadrature.</param>
    /// <param name="options">The start and the kind of time.</param>
    /// <param name="cancellation">Stops the work that questions to the result need.</param>
    public RenewalCounts Counts(double horizon, long positions, RenewalOptions? options = null, CancellationToken cancellation = default)
    {
        RenewalOptions given = RenewalOptions.ForLikeLives(options);
        RenewalOptions loose = given with { Tolerance = Math.Max(given.Tolerance, Tolerance) };
        RenewalCounts Solve(Lifetime life) => RenewalCounts.Of(life, horizon, loose, cancellation);
        (double, double) Moments(RenewalCounts counts)
        {
            CountDistribution last = counts.At(horizon, positions);
            return (last.Mean, Math.Sqrt(last.Variance));
        }

        return Solve(Estimate).AveragedOver(Mixture(Solve, Moments));
    }

    /// <summary>
    /// The spread of a projection's cumulative entrants by time, with this doubt about its life; null if it has no spread.
    /// </summary>
    public Func<double, EntrantSpread>? Spread(Projection projection, CancellationToken cancellation = default)
    {
        if (projection.NoSpreadReason is not null)
        {
            return null;
        }

        ProjectionOptions given = projection.Plan.Options;
        ProjectionOptions loose = given with { Tolerance = Tolerance, IsRough = true, Retirees = null, Spouses = null };
        EntrantSpreads Solve(Lifetime life)
        {
            cancellation.ThrowIfCancellationRequested();
            return new EntrantSpreads(new Plan(life, projection.Plan.Target, projection.Horizon, loose));
        }

        (double, double) Moments(EntrantSpreads spreads)
        {
            EntrantSpread last = spreads.At(projection.Plan.Horizon);
            return (last.Mean, last.StandardDeviation);
        }

        (EntrantSpreads Result, double Weight)[] mixture = Mixture(Solve, Moments);
        return t => new EntrantSpread(Batch.Map(mixture.Length, i => (mixture[i].Result.At(projection.Since(t)), mixture[i].Weight)));
    }

    /// <summary>Lives and weights for the average of a smooth result, which changes with the parameters much as a measure does.</summary>
    internal (Lifetime Life, double Weight)[] Lives(Func<Lifetime, double> measure, double step) =>
        Mixture(life => life, life => (measure(life), Deviation: double.MaxValue), step);

    private (T Result, double Weight)[] Mixture<T>(
        Func<Lifetime, T> solve,
        Func<T, (double Mean, double Deviation)> moments,
        double longestStep = NormalRule.LongestStep
    )
    {
        (double mean, double deviation) = moments(solve(Estimate));
        double Slope(int axis)
        {
            double MeanAt(double z) =>
                LifeAt([.. Enumerable.Range(0, Dimensions).Select(i => i == axis ? z : 0)]) is { } life ? moments(solve(life)).Mean : mean;
            return (MeanAt(1) - MeanAt(-1)) / 2;
        }

        double[] gradient = [.. Enumerable.Range(0, Dimensions).Select(Slope)];
        (Lifetime? Life, double Weight)[] lives =
        [
            .. NormalRule.For(gradient, deviation, longestStep).Select(node => (LifeAt(node.Point), node.Weight)),
        ];
        lives = Array.FindAll(lives, node => node.Life is not null);
        double inside = lives.Sum(node => node.Weight);
        if (inside < 1 - MostOutside)
        {
            const string Advice = "The records say too little for this law; fit one with fewer parameters.";
            throw Require.Bad(
                "doubt-too-wide",
                $"Some {100 * (1 - inside):G2} % of the parameters' distribution lie outside the law's range. {Advice}"
            );
        }

        var mixture = new (T, double)[lives.Length];
        Batch.For(lives.Length, i => mixture[i] = (solve(lives[i].Life!), lives[i].Weight / inside));
        return mixture;
    }

    private Lifetime? LifeAt(double[] normals)
    {
        var lives = new List<Lifetime>();
        int used = 0;
        foreach (ParameterDraws own in draws)
        {
            if (own.LifeAt(normals[used..(used + own.Count)]) is not { } life)
            {
                return null;
            }

            lives.Add(life);
            used += own.Count;
        }

        return combine(lives);
    }
}
