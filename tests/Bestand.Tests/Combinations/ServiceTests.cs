namespace Bestand.Tests.Combinations;

/// <summary>Lives in which the time since entry counts: tables by service, and select tables.</summary>
public sealed class ServiceTests
{
    private static readonly SelectTable Select = SelectTable.FromRates(
        new Dictionary<int, double[]>
        {
            [40] = [0.01, 0.02],
            [41] = [0.03, 0.04],
            [42] = [0.05, 0.06],
        },
        new Dictionary<int, double>
        {
            [42] = 0.1,
            [43] = 0.2,
            [44] = 0.3,
            [45] = 1,
        }
    );

    [Fact]
    public void ACauseByServiceActsBesideOneByAge()
    {
        Lifetime life = Lifetime.Competing([new("death", Law.Weibull(2, 50)), new("quit", Law.Weibull(0.5, 9).ByService())]);
        static double Exact(double age, double service, double t) =>
            Math.Exp((age * age - (age + t) * (age + t)) / 2500 + (Math.Sqrt(service) - Math.Sqrt(service + t)) / 3);
        Assert.Equal(Clock.AgeAndService, life.Clock);
        Near(Exact(30, 0, 4), life.From(30).Survival(4), 1e-14);
        Near(Exact(35, 5, 4), life.From(30).From(35).Survival(4), 1e-14);
        Near(Exact(35, 1, 4), life.From(30).From(35, service: 1).Survival(4), 1e-14);
    }

    [Theory]
    [InlineData("tenure")]
    [InlineData("Service")]
    [InlineData("duration")]
    [InlineData("Years of service")]
    public void ATableByServiceIsEnteredAtItsFirstRowAtAnyAge(string header)
    {
        using var scratch = new Scratch();
        string table = scratch.Write("quits.csv", $"{header},qx\n0,0.3\n1,0.2\n2+,0.1\n");
        string[] line = ["project", "--entry-age", "30", "--discrete", "--at", "1", "--life"];
        var run = Outcome.Of([.. line, table]);
        Near(0.3, run["entrants"][0]);
        Near(30.7, run["mean_age"][0]);
        Near(0.1, Outcome.Of([.. line, table + "#clock=age"])["entrants"][0]);
    }

    [Theory]
    [InlineData("0,\n1,0.2\n2+,0.1")]
    [InlineData("2,0.2\n3+,0.1")]
    public void ATableByServiceWithoutItsFirstYearIsRefused(string rows)
    {
        using var scratch = new Scratch();
        Outcome.Of("table", scratch.Write("quits.csv", "tenure,qx\n" + rows)).IsBadInput("the first years have no rates");
    }

    [Fact]
    public void SeveralCausesByServiceGoOnInAnOpenGroup()
    {
        using var scratch = new Scratch();
        string table = scratch.Write("exits.csv", "service,resignation,dismissal\n0,0.3,0.1\n1+,0.05,0.01\n");
        string staff = scratch.Write("staff.csv", "age,service\n30,0\n50,20\n");
        var run = Outcome.Of("project", "--life", table, "--entry-age", "25", "--initial", staff, "--discrete", "--at", "1");
        Near(0.35, run["exits_resignation"][0]);
        Near(0.11, run["exits_dismissal"][0]);
    }

    [Fact]
    public void CountsTellMembersOfOneAgeApartByTheirService()
    {
        Lifetime life = LifeTable.FromRates(0, [0.5, 0.1, 1]).ByService();
        var options = new RenewalOptions { Period = 1, Start = Start.ByAge([new(40, 1) { Service = 0 }, new(40, 1) { Service = 1 }]) };
        Near(0.5 * 0.9, RenewalCounts.Of(life, 1, options).At(1).Probability(0));
    }

    [Fact]
    public void MembersWithoutServiceAreToldOf()
    {
        var run = Outcome.Of(
            "project",
            "--life",
            Places.Case("files/quits_by_service.csv"),
            "--entry-age",
            "30",
            "--initial",
            "31",
            "--discrete",
            "--at",
            "1"
        );
        Near(0.2, run["exits"][0]);
        Assert.Contains("taken to have entered at age 30", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void ServicePicksTheRowOfASelectTable()
    {
        Near(0.95, Select.From(42).Survival(1));
        Near(0.96, Select.From(42, service: 1).Survival(1));
        Near(0.90, Select.From(42, service: 20).Survival(1));
        Near(0.90, Select.From(40).From(42).Survival(1));
        Refused(() => Select.From(43), "no row for entry age 43");
    }

    [Fact]
    public void ASelectTableKeepsItsRowsBesideATableThatStartsLater()
    {
        Lifetime life = Lifetime.Competing([new("death", Select), new("lapse", LifeTable.FromRates(41, [0.5, 0.5, 0.5]))]);
        Near(0.95 * 0.5, life.From(42).Survival(1));
        Near(0.94 * 0.4, life.WithLoading(1.2).From(42).Survival(1));
        Near(0.95 * 0.95 * 0.5, life.WithCauseScaled("death", 2).From(42).Survival(1));
    }

    [Theory]
    [InlineData(null, 0.1, 0.2)]
    [InlineData(0.0, 0.05, 0.06)]
    [InlineData(1.0, 0.04, 0.2)]
    [InlineData(9.0, 0.1, 0.2)]
    public void AnAnnuityFollowsTheSelectDuration(double? duration, double first, double second)
    {
        var basis = new Annuities(Select, Law.Sult, new AnnuityTerms(0) { SelectDuration = duration });
        Near(1 + (1 - first) * (1 + (1 - second) * (1 + 0.7)), basis.OnMember(42));
    }

    [Theory]
    [InlineData("widow factors --spouse sult --interest 0.02 --life")]
    [InlineData("project --life sult --exit-age 65 --to 1 --retirees")]
    public void ALifeByServiceIsRefusedWhereOnlyTheAgeIsKnown(string line) =>
        Outcome.Of([.. line.Split(' '), Places.Case("files/quits_by_service.csv")]).IsBadInput("goes by service");
}
