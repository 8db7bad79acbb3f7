using Bestand.Cohorts;
using Bestand.Projections;

namespace Bestand.Funds;

/// <summary>One group, checked: who comes and goes as in a projection, what they earn, and what that is worth.</summary>
internal sealed class FundModel
{
    public FundModel(FundGroup group, Target target, double horizon)
    {
        FundChecks.Check(group);
        Group = group;
        Plan = new Plan(group.Life, target, horizon, OptionsOf(group));
        Improvement = FactorsOf(group, target.StartTime);
        Schedules = new MemberSchedules(Plan, period: 1, Improvement);
        Earning = new Earning(group.Plan, group.Salaries);
        Pensions = new Pensions(group, Plan.Pensioners, Improvement);
        Benefits = new Benefits(group, Plan.Pensioners, Earning, Pensions);
        Prospects = new Prospects(group, Earning, Benefits);
    }

    public FundGroup Group { get; }

    public Plan Plan { get; }

    /// <summary>The factors on mortality; null if there are none.</summary>
    public YearlyFactors? Improvement { get; }

    public MemberSchedules Schedules { get; }

    public Earning Earning { get; }

    public Pensions Pensions { get; }

    public Benefits Benefits { get; }

    public Prospects Prospects { get; }

    public static int Rounded(double years) => (int)Math.Floor(years + 0.5);

    /// <summary>A member's whole age, and their whole service if the life goes by it.</summary>
    public static AgeGroup Standing(Lifetime life, FundMember member) =>
        new(Rounded(member.Age), member.Count)
        {
            Service = life.Clock != Clock.Age && member.Service is { } service ? Rounded(service) : null,
        };

    /// <summary>The members as a projection would be given them.</summary>
    public static Start StartOf(Lifetime life, IEnumerable<FundMember> members)
    {
        var counts = new Dictionary<AgeGroup, double>();
        foreach (FundMember member in members)
        {
            AgeGroup alike = Standing(life, member) with { Count = 1 };
            counts[alike] = counts.GetValueOrDefault(alike) + member.Count;
        }

        return Start.ByAge(counts.Select(alike => alike.Key with { Count = alike.Value }));
    }

    /// <summary>A valuation of its own, since a model keeps what it has worked out and cannot be shared between threads.</summary>
    public FundModel Afresh() => new(Group, Plan.Target, Plan.Target.StartTime);

    /// <summary>A year for each of so many points from the start, and one more.</summary>
    public FundYear[] BlankYears(int points) => [.. Enumerable.Range(0, points + 1).Select(t => new FundYear(Plan.Target.StartTime + t))];

    private static ProjectionOptions OptionsOf(FundGroup group)
    {
        static AgeGroup[] AgesOf(IEnumerable<Pensioner> people) =>
            [.. people.Select(person => Rounded(person.Age)).Distinct().Select(age => new AgeGroup(age, 1))];
        return new ProjectionOptions
        {
            Period = 1,
            Start = StartOf(group.Life, group.Members),
            EntryAges = [.. group.EntryAges.Select(entrants => entrants with { Age = Rounded(Require.Finite(entrants.Age, "An age")) })],
            Improvement = group.Improvement,
            Retirees = new Retirees(group.RetireeLife) { Causes = group.RetireOn, Initial = AgesOf(group.Retirees.Concat(group.Deferred)) },
            Spouses = group.SpouseLife is { } life ? new Spouses(life, group.Marriages!) { Initial = AgesOf(group.Spouses) } : null,
        };
    }

    private static YearlyFactors? FactorsOf(FundGroup group, double start)
    {
        double level = group.Basis.MortalityFactor;
        if (group.Improvement?.Factors(start) is { } improved)
        {
            return new YearlyFactors((age, t) => level * improved(age, t), period: 1);
        }

        return level == 1 ? null : new YearlyFactors((_, _) => level, period: 1);
    }
}
