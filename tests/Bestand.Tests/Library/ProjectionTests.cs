using CsCheck;

namespace Bestand.Tests.Library;

public class ProjectionTests
{
    private static readonly Target Dip = Target.Path([(0, 100), (1.5, 120), (2, 40), (4.25, 45), (5, 10), (8, 90)]);

    /// <summary>Those present are the starting members and the entrants, each times the chance to have stayed.</summary>
    [Fact]
    public void TheStockBalances() => ForAll(Gen.Select(RandomLives.Any, Gen.Bool, Gen.Int[0, 2], Gen.Bool), Cases(16), drawn =>
        {
            (RandomLaw law, bool hasOlder, int policy, bool discrete) = drawn;
            Lifetime life = law.InUnit(3).Until(1000);
            double older = life.EntryAge + (hasOlder ? 0.35 : 0);
            var options = new ProjectionOptions
            {
                Start = Start.ByAge([new(life.EntryAge, 40), new(older, 60)]),
                Surplus = policy == 0 ? Surplus.Allow : Surplus.Hold,
                Period = discrete ? 0.25 : null,
            };
            var projection = Projection.Of(life, policy == 2 ? Target.Growing(100, 0.05) : Dip, 8, options);
            foreach (double t in (double[])[1.75, 4.5, 8])
            {
                double starting = 40 * life.Survival(t) + 60 * life.From(older).Survival(t);
                (double entered, double doubt) = EntrantsStillPresent(projection, life, t, options.Period);
                Assert.InRange(Math.Abs(projection.Stock(t) - starting - entered), 0, doubt + 1e-7);
            }
        });

    /// <summary>The age structure is a convolution of its own, whatever the start and whoever is removed.</summary>
    [Fact]
    public void TheAgeStructureSumsToTheStock() =>
        ForAll(Gen.Select(RandomLives.Any, Gen.Bool, Gen.Int[0, 2], Gen.Bool), Cases(12), drawn =>
        {
            (RandomLaw law, bool steady, int policy, bool discrete) = drawn;
            bool hasLongTail = law.Name.StartsWith("law 2", StringComparison.Ordinal);
            var options = new ProjectionOptions
            {
                Start = steady && !hasLongTail ? Start.Steady : Start.New,
                Surplus = (Surplus)policy,
                Period = discrete ? 0.25 : null,
            };
            var projection = Projection.Of(law.InUnit(3).Until(1000), Dip, 8, options);
            Assert.All([1.9, 4.6, 8], t => Near(projection.Stock(t), projection.AgeStructure(t, 200).Sum(group => group.Count), 1e-7));
        });

    [Fact]
    public void ResultsDoNotDependOnTheOutputStep()
    {
        string[] common =
        [
            "project",
            "--life",
            "weibull(shape=0.7,scale=3)",
            "--exit-age",
            "5",
            "--size",
            "50",
            "--growth",
            "0.02",
            "--to",
            "12",
            "--step",
        ];
        Outcome coarse = Outcome.Of([.. common, "4"]),
            fine = Outcome.Of([.. common, "0.01"]);
        Near(coarse["cumulative_entrants"][^1], fine["cumulative_entrants"][^1], 1e-14);
        Near(coarse["exits_retirement"].Sum(), fine["exits_retirement"].Sum(), 1e-11);
        Near(coarse["cumulative_entrants"][^1], fine["entrants"].Sum(), 1e-11);
    }

