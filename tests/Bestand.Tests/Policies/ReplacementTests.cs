using CsCheck;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Bestand.Tests.Policies;

public sealed class ReplacementTests
{
    private const double EightDigits = 5e-9;

    private static readonly Lifetime Worn = Law.Weibull(2.5, 1);

    public static TheoryData<ReplacementPolicy> Policies => [.. Enum.GetValues<ReplacementPolicy>()];

    /// <summary>On (0, 1) the best age solves (failure − planned)·T²/2 + planned·T = planned.</summary>
    [Theory]
    [InlineData(1.3)]
    [InlineData(5)]
    [InlineData(1e9)]
    public void TheBestAgeOfAUniformLifeIsTheRootOfAParabola(double failure)
    {
        double best = 2 / (1 + Math.Sqrt(2 * failure - 1));
        var found = Replacement.Of(Law.Uniform(0, 1), new ReplacementCosts(1, failure));
        NearRelative(best, found.BestAge, EightDigits);
        NearRelative((failure - 1) / (1 - best), found.CostRate, 1e-12);
        NearRelative(best, found.FailureShare, EightDigits);
        NearRelative(1.01 * found.CostRate, Rate(found.NearBest!.Value.From), 1e-10);
        NearRelative(Math.Min(Rate(1), 1.01 * found.CostRate), Rate(found.NearBest!.Value.To ?? 1), 1e-10);
        double Rate(double t) => (1 + (failure - 1) * t) / (t - t * t / 2);
    }

    /// <summary>The best interval is (planned / (failure·(shape − 1)))^(1/shape), however few units outlast it.</summary>
    [Theory]
    [InlineData(3, 0.2)]
    [InlineData(1.05, 1000)]
    [InlineData(8, 1e-8)]
    public void MinimalRepairOfAWeibullLifeHasItsClosedForm(double shape, double planned) =>
        NearRelative(
            7 * Math.Pow(planned / (shape - 1), 1 / shape),
            Replacement.Of(Law.Weibull(shape, 7), new ReplacementCosts(planned, 1), ReplacementPolicy.MinimalRepair).BestAge,
            1e-10
        );

