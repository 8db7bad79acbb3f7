using Bestand.Files;

namespace Bestand.Tests.Library;

public class PensionFundTests
{
    private static readonly Marriages Couples = new(ByAge.From([(0, 0.5), (50, 0.8), (80, 0.4)]), ByAge.From([(0, 1), (60, 3.5), (75, 5)]));

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void AClosedCohortsSpousesCostWhatTheCollectiveMethodSays(int frequency)
    {
        var options = new ProjectionOptions
        {
            Period = 1.0 / frequency,
            Start = Start.ByAge([new(45, 10)]),
            Retirees = new(Law.Sult),
            Spouses = new(Law.Gotha, Couples),
        };
        var cohort = Projection.Of(Law.Sult.Until(65), Target.FromEntrants([(0, 0)]), 110, options);
        double collective = new Annuities(Law.Sult, Law.Gotha, new AnnuityTerms(0.03) { Frequency = frequency }).Collective(45, Couples);
        Near(10 * 7 * collective, cohort.Value(new Terms { Interest = 0.03, SpousePension = 7 }).PresentValue(110).SpousePensions, 1e-11);
    }

    [Fact]
    public void ContinuousFollowersOfExponentialLivesHaveClosedForms()
    {
        // Members die at 0.02 and retire at 10; retirees die at 0.1 and spouses at 0.05.
        var options = new ProjectionOptions
        {
            Retirees = new(Law.Exponential(0.1)) { Initial = [new(70, 3)] },
            Spouses = new(Law.Exponential(0.05), Marriages.Constant(0.6, 0)) { Initial = [new(70, 2)] },
        };
        var cohort = Projection.Of(Law.Exponential(0.02).Until(10), Target.FromEntrants([(0, 1)]), 25, options);
        static double Flow(double from, double to, double time) => from * (Math.Exp(-from * time) - Math.Exp(-to * time)) / (to - from);
        Near(Math.Exp(-0.2 - 1.5) + 3 * Math.Exp(-2.5), cohort.Retirees(25));
        Near(
            2 * Math.Exp(-1.25)
                + 0.6 * (Flow(0.02, 0.05, 10) * Math.Exp(-0.75) + Math.Exp(-0.2) * Flow(0.1, 0.05, 15) + 3 * Flow(0.1, 0.05, 25)),
            cohort.Spouses(25)
        );

        CashFlows value = cohort
            .Value(
                new Terms
                {
                    Interest = Math.Exp(0.04) - 1,
                    Indexation = Math.Exp(0.01) - 1,
                    Contribution = 5,
                    Pension = 2,
                    EntryCost = 9,
                }
            )
            .PresentValue(25);
        Near(5 * (1 - Math.Exp(-0.5)) / 0.05, value.Contributions);
        Near(2 * (Math.Exp(-0.5) * (1 - Math.Exp(-1.95)) + 3 * (1 - Math.Exp(-3.25))) / 0.13, value.Pensions);
        Near(value.Outgo / value.Contributions * 5, value.BalancingContribution);
        Near(9, value.EntryCosts);
    }

