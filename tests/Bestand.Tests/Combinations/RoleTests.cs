namespace Bestand.Tests.Combinations;

/// <summary>What causes mean, and what happens at the ends of a table.</summary>
public sealed class RoleTests
{
    private static readonly ProjectionOptions Yearly = new() { Period = 1 };

    [Theory]
    [InlineData("Retirement", CauseRole.Retirement)]
    [InlineData("normal_retirement", CauseRole.Retirement)]
    [InlineData("early_retirement", CauseRole.EarlyRetirement)]
    [InlineData("disability_retirement", CauseRole.EarlyRetirement)]
    [InlineData("non_retirement", CauseRole.Other)]
    [InlineData("Unfalltod", CauseRole.Death)]
    [InlineData("custody", CauseRole.Other)]
    public void ANameSuppliesTheDefaultRole(string name, CauseRole role) => Assert.Equal(role, Constant((name, 1)).RoleOf(name));

    [Fact]
    public void OnlyThePlainRetirementTakesThoseWhoReachTheExitAge()
    {
        Lifetime life = Constant(("early_retirement", 0.1)).Until(10);
        Assert.Equal(10, life.ExitAge);
        Near(1 - Math.Exp(-1), life.Exits("early_retirement", 10));
        Near(Math.Exp(-1), life.Exits("retirement", 10));

        Lifetime recast = life.WithRole("early_retirement", CauseRole.Retirement);
        Assert.Equal(["early_retirement"], recast.Causes);
        Near(1, recast.Exits("early_retirement", 10));
    }

    [Fact]
    public void ARoleIsToldOnceUnlessItIsGiven()
    {
        using var scratch = new Scratch();
        string rows = scratch.Write("rows.csv", "id,size\na,1\nb,2\n");
        string[] line = ["project", "--cause", "early_retirement=sult", "--exit-age", "65", "--at", "1", "--each", rows];
        Assert.Single(Outcome.Of(line).Errors.Split('\n'), notice =>
            notice.Contains("early_retirement=early-retirement", StringComparison.Ordinal)
        );
        Assert.Empty(Outcome.Of([.. line, "--cause-role", "early_retirement=other"]).Errors);
    }

    [Fact]
    public void AnyCauseWithTheRoleDeathLeavesSpouses()
    {
        Lifetime life = Constant(("accident", 0.1), ("quit", 0.3)).WithRole("accident", CauseRole.Death);
        var options = new ProjectionOptions { Spouses = new(Law.Fixed(100), Marriages.Constant(0.5, 0)) };
        Near(0.5 * 0.1 * 10, Projection.Of(life, Target.Constant(1), 10, options).Spouses(10));
    }

    [Theory]
    [InlineData(65, null)]
    [InlineData(65, 1.0)]
    [InlineData(65.5, 0.25)]
    [InlineData(80, 1.0)]
    public void OverdueMembersRetireWhereATableHasEnded(double age, double? period)
    {
        Lifetime toSixtyFour = LifeTable.FromRates(60, Enumerable.Repeat(0.05, 5));
        Lifetime life = Lifetime.Competing([new("quit", toSixtyFour), new("death", Law.Exponential(0.01))]).Until(65);
        var options = new ProjectionOptions { Period = period, Start = Start.ByAge([new(age, 100)]) };
        var projection = Projection.Of(life, Target.Constant(100), 1, options);
        double wait = period ?? 0;
        Near(100 * Math.Exp(-0.01 * wait), projection.CumulativeExits("retirement", wait));
        Near(0, projection.CumulativeExits("quit", wait));
    }

    [Fact]
    public void DroppingACompulsoryRetirementLeavesTheYearsOwnDeaths()
    {
        using var scratch = new Scratch();
        string table = scratch.Write("exits.csv", "age,death,retirement\n63,0.02,0\n64,0.01,0.99\n");
        var run = Outcome.Of("table", table, "--drop-cause", "retirement", "--to", "64");
        Near(0.02, run["q"][0], 1e-15);
        Near(0.01 / (1 - 0.99 / 2), run["q"][1], 1e-15);
        Assert.Contains("row for 64 everybody leaves", run.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.5, 0.05)]
    [InlineData(-0.5, 0.15)]
    public void DeathsImproveInTheYearOfACompulsoryRetirement(double rate, double deaths)
    {
        Lifetime life = DecrementTable
            .FromProbabilities(DecrementKind.Dependent, 64, [new("death", [0.1]), new("retirement", [0.9])])
            .ToLife();
        var projection = Projection.Of(life, Target.Constant(1), 2, Yearly with { Improvement = Improvement.Flat(rate) });
        Near(deaths, projection.Exits("death", 1, 2));
        Near(1 - deaths, projection.Exits("retirement", 1, 2));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.25)]
    public void AWorseningMortalityTakesAllThatTheOtherCausesLeave(double period)
    {
        Lifetime life = DecrementTable
            .FromProbabilities(DecrementKind.Dependent, 0, [new("death", [0.01, 0.01]), new("quit", [0.2, 0.2])])
            .ToLife();
        var options = new ProjectionOptions { Period = period, Improvement = Improvement.Flat(-0.5) };
        var projection = Projection.Of(life, Target.Constant(1), 2000, options);
        Near(1, projection.Entrants(2000 - period, 2000));
        Near(0.2 * period, projection.Exits("quit", 2000 - period, 2000));
    }

    [Fact]
    public void ACauseIsNoTotalJustBecauseTheOthersAddUpToIt()
    {
        using var scratch = new Scratch();
        string table = scratch.Write("exits.csv", "age,death,disability,resignation\n0,0.01,0.02,0.03\n1,0.02,0.03,0.05\n");
        Near(0.06, Outcome.Of("table", table)["q"][0]);
    }

    private static Lifetime Constant(params (string Name, double Rate)[] causes) =>
        Lifetime.Competing(causes.Select(cause => KeyValuePair.Create(cause.Name, Law.Exponential(cause.Rate))));
}
