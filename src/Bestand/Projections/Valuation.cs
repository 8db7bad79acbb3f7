using Bestand.Numerics;
using Bestand.Projections;

namespace Bestand;

/// <summary>The cash flows of a <see cref="Projection"/> under some <see cref="Terms"/>, and their present values.</summary>
public sealed class Valuation
{
    /// <summary>The logarithm of the most by which amounts and stock together may grow, within the range of numbers.</summary>
    private const double LogLargestRise = 600;

    private readonly Projection projection;
    private readonly Func<double, CashFlows> paid;
    private readonly Func<double, CashFlows> discounted;

    internal Valuation(Projection projection, Terms terms)
    {
        this.projection = projection;
        Plan plan = projection.Plan;
        if ((terms.Pension != 0 && plan.Pensioners.Retirees is null) || (terms.SpousePension != 0 && plan.Pensioners.Spouses is null))
        {
            throw Require.Bad("bad-money", "A pension needs the life of the retirees, and a spouse's pension that of the spouses.");
        }

        double indexation = Special.Log1p(terms.Indexation);
        double net = indexation - Special.Log1p(terms.Interest);
        double rise = Math.Max(indexation, net);
        if ((Math.Max(0, rise) + Math.Max(0, plan.Target.LogGrowth)) * plan.Horizon > LogLargestRise)
        {
            throw Require.Bad("bad-money", "At this indexation and interest the amounts leave the range of numbers. Shorten the horizon.");
        }

        // Weights that fall make no error larger, and a stock that is its target has none.
        bool followsTarget = !plan.Target.GivesEntrants && projection.Population.Surpluses.Count == 0;
        bool onlyContributions = terms is { EntryCost: 0, Pension: 0, SpousePension: 0, ExitCosts.Count: 0 };
        if (rise > 0 && !(followsTarget && onlyContributions))
        {
            (this.projection, Error) = AccurateEnough(projection, rise);
        }

        paid = Totals(terms, indexation);
        discounted = terms.Interest == 0 ? paid : Totals(terms, net);
    }

    /// <summary>Money that has been worked out elsewhere, as running totals by the time since the start.</summary>
    internal Valuation(Projection projection, Func<double, CashFlows> paid, Func<double, CashFlows> discounted, double error)
    {
        this.projection = projection;
        this.paid = paid;
        this.discounted = discounted;
        Error = error;
    }

    /// <summary>
    /// An estimate of the relative error that rising amounts add to that of the projection. It exceeds the tolerance only where
    /// they rise by many powers of ten while the stock dwindles.
    /// </summary>
    public double Error { get; }

    /// <summary>The flows from the start up to t.</summary>
    public CashFlows UpTo(double t) => paid(projection.Since(t));

    /// <summary>The flows after one time, up to another.</summary>
    public CashFlows Between(double from, double to)
    {
        CashFlows before = UpTo(from);
        CashFlows after = UpTo(to);
        double memberTime = after.IndexedMemberTime - before.IndexedMemberTime;
        return new CashFlows
        {
            Contributions = after.Contributions - before.Contributions,
            EntryCosts = after.EntryCosts - before.EntryCosts,
            ExitCosts = after.ExitCosts - before.ExitCosts,
            Pensions = after.Pensions - before.Pensions,
            SpousePensions = after.SpousePensions - before.SpousePensions,
            IndexedMemberTime = memberTime > Projection.Vanished * after.IndexedMemberTime ? memberTime : 0,
        };
    }

    /// <summary>The value at the start of the flows up to t.</summary>
    public CashFlows PresentValue(double t) => discounted(projection.Since(t));

    /// <summary>The projection, solved again to more digits if its money would miss the tolerance that its counts hold.</summary>
    private static (Projection Projection, double Error) AccurateEnough(Projection projection, double rise)
    {
        const double Margin = 4;
        Plan plan = projection.Plan;
        double tolerance = plan.Options.Tolerance;
        double error = MoneyError.Of(plan, projection.Population, rise);
        if (error <= tolerance || plan.Links is not null || projection.RelativeError(projection.Horizon) > tolerance)
        {
            return (projection, error);
        }

        ProjectionOptions tighter = plan.Options with { Tolerance = Math.Max(Instants.Epsilon, tolerance * (tolerance / error) / Margin) };
        var again = Projection.Of(plan.Members.Life, plan.Target, projection.Horizon, tighter);
        double errorAgain = MoneyError.Of(again.Plan, again.Population, rise);
        return errorAgain < error ? (again, errorAgain) : (projection, error);
    }

