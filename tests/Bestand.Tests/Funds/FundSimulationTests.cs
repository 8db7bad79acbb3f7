namespace Bestand.Tests.Funds;

/// <summary>Each person is followed by dice and by the plan's rules as the manual gives them. It shares no code with the fund.</summary>
public sealed class FundSimulationTests
{
    private const int Years = 16;
    private const int Runs = 20_000;
    private const int ExitAge = 65;
    private const double Wages = 1.02;
    private const double Scale = 1.015;
    private const double Cap = 100_000;
    private const double Deduction = 25_000;
    private const double Rise = 1.01;
    private const double Married = 0.7;
    private const double SpouseShare = 0.6;
    private const double Level = 0.0012;
    private const double Improving = 0.02;
    private const int EntryAge = 52;
    private const double EntrySalary = 70_000;

    private static readonly (int Age, double Salary, int Service)[] Staff =
    [
        (50, 95_000, 20),
        (57, 24_000, 3),
        (61, 130_000, 30),
        (64, 60_000, 9),
    ];

    private enum Status
    {
        Member,
        Retiree,
        Deferred,
        Spouse,
    }

    private enum Flow
    {
        Contributions,
        Pensions,
        SpousePensions,
        LumpSums,
    }

    [Theory]
    [InlineData(PlanKind.Savings, 0.4)]
    [InlineData(PlanKind.FinalSalary, null)]
    [InlineData(PlanKind.CareerAverage, 0.3)]
    [Trait("Run", "Long")]
    public void AMemberByMemberSimulationAgreesWithTheCashFlows(PlanKind kind, double? riskPension)
    {
        var rules = new Rules(kind, riskPension);
        var fund = Fund.Of([rules.AsGroup()], Years);
        var dice = new Random(1961);
        double[][,] runs = [.. Enumerable.Range(0, Runs).Select(_ => Simulate(rules, dice))];
        foreach (int t in new[] { 0, 1, 7, Years - 1 })
        {
            FundYear year = fund.Years[t + 1];
            double[] expected = [year.Contributions, year.Pensions, year.SpousePensions, year.LumpSums];
            for (int flow = 0; flow < expected.Length; flow++)
            {
                double mean = runs.Average(run => run[t, flow]);
                double standardError = Math.Sqrt(runs.Average(run => Math.Pow(run[t, flow] - mean, 2)) / Runs);
                Assert.InRange(expected[flow] - mean, -4 * standardError - 1e-6, 4 * standardError + 1e-6);
            }
        }
    }

    private static double[,] Simulate(Rules rules, Random dice)
    {
        var flows = new double[Years, 4];
        List<Person> people =
        [
            .. Staff.Select(own => new Person(Status.Member, own.Age, rules.EarnedAtStart(own.Salary, own.Service), own.Salary)),
            new(Status.Retiree, 80, 20_000),
        ];
        for (int t = 0; t < Years; t++)
        {
            people =
            [
                .. people
                    .Select(own => own.Status == Status.Member ? Work(own, t, rules, dice, flows) : Draw(own, t, dice, flows))
                    .OfType<Person>(),
            ];
            int vacancies = Staff.Length - people.Count(own => own.Status == Status.Member);
            people.AddRange(Enumerable.Repeat(new Person(Status.Member, EntryAge, 0, EntrySalary * Math.Pow(Wages, t + 1)), vacancies));
        }

        return flows;
    }

    private static Person? Work(Person member, int t, Rules rules, Random dice, double[,] flows)
    {
        double Insured(int yearsAgo) =>
            Math.Max(
                0,
                Math.Min(member.Salary / Math.Pow(Wages * Scale, yearsAgo), Cap * Math.Pow(Wages, t - yearsAgo))
                    - Deduction * Math.Pow(Wages, t - yearsAgo)
            );
        flows[t, (int)Flow.Contributions] += 0.15 * Insured(0);
        bool isFinal = rules.Kind == PlanKind.FinalSalary;
        double earned = isFinal ? member.Amount + rules.Credit : member.Amount * 1.02 + rules.Credit * Insured(0);
        double basis = isFinal ? earned * (Insured(0) + Insured(1) + Insured(2)) / 3 : earned;
        double pension = rules.Conversion(member.Age + 1) * basis;
        double risk = rules.RiskPension * Insured(0) ?? pension;

        double[] q = RandomFunds.Exits(member.Age);
        double throwOfDice = dice.NextDouble();
        double bound = q[0] * Math.Pow(1 - Improving, t);
        if (throwOfDice < bound)
        {
            return SpouseOf(member, risk, dice);
        }

        if (throwOfDice < bound + q[1])
        {
            return new Person(Status.Retiree, member.Age + 1, risk);
        }

        if (throwOfDice < bound + q[1] + q[2])
        {
            flows[t, (int)Flow.LumpSums] += rules.Kind == PlanKind.Savings ? basis : 0;
            return rules.Kind == PlanKind.Savings ? null : new Person(Status.Deferred, member.Age + 1, rules.Conversion(ExitAge) * basis);
        }

        if (throwOfDice < bound + q[1] + q[2] + q[3] || member.Age + 1 == ExitAge)
        {
            flows[t, (int)Flow.LumpSums] += rules.LumpSumShare * basis;
            return new Person(Status.Retiree, member.Age + 1, (1 - rules.LumpSumShare) * pension);
        }

        return new Person(Status.Member, member.Age + 1, earned, member.Salary * Wages * Scale);
    }

