namespace Bestand.Tests.Funds;

/// <summary>What holds for any plan.</summary>
public sealed class FundIdentityTests
{
    private const int Years = 30;

    [Fact]
    public void AFundThatIsPaidItsNormalCostAndEarnsItsInterestStaysFullyFunded() =>
        ForAll(RandomFunds.Seeds, Cases(40), seed =>
        {
            FundGroup drawn = new RandomFunds(seed).Group();
            FundGroup group = drawn with
            {
                Plan = drawn.Plan with { ContributionRate = null },
                Salaries = drawn.Salaries with { EntrySavings = 0 },
                Basis = drawn.Basis with { Method = int.IsEvenInteger(seed) ? LiabilityMethod.UnitCredit : LiabilityMethod.EntryAge },
            };
            var fund = Fund.Of([group], Years);
            Funding funding = fund.Invest(Math.Max(0, fund.Years[0].Liability), group.Basis.Interest);
            double shortfall = Math.Max(0, fund.Years[0].Liability) - fund.Years[0].Liability;
            double size = fund.Years.Max(year => Math.Abs(year.Liability) + year.Payroll);
            for (int year = 0; year <= Years; year++)
            {
                double surplus = shortfall * Math.Pow(1 + group.Basis.Interest, year);
                Near(0, (funding.Assets(year) - surplus - fund.Years[year].Liability) / size, 1e-12);
            }
        });

    /// <summary>The list of next year is made here from the rules, and valued afresh.</summary>
    [Theory]
    [InlineData(PlanKind.Savings)]
    [InlineData(PlanKind.FinalSalary)]
    [InlineData(PlanKind.CareerAverage)]
    public void AMemberProjectedOneYearIsWorthWhatTheyAreWhenListedAYearLater(PlanKind kind) => ForAll(RandomFunds.Seeds, Cases(25), seed =>
        {
            FundGroup drawn = new RandomFunds(seed).Group(kind);
            FundMember listed = drawn.Members[0];
            double age = Math.Min(listed.Age, 60);
            FundMember member = listed with
            {
                Age = age,
                Service = Math.Max(0, Math.Min(listed.Service!.Value, age - 21)) + seed % 3 / 5.0,
            };
            FundGroup now = drawn with { Target = null, Members = [member], Retirees = [], Spouses = [], Deferred = [] };
            if (now.Basis.Method == LiabilityMethod.EntryAge)
            {
                // Its rate of cost looks back to entry, and mortality changes only from the start on.
                now = now with { Improvement = null, Basis = now.Basis with { MortalityFactor = 1 } };
            }

            FundYear projected = Fund.Of([now], 2).Years[1];
            FundYear after = Fund.Of([now], 2).Years[2];
            MemberValue relisted = Fund.Of([AYearLater(now, projected.Members)], 0).MemberValues(0).Single();
            Near(projected.LiabilityOfMembers / 1e4, relisted.Liability / 1e4, 1e-11);
            Near(after.NormalCost / 1e4, relisted.NormalCost / 1e4, 1e-11);
        });

    [Fact]
    public void SplittingARowChangesNothing() =>
        ForAll(RandomFunds.Seeds, Cases(25), seed =>
        {
            FundGroup whole = new RandomFunds(seed).Group();
            double[] shares = [0.3, 0.7];
            Pensioner[] Split(IEnumerable<Pensioner> people) =>
                [.. from share in shares from person in people select person with { Count = share * person.Count }];
            FundGroup split = whole with
            {
                Members = [.. from share in shares from member in whole.Members select member with { Count = share * member.Count }],
                Retirees = Split(whole.Retirees),
                Spouses = Split(whole.Spouses),
                Deferred = Split(whole.Deferred),
            };
            AreAlike(Fund.Of([whole], Years), Fund.Of([split], Years));
        });

    /// <summary>Members are merged by level of salary. A member who is a group alone is merged with nobody.</summary>
    [Fact]
    public void AClosedFundIsTheSumOfItsMembersAlone() =>
        ForAll(RandomFunds.Seeds, Cases(25), seed =>
        {
            FundGroup whole = new RandomFunds(seed).Group() with { Target = null, Retirees = [], Spouses = [], Deferred = [] };
            var together = Fund.Of([whole], Years);
            var alone = Fund.Of(whole.Members.Select(member => whole with { Members = [member] }), Years);
            AreAlike(alone, together);
            foreach ((int row, MemberValue value) in together.MemberValues(0).Index())
            {
                Near(alone.YearsOf(row)[0].Liability / 1e4, value.Liability / 1e4, 1e-11);
                Near(alone.YearsOf(row)[1].NormalCost, value.NormalCost, 1e-11);
            }
        });

