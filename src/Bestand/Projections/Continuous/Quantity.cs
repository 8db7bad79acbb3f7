using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>Something to be summed over the members.</summary>
/// <param name="plan">The projection.</param>
/// <param name="kernel">What one member adds by each time.</param>
/// <param name="fading">The same to its very end; for a flow, what is still to come.</param>
internal sealed class Quantity(Plan plan, Func<Lifetime, Signal> kernel, Func<Lifetime, Signal>? fading = null)
{
    public Func<Lifetime, Signal> Kernel => kernel;

    public Func<Lifetime, Signal> Fading => fading ?? kernel;

    public bool IsFlow { get; init; }

    /// <summary>Whether it is of the members themselves, so that an <see cref="AgeRun"/> can sum it.</summary>
    public bool IsOfMembers { get; init; }

    public Curve OfEntrant => field ??= Membership.Sum(plan.Members.Entrants, kernel).FitKernel(Balance.Padded(plan.Horizon));
}
