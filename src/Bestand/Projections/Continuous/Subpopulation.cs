using System.Collections.Concurrent;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>Some starting members and the entrants who replace them. Its numbers are per <see cref="Scale"/> members.</summary>
internal sealed class Subpopulation
{
    private readonly Plan plan;
    private readonly Group[] starters;
    private readonly SteadyStart? steady;
    private readonly ConcurrentDictionary<Quantity, Signal?> direct = new();

    /// <summary>Solves for the entrants.</summary>
    /// <param name="plan">The projection.</param>
    /// <param name="members">The starting members of this part.</param>
    /// <param name="others">How many the other parts keep up, if this part follows the target; null if it only keeps up its own.</param>
    public Subpopulation(Plan plan, Group[] members, double? others)
    {
        double scale = others is null ? members.Sum(group => group.Count) : plan.Unit,
            end = Balance.Padded(plan.Horizon);
        (this.plan, Scale, starters) = (plan, scale, Array.ConvertAll(members, group => group with { Count = group.Count / scale }));
        steady = plan.Members.IsSteady && plan.StartingStock > 0 ? new SteadyStart(plan.Members, plan.Target.LogGrowth) : null;
        Signal target = others is null
            ? Signal.Constant(1)
            : Signal.Sum([(plan.Target.AsSignal(), 1 / scale), (Signal.Constant(others.Value), -1 / scale)]);
        if (plan.Target.GivesEntrants)
        {
            Entrants = target.Fit(end);
            return;
        }

        bool oneEntrant = plan.Members.Start == Start.New && plan.StartingStock == scale;
        Stayers? first = oneEntrant ? null : steady?.Survivors(end) ?? Stayers.Of(starters);
        var balance = new Balance(
            Stayers.Of(plan.Members.Entrants),
            first,
            target,
            t => others is null ? 0 : plan.Target.Slope(t) / scale,
            plan.Horizon
        );
        Inflow = (balance with { Surplus = plan.MayExceedTarget ? plan.Options.Surplus : Surplus.Allow }).Solve(
            plan.Options.Tolerance,
            plan.Cancellation
        );
        Entrants = Inflow.Entrants;
    }

    public double Scale { get; }

    /// <summary>Null if the entrants were given.</summary>
    public Inflow? Inflow { get; }

    public Curve Entrants { get; }

    /// <summary>The starting members' share of the quantity, plus the entrants convolved with what one of them adds.</summary>
    public double At(Quantity quantity, double t) =>
        Direct(quantity) is { } own ? own.At(t) + Convolution.At(quantity.OfEntrant, Entrants, t) : double.PositiveInfinity;

    public Signal AsSignal(Quantity quantity) =>
        Signal.Sum([(Direct(quantity)!, 1), (Convolution.Of(quantity.OfEntrant, Entrants, Entrants.End), 1)]) with
        {
            End = double.PositiveInfinity,
        };

    private Signal? Direct(Quantity quantity) => quantity.IsTransient ? MakeDirect(quantity) : direct.GetOrAdd(quantity, MakeDirect);

    private Signal? MakeDirect(Quantity quantity)
    {
        if (steady is null)
        {
            return Membership.Sum(starters, quantity.Kernel);
        }

        Signal? carried = steady.Carry(Membership.Sum(plan.Members.Entrants, quantity.Fading), Balance.Padded(plan.Horizon));
        return quantity.IsFlow && carried is not null ? Signal.Sum([(Signal.Constant(carried.At(0)), 1), (carried, -1)]) : carried;
    }
}

/// <summary>Something to be summed over the members.</summary>
/// <param name="plan">The projection.</param>
/// <param name="kernel">What one member adds by each time.</param>
/// <param name="fading">The same to its very end; for a flow, what is still to come.</param>
internal sealed class Quantity(Plan plan, Func<Lifetime, Signal> kernel, Func<Lifetime, Signal>? fading = null)
{
    public Func<Lifetime, Signal> Kernel => kernel;

    public Func<Lifetime, Signal> Fading => fading ?? kernel;

    public bool IsFlow { get; init; }

    /// <summary>Whether it is asked for once, so that nothing is worth keeping.</summary>
    public bool IsTransient { get; init; }

    public Curve OfEntrant => field ??= Membership.Sum(plan.Members.Entrants, kernel).FitKernel(Balance.Padded(plan.Horizon));
}
