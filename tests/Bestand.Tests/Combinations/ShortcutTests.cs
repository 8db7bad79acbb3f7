using Bestand.Files.Tables;
using CsCheck;

namespace Bestand.Tests.Combinations;

/// <summary>Each shortcut for large inputs against the way that it cuts short.</summary>
public sealed class ShortcutTests
{
    [Theory]
    [InlineData(0.6)]
    [InlineData(3)]
    public void APeriodsCausesAreThoseOfTheLife(double shape)
    {
        Lifetime life = Lifetime.Competing([new("wear", Law.Weibull(shape, 12)), new("death", Law.Sult)]).From(30.4).Until(41.9);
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
        double[][] found = [.. Enumerable.Range(0, 40).Select(i => 30 + 1.618 * i).Select(age => byAge.At(age)!.From(age, new double[2048]).ToArray())];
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
}
