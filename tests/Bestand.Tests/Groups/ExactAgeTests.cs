namespace Bestand.Tests.Groups;

/// <summary>Members of many exact ages share the rates of each birthday. Each one's own life is the second method.</summary>
public sealed class ExactAgeTests
{
    private static readonly Lifetime Table = LifeTable.FromRates(20, Enumerable.Range(0, 60).Select(year => 0.002 * (1 + year)));

    public static TheoryData<string, double> Settings =>
        new()
        {
            { "table", 1 },
            { "table", 1.0 / 12 },
            { "causes", 1 },
            { "causes", 0.25 },
        };

    [Theory]
    [MemberData(nameof(Settings))]
    public void ManyExactAgesLeaveAsEachWouldAlone(string kind, double period)
    {
        Lifetime causes = Lifetime.Competing([new("death", Table), new("withdrawal", Law.Weibull(2, 50))]);
        Lifetime life = (kind == "table" ? Table : causes).Until(65);
        AgeGroup[] members = [.. Enumerable.Range(0, 540).Select(i => new AgeGroup(20 + i / 12.0 + (i % 2) * 0.013, 1 + i % 3))];
        var options = new ProjectionOptions { Period = period, Start = Start.ByAge(members) };
        var closed = Projection.Of(life, Target.EntrantsEachPeriod(0), 30, options);
        foreach (double t in new[] { 1.0, 7, 30 })
        {
            Near(members.Sum(own => own.Count * life.From(own.Age).Survival(t)), closed.Stock(t), 1e-12);
            foreach (string cause in life.Causes)
            {
                Near(members.Sum(own => own.Count * life.From(own.Age).Exits(cause, t)), closed.Exits(cause, 0, t), 1e-12);
            }
        }
    }

    /// <summary>All move in the first month. The new group's rates are met for the 11 months to the exit age, and no longer.</summary>
    [Fact]
    public void MonthlyMoversRetireOnTheirBirthday()
    {
        var monthly = new ProjectionOptions { Period = 1.0 / 12 };
        var first = new PopulationGroup("first", Law.Fixed(64.05), Target.EntrantsEachPeriod(0))
        {
            Options = monthly with { Start = Start.ByAge([new(64, 1)]) },
            Moves = new Dictionary<string, string> { ["death"] = "second" },
        };
        var second = new PopulationGroup("second", Table.Until(65), Target.EntrantsEachPeriod(0)) { Options = monthly };
        Projection moved = GroupProjection.Of([first, second], 2)["second"];
        const double Dies = 0.002 * 45;
        Near((1 - Dies) / (1 - Dies / 12), moved.Exits("retirement", 11.0 / 12, 1));
        Near(0, moved.Stock(1));
    }

    /// <summary>The improvement's year begins on arrival, so half a year has half of the year's improved deaths.</summary>
    [Fact]
    public void MoversBeginTheYearOfImprovementOnArrival()
    {
        var halves = new ProjectionOptions { Period = 0.5, Improvement = Improvement.Flat(0.2) };
        var first = new PopulationGroup("first", Law.Fixed(40.25), Target.EntrantsEachPeriod(0))
        {
            Options = new ProjectionOptions { Period = 0.5, Start = Start.ByAge([new(39, 1)]) },
            Moves = new Dictionary<string, string> { ["death"] = "second" },
        };
        var second = new PopulationGroup("second", Table, Target.EntrantsEachPeriod(0)) { Options = halves };
        const double Dies = 0.002 * 21;
        Near(1 - 0.8 * (Dies / 2) / (1 - Dies / 2), GroupProjection.Of([first, second], 2)["second"].Stock(2));
    }
}
