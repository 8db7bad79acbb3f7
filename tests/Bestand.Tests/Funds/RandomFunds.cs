using CsCheck;

namespace Bestand.Tests.Funds;

/// <summary>Invented funds in which every option is on or off by chance.</summary>
internal sealed class RandomFunds(int seed)
{
    public const int FirstAge = 20;
    public const int LastPensionerAge = 104;

    private readonly Random draw = new(seed);

    public static Gen<int> Seeds => Gen.Int[0, int.MaxValue];

    public static double Dies(double age, double level) => age >= LastPensionerAge ? 1 : Math.Min(0.6, level * Math.Pow(1.09, age - 20));

    public static Lifetime Pensioners(double level) =>
        LifeTable.FromRates(0, Enumerable.Range(0, LastPensionerAge + 1).Select(age => Dies(age, level)));

    /// <summary>By death, disability, withdrawal and early retirement.</summary>
    public static double[] Exits(double age) =>
        [Dies(age, 0.001), 0.0005 * (age - 18), age < 60 ? 0.12 - 0.002 * (age - 20) : 0.01, age >= 58 ? 0.1 : 0];

    public static Lifetime Members(int exitAge)
    {
        string[] causes = ["death", "disability", "withdrawal", "retirement"];
        var columns = causes.Select(
            (cause, j) => KeyValuePair.Create(cause, Enumerable.Range(FirstAge, 52).Select(age => Exits(age)[j]).ToArray())
        );
        return DecrementTable.FromProbabilities(DecrementKind.Dependent, FirstAge, columns).ToLife().Until(exitAge);
    }

    public FundGroup Group(PlanKind? only = null)
    {
        PlanKind kind = only ?? Pick(Enum.GetValues<PlanKind>());
        bool hasSpouses = Chance(0.8);
        bool goesByService = Chance(0.25);
        int exitAge = Pick(62, 65);
        LiabilityMethod[] methods =
            kind == PlanKind.Savings ? Enum.GetValues<LiabilityMethod>() : [LiabilityMethod.UnitCredit, LiabilityMethod.EntryAge];
        var basis = new FundBasis(Between(-0.005, 0.06), Pick(methods)) { MortalityFactor = Pick(1, 1, 0.9) };
        FundMember[] members = [.. Enumerable.Range(0, draw.Next(1, 12)).Select(_ => Member(kind))];
        Lifetime life = goesByService ? ByService(exitAge) : Members(exitAge);
        return new FundGroup(life, Pensioners(Between(0.0002, 0.0008)), Plan(kind, hasSpouses), basis)
        {
            Target = Pick(null, Target.Growing(members.Sum(member => member.Count), Between(-0.08, 0.03)), Target.EntrantsEachPeriod(2)),
            EntryAges = [new(draw.Next(FirstAge, 30), 1), new(draw.Next(30, 55), Between(0, 1))],
            Salaries = Salaries(kind),
            Improvement = Chance(0.5)
                ? Improvement.Flat(Between(-0.01, 0.03)) with
                {
                    StartYear = 2027,
                    BaseYear = Pick(2020, 2027),
                }
                : null,
            RetireOn = ["retirement", "disability"],
            SpouseLife = hasSpouses ? Pensioners(Between(0.0002, 0.0006)) : null,
            Marriages = hasSpouses ? new Marriages(Steps(0.2, 0.9), Chance(0.5) ? ByAge.Constant(Pick(3, -2, 2.5)) : WholeSteps()) : null,
            Members = members,
            Retirees = People(40, 104),
            Spouses = hasSpouses ? People(30, 104) : [],
            Deferred = Chance(0.5) ? People(30, 68) : [],
        };
    }

    private static Lifetime ByService(int exitAge) =>
        Lifetime
            .Competing([
                new("death", Pensioners(0.001)),
                new("disability", Law.Exponential(0.01)),
                new("withdrawal", Law.Weibull(0.8, 9).ByService()),
            ])
            .Until(exitAge);

    private PensionPlan Plan(PlanKind kind, bool hasSpouses)
    {
        bool isSavings = kind == PlanKind.Savings;
        return new PensionPlan(kind, isSavings ? Steps(0, 0.2) : Steps(0.01, 0.02))
        {
            CreditedInterest = kind == PlanKind.FinalSalary ? 0 : Between(0, 0.03),
            FinalYears = kind == PlanKind.FinalSalary ? Pick(1, 3, 10) : 1,
            ConversionRate = isSavings ? Steps(0.04, 0.07) : Pick(null, Steps(0.7, 1.1)),
            LumpSumShare = isSavings ? Pick(0, 0.3, 1) : 0,
            RiskPension = Chance(0.5) ? Between(0.2, 0.6) : null,
            SpouseShare = hasSpouses ? Between(0.4, 0.7) : null,
            PensionIncrease = Pick(0, 0.02),
            Frequency = Pick(1, 2, 4, 12),
            ContributionRate = Pick(null, Steps(0.05, 0.25)),
        };
    }

    private Salaries Salaries(PlanKind kind)
    {
        bool hasTable = Chance(0.5);
        bool hasIncreases = !hasTable && Chance(0.5);
        return new Salaries
        {
            WageGrowth = Between(0, 0.03),
            Scale = hasTable ? ByAge.From(Enumerable.Range(18, 50).Select(age => ((double)age, 1 + Math.Sin(age / 30.0)))) : null,
            ScaleRate = hasTable || hasIncreases ? 0 : Pick(0, 0.02),
            Increase = hasIncreases ? Steps(-0.01, 0.05) : null,
            Cap = Chance(0.6) ? Between(70_000, 120_000) : null,
            Deduction = Pick(0, 26_000, 45_000),
            EntrySalary = Between(30_000, 90_000),
            EntrySavings = kind == PlanKind.Savings ? Pick(0, 30_000) : 0,
        };
    }

    private FundMember Member(PlanKind kind)
    {
        int age = draw.Next(FirstAge, 68);
        double? earned = kind == PlanKind.FinalSalary ? null : Between(0, kind == PlanKind.Savings ? 400_000 : 20_000);
        return new FundMember(age, Between(20_000, 140_000))
        {
            Count = draw.Next(1, 4),
            Earned = earned,
            Service = draw.Next(0, age - FirstAge + 1),
        };
    }

    private Pensioner[] People(int youngest, int oldest) =>
        [
            .. Enumerable
                .Range(0, draw.Next(0, 5))
                .Select(_ => new Pensioner(draw.Next(youngest, oldest + 1), Between(5_000, 40_000)) { Count = draw.Next(1, 3) }),
        ];

    private ByAge Steps(double low, double high) =>
        ByAge.From([(25, Between(low, high)), (45, Between(low, high)), (61, Between(low, high))]);

    private ByAge WholeSteps() => ByAge.From([(20, draw.Next(-3, 4)), (70, draw.Next(-3, 6))]);

    private bool Chance(double probability) => draw.NextDouble() < probability;

    private double Between(double low, double high) => low + (high - low) * draw.NextDouble();

    private T Pick<T>(params T[] choices) => choices[draw.Next(choices.Length)];
}
