using System.Collections.Concurrent;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>Some starting members and the entrants who replace them. Its numbers are per <see cref="Scale"/> members.</summary>
internal sealed class Subpopulation
{
    /// <summary>Birthdays that agree to so many decimals of a year are the same.</summary>
    private const int BirthdayDecimals = 9;

    /// <summary>A part of several birthdays has at least so many. The parts are of an even number, for the cores to share.</summary>
    private const int BirthdaysOfPart = 90;

    private readonly Plan plan;
    private readonly Group[] starters;
    private readonly SteadyStart? steady;
    private readonly AgeRuns? runs;
    private readonly ConcurrentDictionary<Quantity, Signal?> direct = new();

    /// <summary>Solves for the entrants.</summary>
    /// <param name="plan">The projection.</param>
    /// <param name="members">The starting members of this part.</param>
    /// <param name="others">How many the other parts keep up, if this part follows the target; null if it only keeps up its own.</param>
    /// <param name="cancellation">Stops the solving.</param>
    private Subpopulation(Plan plan, Group[] members, double? others, CancellationToken cancellation)
    {
        this.plan = plan;
        Scale = others is null ? members.Sum(group => group.Count) : plan.Unit;
        starters = Array.ConvertAll(members, group => group with { Count = group.Count / Scale });
        runs = AgeRuns.Of(starters);
        steady = plan.Members.IsSteady && plan.StartingStock > 0 ? new SteadyStart(plan.Members, plan.Target.LogGrowth) : null;
        Signal target = others is { } keptUp
            ? Signal.Sum([(plan.Target.AsSignal(), 1 / Scale), (Signal.Constant(keptUp), -1 / Scale)])
            : Signal.Constant(1);
        if (plan.Target.GivesEntrants)
        {
            Entrants = target.Fit(End);
            return;
        }

        double Slope(double t) => others is null ? 0 : plan.Target.Slope(t) / Scale;
        var balance = new Balance(Stayers.Of(plan.Members.Entrants), FirstHolders(), target, Slope, plan.Horizon)
        {
            Surplus = plan.MayExceedTarget ? plan.Options.Surplus : Surplus.Allow,
        };
        Inflow = balance.Solve(plan.Options.Tolerance, cancellation);
        Entrants = Inflow.Entrants;
    }

    public double Scale { get; }

    /// <summary>Null if the entrants were given.</summary>
    public Inflow? Inflow { get; }

    public Curve Entrants { get; }

    private double End => Balance.Padded(plan.Horizon);

    /// <summary>
    /// Starting members whose birthdays differ have breakpoints at different times, and one solution would have to follow them all.
    /// While the equation is linear, each birthday gets a solution of its own, and the solutions add.
    /// </summary>
    public static Subpopulation[] Solve(Plan plan, CancellationToken cancellation)
    {
        Group[] starters = plan.Starters;
        if (plan.MayExceedTarget || plan.Target.GivesEntrants || plan.Members.Start.Total is null || starters.Length == 0)
        {
            return [new Subpopulation(plan, starters, others: 0, cancellation)];
        }

        Group[][] birthdays = ByBirthday(starters);
        double others = birthdays.Skip(1).Sum(same => same.Sum(group => group.Count));
        return Batch.Map(birthdays.Length, i => new Subpopulation(plan, birthdays[i], i == 0 ? others : null, cancellation));
    }

    /// <summary>The starting members' share of the quantity, plus the entrants convolved with what one of them adds.</summary>
    public double At(Quantity quantity, double t) =>
        OfStarters(quantity) is { } own ? own.At(t) + Convolution.At(quantity.OfEntrant, Entrants, t) : double.PositiveInfinity;

    /// <summary>The same as a function to be fitted, up to the end of the solution or an earlier time.</summary>
    public Signal AsSignal(Quantity quantity, double until = double.PositiveInfinity)
    {
        until = Math.Min(until, Entrants.End);
        Signal ofStarters = OfStarters(quantity)!;
        Curve? summed = steady is null && !IsSummedByRuns(quantity)
            ? Membership.SumAsCurve(starters, quantity.Kernel, ofStarters, Balance.Padded(until)) : null;
        Signal sum = Signal.Sum([(summed?.AsSignal() ?? ofStarters, 1), (Convolution.Of(quantity.OfEntrant, Entrants, until), 1)]);
        return sum with { End = double.PositiveInfinity };
    }

    /// <summary>The same without the starting members who were given by age.</summary>
    public double BesidesStarters(Quantity quantity, double t) =>
        steady is null ? Convolution.At(quantity.OfEntrant, Entrants, t) : At(quantity, t);

    /// <summary>
    /// Lives with the same value have their breakpoints at the same times of the year: birthdays, and anniversaries of entry.
    /// </summary>
    private static (double OfAge, double OfService) Birthday(Lifetime life)
    {
        double[] breaks = life.Breaks();
        if (breaks.Length <= 1)
        {
            return (0, 0);
        }

        double ofAge = Math.Round(life.EntryAge % 1, BirthdayDecimals);
        return (ofAge, life.Clock == Clock.Age ? 0 : Math.Round(breaks[0] % 1, BirthdayDecimals));
    }

    /// <summary>
    /// Very many birthdays go together in a few parts. Their panels are then narrow, and in long runs, which is quicker still.
    /// </summary>
    private static Group[][] ByBirthday(Group[] starters)
    {
        IGrouping<(double, double), Group>[] birthdays = [.. starters.GroupBy(group => Birthday(group.Life))];
        int parts = 2 * (birthdays.Length / (2 * BirthdaysOfPart));
        if (parts == 0)
        {
            return Array.ConvertAll(birthdays, same => same.ToArray());
        }

        var sets = birthdays.OrderBy(same => same.Key).Index().GroupBy(same => same.Index % parts, same => same.Item);
        return [.. sets.Select(set => set.SelectMany(same => same).OrderBy(group => group.Life.EntryAge).ToArray())];
    }

    /// <summary>The starting members; null if they are just one entrant.</summary>
    private Stayers? FirstHolders()
    {
        if (plan.Members.Start == Start.New && plan.StartingStock == Scale)
        {
            return null;
        }

        return steady?.Survivors(End) ?? Stayers.Of(starters, runs, End);
    }

    /// <summary>Null if it is infinite.</summary>
    private Signal? OfStarters(Quantity quantity) =>
        direct.TryGetValue(quantity, out Signal? known) ? known : direct.GetOrAdd(quantity, SumOverStarters);

    /// <summary>Their error is one per starting member, which would be too much for the mean age of a stock that dwindles.</summary>
    private bool IsSummedByRuns(Quantity quantity) =>
        runs is not null && quantity.IsOfMembers && plan.Target is { GivesEntrants: false, Falls: false };

    private Signal? SumOverStarters(Quantity quantity)
    {
        if (IsSummedByRuns(quantity))
        {
            return runs!.Sum(quantity.Kernel, quantity.IsFlow, End);
        }
        if (steady is null)
        {
            return Membership.Sum(starters, quantity.Kernel);
        }

        Signal? carried = steady.Carry(Membership.Sum(plan.Members.Entrants, quantity.Fading), End);
        if (carried is null || !quantity.IsFlow)
        {
            return carried;
        }

        // The flow so far is the fall of what is still to come.
        return Signal.Sum([(Signal.Constant(carried.At(0)), 1), (carried, -1)]);
    }
}