    [Fact]
    public void FollowersOnTablesAgreeBetweenFineDiscreteAndContinuousTime()
    {
        Lifetime table = LifeTable.FromRates(40, Enumerable.Range(0, 50).Select(k => 0.01 * Math.Pow(1.09, k)));
        double Spouses(double? period) =>
            Projection
                .Of(
                    table.Until(65),
                    Target.Growing(100, 0.01),
                    60,
                    new()
                    {
                        Period = period,
                        EntryAges = [new(55, 1)],
                        Retirees = new(table),
                        Spouses = new(table, Couples),
                    }
                )
                .Spouses(57.5);
        NearRelative(Spouses(null), 2 * Spouses(1 / 16.0) - Spouses(1 / 8.0), 1e-4);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1.0)]
    public void ASteadyFundKeepsItsRetireesAndSpousesInProportion(double? period)
    {
        var options = new ProjectionOptions
        {
            Period = period,
            Start = Start.Steady,
            Retirees = new(Law.Sult),
            Spouses = new(Law.Sult, Couples),
        };
        Lifetime life = Law.Sult.From(30).Until(65);
        var fund = Projection.Of(life, Target.Constant(1000), 20, options);
        double years = period is null ? Law.Sult.From(65).Mean : new Annuities(Law.Sult, Law.Sult, new AnnuityTerms(0)).OnMember(65);
        Assert.All([0, 20], t => Near(1000 * fund.SteadyState!.EntryRate * life.Exits("retirement", 35) * years, fund.Retirees(t), 1e-9));
        Near(fund.Spouses(0), fund.Spouses(20), 1e-9);
    }

    [Fact]
    [Trait("Run", "Long")]
    public void AMemberByMemberSimulationOfTheExampleAgrees()
    {
        Outcome exact = Outcome.Of("project", Places.Example("pension/scenario.toml"), "--to", "2067");
        var fund = new SimulatedFund();
        Dictionary<string, double>[] runs = [.. Enumerable.Range(0, 150).Select(seed => fund.Run(new Random(seed), 40))];
        Assert.All(runs[0].Keys, column => runs.Select(run => run[column]).ToArray().AgreesWith(exact[column][^1]));
    }

    /// <summary>The pension example, person by person and year by year. It shares only the file readers with the product.</summary>
    private sealed class SimulatedFund
    {
        private readonly IReadOnlyList<AgeGroup> entryAges = Groups("entry_ages"),
            members = Groups("members"),
            retirees = Groups("retirees"),
            spouses = Groups("spouses");
        private readonly ByAge disability = Column("rates", "disability"),
            withdrawal = Column("rates", "withdrawal");
        private readonly ByAge married = Column("marriages", "married"),
            younger = Column("marriages", "age_difference");
        private readonly Target target = InputFile.ReadTarget(Places.Example("pension/target.csv"));

        public Dictionary<string, double> Run(Random random, int years)
        {
            List<double> active = People(members),
                retired = People(retirees),
                widowed = People(spouses);
            double entrants = 0,
                contributions = 0,
                pensions = 0,
                spousePensions = 0,
                benefits = 0,
                offset = random.NextDouble();
            for (int year = 0; year < years; year++)
            {
                double discount = Math.Pow(1.01 / 1.025, year);
                (contributions, pensions, spousePensions) = (
                    contributions + 16_000 * discount * active.Count,
                    pensions + 30_000 * discount * retired.Count,
                    spousePensions + 18_000 * discount * widowed.Count
                );
                List<double> nextActive = [],
                    nextRetired = [],
                    nextWidowed = [.. widowed.Where(age => DeathAfter(random, age) > 1).Select(age => age + 1)];
                void Die(double age) => nextWidowed.AddRange(random.NextDouble() < married.At(age) ? [age + 1 - younger.At(age)] : []);
                retired.ForEach(age => (DeathAfter(random, age) > 1 ? _ => nextRetired.Add(age + 1) : (Action<double>)Die)(age));
                foreach (double age in active)
                {
                    // Each cause has its own moment, and the first one within the year counts.
                    double death = DeathAfter(random, age),
                        disabled = random.NextDouble() / disability.At(age),
                        leaves = random.NextDouble() / withdrawal.At(age);
                    double first = Math.Min(1, Math.Min(death, Math.Min(disabled, leaves)));
                    if (first == death)
                    {
                        Die(age);
                    }
                    else if (first == leaves)
                    {
                        benefits += 60_000 * discount * 1.01 / 1.025;
                    }
                    else
                    {
                        (first == disabled || age + 1 == 65 ? nextRetired : nextActive).Add(age + 1);
                    }
                }

                // A fractional target is met on average.
                for (; nextActive.Count < Math.Floor(target.StockAt(2028 + year)!.Value + offset); entrants++)
                {
                    double pick = random.NextDouble();
                    nextActive.Add(entryAges.First(group => (pick -= group.Count) < 1e-12).Age);
                }

                (active, retired, widowed) = (nextActive, nextRetired, nextWidowed);
            }

            return new()
            {
                ["cumulative_entrants"] = entrants,
                ["mean_age"] = active.Average(),
                ["retirees"] = retired.Count,
                ["spouses"] = widowed.Count,
                ["pv_contributions"] = contributions,
                ["pv_pensions"] = pensions,
                ["pv_spouse_pensions"] = spousePensions,
                ["pv_exit_costs"] = benefits,
            };
        }

        /// <summary>Makeham's law as the earlier of an exponential and a Gompertz time.</summary>
        private static double DeathAfter(Random random, double age) =>
            Math.Min(
                -Math.Log(1 - random.NextDouble()) / 0.00022,
                Math.Log(1 - Math.Log(1 - random.NextDouble()) * Math.Log(1.124) / (2.7e-6 * Math.Pow(1.124, age))) / Math.Log(1.124)
            );

        private static List<double> People(IEnumerable<AgeGroup> groups) =>
            [.. groups.SelectMany(group => Enumerable.Repeat(group.Age, (int)group.Count))];

        private static IReadOnlyList<AgeGroup> Groups(string name) => InputFile.ReadAgeGroups(Places.Example($"pension/{name}.csv"));

        private static ByAge Column(string name, string column) => InputFile.ReadByAge(Places.Example($"pension/{name}.csv"), column);
    }
}
