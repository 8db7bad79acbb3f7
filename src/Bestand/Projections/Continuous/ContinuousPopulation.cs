using System.Collections.Concurrent;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>
/// A projection in continuous time: every quantity is the entrants convolved with a kernel, plus the starting members' share.
/// </summary>
internal sealed class ContinuousPopulation : IPopulation
{
    /// <summary>
    /// For curves that are derived from the solution: well below its own tolerance, and above the noise of a convolution.
    /// </summary>
    public const double DerivedTolerance = 1e-13;

    private const int MostBands = 100_000;
    private const int MostBandsKept = 1000;
    private const int MostExitsKept = 10_000;

    /// <summary>A stretch of time with so many breakpoints is fitted on a core of its own.</summary>
    private const int BreaksOfStretch = 1200;

    /// <summary>The key of the entrants among the flows, whose other keys are the causes.</summary>
    private const int EntrantsKey = -1;

    private readonly Plan plan;
    private readonly double end;
    private readonly Subpopulation[] parts;
    private readonly Quantity members;
    private readonly Quantity ageSum;
    private readonly Quantity[] exits;

    /// <summary>For each follower, what the members leave behind, and what comes of the followers who are there at the start.</summary>
    private readonly Dictionary<Follower, (Quantity OfMembers, Signal OfInitial)> followers = [];

    /// <summary>Null if nobody was removed.</summary>
    private readonly Signal? thinning;

    private readonly ConcurrentDictionary<int, Func<double, double>> thinnedFlows = new();

    /// <summary>By cause, curves whose multiples add up to the cumulative exits. Money needs them at two rates.</summary>
    private readonly ConcurrentDictionary<int, (Curve Curve, double Scale)[]> exitCurves = new();

    /// <summary>A chart asks for the same bands at many times.</summary>
    private readonly ConcurrentDictionary<(long Band, double Width), Quantity> bandsOfAge = new();

    /// <summary>By cause and time. Each row asks for two times, and a report for the same again.</summary>
    private readonly ConcurrentDictionary<(int Cause, double Time), double> exitsUpTo = new(concurrencyLevel: 1, capacity: 0);
    private int exitsKept;

    public ContinuousPopulation(Plan plan, CancellationToken cancellation)
    {
        this.plan = plan;
        end = Balance.Padded(plan.Horizon);
        parts = Subpopulation.Solve(plan, cancellation);
        members = new Quantity(plan, life => life.SurvivalSignal(), life => life.SurvivalSignal(complete: true)) { IsOfMembers = true };
        ageSum = new Quantity(plan, life => Kernels.AgeSum(life, complete: false), life => Kernels.AgeSum(life, complete: true))
        {
            IsOfMembers = true,
        };
        exits = [.. Enumerable.Range(0, plan.Members.Causes.Count).Select(ExitsBy)];

        IEnumerable<Pause> pauses = parts[0].Inflow?.Pauses ?? [];
        Surpluses =
        [
            .. pauses
                .Where(pause => pause.From < plan.Horizon || pause.From == 0)
                .Select(pause => (pause.From, Math.Min(pause.To, plan.Horizon))),
        ];
        if (plan.Options.Surplus == Surplus.Remove && Surpluses.Count > 0)
        {
            thinning = Thinning.Of(plan.Target, parts[0], members, end);
        }

        AddFollowers(cancellation);
    }

    public IReadOnlyList<(double From, double To)> Surpluses { get; }

    private Signal HeldSurplus => field ??= SurplusOf(parts[0]);

    public double Members(double t)
    {
        if (plan.Target.GivesEntrants)
        {
            return Math.Max(0, Sum(members, t));
        }

        bool isAboveTarget = thinning is null && Surpluses.Any(span => span.From <= t && t <= span.To);
        return isAboveTarget ? Math.Max(plan.Target.At(t), Sum(members, t)) : plan.Target.At(t);
    }

    public double Present(Follower stock, double t) => Sum(followers[stock].OfMembers, t) + followers[stock].OfInitial.At(t);

    public double AgeSum(double t) => Sum(ageSum, t) * ShareLeft(t);

    public double EntryRate(double t) => parts.Sum(part => part.Scale * (part.Inflow?.Rate(t) ?? part.Entrants.Slope(t))) * ShareLeft(t);

