using CsCheck;

namespace Bestand.Tests.Fitting;

public sealed class HeldAndInspectedTests
{
    private static readonly ExitRecord[] Records =
    [
        .. Enumerable.Range(1, 80)
            .Select(i => new ExitRecord(i % 9 == 0 ? i / 7.0 : 60 * Math.Pow(i / 80.0, 0.2), i % 5 == 0 ? null : "wear")
        {
            Covariates = [i % 3],
        }),
    ];

    public static TheoryData<string> Laws => [.. Experience.Laws.Except(["exponential"])];

    /// <summary>A parameter that is held at its estimate leaves the maximum where it was.</summary>
    [Theory]
    [MemberData(nameof(Laws))]
    public void HoldingAnEstimateMovesNoOther(string law)
    {
        var experience = Experience.Of(Records, ["load"]);
        LawFit free = experience.Fit(laws: [law])[0];
        Assert.Null(free.Problem);
        foreach (FittedParameter held in free.Parameters.SkipLast(1))
        {
            LawFit fit = experience.Fit(laws: [$"{law}({held.Name}={held.Estimate:R})"])[0];
            Near(free.Aic!.Value - 2, fit.Aic, 1e-9);
            Assert.All(free.Parameters.Except([held]).Zip(fit.Parameters), pair =>
                NearRelative(pair.First.Estimate, pair.Second.Estimate, 1e-6));
        }
    }

    /// <summary>With d exits, the logarithm of an exponential quantile has the variance 1/d.</summary>
    [Fact]
    public void AnExponentialQuantileHasItsClosedBounds()
    {
        FittedQuantile found =
            Experience.Of(Records.Select(record => record with { Covariates = null })).Fit(laws: ["exponential"])[0].Quantile(0.1)!;
        double age = -Math.Log(0.9) * Records.Sum(record => record.Time) / 64;
        Near([age, age * Math.Exp(1.959963984540054 / 8)], [found.Age, found.Upper], 1e-9);
    }

    [Theory]
    [InlineData("weibull(mean=3)", "shape or scale")]
    [InlineData("exponential(rate=3)", "nothing is left")]
    [InlineData("weibull(shape=-1)", "shape")]
    public void WhatCannotBeHeldIsRefused(string law, string words) =>
        Refused(() => Experience.Of(Records, ["load"]).Fit(laws: [law]), words);

    [Fact]
    public void ExactRecordsGiveKaplanAndMeiersCurve()
    {
        var experience = Experience.Of(Records.Select((record, i) => record with { Entry = i % 4 == 1 ? record.Time / 2 : 0 }), ["load"]);
        ObservedCurve expected = experience.Curve();
        Near([.. expected.ExitTimes.Select(t => expected.At(t)!.Survival)],
            [.. experience.InspectedCurve().Intervals.Select(own => own.Survival)]);
    }

    /// <summary>At the maximum, mass on no age would raise the likelihood: Σ 1/P over the records that allow it is at most n.</summary>
    [Fact]
    public void NoMassCouldBePutBetter() =>
        ForAll(Gen.Select(Gen.Int[0, 20], Gen.Int[0, 8]).Array[5, 60].Where(rows => rows.Any(row => row.Item2 > 0)), Cases(20), rows =>
        {
            ExitRecord[] records = [.. rows.Select(row =>
                new ExitRecord(row.Item1 + 1, row.Item2 > 0 ? "x" : null) { FoundAt = row.Item2 > 0 ? row.Item1 + 1 + row.Item2 : null })];
            IReadOnlyList<ExitInterval> curve = Experience.Of(records).InspectedCurve().Intervals;
            double Survival(double age) => age == double.PositiveInfinity ? 0 : curve.LastOrDefault(own => own.To <= age)?.Survival ?? 1;
            double Slope(int age) => (
                from record in records
                let end = record.FoundAt ?? double.PositiveInfinity
                where record.Time < age && age <= end
                select 1 / (Survival(record.Time) - Survival(end))).Sum();
            Near(records.Length, Enumerable.Range(1, 31).Max(Slope), 1e-7);
        });
}
