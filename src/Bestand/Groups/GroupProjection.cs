using Bestand.Groups;
using Bestand.Numerics;
using Bestand.Projections;
using Bestand.Solver;

namespace Bestand;

/// <summary>
/// Several groups projected together. At a period's end, exits and moves act by the life of the group in which the period began, then
/// vacancies are filled from the top of each chain down, and then the hired enter.
/// </summary>
public sealed class GroupProjection
{
    private readonly GroupLinks links;
    private readonly Dictionary<string, Projection> projections = [];
    private readonly List<(string From, string To, double[] Counts)> flows = [];
    private readonly Dictionary<string, IReadOnlyList<(double From, double To)>> shortages = [];

    private GroupProjection(PopulationGroup[] groups, double horizon, CancellationToken cancellation)
    {
        links = new GroupLinks(groups);
        Names = [.. groups.Select(group => group.Name)];
        if (
            Array.Find(groups, group =>
                (group.Target.StartTime, group.Options.Period) != (groups[0].Target.StartTime, groups[0].Options.Period)
            ) is
            { } odd
        )
        {
            throw Require.Bad(
                "bad-groups",
                $"The groups {groups[0].Name} and {odd.Name} must have the same start time and the same kind of time."
            );
        }

        if (Array.Find(links.Linked, group => group.Solver is not null) is { } fleet)
        {
            throw Require.Bad("bad-groups",
                $"The group {fleet.Name} has units that differ or a budget, so nobody can move to it or from it.");
        }

        PopulationGroup[] apart = [.. groups.Except(links.Linked)];
        Projection Solve(PopulationGroup own) =>
            own.Solver?.Invoke(cancellation) ?? Projection.Of(own.Life, own.Target, horizon, own.Options, cancellation);
        Projection[] alone = Batch.Map(apart.Length, i => GroupLinks.Blamed(apart[i].Name, () => Solve(apart[i])));
        foreach ((PopulationGroup group, Projection projection) in apart.Zip(alone))
        {
            projections[group.Name] = projection;
        }

        if (links.Linked.Length > 0)
        {
            WalkTogether(links.Linked, horizon, cancellation);
        }
    }

    /// <summary>The groups' names, in the order in which they were given.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The pairs of groups between which members can move.</summary>
    public IReadOnlyList<(string From, string To)> Routes => [.. flows.Select(flow => (flow.From, flow.To)).Distinct()];

    /// <summary>One group. Its entrants and exits are those who join or leave the whole population.</summary>
    public Projection this[string group] => projections[links.Named(group).Name];

    /// <summary>Projects groups up to a horizon. They must have the same start time and the same kind of time.</summary>
    public static GroupProjection Of(IEnumerable<PopulationGroup> groups, double horizon, CancellationToken cancellation = default)
    {
        PopulationGroup[] all = [.. groups];
        return all.Length > 0
            ? new GroupProjection(all, horizon, cancellation)
            : throw Require.Bad("bad-groups", "There must be at least one group.");
    }

    /// <summary>The sum of a quantity over the groups, such as <c>Total(group => group.Stock(10))</c>.</summary>
    public double Total(Func<Projection, double> quantity) => Names.Sum(name => quantity(projections[name]));

    /// <summary>Those who move after one time and up to another, by a cause or to fill a vacancy.</summary>
    /// <param name="origin">The group that they leave; null for any.</param>
    /// <param name="destination">The group that they join; null for any.</param>
    /// <param name="from">The earlier time.</param>
    /// <param name="to">The later time.</param>
    public double Moved(string? origin, string? destination, double from, double to)
    {
        string? first = origin is null ? null : links.Named(origin).Name;
        string? second = destination is null ? null : links.Named(destination).Name;
        Require.Within(from, projections[Names[0]].StartTime, to);
        double Count((string From, string To, double[] Counts) flow)
        {
            Projection own = projections[flow.To];
            return ((DiscretePopulation)own.Population).Total(flow.Counts, own.Since(from), own.Since(to));
        }

        return flows.Where(flow => (first ?? flow.From) == flow.From && (second ?? flow.To) == flow.To).Sum(Count);
    }

    /// <summary>The stretches of time in which a group's vacancies found too few to promote, so that more were hired.</summary>
    public IReadOnlyList<(double From, double To)> Shortages(string group) => shortages.GetValueOrDefault(links.Named(group).Name, []);

    private void WalkTogether(PopulationGroup[] groups, double horizon, CancellationToken cancellation)
    {
        Plan[] plans = Array.ConvertAll(groups, own =>
            GroupLinks.Blamed(own.Name, () => new Plan(own.Life, own.Target, horizon, own.Options, links.Of(own)))
        );
        var lattice = new Lattice(plans[0].Options.Period!.Value, plans[0].Horizon);
        WalkLedger[] ledgers = WalkLedger.Together(plans, lattice, cancellation);
        ledgers[0].WalkTo(lattice.Count - 1, cancellation);

        double[][] netMoves = Array.ConvertAll(groups, _ => new double[lattice.Count]);
        foreach ((int to, WalkLedger ledger) in ledgers.Index())
        {
            foreach ((int from, double[] counts) in ledger.Arrivals)
            {
                flows.Add((groups[from].Name, groups[to].Name, counts));
                Vectors.AddScaled(counts, 1, netMoves[to]);
                Vectors.AddScaled(counts, -1, netMoves[from]);
            }
        }

        var ages = new AgeWalk(plans, lattice);
        double start = plans[0].Target.StartTime;
        for (int i = 0; i < groups.Length; i++)
        {
            var population = new DiscretePopulation(plans[i], lattice, ledgers[i], ages, netMoves[i]);
            projections[groups[i].Name] = new Projection(plans[i], horizon, population);
            shortages[groups[i].Name] = [.. population.Runs(ledgers[i].Shortages).Select(span => (start + span.From, start + span.To))];
        }
    }
}
