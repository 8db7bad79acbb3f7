using Bestand.Numerics;
using Bestand.Projections;

namespace Bestand;

/// <summary>
/// What is paid in a projection. Amounts are in the money of the start, and those per member are per unit of time.
/// In discrete time they are paid at the beginning of each period, and costs at the moment of entry or replacement.
/// </summary>
public sealed record Terms
{
    /// <summary>The interest per unit of time, such as 0.02.</summary>
    public double Interest
    {
        get;
        init => field = Require.Above(value, -1, "The interest");
    }

    /// <summary>The rise of all amounts per unit of time.</summary>
    public double Indexation
    {
        get;
        init => field = Require.Above(value, -1, "The indexation");
    }

    /// <summary>What each member pays in.</summary>
    public double Contribution
    {
        get;
        init => field = Require.Finite(value, "The contribution");
    }

    /// <summary>What each entrant costs.</summary>
    public double EntryCost
    {
        get;
        init => field = Require.Finite(value, "The cost of an entrant");
    }

    /// <summary>What each exit costs, by the name of its cause.</summary>
    public IReadOnlyDictionary<string, double> ExitCosts { get; init; } = new Dictionary<string, double>();

    /// <summary>What each retiree is paid.</summary>
    public double Pension
    {
        get;
        init => field = Require.Finite(value, "The pension");
    }

    /// <summary>What each surviving spouse is paid.</summary>
    public double SpousePension
    {
        get;
        init => field = Require.Finite(value, "The spouse's pension");
    }
}

/// <summary>The money of a stretch of time.</summary>
public sealed record CashFlows
{
    /// <summary>What the members pay in.</summary>
    public double Contributions { get; internal init; }

    /// <summary>What the entrants cost.</summary>
    public double EntryCosts { get; internal init; }

    /// <summary>What the exits cost.</summary>
    public double ExitCosts { get; internal init; }

    /// <summary>What the retirees are paid.</summary>
    public double Pensions { get; internal init; }

    /// <summary>What the surviving spouses are paid.</summary>
    public double SpousePensions { get; internal init; }

    /// <summary>All costs and pensions.</summary>
    public double Outgo => EntryCosts + ExitCosts + Pensions + SpousePensions;

    /// <summary>The contributions less the outgo.</summary>
    public double Net => Contributions - Outgo;

    /// <summary>
    /// The contribution per member that would just meet the outgo, in the money of the start; null without members.
    /// For a period's flows it is the pay-as-you-go rate, and for present values the level contribution.
    /// </summary>
    public double? BalancingContribution => IndexedMemberTime > 0 ? Outgo / IndexedMemberTime : null;

    internal double IndexedMemberTime { get; init; }
}

/// <summary>The cash flows of a <see cref="Projection"/> under some <see cref="Terms"/>, and their present values.</summary>
public sealed class Valuation
{
    private readonly Projection projection;
    private readonly Func<double, CashFlows> paid;
    private readonly Func<double, CashFlows> discounted;

    internal Valuation(Projection projection, Terms terms)
    {
        this.projection = projection;
        if (
            (terms.Pension != 0 && projection.Plan.Options.Retirees is null)
            || (terms.SpousePension != 0 && projection.Plan.Options.Spouses is null)
        )
        {
            throw Require.Bad($"A pension needs the life of the retirees, and a spouse's pension that of the spouses.");
        }

        double indexation = Special.Log1p(terms.Indexation),
            net = indexation - Special.Log1p(terms.Interest);
        if ((Math.Max(0, Math.Max(indexation, net)) + Math.Max(0, projection.Plan.Target.LogGrowth)) * projection.Plan.Horizon > 600)
        {
            throw Require.Bad($"At this indexation and interest the amounts leave the range of numbers. Shorten the horizon.");
        }

        // Weights that fall make no error larger, and a stock that is its target has none.
        double rise = Math.Max(indexation, net);
        bool followsTarget = !projection.Plan.Target.GivesEntrants && projection.Population.Surpluses.Count == 0;
        bool onlyContributions = terms is { EntryCost: 0, Pension: 0, SpousePension: 0, ExitCosts.Count: 0 };
        if (rise > 0 && !(followsTarget && onlyContributions))
        {
            (this.projection, Error) = AccurateEnough(projection, rise);
        }

        paid = Totals(terms, indexation);
        discounted = terms.Interest == 0 ? paid : Totals(terms, net);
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
        CashFlows before = UpTo(from),
            after = UpTo(to);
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
        if (error <= tolerance || projection.RelativeError(projection.Horizon) > tolerance)
        {
            return (projection, error);
        }

        ProjectionOptions tighter = plan.Options with { Tolerance = Math.Max(Instants.Epsilon, tolerance * (tolerance / error) / Margin) };
        var again = Projection.Of(plan.Members.Life, plan.Target, projection.Horizon, tighter, plan.Cancellation);
        double errorAgain = MoneyError.Of(again.Plan, again.Population, rise);
        return errorAgain < error ? (again, errorAgain) : (projection, error);
    }

    private Func<double, CashFlows> Totals(Terms terms, double rate)
    {
        IPopulation population = projection.Population;
        Func<double, double> Times(double amount, Func<Func<double, double>> total) =>
            amount != 0 && total() is var made ? t => amount * made(t) : _ => 0;
        Func<double, double> members = population.WeightedTime(Stock.Members, rate),
            entries = Times(terms.EntryCost, () => population.WeightedFlow(null, rate));
        Func<double, double> pensions = Times(terms.Pension, () => population.WeightedTime(Stock.Retirees, rate));
        Func<double, double> widowed = Times(terms.SpousePension, () => population.WeightedTime(Stock.Spouses, rate));
        Func<double, double>[] exits =
        [
            .. terms.ExitCosts.Select(cost =>
                projection.IndexOf(cost.Key) is var cause && cause < projection.Plan.Members.Causes.Count
                    ? Times(Require.Finite(cost.Value, "The cost of an exit"), () => population.WeightedFlow(cause, rate))
                    : Times(Require.Finite(cost.Value, "The cost of a removal"), () => Removals(rate, members))
            ),
        ];
        return t => new CashFlows
        {
            Contributions = terms.Contribution * members(t),
            EntryCosts = entries(t),
            ExitCosts = exits.Sum(cost => cost(t)),
            Pensions = pensions(t),
            SpousePensions = widowed(t),
            IndexedMemberTime = members(t),
        };
    }

    /// <summary>Removals are what the balance leaves: entrants less exits less the change of the stock, which is weighted by parts.</summary>
    private Func<double, double> Removals(double rate, Func<double, double> memberTime)
    {
        (IPopulation population, Plan plan) = (projection.Population, projection.Plan);
        Func<double, double> entrants = population.WeightedFlow(null, rate);
        Func<double, double>[] exits = [.. plan.Members.Causes.Select((_, cause) => population.WeightedFlow(cause, rate))];
        double period = plan.Options.Period ?? 0,
            perTime = period > 0 ? Special.Expm1(rate * period) / period : rate;
        return t =>
        {
            // Nobody is removed after the last surplus so far, and stopping there keeps rounding out of the later periods.
            double last = population.Surpluses.Where(span => span.From <= t).Select(span => Math.Min(t, span.To)).DefaultIfEmpty(-1).Max();
            last = period > 0 && last > 0 ? Instants.Periods(last, period) * period : last;
            return last < 0
                ? 0
                : entrants(last)
                    - exits.Sum(cause => cause(last))
                    - (Math.Exp(rate * last) * population.Present(Stock.Members, last) - plan.StartingStock - perTime * memberTime(last));
        };
    }
}