    [Fact]
    public void HeadCountsAreThoseOfAProjection() =>
        ForAll(RandomFunds.Seeds, Cases(25), seed =>
        {
            FundGroup drawn = new RandomFunds(seed).Group(PlanKind.Savings);
            FundGroup group = drawn with { Deferred = [], Basis = drawn.Basis with { MortalityFactor = 1 } };
            static AgeGroup[] Ages(IEnumerable<Pensioner> people) => [.. people.Select(person => new AgeGroup(person.Age, person.Count))];
            var options = new ProjectionOptions
            {
                Period = 1,
                Start = Start.ByAge(group.Members.Select(member => new AgeGroup(member.Age, member.Count) { Service = member.Service })),
                EntryAges = group.EntryAges,
                Improvement = group.Improvement,
                Retirees = new Retirees(group.RetireeLife) { Causes = group.RetireOn, Initial = Ages(group.Retirees) },
                Spouses = group.SpouseLife is { } life ? new Spouses(life, group.Marriages!) { Initial = Ages(group.Spouses) } : null,
            };
            var projection = Projection.Of(group.Life, group.Target ?? Target.EntrantsEachPeriod(0), Years, options);
            foreach (FundYear year in Fund.Of([group], Years).Years.Skip(1))
            {
                Near(projection.Stock(year.Time), year.Members);
                Near(projection.Entrants(year.Time - 1, year.Time), year.Entrants);
                Near(projection.Exits(year.Time - 1, year.Time), year.Exits);
                Near(projection.Retirees(year.Time), year.Retirees);
                Near(group.SpouseLife is null ? 0 : projection.Spouses(year.Time), year.Spouses);
            }
        });

    [Fact]
    public void TheRequiredReturnKeepsTheRatioLevel() =>
        ForAll(RandomFunds.Seeds, Cases(10), seed =>
        {
            FundGroup group = new RandomFunds(seed).Group(PlanKind.Savings) with { Retirees = [new(66, 30_000) { Count = 20 }] };
            var fund = Fund.Of([group], 5);
            double assets = 1.2 * fund.Years[0].Liability;
            Funding expected = fund.Invest(assets, 0.03);
            Near(1.2, fund.Invest(assets, expected.RequiredReturn(1)!.Value).Ratio(1), 1e-12);
            Near(1.2, fund.Invest(assets, expected.LevelRequiredReturn!.Value).Ratio(5), 1e-12);
        });

    private static FundGroup AYearLater(FundGroup group, double count)
    {
        (FundMember member, Salaries pay, PensionPlan plan) = (group.Members[0], group.Salaries, group.Plan);
        double wages = 1 + pay.WageGrowth;
        double merit = pay.Scale is { } scale
            ? scale.At(member.Age + 1) / scale.At(member.Age)
            : 1 + (pay.Increase?.At(member.Age) ?? pay.ScaleRate);
        double insured = Math.Max(0, Math.Min(member.Salary, pay.Cap ?? double.MaxValue) - pay.Deduction);
        var older = new FundMember(member.Age + 1, member.Salary * wages * merit)
        {
            Count = count,
            Service = member.Service + 1,
            Earned = member.Earned * (1 + plan.CreditedInterest) + plan.Credit.At(member.Age) * insured,
        };
        return group with
        {
            Members = [older],
            Salaries = pay with { Cap = pay.Cap * wages, Deduction = pay.Deduction * wages },
            Improvement = group.Improvement is { } falling ? falling with { StartYear = falling.StartYear + 1 } : null,
        };
    }

    private static void AreAlike(Fund expected, Fund found)
    {
        // Amounts are in ten thousands, so that one near 0 is measured against a salary.
        static double[] Values(FundYear year) =>
            [
                year.Members,
                year.Retirees,
                year.Spouses,
                year.Deferred,
                .. new[] { year.LiabilityOfMembers, year.LiabilityOfPensioners, year.Payroll, year.Contributions, year.NormalCost }
                    .Concat([year.Pensions, year.SpousePensions, year.LumpSums, year.BroughtIn, year.RetirementLoss])
                    .Select(amount => amount / 1e4),
            ];
        foreach ((double one, double other) in expected.Years.SelectMany(Values).Zip(found.Years.SelectMany(Values)))
        {
            Near(one, other, 1e-11);
        }
    }
}