    public double Entrants(double from, double to) =>
        thinning is null ? parts.Sum(part => part.Scale * part.Entrants.Rise(from, to)) : Thinned(null, from, to);

    public double Exits(int cause, double from, double to)
    {
        if (thinning is not null)
        {
            return Thinned(cause, from, to);
        }

        return ExitsUpTo(cause, to) - (from < 0 ? 0 : ExitsUpTo(cause, from));
    }

    public double Error(double t) => parts.Sum(part => part.Scale * (part.Inflow?.Error(t) ?? 0)) * ShareLeft(t);

    public SortedDictionary<long, double> AgeBands(double t, double width)
    {
        Lifetime[] lives = [.. plan.Members.Entrants.Concat(plan.Starters).Select(group => group.Life)];
        double longestStay = plan.Members.IsSteady ? double.MaxValue : t;
        double youngest = lives.Min(life => life.EntryAge);
        double oldest = lives.Max(life => life.EntryAge + Math.Min(life.Reach, longestStay));
        if ((oldest - youngest) / width > MostBands)
        {
            throw Require.Bad(
                "bad-projection",
                $"Ages from {youngest} to {oldest:G6} make more than {MostBands:N0} bands of width {width}. Widen the bands."
            );
        }

        var bands = new SortedDictionary<long, double>();
        double shareLeft = ShareLeft(t);
        double oldestEntrant = plan.Members.Entrants.Max(group => group.Life.EntryAge + Math.Min(group.Life.Reach, longestStay));
        for (long band = Kernels.BandOf(youngest, width); band <= Kernels.BandOf(oldestEntrant, width); band++)
        {
            Quantity inBand = InBand(band, width);
            bands[band] = shareLeft * parts.Sum(part => part.Scale * part.BesidesStarters(inBand, t));
        }

        foreach ((Lifetime life, double count) in plan.Starters)
        {
            long band = Kernels.BandOf(life.EntryAge + t, width);
            bands[band] = bands.GetValueOrDefault(band) + shareLeft * count * life.SurvivalSignal().At(t);
        }

        return bands;
    }

    public Func<double, double> WeightedTime(Follower? stock, double rate)
    {
        // The product is fitted, not its factors: where growth offsets interest, one is huge and the other tiny.
        Curve Weighted(Signal level)
        {
            double Sample(double t, bool fromLeft) => Math.Exp(rate * t) * level.Sample(t, fromLeft) / plan.Unit;
            return new Signal(Sample, level.Breaks, end).Fit(end, DerivedTolerance, prune: true);
        }

        Curve clock = new Signal((t, _) => t, [], end).Fit(end);
        RunningIntegral[] totals = [.. Levels(stock).Select(level => new RunningIntegral(Weighted(level), clock))];
        return t => plan.Unit * totals.Sum(total => total.At(t));
    }

    public Func<double, double> WeightedFlow(int? cause, double rate)
    {
        // The weight keeps its digits however small it gets, since the flow that it meets may have grown as much.
        double Smallest(Curve sofar, Panel panel) => Math.Min(Math.Exp(rate * panel.Start), Math.Exp(rate * panel.End));
        Signal share = thinning ?? Signal.Constant(1);
        var exact = new Signal((t, fromLeft) => Math.Exp(rate * t) * share.Sample(t, fromLeft), share.Breaks, end);
        Curve weight = exact.Fit(end, DerivedTolerance, Smallest);

        (Curve Curve, double Scale)[] flows =
            cause is { } j ? exitCurves.GetOrAdd(j, ExitsOfParts) : Array.ConvertAll(parts, part => (part.Entrants, part.Scale));
        RunningIntegral[] totals = Batch.Map(flows.Length, i => new RunningIntegral(weight, flows[i].Curve));
        return t => totals.Select((total, i) => flows[i].Scale * total.At(t)).Sum();
    }

    private Quantity InBand(long band, double width)
    {
        Quantity Make() => new(plan, life => Kernels.InBand(life, band * width, (band + 1) * width));
        return bandsOfAge.Count < MostBandsKept ? bandsOfAge.GetOrAdd((band, width), _ => Make()) : Make();
    }

