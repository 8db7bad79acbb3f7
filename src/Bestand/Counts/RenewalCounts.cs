using Bestand.Counts;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand;

/// <summary>
/// The distribution of the number of renewals (Spring 1955), for one position or a fleet of independent ones.
/// It can be shared between threads, and keeps what one time needed for the next.
/// </summary>
public sealed class RenewalCounts
{
    /// <summary>A double holds no more decimals of a probability.</summary>
    private const int MostDecimals = 15;

    /// <summary>The counts of a larger fleet could leave the range of whole numbers.</summary>
    private const double MostPositions = 1e12;

    private readonly ICountEngine engine;
    private readonly Start start;
    private readonly CancellationToken cancellation;

    private RenewalCounts(ICountEngine engine, Start start, double horizon, CancellationToken cancellation)
    {
        this.engine = engine;
        this.start = start;
        this.cancellation = cancellation;
        Horizon = horizon;
    }

    /// <summary>The last time that can be asked for.</summary>
    public double Horizon { get; }

    /// <summary>The counts of which these are the average; empty if there is one life.</summary>
    private (RenewalCounts Counts, double Weight)[] Mixture { get; init; } = [];

    /// <summary>Prepares the distributions up to a horizon.</summary>
    /// <param name="life">The life of each holder of a position.</param>
    /// <param name="horizon">The last time of interest, in the life's unit.</param>
    /// <param name="options">The start, the kind of time and the tolerance.</param>
    /// <param name="cancellation">Stops the work that questions to the result need.</param>
    public static RenewalCounts Of(Lifetime life, double horizon, RenewalOptions? options = null, CancellationToken cancellation = default)
    {
        options = RenewalOptions.ForLikeLives(options);
        Require.Within(horizon, 0, Require.LongestHorizon);
        return Of(new Membership(life, options), horizon, options, cancellation);
    }

    internal static RenewalCounts Of(Membership members, double horizon, RenewalOptions options, CancellationToken cancellation)
    {
        ICountEngine engine = options.Period is { } period
            ? new DiscreteCounts(members, new Lattice(period, horizon), cancellation)
            : new ContinuousCounts(members, horizon, options.Tolerance, cancellation, options.IsRough);
        return new RenewalCounts(engine, options.Start, horizon, cancellation);
    }

    /// <summary>
    /// Spring's own computation, which rounds to so many decimals after each convolution. It needs discrete time and a new start.
    /// </summary>
    public static RenewalCounts Rounded(
        Lifetime life,
        double horizon,
        int decimals,
        RenewalOptions options,
        CancellationToken cancellation = default
    )
    {
        options = RenewalOptions.ForLikeLives(options);
        Require.Within(decimals, 1, MostDecimals);
        Require.Within(horizon, 0, Require.LongestHorizon);
        if (options.Period is not { } period || options.Start != Start.New)
        {
            throw Require.Bad("bad-count", "Rounding after each convolution needs discrete time and a new start.");
        }

        var engine = new RoundedCounts(new Membership(life, options), new Lattice(period, horizon), decimals, cancellation);
        return new RenewalCounts(engine, Start.New, horizon, cancellation);
    }

    /// <summary>These counts if their life is one of several, each with a probability.</summary>
    internal RenewalCounts AveragedOver((RenewalCounts Counts, double Weight)[] mixture) =>
        new(engine, start, Horizon, cancellation) { Mixture = mixture };

    /// <summary>Refuses the horizon now if its distribution would be refused when it is asked for.</summary>
    internal void CheckHorizon() => engine.CheckReach(Horizon);

    /// <summary>The renewals up to t of one position, or of all the members if they were given by age.</summary>
    public CountDistribution At(double t) => At(t, (long)Math.Round(start.Total ?? 1));

    /// <summary>The renewals up to t of so many positions. Positions beyond the members given by age start new.</summary>
    public CountDistribution At(double t, long positions)
    {
        Require.Within(t, 0, Horizon);
        Require.Within(positions, 1, MostPositions);
        if (Mixture.Length > 0)
        {
            var parts = new (CountDistribution, double)[Mixture.Length];
            Batch.For(parts.Length, i => parts[i] = (Mixture[i].Counts.At(t, positions), Mixture[i].Weight));
            return new CountDistribution(parts, cancellation);
        }

        if (start.Total is not { } total)
        {
            return new CountDistribution([(engine.OfPosition(t), positions)], cancellation);
        }

        if (Array.Find(start.Groups, group => !double.IsInteger(group.Count)) is { Count: > 0 } broken)
        {
            throw Require.Bad("bad-count", $"A distribution needs whole members, but the count at age {broken.Age} is {broken.Count}.");
        }

        if (positions < total)
        {
            throw Require.Bad("bad-count", $"The size {positions} is below the {total} starting members.");
        }

        PositionCounts[] ofStarters = engine.OfStarters(start.Groups.Length, t);
        var fleet = new (PositionCounts, long)[ofStarters.Length + (positions > total ? 1 : 0)];
        for (int place = 0; place < ofStarters.Length; place++)
        {
            fleet[place] = (ofStarters[place], (long)start.Groups[place].Count);
        }

        if (positions > total)
        {
            fleet[^1] = (engine.OfHolder(null, t), positions - (long)total);
        }

        return new CountDistribution(fleet, cancellation);
    }
}
