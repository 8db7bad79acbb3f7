using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>People who are there at time 0 and are not replaced.</summary>
/// <param name="Present">How many are still there.</param>
/// <param name="Outflow">How fast they leave just after a time, lumps left out.</param>
internal sealed record Stayers(Signal Present, Func<double, double> Outflow)
{
    /// <summary>The same as <see cref="Present"/>, if that has too many breakpoints to be fitted as it is.</summary>
    public Curve? Summed { get; private init; }

    public static Stayers Of(Group[] groups) => new(Membership.Sum(groups, Survival), OutflowOf(groups));

    /// <summary>Starting members, who may have any number of birthdays.</summary>
    public static Stayers Of(Group[] groups, AgeRuns? runs, double horizon)
    {
        if (runs is not null)
        {
            return new(runs.Sum(Survival, isFlow: false, horizon), OutflowOf(groups));
        }

        Stayers stayers = Of(groups);
        return stayers with { Summed = Membership.SumAsCurve(groups, Survival, stayers.Present, horizon) };
    }

    /// <summary>The first holder of one position.</summary>
    public static Stayers OfPosition(Membership members, double horizon)
    {
        if (members.IsSteady)
        {
            return new SteadyStart(members, 0).Survivors(horizon);
        }

        Group[] groups = members.Position();
        return Of(groups, AgeRuns.Of(groups), horizon);
    }

    private static Signal Survival(Lifetime life) => life.SurvivalSignal();

    private static Func<double, double> OutflowOf(Group[] groups) => t =>
    {
        double sum = 0;
        foreach (Group group in groups)
        {
            sum += group.Count * group.Life.Density(t);
        }

        return sum;
    };
}
