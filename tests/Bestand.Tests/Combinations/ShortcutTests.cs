using Bestand.Files.Tables;
using Bestand.Numerics;
using Bestand.Projections;
using CsCheck;

namespace Bestand.Tests.Combinations;

/// <summary>Each shortcut for large inputs against the way that it cuts short.</summary>
public sealed class ShortcutTests
{
    private static readonly LifeTable Rising = LifeTable.FromRates(20, Enumerable.Range(0, 60).Select(year => 0.01 + 0.003 * year));

    [Theory]
    [InlineData(0.6)]
    [InlineData(3)]
    [InlineData(0.8, true)]
    public void APeriodsCausesAreThoseOfTheLife(double shape, bool hasTable = false)
    {
        Lifetime deaths = hasTable ? Rising : Law.Sult;
        Lifetime life = Lifetime.Competing([new("wear", Law.Weibull(shape, 12)), new("death", deaths)]).From(30.4).Until(41.9);
        var cohort = Projection.Of(life, Target.FromEntrants([(0, 1), (1, 0)]), 15, new ProjectionOptions { Period = 1 });
        Assert.All(from cause in life.Causes from t in Enumerable.Range(1, 15) select (cause, t), own =>
            Near(life.Exits(own.cause, own.t), cohort.CumulativeExits(own.cause, own.t), 1e-12)
        );
    }

    [Fact]
    public void AnImprovedSurvivalIsInterpolatedToTwelveDigits()
    {
        var exact = new ImprovedSurvival(Law.Sult, (_, year) => Math.Pow(0.98, year), frequency: 12, mostDates: 2000);
        var byAge = new AgeInterpolation(age => exact.From(age, firstDate: 0), exact.Edges()!);
        double[][] found =
            [.. Enumerable.Range(0, 40).Select(i => 30 + 1.618 * i).Select(age => byAge.At(age)!.From(age, new double[2048]).ToArray())];
        Assert.All(found.Index(), own =>
            Assert.All(exact.From(30 + 1.618 * own.Index, firstDate: 0).Zip(own.Item), pair => Near(pair.First, pair.Second, 1e-12))
        );
    }

    /// <summary>Under an exponential law the maximum has Σ (exit − rate·e^(β·x)·time)·x^k = 0, for k = 0 and 1.</summary>
    [Theory]
    [InlineData(1.5)]
    [InlineData(14)]
    public void ACovariateOfManyValuesHasItsMaximum(double effect)
    {
        ExitRecord Record(int i)
        {
            double x = i * 0.6180339887 % 1;
            double life = -Math.Log((i * 0.4142135624 % 1) + 1e-9) / Math.Exp(effect * (x - 0.5));
            return new ExitRecord(Math.Min(life, 2), life < 2 ? "wear" : null) { Covariates = [x] };
        }

        ExitRecord[] records = [.. Enumerable.Range(1, 10_000).Select(Record)];
        IReadOnlyList<FittedParameter> fit = Experience.Of(records, ["x"]).Fit(laws: ["exponential"])[0].Parameters;
        double Miss(ExitRecord own) =>
            (own.Cause is null ? 0 : 1) - fit[0].Estimate * Math.Exp(fit[1].Estimate * own.Covariates![0]) * own.Time;
        Near([0, 0], [records.Average(Miss), records.Average(own => Miss(own) * own.Covariates![0])]);
    }

    /// <summary>A plus sign keeps a number from the quick way.</summary>
    [Fact]
    public void APlainNumberIsReadAsAnyOther() =>
        ForAll(Gen.String[Gen.Char["0019.,"], 1, 9], Cases(3000), text => Assert.Equal(NumberText.Of("+" + text), NumberText.Of(text)));

    /// <summary>The reference is the sum of each member's own projection, which has no run.</summary>
    [Theory]
    [InlineData("weibull(shape=3.2,scale=30)", 41.5)]
    [InlineData("weibull(shape=0.7,scale=30)", 25)]
    [InlineData("uniform(min=12,max=60)", 200)]
    public void ARunOfAgesIsTheSumOfItsMembers(string law, double exitAge)
    {
        Lifetime life = Lifetime.Competing([new("wear", Law.Parse(law)), new("storm", Law.Exponential(0.01))]).Until(exitAge);
        AgeGroup[] members = [.. Enumerable.Range(0, 45).Select(i => new AgeGroup(Math.Round(i * i * 0.023, 2), 1 + i % 3))];
        var terms = new Terms { Interest = 0.04, ExitCosts = new Dictionary<string, double> { ["wear"] = 1 } };
        double[] Numbers(params AgeGroup[] start)
        {
            var own = Projection.Of(life, Target.Constant(start.Sum(group => group.Count)), 30, new() { Start = Start.ByAge(start) });
            Valuation money = own.Value(terms);
            return
            [
                .. from t in new[] { 0, 4.7, exitAge % 30, 30 }
                   from number in new[]
                   {
                       own.CumulativeEntrants(t), own.CumulativeExits("wear", t), own.MeanAge(t)!.Value * own.Stock(t),
                       money.PresentValue(t).ExitCosts, Math.Pow(own.Spread(t)!.StandardDeviation, 2),
                   }
                   select number,
            ];
        }

        double[][] alone = Array.ConvertAll(members, member => Numbers(member));
        Assert.All(Numbers(members).Index(), own => Near(alone.Sum(numbers => numbers[own.Index]), own.Item, 1e-9));
    }

