using CsCheck;

namespace Bestand.Tests.Combinations;

/// <summary>Draws every option at random, and leaves out only the combinations that the manual rules out.</summary>
internal static class RandomProblems
{
    private static readonly (string Name, string Role)[] CauseNames =
    [
        ("death", "death"),
        ("resignation", "other"),
        ("early_retirement", "early-retirement"),
        ("retirement", "retirement"),
    ];

    public static Gen<Problem> Any => Gen.Int.Uniform.Select(seed => Draw(new Random(seed), onlyLaws: false));

    public static Gen<Problem> OfLaws => Gen.Int.Uniform.Select(seed => Draw(new Random(seed), onlyLaws: true));

    /// <summary>Half of a uniform law's force gives an infinite density at its end, where the tolerance may be missed.</summary>
    private static RandomCause WithoutCusp(RandomCause cause) =>
        cause is { Kind: RateKind.Uniform, Scale: < 1 } ? cause with { Scale = 2 } : cause;

    private static Problem Draw(Random random, bool onlyLaws)
    {
        T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];
        bool Chance(double probability) => random.NextDouble() < probability;

        bool inOneTable = !onlyLaws && Chance(0.25);
        RateKind[] kinds = onlyLaws ? [RateKind.Weibull, RateKind.Uniform, RateKind.ServiceLaw] : Enum.GetValues<RateKind>();
        RandomCause[] causes =
        [
            .. CauseNames
                .Where((_, j) => j == 0 || (j == 1 && inOneTable) || Chance(0.4))
                .Select(cause => new RandomCause(cause.Name, cause.Role, OneOf(kinds), OneOf(0.02, 0.05, 0.11))
                {
                    Scale = OneOf(1, 1, 0.5, 1.7),
                })
                .Select(WithoutCusp),
        ];
        double? period = OneOf<double?>(null, null, 1, 1, 0.25);
        double? exitAge = OneOf<double?>(null, 62, 62, 61.7);
        DriverKind driver = OneOf(DriverKind.Growth, DriverKind.Growth, DriverKind.Path, DriverKind.Entrants);
        StartKind start = driver == DriverKind.Entrants ? OneOf(StartKind.New, StartKind.Roster) : OneOf(Enum.GetValues<StartKind>());
        string surplus = OneOf("hold", "remove", "allow");
        bool mayFollow = period is not null || surplus != "remove";
        bool mayChange = period is not null && !onlyLaws;
        bool isOneLaw = !inOneTable && causes is [{ Kind: RateKind.Weibull or RateKind.ServiceLaw }];
        return new Problem
        {
            Causes = causes,
            InOneTable = inOneTable,
            ConstantForce = Chance(0.4),
            EntryAges = OneOf<double[]>([55], [54.3], [53, 57], [54, 56.5]),
            ExitAge = exitAge,
            Loading = OneOf<double?>(null, null, 1.3),
            Start = start,
            HasOverdue = exitAge is not null && Chance(0.4),
            Driver = driver,
            Change = driver == DriverKind.Growth ? OneOf(0, 0, 0.03, -0.01) : OneOf(0.3, -0.1, -0.7),
            Surplus = surplus,
            Period = period,
            Improvement = mayChange && Chance(0.35) ? OneOf(0.03, -0.02) : null,
            CohortScale = period is not null && isOneLaw && Chance(0.7) ? 1.4 : null,
            HasRetirees = mayFollow && exitAge is not null && Chance(0.4),
            HasSpouses = mayFollow && Chance(0.3),
            HasMoney = Chance(0.5),
            HasSpread = Chance(0.2),
        };
    }
}
