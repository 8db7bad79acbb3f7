using System.Collections.Concurrent;
using Bestand.Numerics;

namespace Bestand.Projections;

/// <summary>The spread of the cumulative entrants at any time.</summary>
internal interface ISpread
{
    EntrantSpread At(double t, double mean);
}

/// <summary>The spread of a plan with one life. A constant stock of whole members has its exact distribution too.</summary>
internal sealed class EntrantSpreads : ISpread
{
    /// <summary>The rounding of one position's variance, which is a difference of terms of about 1.</summary>
    private const double VarianceRounding = 8 * Instants.Epsilon;

    /// <summary>Beyond this variance the exact distribution is much work, and the approximation is as good.</summary>
    private const double LargestExactVariance = 1e8;

    /// <summary>The most positions that a distribution is made for.</summary>
    private const double MostPositions = 1e12;

    /// <summary>Up to so many lives in a row, the distribution of each starting member is less work than its cumulants alone.</summary>
    private const double FewLives = 30;

    /// <summary>No more times are worked out ahead, since each is kept.</summary>
    private const int MostAhead = 256;

    private readonly Plan plan;
    private readonly ConcurrentDictionary<double, Renewed> ahead = new(concurrencyLevel: 1, capacity: 0);

    /// <summary>Null unless the stock is constant and made of whole members.</summary>
    private readonly RenewalCounts? counts;

    /// <summary>Null where the distribution gives the cumulants.</summary>
    private readonly IEntrantCumulants? cumulants;

    public EntrantSpreads(Plan plan)
    {
        this.plan = plan;
        counts = HasWholePositions(plan) ? RenewalCounts.Of(plan.Members, plan.Horizon, plan.Options, default) : null;
        bool countsSuffice = counts is not null && plan.Members.Start.Total > 0 && plan.Horizon <= FewLives * plan.Members.Median;
        cumulants = countsSuffice ? null : EntrantCumulants.Of(plan);
    }

    /// <summary>Why a plan has no spread; null if it has.</summary>
    public static string? WhyNone(Plan plan) =>
        plan switch
        {
            { Links: not null } => "members move between groups",
            { Target.GivesEntrants: true } => "the entrants are given",
            { HasFallingTarget: true } => "the target falls, so the positions are not independent",
            { Options.Start.IsMeasured: true } => "the counts at the start are not whole, and chance in an amount would depend on its unit",
            { ChangesWithTime: true } => "the lives change with time",
            { HeadStart: > 0 } => "the entrants arrive within their period",
            _ => null,
        };

    /// <summary>The spreads, with those of some times worked out already.</summary>
    public static EntrantSpreads Ahead(Plan plan, double[] times, CancellationToken cancellation)
    {
        var spreads = new EntrantSpreads(plan);
        Batch.For(Math.Min(times.Length, MostAhead), place =>
        {
            cancellation.ThrowIfCancellationRequested();
            spreads.ahead[times[place]] = spreads.RenewedBy(times[place]);
        });
        return spreads;
    }

    /// <summary>With a mean of its own, so that no projection is needed.</summary>
    public EntrantSpread At(double t) => At(t, mean: null);

    EntrantSpread ISpread.At(double t, double mean) => At(t, mean);

    private static bool HasWholePositions(Plan plan) =>
        plan.Target is { IsConstant: true, First: >= 1 and <= MostPositions }
        && double.IsInteger(plan.Target.First)
        && Array.TrueForAll(plan.Members.Start.Groups, group => double.IsInteger(group.Count));

    private EntrantSpread At(double t, double? mean)
    {
        (double opened, Cumulants all, CountDistribution? exact) = ahead.GetValueOrDefault(t) ?? RenewedBy(t);
        return new EntrantSpread(exact is null ? opened : Math.Round(opened), mean - opened ?? all.First, all.Second, all.Third, exact);
    }

    private Renewed RenewedBy(double t)
    {
        CountDistribution? Exact() => counts?.At(t, (long)plan.Target.First);
        CountDistribution? exact = cumulants is null ? Exact()!.Collapsed() : null;
        double opened = cumulants?.Opened(t) ?? plan.Target.First - plan.StartingStock;
        (double renewals, double second, double third) = cumulants?.At(t) ?? new Cumulants(exact!.Mean, exact.Variance, exact.Cumulant(3));

        // The square root would turn a variance that is only rounding into eight digits of noise.
        second = second < VarianceRounding * plan.StartingStock ? 0 : second;
        exact = second <= LargestExactVariance ? exact ?? Exact() : null;
        return new Renewed(opened, new Cumulants(renewals, second, third), exact);
    }

    /// <summary>The positions that have been opened by a time, and the renewals of all.</summary>
    private sealed record Renewed(double Opened, Cumulants Cumulants, CountDistribution? Exact);
}