    /// <summary>A unit of age a retires at 20 − a unless it fails. Its counts are those of one position that starts at that age.</summary>
    [Fact]
    public void CountsAreInterpolatedAcrossManyAges()
    {
        Lifetime life = Law.Weibull(2.5, 25).Until(20);
        AgeGroup[] members = [.. Enumerable.Range(0, 420).Select(i => new AgeGroup(i / 20.0, 1))];
        CountDistribution[] alone =
            Array.ConvertAll(members, own => RenewalCounts.Of(life, 27, new() { Start = Start.AtAge(own.Age) }).At(27));
        CountDistribution all = RenewalCounts.Of(life, 27, new() { Start = Start.ByAge(members) }).At(27);
        Assert.All([1, 2, 3], order => Near(alone.Sum(own => own.Cumulant(order)), all.Cumulant(order), 1e-11));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.5)]
    public void ASpreadHasTheMeanOfItsProjection(double? period)
    {
        Assert.All([Start.New, Start.Steady, Start.ByAge([new(3, 40), new(7.5, 20)])], start =>
        {
            var own = Projection.Of(Law.Gamma(3, 2), Target.Growing(100, 0.03), 20, new() { Start = start, Period = period });
            Near(own.CumulativeEntrants(20), new EntrantSpreads(own.Plan).At(20).Mean, 1e-9);
        });
    }

    /// <summary>The reference sums over the exact survivals.</summary>
    [Theory]
    [InlineData("sult", 12)]
    [InlineData("ammeter", 4)]
    public void AnImprovedAnnuityIsInterpolatedInBothAges(string law, int frequency)
    {
        Lifetime life = Law.Parse(law);
        var annuities = new Annuities(life, life, new AnnuityTerms(0.03) { Frequency = frequency, Improvement = Improvement.Flat(0.02) });
        var exact = new ImprovedSurvival(life, (_, year) => Math.Pow(0.98, year), frequency, mostDates: 20_000);
        double scale = life.IsTable ? 0.1 : 1;
        Assert.All([(61.37, 58.91), (70.0, 66.02), (44.99, 80.0)], ((double Age, double SpouseAge) couple) =>
        {
            double[] alive = exact.From(scale * couple.Age, firstDate: 0);
            double Paid(double surviving, int date) =>
                Math.Pow(1.03, -(double)date / frequency) * surviving * (1 - alive.ElementAtOrDefault(date));
            double sum = exact.From(scale * couple.SpouseAge, firstDate: 0).Select(Paid).Sum() / frequency;
            Near(sum, annuities.Reversionary(scale * couple.Age, scale * couple.SpouseAge), 1e-11);
        });
    }

    [Fact]
    public void StretchesAddUpToTheirSignal()
    {
        var stairs = Signal.Of(t => Math.Floor(t) + Math.Sin(t), [.. Enumerable.Range(1, 12).Select(t => (double)t)], end: 20);
        Curve[] parts = Array.ConvertAll(stairs.InStretches(3, end: 10.5), stretch => stretch.Fit(10.5));
        Assert.All([0, 2.5, 4, 6.99, 7, 10.2], t => Near(stairs.At(t), parts.Sum(part => part.At(t)), 1e-12));
    }

    [Fact]
    public void ParallelWorkFailsWithItsFirstPiece()
    {
        static int Work(int place) => place >= 300 ? throw Require.Bad("out-of-range", $"piece {place}") : place;
        Assert.Equal("piece 300", Assert.Throws<BadInputException>(() => Batch.Map(600, Work)).Message);
    }

    /// <summary>The reference is a life that is put together at the later age, and so has curves of its own.</summary>
    [Fact]
    public void AnOlderLifeHasTheExitsThatAYoungerOneLends()
    {
        Lifetime Both(double age) => Lifetime.Competing([new("wear", Law.Gamma(3, 20).From(age)), new("death", Rising.From(age))]);
        Assert.All([0.001, 0.6, 7.25, 50], t => Near(Both(44.4).Exits("wear", t), Both(20).From(44.4).Exits("wear", t), 1e-12));
    }

    /// <summary>Each half has too few birthdays to be solved in parts of several.</summary>
    [Fact]
    public void ManyBirthdaysInFewPartsAreTheSumOfTheirHalves()
    {
        AgeGroup[] members = [.. Enumerable.Range(0, 190).Select(i => new AgeGroup(21 + i % 3 + i / 191.0, 1))];
        double[] Numbers(AgeGroup[] start)
        {
            var own = Projection.Of(Rising.Until(24.5), Target.Constant(start.Length), 6, new() { Start = Start.ByAge(start) });
            return [own.CumulativeEntrants(6), own.CumulativeExits("death", 5.5), own.MeanAge(3)!.Value * start.Length];
        }

        Near([.. Numbers(members[..95]).Zip(Numbers(members[95..]), (one, other) => one + other)], Numbers(members), 1e-9);
    }
}
