using System.Collections.Concurrent;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>A projection in continuous time: every quantity is the entrants convolved with a kernel, plus the starting members' share.</summary>
internal sealed class ContinuousPopulation : IPopulation
{
    private const double Tolerance = 1e-13;
    private const int MostBands = 100_000;

    private readonly Plan plan;
    private readonly Subpopulation[] parts;
    private readonly Dictionary<Stock, Quantity> stocks = [];
    private readonly Dictionary<Stock, Signal> initialFollowers = [];
    private readonly Quantity ageSum;
    private readonly Quantity[] exits;
    private readonly double end;

    /// <summary>The share of members that removals have left; null if none were removed. The parts count as if none had been.</summary>
    private readonly Signal? thinning;

    private readonly ConcurrentDictionary<int, Func<double, double>> thinnedFlows = new();

    public ContinuousPopulation(Plan plan)
    {
        (this.plan, end, parts) = (plan, Balance.Padded(plan.Horizon), Solve(plan));
        stocks[Stock.Members] = new Quantity(plan, life => life.SurvivalSignal(), life => life.SurvivalSignal(complete: true));
        ageSum = new Quantity(plan, life => Kernels.AgeSum(life, complete: false), life => Kernels.AgeSum(life, complete: true));
        exits =
        [
            .. plan.Members.Causes.Select(
                (_, j) => new Quantity(plan, life => Kernels.Exits(life, j), life => ExitsToCome.Of(life, j, plan.Target.LogGrowth)) { IsFlow = true }
            ),
        ];
        Pause[] pauses = [.. (parts[0].Inflow?.Pauses ?? []).Where(pause => pause.From < plan.Horizon || pause.From == 0)];
        Surpluses = Array.ConvertAll(pauses, pause => (pause.From, Math.Min(pause.To, plan.Horizon)));
        thinning = plan.Options.Surplus == Surplus.Remove && pauses.Length > 0 ? Thinning(parts[0].Inflow!) : null;
        if (plan.HasFollowers)
        {
            AddFollowers();
        }
    }

    public IReadOnlyList<(double From, double To)> Surpluses { get; }

    public double Present(Stock stock, double t)
    {
        if (stock != Stock.Members)
        {
            return stocks.TryGetValue(stock, out Quantity? followers) ? Sum(followers, t) + initialFollowers[stock].At(t) : 0;
        }

        bool onTarget = !plan.Target.GivesEntrants && (thinning is not null || !Surpluses.Any(span => span.From <= t && t <= span.To));
        return onTarget ? plan.Target.At(t) : Math.Max(plan.Target.GivesEntrants ? 0 : plan.Target.At(t), Sum(stocks[stock], t));
    }

    public double AgeSum(double t) => Sum(ageSum, t) * (thinning?.At(t) ?? 1);

    public double EntryRate(double t) =>
        parts.Sum(part => part.Scale * (part.Inflow?.Rate(t) ?? part.Entrants.Slope(t))) * (thinning?.At(t) ?? 1);

    public double Entrants(double from, double to) =>
        thinning is null ? parts.Sum(part => part.Scale * part.Entrants.Rise(from, to)) : Thinned(null, from, to);

    public double Exits(int cause, double from, double to) =>
        thinning is null ? Sum(exits[cause], to) - (from < 0 ? 0 : Sum(exits[cause], from)) : Thinned(cause, from, to);

    public double Error(double t) => parts.Sum(part => part.Scale * (part.Inflow?.Error(t) ?? 0)) * (thinning?.At(t) ?? 1);

    public SortedDictionary<long, double> AgeBands(double t, double width)
    {
        Lifetime[] lives = [.. plan.Members.Entrants.Concat(plan.Members.Starters(1)).Select(group => group.Life)];
        double youngest = lives.Min(life => life.EntryAge),
            oldest = lives.Max(life => life.EntryAge + Math.Min(life.Reach, plan.Members.IsSteady ? 1e300 : t));
        if ((oldest - youngest) / width > MostBands)
        {
            throw Require.Bad(
                $"Ages from {youngest} to {oldest:G6} make more than {MostBands:N0} bands of width {width}. Widen the bands."
            );
        }

        var bands = new SortedDictionary<long, double>();
        for (long band = Instants.Periods(youngest, width); band * width <= oldest * (1 + 1e-12); band++)
        {
            double low = band * width,
                high = (band + 1) * width;
            bands[band] =
                Sum(new Quantity(plan, life => Kernels.InBand(life, low, high)) { IsTransient = true }, t) * (thinning?.At(t) ?? 1);
        }

        return bands;
    }

    public Func<double, double> WeightedTime(Stock stock, double rate)
    {
        if (!stocks.TryGetValue(stock, out Quantity? quantity))
        {
            return _ => 0;
        }

        // The product is fitted, not its factors: where growth offsets interest, one is huge and the other tiny.
        Curve Weighted(Signal level)
        {
            double Sample(double t, bool fromLeft) => Math.Exp(rate * t) * level.Sample(t, fromLeft) / plan.Unit;
            return new Signal(Sample, level.Seams, end).Fit(end, Tolerance, prune: true);
        }

        Curve clock = new Signal((t, _) => t, [], end).Fit(end);
        RunningIntegral[] totals = [.. Levels(stock, quantity).Select(level => new RunningIntegral(Weighted(level), clock))];
        return t => plan.Unit * totals.Sum(total => total.At(t));
    }