    [Fact]
    public void StartingMembersWithManyBirthdaysAddUp()
    {
        AgeGroup[] members = [.. Enumerable.Range(0, 12).Select(i => new AgeGroup(0.37 * i, 1 + i))];
        var projection = Projection.Of(Law.Ammeter, Target.Constant(78), 30, new() { Start = Start.ByAge(members) });
        Near(
            members.Sum(group => group.Count * RenewalFunction.Of(Law.Ammeter, 30, new() { Start = Start.AtAge(group.Age) }).Expected(30)),
            projection.CumulativeEntrants(30)
        );
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1.0)]
    public void ALongProjectionReachesTheSteadyStateComputedDirectly(double? period)
    {
        // For a gamma(2, 10) life, P = (1 + t/10)·e^(−t/10); s is the force of growth plus 0.1.
        double s = Math.Log(1.01) + 0.1,
            z = Math.Exp(-s);
        double members = period is null ? 1 / s + 0.1 / (s * s) : 1 / (1 - z) + 0.1 * z / Math.Pow(1 - z, 2);
        double ages = period is null ? 1 / (s * s) + 0.2 / (s * s * s) : z / Math.Pow(1 - z, 2) + 0.1 * z * (1 + z) / Math.Pow(1 - z, 3);
        var options = new ProjectionOptions { Period = period };
        var projection = Projection.Of(Law.Gamma(2, 10), Target.Growing(500, 0.01), 400, options);
        var steady = Projection.Of(Law.Gamma(2, 10), Target.Growing(500, 0.01), 7, options with { Start = Start.Steady });
        Assert.All(
            [projection.SteadyState!.EntryRate, projection.EntryRate(400) / projection.Stock(400), steady.EntryRate(7) / steady.Stock(7)],
            rate => NearRelative(1 / members, rate, 1e-9)
        );
        Assert.All([projection.SteadyState.MeanAge, projection.MeanAge(400), steady.MeanAge(7)], age => Near(ages / members, age));
    }

    [Fact]
    public void EntryStopsAndResumesAtTheRightMoments()
    {
        // The target falls by 50 a year from 1000, and an exponential stock loses a tenth of itself: entry stops at a stock of 500.
        var projection = Projection.Of(Law.Exponential(0.1), Target.Path([(2030, 1000), (2046, 200), (2070, 200)]), 2070);
        (double from, double to) = Assert.Single(projection.Surpluses);
        Near(0, from - 2040, 1e-6);
        Near(0, to - (2040 + 10 * Math.Log(2.5)), 1e-6);
        Near(500 * Math.Exp(-0.5), projection.Stock(2045), 1e-9);
        Near(250 + 20 * (2070 - to), projection.CumulativeEntrants(2070), 1e-9);
    }

    [Fact]
    public void ASurplusIsRemovedOrAllowed()
    {
        Target target = Target.Path([(0, 1000), (1, 600), (30, 600)]);
        var removed = Projection.Of(Law.Exponential(0.1), target, 30, new() { Surplus = Surplus.Remove });
        Near(400 - 80, removed.CumulativeExits("removed", 30), 1e-8);
        Near(29 * 60, removed.CumulativeEntrants(30), 1e-8);
        Near(-320, Projection.Of(Law.Exponential(0.1), target, 30, new() { Surplus = Surplus.Allow }).Entrants(0, 1));

        // The removals run at 400 − 0.1·(1000 − 400t) a year.
        CashFlows value = removed
            .Value(
                new Terms
                {
                    Interest = Math.E - 1,
                    ExitCosts = new Dictionary<string, double> { ["removed"] = 1 },
                }
            )
            .PresentValue(30);
        Near(300 * (1 - 1 / Math.E) + 40 * (1 - 2 / Math.E), value.ExitCosts, 1e-8);
    }

    [Theory]
    [InlineData(Surplus.Hold)]
    [InlineData(Surplus.Remove)]
    public void FineDiscreteTimeComesToContinuousTime(Surplus surplus)
    {
        double Entrants(double? period) =>
            Projection.Of(Law.Weibull(2, 3).Until(4), Dip, 7.5, new() { Surplus = surplus, Period = period }).CumulativeEntrants(7.5);
        Near(Entrants(null), 2 * Entrants(1 / 256.0) - Entrants(1 / 128.0), 1e-4);
    }

    [Fact]
    public void TheEntrantsOfATargetGiveItsStockBack()
    {
        var options = new ProjectionOptions { Period = 1, EntryAges = [new(2, 1), new(5, 3)] };
        double[] entrants = Projection.Of(Law.Ammeter, Target.Growing(100, 0.03), 40, options).EntrantsByPeriod().ToArray();
        var back = Projection.Of(
            Law.Ammeter,
            Target.FromEntrants(entrants.Select((count, k) => (2000.0 + k, k == 0 ? 100 : count))),
            2040,
            options
        );
        Near(100 * Math.Pow(1.03, 40), back.Stock(2040));
    }

    [Fact]
    public void GivenEntrantsArriveEvenlyInContinuousTime() =>
        Near(
            5 * Math.Exp(-1) + 20 * (1 - Math.Exp(-1)),
            Projection.Of(Law.Exponential(0.1), Target.FromEntrants([(0, 5), (10, 20)]), 10).Stock(10)
        );

    [Fact]
    public void ALongGrowingLatticeKeepsItsEarlyDigits()
    {
        var projection = Projection.Of(Law.Exponential(0.001), Target.Growing(1, 0.01), 5000, new() { Period = 1 });
        Assert.All([1, 2500, 5000], k =>
            NearRelative(Math.Pow(1.01, k - 1) * (1.01 - Math.Exp(-0.001)), projection.Entrants(k - 1, k), 1e-10)
        );
    }

    [Fact]
    public void ImprovementActsOnMortalityOnlyAndByAgeAndYear()
    {
        Lifetime life = DecrementTable
            .FromProbabilities(DecrementKind.Dependent, 60, [new("death", [0.1, 0.2, 0.3]), new("lapse", [0.05, 0.05, 0.05])])
            .ToLife()
            .Until(62);
        Improvement scale = Improvement.ForAgesAndYears(2021, [ByAge.Constant(0.1), ByAge.From([(60, 0.2), (61, 0.3)])]) with
        {
            BaseYear = 2020,
        };
        var projection = Projection.Of(life, Target.FromEntrants([(2022, 1)]), 2024, new() { Period = 1, Improvement = scale });
        double first = 0.1 * 0.9 * 0.8,
            staying = 1 - first - 0.05,
            second = 0.2 * 0.9 * 0.7 * 0.7;
        Near(first, projection.Exits("death", 2022, 2023), 1e-15);
        Near(0.05, projection.Exits("lapse", 2022, 2023), 1e-15);
        Near(staying * (1 - second - 0.05), projection.Exits("retirement", 2023, 2024), 1e-15);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void ImprovementMultipliesTheYearsRateWhateverThePeriod(int periods)
    {
        var options = new ProjectionOptions
        {
            Period = 1.0 / periods,
            Improvement = Improvement.Flat(0.05),
            Start = Start.ByAge([new(70, 1)]),
            Retirees = new(Law.Sult) { Initial = [new(70, 1)] },
        };
        var cohort = Projection.Of(Law.Sult, Target.FromEntrants([(0, 0)]), 20, options);
        double exact = Enumerable
            .Range(0, 20)
            .Aggregate(1.0, (alive, k) => alive * (1 - (1 - Law.Sult.From(70 + k).Survival(1)) * Math.Pow(0.95, k)));
        Assert.All([cohort.Stock(20), cohort.Retirees(20)], alive => Near(exact, alive, 1e-13));
    }

    [Fact]
    public void EverybodyCanBeRemovedAndTheStockBuiltUpAgain()
    {
        // An exponential stock loses a tenth of its area, whatever its ages.
        Target target = Target.Path([(0, 1000), (10, 0), (15, 0), (20, 500), (25, 0), (30, 100)]);
        var projection = Projection.Of(Law.Exponential(0.1), target, 30, new() { Surplus = Surplus.Remove });
        Near(500, projection.CumulativeExits("death", 10), 1e-8);
        Near(500, projection.CumulativeExits("removed", 15), 1e-8);
        Near(500 + 125, projection.CumulativeEntrants(25), 1e-8);
        Near(125, projection.Entrants(25, 30), 1e-8);
        Near(20 + 10, projection.EntryRate(30), 1e-8);
        Assert.InRange(projection.RelativeError(30), 0, 1e-10);
    }

    /// <summary>
    /// For two stages of rate 1 and a stock e^(δt), the balance's Laplace transform gives the entrants up to t as
    /// (δ + 1)²/(δ(δ + 2))·e^(δt) + e^(−2t)/(2(δ + 2)) − 1/(2δ) − 1.
    /// </summary>
    [Fact]
    public void TheDefaultToleranceHoldsAtEveryTimeOfAGrowingStock() => ForAll(RandomLives.Between(0.01, 1), Cases(10), growth =>
        {
            double force = Math.Log(1 + growth);
            double Exact(double t) =>
                Math.Pow(force + 1, 2) / (force * (force + 2)) * Math.Exp(force * t)
                + Math.Exp(-2 * t) / (2 * (force + 2))
                - 0.5 / force
                - 1;
            var projection = Projection.Of(Law.Gamma(2, 1), Target.Growing(1, growth), 30);
            Assert.All(Enumerable.Range(0, 200).Select(i => 0.1497 * i), t => Near(Exact(t), projection.CumulativeEntrants(t)));
        });

    [Fact]
    public void AGrowingStockOfAnyLifeReportsTheDefaultToleranceAsReached() =>
        ForAll(Gen.Select(RandomLives.Any, RandomLives.Between(0, 1)), Cases(20), drawn =>
        {
            var projection = Projection.Of(drawn.Item1.InUnit(1), Target.Growing(1, drawn.Item2), 30);
            Assert.All(Enumerable.Range(0, 200), i => Assert.InRange(projection.RelativeError(0.1497 * i), 0, 1e-10));
        });

    /// <summary>Their places are filled at once or after a period, and from then on renew like those of any entrants.</summary>
    [Theory]
    [InlineData(null)]
    [InlineData(1.0)]
    public void StartingMembersPastTheExitAgeRetireAtTheFirstOpportunity(double? period)
    {
        Lifetime life = Law.Exponential(0.1).Until(20);
        var options = new ProjectionOptions { Period = period };
        Projection overdue = Projection.Of(life, Target.Constant(6), 50, options with { Start = Start.ByAge([new(20, 2), new(23, 4)]) });
        double wait = period ?? 0;
        Near(6 * Math.Exp(-0.1 * wait), overdue.CumulativeExits("retirement", wait));
        Near(6 + Projection.Of(life, Target.Constant(6), 50, options).CumulativeEntrants(45 - wait), overdue.CumulativeEntrants(45));
    }

    [Fact]
    public void EachCohortHasItsOwnLaw()
    {
        Lifetime early = Law.Exponential(0.5),
            late = Law.Exponential(0.1);
        var projection = Projection.Of(
            early,
            Target.FromEntrants([(2000, 10), (2003, 20)]),
            2005,
            new() { Period = 1, LifeByEntryTime = t => t < 2002 ? early : late }
        );
        Near(10 * Math.Exp(-2.5) + 20 * Math.Exp(-0.2), projection.Stock(2005), 1e-14);
    }

    [Fact]
    public void LivesThatChangeNeedDiscreteTime() =>
        Refused(() => Projection.Of(Law.Sult, Target.Constant(1), 5, new() { Improvement = Improvement.Flat(0.01) }), "discrete");

    /// <summary>
    /// Each step's entrants have stayed between its start and its end, which bounds the sum's error. In discrete time they enter at
    /// its end, and the sum is exact.
    /// </summary>
    private static (double Count, double Doubt) EntrantsStillPresent(Projection projection, Lifetime life, double t, double? period)
    {
        double step = period ?? 1.0 / 4096;
        double count = 0;
        double doubt = 0;
        for (double end = step; end <= t; end += step)
        {
            double entrants = projection.Entrants(end - step, end);
            double most = life.Survival(t - end);
            double least = period is null ? life.Survival(t - end + step) : most;
            count += entrants * (most + least) / 2;
            doubt += Math.Abs(entrants) * (most - least) / 2;
        }

        return (count, doubt);
    }
}
