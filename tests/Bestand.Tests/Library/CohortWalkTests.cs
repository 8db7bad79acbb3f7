using Bestand.Cohorts;
using Bestand.Solver;

namespace Bestand.Tests.Library;

/// <summary>The discrete engine on states and moves that are none of its own.</summary>
public sealed class CohortWalkTests
{
    private const int Years = 12;

    private static readonly Lattice Yearly = new(1, Years);

    /// <summary>A chain of two states with the yearly probabilities a and b has a/(a + b)·(1 − (1 − a − b)^t) in the second.</summary>
    [Fact]
    public void MovesMayGoInACircle()
    {
        static ExitSchedule Leaving(double probability) => new ScheduleByAge(Law.Exponential(-Math.Log(1 - probability)), 1, null);
        var healthy = new State(Causes: 1) { Moves = [new Move([0], To: 1)], Arrivals = (_, _, _) => Leaving(0.1) };
        var sick = new State(Causes: 1) { Moves = [new Move([0], To: 0)], Arrivals = (_, _, _) => Leaving(0.4) };
        var walk = new CohortWalk([healthy, sick], Yearly);
        walk[0].Add(new People(Leaving(0.1), Age: 30, Count: 1));
        walk.To(Years, default);

        double share = 0.2 * (1 - Math.Pow(0.5, Years));
        Near(share, walk[1].Ledger.Present[Years], 1e-14);
        Near(share * (30 + Years), walk[1].Ledger.AgeSum[Years], 1e-14);
        Assert.Single(walk[1].Cohorts);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1.0)]
    public void AFinishedProjectionDoesNotKeepItsCancellationToken(double? period)
    {
        using var source = new CancellationTokenSource();
        var options = new ProjectionOptions { Period = period };
        var projection = Projection.Of(Law.Exponential(0.1), Target.Constant(1), 10, options, source.Token);
        source.Cancel();
        Near(1, projection.AgeStructure(10).Sum(group => group.Count));
        Near(period is null ? 1 : 10 * Math.Exp(-0.1) * (1 - Math.Exp(-0.1)), Math.Pow(projection.Spread(10)!.StandardDeviation, 2));
    }

    [Fact]
    public void MoversKeepTheirServiceWhereItCounts()
    {
        Lifetime untilFive = Law.Fixed(5).ByService();
        var junior = new State(Causes: 1) { Moves = [new Move([0], To: 1)] };
        var senior = new State(Causes: 1)
        {
            Arrivals = (age, service, _) => new ScheduleFromEntry(untilFive.From(age, service), 1, null),
            ServiceCounts = true,
        };
        var walk = new CohortWalk([junior, senior], Yearly);
        var promotedNow = new ScheduleFromEntry(Law.Fixed(1), 1, null);
        walk[0].Add(new People(promotedNow, Age: 40, Count: 2) { Service = 0 });
        walk[0].Add(new People(promotedNow, Age: 40, Count: 3) { Service = 2 });
        walk.To(Years, default);

        Assert.Equal([0, 0, 0, 3, 0, 2, 0], walk[1].Ledger.Exits[0][..7]);
    }

    /// <summary>Savings of 100 a year at 2 % for three years buy a pension of 5 %; those who quit take theirs along.</summary>
    [Fact]
    public void CohortsCarryAmounts()
    {
        const int Quit = 0;
        const int Retirement = 1;
        Lifetime career = LifeTable.FromRates(62, [0.1, 0.1, 0.1]).Until(65);
        var member = new State(Causes: 2)
        {
            Accrual = (_, _, amounts) => amounts[0] = 1.02 * amounts[0] + 100,
            Moves = [new Move([Retirement], To: 1) { Conversion = (_, _, amounts) => amounts[0] *= 0.05 }],
        };
        var retiree = new State(Causes: 1) { Arrivals = (_, _, _) => new ScheduleByAge(Law.Exponential(0.05), 1, null) };
        var walk = new CohortWalk([member, retiree], Yearly, amounts: 1);
        var course = new ScheduleFromEntry(career, 1, null);
        walk[0].Add(new People(course, Age: 62, Count: 1));
        walk[0].Add(new People(course, Age: 62, Count: 3) { Amounts = [1000] });
        walk.To(Years, default);

        double savings = 4 * 100 * (1 + 1.02 + 1.02 * 1.02) + 3000 * Math.Pow(1.02, 3);
        Near(0.1 * (4 * 100 + 3 * 1020), walk[0].Ledger.AmountsLeaving[Quit][0][1], 1e-14);
        Near(Math.Pow(0.9, 3) * 0.05 * savings * Math.Exp(-0.05 * 2), walk[1].Ledger.Amounts[0][5], 1e-14);
    }
}
