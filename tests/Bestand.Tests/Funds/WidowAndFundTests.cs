namespace Bestand.Tests.Funds;

/// <summary>Annuities with improvement and indexation, against the fund's own recursion and against plain sums.</summary>
public sealed class WidowAndFundTests
{
    private static readonly Improvement Improving = Improvement.Flat(0.015) with { StartYear = 2027, BaseYear = 2020 };

    public static TheoryData<int, bool> Bases => new() { { 1, true }, { 12, true }, { 1, false } };

    [Theory]
    [MemberData(nameof(Bases))]
    public void ARetireesAnnuityIsTheFunds(int frequency, bool isTable)
    {
        Lifetime life = isTable ? RandomFunds.Pensioners(0.0005) : Law.Sult;
        var terms = new AnnuityTerms(0.03) { Frequency = frequency, Indexation = 0.02, Improvement = Improving };
        var annuities = new Annuities(life, life, terms);
        var plan = new PensionPlan(PlanKind.CareerAverage, ByAge.Constant(0)) { Frequency = frequency, PensionIncrease = 0.02 };
        var group = new FundGroup(RandomFunds.Members(65), life, plan, new FundBasis(0.03, LiabilityMethod.UnitCredit))
        {
            Improvement = Improving,
            Retirees = [new(67, 1)],
        };
        Near(Fund.Of([group], 0).Years[0].Liability, annuities.OnMember(67), 1e-12);
        if (frequency == 1)
        {
            var marriages = new Marriages(ByAge.From([(0, 0.8), (80, 0.5)]), ByAge.From([(0, 3), (85, 6)]));
            FundGroup married = group with { SpouseLife = life, Marriages = marriages, Plan = plan with { SpouseShare = 1 } };
            Near(Fund.Of([married], 0).Years[0].Liability, annuities.OnMember(67) + annuities.Collective(67, marriages), 1e-12);
        }
    }

    [Theory]
    [InlineData(12, false)]
    [InlineData(4, true)]
    public void AnImprovementOfZeroChangesNothingAtExactAges(int frequency, bool inArrears)
    {
        var terms = new AnnuityTerms(0.02) { Frequency = frequency, InArrears = inArrears, Deferment = 2, Indexation = 0.01 };
        var plain = new Annuities(RandomFunds.Pensioners(0.0005), Law.Sult, terms);
        var improved = new Annuities(RandomFunds.Pensioners(0.0005), Law.Sult, terms with { Improvement = Improvement.Flat(0) });
        Near(plain.Reversionary(61.37, 55.9), improved.Reversionary(61.37, 55.9), 1e-11);
        var marriages = new Marriages(ByAge.From([(0, 0), (63.5, 0.8)]), ByAge.Constant(2.5));
        Near(plain.Collective(61.37, marriages), improved.Collective(61.37, marriages), 1e-11);
    }

    /// <summary>Half die in the first year and a quarter of the rest in the second. The second year's two payments are doubled.</summary>
    [Fact]
    public void PaymentsInArrearsHaveTheAmountOfTheirYear()
    {
        var life = LifeTable.FromRates(60, [0.5, 0.5, 1]);
        var terms = new AnnuityTerms(0) { Frequency = 2, InArrears = true, Term = 2, Indexation = 1, Improvement = Improvement.Flat(0.5) };
        Near((0.75 + 0.5) / 2 + (0.4375 + 0.375), new Annuities(life, life, terms).OnMember(60), 1e-14);
    }
}