    /// <summary>An amount times a running total, which is not worked out if the amount is 0.</summary>
    private static Func<double, double> Times(double amount, Func<Func<double, double>> makeTotal)
    {
        if (amount == 0)
        {
            return _ => 0;
        }

        Func<double, double> total = makeTotal();
        return t => amount * total(t);
    }

    /// <summary>The running totals of all money, each moment weighted by e^(rate·t).</summary>
    private Func<double, CashFlows> Totals(Terms terms, double rate)
    {
        IPopulation population = projection.Population;
        PensionStocks pensioners = projection.Plan.Pensioners;
        Func<double, double> members = population.WeightedTime(null, rate);
        Func<double, double> entries = Times(terms.EntryCost, () => population.WeightedFlow(null, rate));
        Func<double, double> pensions = Times(terms.Pension, () => population.WeightedTime(pensioners.Retirees, rate));
        Func<double, double> widowed = Times(terms.SpousePension, () => population.WeightedTime(pensioners.Spouses, rate));
        (int Cause, double Cost)[] costs = [.. terms.ExitCosts.Select(cost => (projection.IndexOf(cost.Key), cost.Value))];
        int fewestShared = projection.Plan.IsCostly ? 2 : int.MaxValue;
        Func<double, double>[] exits = Batch.Map(costs.Length, i => ExitCosts(costs[i].Cause, costs[i].Cost, rate, members), fewestShared);
        return t =>
        {
            double memberTime = members(t);
            return new CashFlows
            {
                Contributions = terms.Contribution * memberTime,
                EntryCosts = entries(t),
                ExitCosts = exits.Sum(cost => cost(t)),
                Pensions = pensions(t),
                SpousePensions = widowed(t),
                IndexedMemberTime = memberTime,
            };
        };
    }

    private Func<double, double> ExitCosts(int cause, double cost, double rate, Func<double, double> memberTime)
    {
        bool isRemoval = cause == projection.Plan.Members.Causes.Count;
        return isRemoval
            ? Times(Require.Finite(cost, "The cost of a removal"), () => Removals(rate, memberTime))
            : Times(Require.Finite(cost, "The cost of an exit"), () => projection.Population.WeightedFlow(cause, rate));
    }

    /// <summary>
    /// Removals are what the balance leaves: entrants less exits less the change of the stock, which is weighted by parts.
    /// </summary>
    private Func<double, double> Removals(double rate, Func<double, double> memberTime)
    {
        IPopulation population = projection.Population;
        Plan plan = projection.Plan;
        Func<double, double> entrants = population.WeightedFlow(null, rate);
        Func<double, double>[] exits = [.. plan.Members.Causes.Select((_, cause) => population.WeightedFlow(cause, rate))];
        Func<double, double> moves = population.WeightedNetMoves(rate);
        double riseOfWeight = plan.Options.Period is { } period ? Special.Expm1(rate * period) / period : rate;
        return t =>
        {
            // Stopping at the last removal keeps rounding out of the later periods.
            if (LastRemovalUpTo(t) is not { } last)
            {
                return 0;
            }

            double changeOfStock = Math.Exp(rate * last) * population.Members(last) - plan.StartingStock - riseOfWeight * memberTime(last);
            return entrants(last) + moves(last) - exits.Sum(cause => cause(last)) - changeOfStock;
        };
    }

    private double? LastRemovalUpTo(double t)
    {
        double? last = projection.Population.Surpluses.Where(span => span.From <= t).Max(span => (double?)Math.Min(t, span.To));
        if (last is { } time && projection.Plan.Options.Period is { } period)
        {
            return Instants.Periods(time, period) * period;
        }

        return last;
    }
}
