using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>People who are there at time 0 and are not replaced.</summary>
/// <param name="Present">How many are still there.</param>
/// <param name="Outflow">How fast they leave just after a time, lumps left out.</param>
internal sealed record Stayers(Signal Present, Func<double, double> Outflow)
{
    /// <summary>The same as <see cref="Present"/>, if that has too many breakpoints to be fitted as it is.</summary>
    public Curve? Summed { get; private init; }

    public static Stayers Of(Group[] groups) =>
        new(Membership.Sum(groups, life => life.SurvivalSignal()), t => groups.Sum(group => group.Count * group.Life.Density(t)));

    /// <summary>Starting members, who may have any number of birthdays.</summary>
    public static Stayers Of(Group[] groups, double horizon)
    {
        Stayers stayers = Of(groups);
        return stayers with { Summed = Membership.SumAsCurve(groups, life => life.SurvivalSignal(), stayers.Present, horizon) };
    }

    /// <summary>The first holder of one position.</summary>
    public static Stayers OfPosition(Membership members, double horizon) =>
        members.IsSteady ? new SteadyStart(members, 0).Survivors(horizon) : Of(members.Position(), horizon);
}
