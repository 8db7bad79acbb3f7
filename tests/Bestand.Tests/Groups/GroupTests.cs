namespace Bestand.Tests.Groups;

public sealed class GroupTests
{
    private static readonly ProjectionOptions Yearly = new() { Period = 1 };

    /// <summary>Of ten heads one dies; half its place goes to a lead, whose own place goes to a junior.</summary>
    [Fact]
    public void OneExitAtTheTopSetsOffAChain()
    {
        PopulationGroup junior = Grade("junior", 100, age: 30, q: 0);
        PopulationGroup lead = Grade("lead", 20, age: 40, q: 0) with { FillFrom = "junior" };
        PopulationGroup head = Grade("head", 10, age: 50, q: 0.1) with { FillFrom = "lead", FillShare = 0.5 };
        var all = GroupProjection.Of([junior, head, lead], 1);
        Assert.All([all.Moved("lead", "head", 0, 1), all.Moved("junior", "lead", 0, 1)], moved => Near(0.5, moved));
        Assert.All(all.Names.Zip([0.5, 0.5, 0]), hired => Near(hired.Second, all[hired.First].Entrants(0, 1)));
        Near((9 * 51 + 0.5 * 41 + 0.5 * 50) / 10, all["head"].MeanAge(1));
        Near(1, all.Total(group => group.Exits(0, 1)));
    }

    [Fact]
    public void TwoGroupsShareAGradeThatHasTooFew()
    {
        PopulationGroup east = Grade("east", 60, age: 40, q: 0.1) with { FillFrom = "junior" };
        PopulationGroup west = Grade("west", 20, age: 40, q: 0.1) with { FillFrom = "junior" };
        var all = GroupProjection.Of([Grade("junior", 4, age: 30, q: 0), east, west], 2);
        Near(3, all.Moved("junior", "east", 0, 1));
        Near(1, all["west"].Entrants(0, 1));
        Assert.Equal([(1, 2)], all.Shortages("west"));
    }

    /// <summary>All 8 move after their first year of service, so they meet the new group's rate for the second, 1/4.</summary>
    [Fact]
    public void MoversKeepTheirAgeAndService()
    {
        var start = Yearly with { Start = Start.ByAge([new(30, 8) { Service = 0 }]) };
        var trainees = new PopulationGroup("trainee", LifeTable.FromRates(30, [1]), Target.EntrantsEachPeriod(0))
        {
            Options = start,
            Moves = new Dictionary<string, string> { ["death"] = "staff" },
        };
        var staff = new PopulationGroup("staff", LifeTable.FromRates(0, [0.5, 0.25, 1]).ByService(), Target.EntrantsEachPeriod(0))
        {
            Options = Yearly,
        };
        Projection moved = GroupProjection.Of([trainees, staff], 2)["staff"];
        Near(6, moved.Stock(2));
        Near(32, moved.MeanAge(2));
    }