    private (Curve, double)[] ExitsOfParts(int cause)
    {
        (Curve, double)[] Of(Subpopulation part)
        {
            Signal all = part.AsSignal(exits[cause]);
            Signal[] stretches = all.InStretches(Math.Max(1, Instants.Floor(all.Breaks, end) / BreaksOfStretch), end);
            return Batch.Map(stretches.Length, i => (stretches[i].Fit(end, DerivedTolerance, prune: true), part.Scale));
        }

        return [.. Batch.Map(parts.Length, i => Of(parts[i])).SelectMany(curves => curves)];
    }

    private Quantity ExitsBy(int cause) =>
        new(plan, life => life.ExitsSignal(cause), life =>
            ExitsToCome.Of(life, cause, plan.Target.LogGrowth))
        { IsFlow = true, IsOfMembers = true };

    private void AddFollowers(CancellationToken cancellation)
    {
        if (plan.Followers.Length > 0 && thinning is not null)
        {
            throw Require.Bad("bad-projection", "Retirees and spouses of a population whose surplus is removed need discrete time.");
        }

        var kernels = new FollowerKernels(plan);
        foreach (Follower follower in plan.Followers)
        {
            var ofMembers = new Quantity(plan, life => kernels.Of(follower, life).AsSignal());
            followers[follower] = (ofMembers, kernels.OfInitial(follower));

            // Asking once makes the kernels now, while the call can be stopped, and shows what is wrong with the followers' ages.
            foreach (Subpopulation part in parts)
            {
                cancellation.ThrowIfCancellationRequested();
                part.At(ofMembers, 0);
            }
        }
    }

    /// <summary>Signals that add up to a follower's stock, or to the members.</summary>
    private IEnumerable<Signal> Levels(Follower? stock)
    {
        IEnumerable<Signal> OfParts(Quantity quantity) => parts.Select(part => Signal.Sum([(part.AsSignal(quantity), part.Scale)]));
        if (stock is not null)
        {
            return OfParts(followers[stock].OfMembers).Append(followers[stock].OfInitial);
        }

        if (plan.Target.GivesEntrants)
        {
            return OfParts(members);
        }

        return thinning is not null || Surpluses.Count == 0 ? [plan.Target.AsSignal()] : [plan.Target.AsSignal(), HeldSurplus];
    }

    /// <summary>The members above the target, who are there only while nobody enters.</summary>
    private Signal SurplusOf(Subpopulation whole)
    {
        IReadOnlyList<Pause> pauses = whole.Inflow!.Pauses;
        double[] edges = [.. pauses.SelectMany(pause => new[] { pause.From, pause.To })];
        bool IsPaused(double t) => int.IsEvenInteger(Instants.Floor(edges, t));
        Signal stock = whole.AsSignal(members, until: edges[^1]);
        double Sample(double t, bool fromLeft) =>
            IsPaused(fromLeft ? Math.BitDecrement(t) : t) ? whole.Scale * stock.Sample(t, fromLeft) - plan.Target.At(t) : 0;
        double[] breaks = Instants.Distinct(stock.Breaks.Concat(plan.Target.AsSignal().Breaks).Where(IsPaused).Concat(edges));
        return new Signal(Sample, breaks, end);
    }

    private double ExitsUpTo(int cause, double t)
    {
        if (exitsUpTo.TryGetValue((cause, t), out double known))
        {
            return known;
        }

        double sum = Sum(exits[cause], t);
        if (plan.IsCostly && Interlocked.Increment(ref exitsKept) <= MostExitsKept)
        {
            exitsUpTo[(cause, t)] = sum;
        }

        return sum;
    }

    private double ShareLeft(double t) => thinning?.At(t) ?? 1;

    private double Thinned(int? cause, double from, double to)
    {
        Func<double, double> total = thinnedFlows.GetOrAdd(cause ?? EntrantsKey, _ => WeightedFlow(cause, 0));
        return total(to) - total(from);
    }

    private double Sum(Quantity quantity, double t)
    {
        double sum = 0;
        foreach (Subpopulation part in parts)
        {
            sum += part.Scale * part.At(quantity, t);
        }

        return sum;
    }
}