    /// <summary>For gamma(2, 1), M = t/2 − (1 − e^(−2t))/4, and the best interval has P(2, 2T) = 4·planned/failure.</summary>
    [Theory]
    [InlineData(0.2)]
    [InlineData(0.2499)]
    [InlineData(1e-3)]
    [InlineData(1e-9)]
    public void BlockReplacementOfAnErlangLifeHasItsClosedForm(double planned)
    {
        double best = Bisection.FindRoot(t => SpecialFunctions.GammaLowerRegularized(2, 2 * t) / (4 * planned) - 1, 1e-9, 20, 1e-13, 500);
        NearRelative(best, Replacement.Of(Law.Gamma(2, 1), new ReplacementCosts(planned, 1), ReplacementPolicy.Block).BestAge, EightDigits);
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void TheUnitOfTimeDoesNotMatter(ReplacementPolicy policy)
    {
        var plain = Replacement.Of(Worn, new ReplacementCosts(1, 6) { Interest = 0.2 }, policy);
        foreach (double unit in new[] { 0.3, 8760, 3e9 })
        {
            var costs = new ReplacementCosts(1, 6) { Interest = SpecialFunctions.Expm1(Math.Log(1.2) / unit) };
            var scaled = Replacement.Of(Law.Weibull(2.5, unit), costs, policy);
            NearRelative(unit * plain.BestAge!.Value, scaled.BestAge, 1e-9);
            NearRelative(plain.CostRate / unit, scaled.CostRate, 1e-11);
        }

        NearRelative(
            Replacement.Of(Worn, new ReplacementCosts(1, 6), policy).BestAge!.Value * 1e-9,
            Replacement.Of(Law.Weibull(2.5, 1e-9), new ReplacementCosts(1, 6), policy).BestAge,
            1e-9
        );
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void ALumpOfFailuresIsForestalled(ReplacementPolicy policy)
    {
        var found = Replacement.Of(Law.Fixed(10), new ReplacementCosts(1, 3), policy);
        Assert.InRange(found.BestAge!.Value, 10 - 1e-8, 10 - 1e-12);
        NearRelative(0.1, found.CostRate, 1e-9);
        Assert.Equal(0, found.FailureShare);
    }

    /// <summary>The force leaps at 2, and up to then a cycle lasts 0.995 + 0.99·0.995 on average.</summary>
    [Fact]
    public void ATablesBestAgeMayBeABirthday()
    {
        var found = Replacement.Of(LifeTable.FromRates(0, [0.01, 0.01, 0.6, 1]), new ReplacementCosts(1, 5));
        Assert.Equal(2, found.BestAge);
        Near((1 + 4 * 0.0199) / (0.995 * 1.99), found.CostRate, 1e-13);
    }

    [Theory]
    [InlineData("weibull(shape=3,scale=1)", 1, "no more than")]
    [InlineData("exponential(rate=2)", 50, "do not grow")]
    [InlineData("gamma(shape=2,scale=1)", 2, "too little")]
    [InlineData("weibull(shape=1.1,scale=1)", 3, "too late")]
    [InlineData("lognormal(mu=0,sigma=0.8)", 5, "local minimum")]
    public void WhereNoAgeBeatsRunningToFailureItSaysWhy(string law, double failure, string words)
    {
        Lifetime life = Law.Parse(law);
        var found = Replacement.Of(life, new ReplacementCosts(1, failure));
        Assert.Null(found.BestAge);
        Assert.Equal(found.CostRateWithoutPlan, found.CostRate);
        Assert.Contains(words, found.Reason);
    }

    /// <summary>Without end the repairs come at the force's limit, or with interest at its discounted mean.</summary>
    [Theory]
    [InlineData("exponential(rate=2)", 0, 6)]
    [InlineData("exponential(rate=2)", 0.05, 6)]
    [InlineData("gamma(shape=0.5,scale=4)", 0, 0.75)]
    [InlineData("inverse-gaussian(mean=1,shape=0.2)", 0, 0.3)]
    [InlineData("weibull(shape=0.99,scale=1)", 0, 0)]
    [InlineData("lognormal(mu=0,sigma=0.3)", 0, 0)]
    public void RepairingForEverCanBeBest(string law, double interest, double rate)
    {
        var found = Replacement.Of(Law.Parse(law), new ReplacementCosts(1, 3) { Interest = interest }, ReplacementPolicy.MinimalRepair);
        Assert.Null(found.BestAge);
        Assert.Null(found.CostRateWithoutPlan);
        Near(rate, found.CostRate);
    }

    /// <summary>The grid's rates are plain sums over the survival and the renewal function, good to about five digits.</summary>
    [Theory]
    [MemberData(nameof(Policies))]
    public void NoAgeOnAFineGridBeatsTheOptimum(ReplacementPolicy policy) =>
        ForAll(
            Gen.Select(RandomLives.Any, RandomLives.Any, RandomLives.Between(0, 1), RandomLives.Between(0.1, 4), Gen.Int[0, 2]),
            Cases(15),
            drawn =>
            {
                (RandomLaw one, RandomLaw other, double share, double logRatio, int dearness) = drawn;
                Lifetime first = one.InUnit(10);
                Lifetime second = other.InUnit(40);
                double interestPerLife = 0.3 * dearness * dearness;
                bool mixes =
                    share < 0.6
                    && first is { Causes.Count: 1, ExitAge: null, EntryAge: 0 }
                    && second is { Causes.Count: 1, ExitAge: null, EntryAge: 0 };
                Lifetime life = mixes ? Lifetime.Mixture([(share, first), (1 - share, second)]) : first;
                double mean = life.Mean;
                var costs = new ReplacementCosts(1, Math.Exp(logRatio)) { Interest = Math.Min(1, Math.Exp(interestPerLife / mean) - 1) };
                var found = Replacement.Of(life, costs, policy);
                foreach ((double t, double rate) in Grid(life, costs, policy, 12 * mean))
                {
                    Assert.True(rate >= found.CostRate * (1 - 2e-4), $"{rate} at {t} beats {found.CostRate} at {found.BestAge}.");
                }

                if (found.BestAge - life.EntryAge is { } best && best < 1e3 * mean)
                {
                    NearRelative(Grid(life, costs, policy, best).Last().Rate, found.CostRate, 2e-4);
                }
            }
        );

    [Theory]
    [InlineData(0)]
    [InlineData(0.04)]
    public void ALongProjectionUnderThePolicyHasTheStatedCostRate(double interest)
    {
        Lifetime life = Lifetime.Competing([new("wear", Law.Weibull(3.5, 30)), new("storm", Law.Exponential(0.02))]);
        var found = Replacement.Of(life, new ReplacementCosts(2, 9) { Interest = interest });
        var terms = new Terms
        {
            Interest = interest,
            ExitCosts = new Dictionary<string, double>
            {
                ["wear"] = 9,
                ["storm"] = 9,
                ["retirement"] = 2,
            },
        };
        double Outgo(double age, double from, double to)
        {
            var options = new ProjectionOptions { Start = Start.AtAge(age) };
            Valuation money = Projection.Of(life.Until(found.BestAge!.Value), Target.Constant(1), to, options).Value(terms);
            return money.PresentValue(to).Outgo - (from > 0 ? money.PresentValue(from).Outgo : 0);
        }

        if (interest == 0)
        {
            NearRelative(found.CostRate, Outgo(0, 2000, 3000) / 1000, 1e-8);
            return;
        }

        NearRelative(found.CostRate / Math.Log(1 + interest), Outgo(0, 0, 700), 1e-9);
        Assert.All([11.5, 40], age => NearRelative(Outgo(age, 0, 700), found.PresentCost(age), 1e-9));
    }

    /// <summary>An exponential life has no age: every position costs failure·rate/δ.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(400)]
    public void WithoutAPlanEvenAVeryOldUnitHasItsPresentCost(double age) =>
        NearRelative(
            5 * 0.5 / Math.Log(1.05),
            Replacement.Of(Law.Exponential(0.5), new ReplacementCosts(1, 5) { Interest = 0.05 }).PresentCost(age),
            1e-11
        );

    [Fact]
    public void BadCostsAndALifeThatNeverEndsAreRefused()
    {
        Refused(() => Replacement.Of(Worn, new ReplacementCosts(-1, 5)), "planned cost");
        Refused(() => Replacement.Of(Worn, new ReplacementCosts(1, double.NaN)), "failure cost");
        Refused(() => Replacement.Of(Worn, new ReplacementCosts(1, 5) { Interest = -0.01 }), "interest");
        Refused(() => Replacement.Of(Law.LogLogistic(0.9, 1), new ReplacementCosts(1, 5)), "never ends");
        Refused(() => Replacement.Of(Law.Weibull(2, 1e6), new ReplacementCosts(1, 5) { Interest = 0.04 }), "each unit of its time");
    }

    /// <summary>Late in the wave of gamma(2, 1) the rate is 1/2 − (1/4 − planned)/T.</summary>
    [Fact]
    public void TheRangeMayEndBeyondTheSearch()
    {
        const double Planned = 0.2335;
        var found = Replacement.Of(Law.Gamma(2, 1), new ReplacementCosts(Planned, 1), ReplacementPolicy.Block);
        NearRelative((0.25 - Planned) / (0.5 - 1.01 * found.CostRate), found.NearBest!.Value.To, 1e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    public void UnderMinimalRepairTheRangeEndsWithTheLife(double interest)
    {
        var found = Replacement.Of(Law.Fixed(10), new ReplacementCosts(1, 5) { Interest = interest }, ReplacementPolicy.MinimalRepair);
        NearRelative(10, found.NearBest!.Value.To, EightDigits);
    }

    [Fact]
    public void FreeRepairsCostNothingWhileTheLifeLasts()
    {
        var free = new ReplacementCosts(5, 0);
        Assert.Equal(0, Replacement.Of(Worn, free, ReplacementPolicy.MinimalRepair).CostRate);

        var ending = Replacement.Of(Law.Uniform(0, 10), free with { Interest = 0.03 }, ReplacementPolicy.MinimalRepair);
        NearRelative(5 * Math.Log(1.03) / (Math.Pow(1.03, 10) - 1), ending.CostRate, EightDigits);
        Assert.Equal(0, ending.Error);
        Assert.Equal(double.PositiveInfinity, ending.CostRateAt(11));
    }

    private static IEnumerable<(double Time, double Rate)> Grid(Lifetime life, ReplacementCosts costs, ReplacementPolicy policy, double end)
    {
        const int Steps = 20_000;
        double delta = Math.Log(1 + costs.Interest);
        RenewalFunction? renewals = policy == ReplacementPolicy.Block ? RenewalFunction.Of(life, end) : null;
        double Running(double t) => policy == ReplacementPolicy.Age ? life.Survival(t) : 1;
        double Failures(double t) =>
            renewals?.Expected(t) ?? (policy == ReplacementPolicy.Age ? 1 - life.Survival(t) : -life.LogSurvival(t));
        double before = 0;
        double failed = 0;
        double duration = 0;
        for (int k = 1; k <= Steps && (policy != ReplacementPolicy.MinimalRepair || end * Math.Pow((double)k / Steps, 2) < life.Limit); k++)
        {
            double t = end * Math.Pow((double)k / Steps, 2);
            double middle = (before + t) / 2;
            failed += Math.Exp(-delta * middle) * (Failures(t) - Failures(before));
            duration += Math.Exp(-delta * middle) * Running(middle) * (t - before);
            before = t;
            yield return (t, (costs.Planned * Math.Exp(-delta * t) * Running(t) + costs.Failure * failed) / duration);
        }
    }
}
