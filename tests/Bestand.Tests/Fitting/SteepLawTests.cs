namespace Bestand.Tests.Fitting;

/// <summary>Laws so steep that bins of time, rounding or the range of numbers could spoil their fit.</summary>
public sealed class SteepLawTests
{
    /// <summary>One exit shows no spread to size the bins by. The references are SciPy's maxima of the sum over the records.</summary>
    [Theory]
    [InlineData("weibull", 1683.848, 1.899500556)]
    [InlineData("loglogistic", 1992.988, 1.991710857)]
    public void OneLateExitAmongManyRecordsIsFittedAsWithoutBins(string law, double shape, double logLikelihood)
    {
        IEnumerable<ExitRecord> staying = Enumerable.Range(1, 1600).Select(i => new ExitRecord(10.0 * i / 1600, null));
        LawFit fit = Experience.Of([new ExitRecord(9.99, "exit"), .. staying]).Fit(laws: [law])[0];
        Near(shape, fit.Parameters[0].Estimate, 1e-5);
        Near(logLikelihood, fit.LogLikelihood, 1e-8);
    }

    /// <summary>The second group's times are the first's over 8, so the shape stays, and β is shape·ln 8.</summary>
    [Theory]
    [InlineData(30)]
    [InlineData(120)]
    public void GroupsFarApartHaveTheShapeOfOneOfThem(double steepness)
    {
        ExitRecord[] first = Exits(1600, steepness);
        double shape = Experience.Of(first).Fit(laws: ["weibull"])[0].Parameters[0].Estimate;
        IEnumerable<ExitRecord> slow = first.Select(record => record with { Covariates = [0] });
        IEnumerable<ExitRecord> fast = first.Select(record => record with { Time = record.Time / 8, Covariates = [1] });
        LawFit fit = Experience.Of([.. slow, .. fast, .. slow, .. slow], ["x"]).Fit(laws: ["weibull"])[0];
        Near(shape, fit.Parameters[0].Estimate, 1e-8);
        Near(shape * Math.Log(8), fit.Parameters[2].Estimate, 1e-8);
    }

    /// <summary>Later ages change only b, which is then so small that its variance is no number.</summary>
    [Fact]
    public void ATinyGompertzLevelKeepsItsError()
    {
        ExitRecord[] early = Exits(50, shape: 3);
        IEnumerable<ExitRecord> late = early.Select(record => record with { Entry = 2000, Time = 2000 + record.Time });
        IReadOnlyList<FittedParameter> wanted = Experience.Of(early).Fit(laws: ["gompertz"])[0].Parameters;
        IReadOnlyList<FittedParameter> found = Experience.Of(late).Fit(laws: ["gompertz"])[0].Parameters;
        Near(wanted[1].StandardError, found[1].StandardError, 1e-7);
        Near(Math.Log(wanted[0].Estimate) - 2000 * Math.Log(wanted[1].Estimate), Math.Log(found[0].Estimate), 1e-7);
    }

    /// <summary>A gamma law's fitted mean is that of the exits, in any unit.</summary>
    [Theory]
    [InlineData(150)]
    [InlineData(300)]
    [InlineData(450)]
    [InlineData(600)]
    public void ANarrowGammaLawIsFoundDespiteTheRoundingOfItsLikelihood(double shape)
    {
        ExitRecord[] exits = Exits(40, shape);
        Near(exits.Average(record => record.Time), Experience.Of(exits).Fit(laws: ["gamma"])[0].Life?.Mean, 1e-9);
    }

    /// <summary>Evenly spaced quantiles of a Weibull law with the scale 10.</summary>
    private static ExitRecord[] Exits(int count, double shape) =>
        [.. Enumerable.Range(0, count).Select(i => new ExitRecord(10 * Math.Pow(-Math.Log((i + 0.5) / count), 1 / shape), "exit"))];
}