    public Func<double, double> WeightedFlow(int? cause, double rate)
    {
        // The weight keeps its digits however small it gets, since the flow that it meets may have grown as much.
        Signal share = thinning ?? Signal.Constant(1);
        var exact = new Signal((t, fromLeft) => Math.Exp(rate * t) * share.Sample(t, fromLeft), share.Seams, end);
        Curve weight = exact.Fit(end, Tolerance, (_, panel) => Math.Min(Math.Exp(rate * panel.Start), Math.Exp(rate * panel.End)));
        Curve Flow(Subpopulation part) => cause is { } j ? part.AsSignal(exits[j]).Fit(end, Tolerance, prune: true) : part.Entrants;
        RunningIntegral[] totals = [.. parts.Select(part => new RunningIntegral(weight, Flow(part)))];
        return t => totals.Select((total, i) => parts[i].Scale * total.At(t)).Sum();
    }

    /// <summary>Signals that add up to a stock.</summary>
    private Signal[] Levels(Stock stock, Quantity quantity)
    {
        bool followsTarget = stock == Stock.Members && !plan.Target.GivesEntrants && (thinning is not null || Surpluses.Count == 0);
        if (followsTarget)
        {
            return [plan.Target.AsSignal()];
        }

        IEnumerable<Signal> ofParts = parts.Select(part => Signal.Sum([(part.AsSignal(quantity), part.Scale)]));
        return [.. ofParts, initialFollowers.GetValueOrDefault(stock, Signal.Zero)];
    }

    /// <summary>
    /// Starting members whose birthdays differ have seams at different times, and one solution would have to follow them all.
    /// While the equation is linear, each birthday gets a solution of its own, and the solutions add.
    /// </summary>
    private static Subpopulation[] Solve(Plan plan)
    {
        Group[] starters = plan.Starters;
        if (plan.MayExceedTarget || plan.Target.GivesEntrants || plan.Members.Start.Total is null)
        {
            return [new Subpopulation(plan, starters, 0)];
        }

        Group[][] birthdays =
        [
            .. starters
                .GroupBy(group => Birthday(group.Life))
                .Select(same => same.ToArray())
                .DefaultIfEmpty([]),
        ];
        double others = birthdays.Skip(1).Sum(same => same.Sum(group => group.Count));
        var parts = new Subpopulation[birthdays.Length];
        Batch.For(parts.Length, i => parts[i] = new Subpopulation(plan, birthdays[i], i == 0 ? others : null));
        return parts;
    }

    /// <summary>Lives with the same value have their seams at the same times of the year: birthdays, and anniversaries of entry.</summary>
    private static (double, double) Birthday(Lifetime life)
    {
        const int Decimals = 9;
        double[] seams = life.Seams();
        if (seams.Length <= 1)
        {
            return (0, 0);
        }

        double ofAge = Math.Round(life.EntryAge % 1, Decimals);
        return (ofAge, life.Clock == Clock.Age ? 0 : Math.Round(seams[0] % 1, Decimals));
    }

    private void AddFollowers()
    {
        if (thinning is not null)
        {
            throw Require.Bad($"Retirees and spouses of a population whose surplus is removed need discrete time.");
        }

        var kernels = new FollowerKernels(plan);
        foreach (Stock stock in (Stock[])[Stock.Retirees, Stock.Spouses])
        {
            if (stock == Stock.Retirees ? plan.Options.Retirees is not null : plan.Options.Spouses is not null)
            {
                stocks[stock] = new Quantity(plan, life => kernels.Of(stock, life));
                initialFollowers[stock] = kernels.OfInitial(stock);
                Present(stock, 0);
            }
        }
    }

    /// <summary>During a pause the members who are left are just the target.</summary>
    private Signal Thinning(Inflow inflow)
    {
        Signal unthinned = parts[0].AsSignal(stocks[Stock.Members]);
        double Sample(double t, bool fromLeft)
        {
            foreach (Pause pause in inflow.Pauses)
            {
                if (fromLeft ? pause.From < t && t <= pause.To : pause.From <= t && t < pause.To)
                {
                    double stock = parts[0].Scale * unthinned.Sample(t, fromLeft);
                    return stock > 0
                        ? Math.Clamp(plan.Target.At(t) / stock, pause.ThinningAfter, pause.ThinningBefore)
                        : pause.ThinningAfter;
                }
            }

            return inflow.ThinningBefore(t);
        }

        return new Signal(
            Sample,
            Instants.Distinct([
                .. unthinned.Seams,
                .. plan.Target.AsSignal().Seams,
                .. inflow.Pauses.SelectMany(pause => new[] { pause.From, pause.To }),
            ]),
            end
        );
    }

    private double Thinned(int? cause, double from, double to)
    {
        Func<double, double> total = thinnedFlows.GetOrAdd(cause ?? -1, _ => WeightedFlow(cause, 0));
        return total(to) - total(from);
    }

    private double Sum(Quantity quantity, double t)
    {
        plan.Cancellation.ThrowIfCancellationRequested();
        double sum = 0;
        foreach (Subpopulation part in parts)
        {
            sum += part.Scale * part.At(quantity, t);
        }

        return sum;
    }
}
