using CsCheck;

namespace Bestand.Tests.Library;

public class AnnuityTests
{
    private static readonly Annuities Standard = new(Law.Sult, Law.Sult, new AnnuityTerms(0.05));

    [Fact]
    public void TheStandardTableHasItsPublishedValues()
    {
        Near(0, 13.549790 - Standard.OnMember(65), 5e-7);
        Near(0, 12.128319 - Standard.Joint(65, 62), 5e-7);
        Near(0, 2.257738 - Standard.Reversionary(65, 62), 5e-7);
    }

    [Fact]
    public void AnyTermsAndAgesGiveTheDefiningSum() =>
        ForAll(Gen.Select(RandomLives.Between(21, 99), RandomLives.Between(21, 99), Gen.Int[0, 3], Gen.Int[0, 47]), 120, drawn =>
        {
            (double x, double y, int kind, int mix) = drawn;
            double[] rates = [.. Enumerable.Range(0, 85).Select(k => Math.Min(0.9, 0.0005 * Math.Pow(1.09, k)))];
            Lifetime member = kind switch
            {
                0 => Law.Sult,
                1 => LifeTable.FromRates(20, rates),
                2 => LifeTable.FromRates(20, rates, FractionalAges.ConstantForce),
                _ => Law.Weibull(4, 80).Until(100.5),
            };
            var terms = new AnnuityTerms(0.03)
            {
                Frequency = ((int[])[1, 2, 4, 12])[mix % 4],
                InArrears = mix / 4 % 2 == 1,
                Deferment = mix / 8 % 2 * 5,
                Term = mix / 16 == 0 ? 10 : null,
            };
            (Lifetime own, Lifetime other) = (member.From(x), Law.Gotha.From(y));
            double exact = Enumerable
                .Range(terms.InArrears ? 1 : 0, (int)(terms.Term ?? 130) * terms.Frequency)
                .Select(k => terms.Deferment + (double)k / terms.Frequency)
                .Sum(t => Math.Pow(1.03, -t) / terms.Frequency * other.Survival(t) * (1 - own.Survival(t)));
            Near(exact, new Annuities(member, Law.Gotha, terms).Reversionary(x, y), 1e-11);
        });

    [Fact]
    public void TheLastYearOfATablePaysAsItsSurvivorsFall()
    {
        var table = LifeTable.FromRates(99, [0.5, 1]);
        var annuities = new Annuities(table, table, new AnnuityTerms(0) { Frequency = 4 });
        Near((1 + 0.75 + 0.5 + 0.25) / 4, annuities.OnMember(100), 1e-15);
        Near((0.75 * 0.25 + 0.5 * 0.5 + 0.25 * 0.75) / 4, annuities.Reversionary(100, 100), 1e-15);
        Refused(() => annuities.OnSpouse(101), "101");
    }

    [Fact]
    public void TheCollectiveMethodPaysASpouseWhoIsThereAtTheDeath() =>
        Near(
            Enumerable
                .Range(0, 70)
                .Sum(k =>
                    Math.Pow(1.05, -k - 1)
                    * (Law.Sult.From(60).Survival(k) - Law.Sult.From(60).Survival(k + 1))
                    * 0.8
                    * Standard.OnSpouse(58 + k)
                ),
            Standard.Collective(60, Marriages.Constant(0.8, 3)),
            1e-12
        );

    [Theory]
    [InlineData(10, false, 1)]
    [InlineData(12.5, false, 0.96)]
    [InlineData(12.5, true, 0.94)]
    [InlineData(12, true, 0.96)]
    [InlineData(70, true, 0)]
    public void AFundsRuleCountsFullOrStartedYears(double difference, bool started, double share) =>
        Near(share, new AgeGapRule(0.02, 10, started).Share(difference), 1e-15);

    [Fact]
    public void MeiersSeriesAgreeWithThePowers() =>
        ForAll(Gen.Select(RandomLives.Between(-40, 60), RandomLives.Between(0.3, 3)), 200, drawn =>
        {
            var constants = new MeierConstants(40, 2.2, new(41, 1.9, drawn.Item2));
            Near(constants.Factor(drawn.Item1), constants.Factor(drawn.Item1, new() { Series = true }), 1e-12);
        });

    [Fact]
    public void ThePapersOpenPointsAreOptions()
    {
        var constants = new MeierConstants(60, 2, new(1, 2, 1)) { E = 3, Ew = 2.5 };
        Near(20.0 / 11, constants.Factor(4), 1e-15);
        Near(2.0 / 11, constants.Factor(2), 1e-15);
        Near(20.0 / 11, constants.Factor(2, new() { Symmetric = true }), 1e-15);
        Near((60.0 / 11 + 1.025 / 0.98 * 0.12) / 2.5, constants.FactorWithRemarriage(4), 1e-15);
        Near(60.0 / 11 / 2.5, constants.FactorWithRemarriage(4, new() { FloorDeduction = true }), 1e-15);
    }

    [Fact]
    public void FittedConstantsGiveTheFactorsBackThroughTheirFile()
    {
        using var scratch = new Scratch();
        string ages = IsThorough ? "25..100" : "25,45,65,85,100";
        string[] basis = ["--life", "sult", "--spouse", "sult", "--interest", "0.025", "--ages", ages];
        Outcome fit = Outcome.Of(["widow", "fit", .. basis]),
            exact = Outcome.Of(["widow", "factors", .. basis]);
        Outcome back = Outcome.Of("widow", "factors", "--constants", scratch.Write("constants.csv", fit.Output));
        double worst = exact["factor"].Zip(back["factor"], (a, b) => Math.Abs(a - b)).Max();
        Assert.InRange(worst, 0, 0.0075);
        Near(worst, fit["max_error"].Max(), 1e-12);
    }
}