    private static Person? Draw(Person pensioner, int t, Random dice, double[,] flows)
    {
        bool dies = dice.NextDouble() < RandomFunds.Dies(pensioner.Age, Level) * Math.Pow(1 - Improving, t);
        int months = dies ? 1 + (int)(12 * dice.NextDouble()) : 12;
        if (pensioner.Status != Status.Deferred || pensioner.Age >= ExitAge)
        {
            flows[t, (int)(pensioner.Status == Status.Spouse ? Flow.SpousePensions : Flow.Pensions)] += pensioner.Amount * months / 12;
        }

        if (!dies)
        {
            return pensioner with { Age = pensioner.Age + 1, Amount = pensioner.Amount * Rise };
        }

        return pensioner.Status == Status.Spouse ? null : SpouseOf(pensioner, pensioner.Amount * Rise, dice);
    }

    private static Person? SpouseOf(Person dead, double pension, Random dice) =>
        dice.NextDouble() < Married ? new Person(Status.Spouse, dead.Age + 1 - 3, SpouseShare * pension) : null;

    /// <summary>The amount is what a member has earned, or else a pension.</summary>
    private sealed record Person(Status Status, int Age, double Amount, double Salary = 0);

    private sealed record Rules(PlanKind Kind, double? RiskPension)
    {
        public double Credit => Kind == PlanKind.Savings ? 0.14 : 0.02;

        public double LumpSumShare => Kind == PlanKind.Savings ? 0.25 : 0;

        public double Conversion(int age) => (Kind == PlanKind.Savings ? 0.055 : 1) * (age < 63 ? 0.85 : 1);

        public double EarnedAtStart(double salary, int service) => Credit * service * (Kind == PlanKind.FinalSalary ? 1 : 0.7 * salary);

        public FundGroup AsGroup()
        {
            bool isFinal = Kind == PlanKind.FinalSalary;
            var plan = new PensionPlan(Kind, ByAge.Constant(Credit))
            {
                CreditedInterest = isFinal ? 0 : 0.02,
                FinalYears = isFinal ? 3 : 1,
                ConversionRate = ByAge.From([(60, Conversion(60)), (63, Conversion(63))]),
                LumpSumShare = LumpSumShare,
                RiskPension = RiskPension,
                SpouseShare = SpouseShare,
                PensionIncrease = Rise - 1,
                Frequency = 12,
                ContributionRate = ByAge.Constant(0.15),
            };
            Lifetime pensioners = RandomFunds.Pensioners(Level);
            return new FundGroup(RandomFunds.Members(ExitAge), pensioners, plan, new FundBasis(0.02, LiabilityMethod.UnitCredit))
            {
                Target = Target.Constant(Staff.Length),
                EntryAges = [new(EntryAge, 1)],
                Salaries = new()
                {
                    WageGrowth = Wages - 1,
                    ScaleRate = Scale - 1,
                    Cap = Cap,
                    Deduction = Deduction,
                    EntrySalary = EntrySalary,
                },
                Improvement = Improvement.Flat(Improving),
                RetireOn = ["retirement", "disability"],
                SpouseLife = pensioners,
                Marriages = Marriages.Constant(Married, 3),
                Members =
                [
                    .. Staff.Select(own => new FundMember(own.Age, own.Salary)
                    {
                        Service = own.Service,
                        Earned = isFinal ? null : EarnedAtStart(own.Salary, own.Service),
                    }),
                ],
                Retirees = [new(80, 20_000)],
            };
        }
    }
}