    /// <summary>
    /// Each member is followed by dice through sickness, recovery, death and retirement; vacancies of the healthy are hired.
    /// </summary>
    [Fact]
    public void AMemberByMemberSimulationOfMovesAgrees()
    {
        const int Years = 14;
        const int Size = 60;
        static double Dies(bool sick, int age) => (sick ? 0.08 : 0.01) * (1 + (age - 55) / 10.0);
        static double Changes(bool sick) => sick ? 0.3 : 0.12;
        static PopulationGroup Group(bool sick, Target target)
        {
            double[][] years = [.. Enumerable.Range(55, 12).Select(age => new[] { Dies(sick, age), Changes(sick) })];
            var table = new DecrementTable(DecrementKind.Dependent, 55, ["death", "change"], years);
            return new PopulationGroup(sick ? "sick" : "healthy", table.ToLife().Until(65), target)
            {
                Options = Yearly,
                Moves = new Dictionary<string, string> { ["change"] = sick ? "healthy" : "sick" },
            };
        }

        var all = GroupProjection.Of([Group(false, Target.Growing(Size, 0)), Group(true, Target.EntrantsEachPeriod(0))], Years);
        var random = new Random(1);
        double[] Once()
        {
            List<(bool Sick, int Age)> people = [.. Enumerable.Repeat((false, 55), Size)];
            int fellSick = 0;
            int retired = 0;
            for (int year = 0; year < Years; year++)
            {
                var next = new List<(bool Sick, int Age)>();
                foreach ((bool sick, int age) in people)
                {
                    double dice = random.NextDouble() - Dies(sick, age);
                    retired += dice >= 0 && age == 64 ? 1 : 0;
                    if (dice >= 0 && age < 64)
                    {
                        next.Add((sick ^ dice < Changes(sick), age + 1));
                        fellSick += next[^1].Sick && !sick ? 1 : 0;
                    }
                }

                people = [.. next, .. Enumerable.Repeat((false, 55), Math.Max(0, Size - next.Count(person => !person.Sick)))];
            }

            return [people.Count(person => person.Sick), fellSick, retired, people.Sum(person => person.Sick ? person.Age : 0)];
        }

        double[][] runs = [.. Enumerable.Range(0, 1000).Select(_ => Once())];
        Projection sickOnes = all["sick"];
        double[] expected =
        [
            sickOnes.Stock(Years),
            all.Moved("healthy", "sick", 0, Years),
            all.Total(group => group.CumulativeExits("retirement", Years)),
            sickOnes.Stock(Years) * sickOnes.MeanAge(Years)!.Value,
        ];
        Assert.All(expected, (value, k) => Array.ConvertAll(runs, run => run[k]).AgreesWith(value));
    }

    /// <summary>A move to a group with the same life changes nothing, whatever the members' birthdays.</summary>
    [Theory]
    [InlineData(1.0)]
    [InlineData(0.25)]
    public void MovesBetweenLikeGroupsLeaveTheTotalAsItIs(double period)
    {
        Lifetime life = Law.Sult.From(20).Until(65);
        var closed = Target.EntrantsEachPeriod(0);
        var options = new ProjectionOptions { Period = period, Improvement = period == 1 ? Improvement.Flat(0.02) : null };
        ProjectionOptions start = options with { Start = Start.ByAge([new(30.3, 50), new(41.3, 20), new(59.71, 30), new(66, 5)]) };
        var upper = new PopulationGroup("upper", life, Target.Path([(0, 0), (10, 30)])) { Options = options, FillFrom = "lower" };
        var all = GroupProjection.Of([new PopulationGroup("lower", life, closed) { Options = start }, upper], 10);
        var whole = Projection.Of(life, closed, 10, start);
        Near(whole.Stock(10), all.Total(group => group.Stock(10)));
    }

    [Fact]
    public void MoversWhoOverfillAGroupAreRemovedAndPriced()
    {
        PopulationGroup source = Grade("source", 100, age: 30, q: 0.1) with
        {
            Moves = new Dictionary<string, string> { ["death"] = "full" },
        };
        PopulationGroup full = Grade("full", 20, age: 30, q: 0.1);
        Projection removing = GroupProjection.Of([source, full with { Options = full.Options with { Surplus = Surplus.Remove } }], 2)[
            "full"
        ];
        var terms = new Terms
        {
            Interest = 0.25,
            ExitCosts = new Dictionary<string, double> { ["removed"] = 1 },
        };
        Near(2 * (10 - 2), removing.CumulativeExits("removed", 2));
        Near(8 * (0.8 + 0.64), removing.Value(terms).PresentValue(2).ExitCosts);
    }

    private static PopulationGroup Grade(string name, double size, int age, double q) =>
        new(name, LifeTable.FromRates(20, Enumerable.Repeat(q, 60)), Target.Constant(size))
        {
            Options = Yearly with { EntryAges = [new(age, 1)] },
        };
}
