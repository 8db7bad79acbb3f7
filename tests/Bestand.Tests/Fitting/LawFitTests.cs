using MathNet.Numerics.LinearAlgebra;

namespace Bestand.Tests.Fitting;

public sealed class LawFitTests
{
    public static TheoryData<string> Laws =>
        [
            "exponential(rate=0.05)",
            "weibull(shape=3,scale=40)",
            "weibull(shape=0.6,scale=5)",
            "gamma(shape=4,scale=8)",
            "lognormal(mu=3,sigma=0.6)",
            "loglogistic(shape=4,scale=30)",
            "gompertz(b=0.0005,c=1.07)",
            "makeham(a=0.005,b=0.00002,c=1.12)",
        ];

    /// <summary>So many records are summed in bins, which the likelihood by its definition checks.</summary>
    [Theory]
    [MemberData(nameof(Laws))]
    public void AFitRecoversTheParametersOfRecordsWithLateEntry(string law)
    {
        LawDefinition truth = Law.Parse(law).Definition!;
        List<ExitRecord> records = Simulated.Records(Law.Parse(law), 4000, new Random(1));
        LawFit fit = Experience.Of(records).Fit(laws: [truth.Name])[0];
        Assert.All(fit.Parameters, own => Assert.InRange(Math.Abs(own.Estimate - truth[own.Name]), 0, 4 * own.StandardError));
        Near(Simulated.LogLikelihood(fit.Life!, records), fit.LogLikelihood, 1e-11);
        Near(2 * truth.Parameters.Count - 2 * fit.LogLikelihood!.Value, fit.Aic);
    }

    /// <summary>Central differences of the defining sum give the score and the information, with inspections and a covariate.</summary>
    [Theory]
    [MemberData(nameof(Laws))]
    public void TheEstimateIsTheMaximumAndItsErrorsComeFromTheInformation(string law)
    {
        var random = new Random(2);
        ExitRecord Varied(ExitRecord record) =>
            record with
            {
                FoundAt = record.Cause is not null && random.Next(3) == 0 ? record.Time * 1.1 : null,
                Count = 1 + random.Next(2),
                Covariates = [1 + random.NextDouble()],
            };
        List<ExitRecord> records = Simulated.Records(Law.Parse(law), 600, random).ConvertAll(Varied);
        LawFit fit = Experience.Of(records, ["x"]).Fit(laws: [law.Split('(')[0]])[0];
        int count = fit.Parameters.Count;

        // Steps are in thousandths of a standard error.
        const double Step = 1e-3;
        double At(params (int Index, double Steps)[] moves)
        {
            double Value(FittedParameter own, int i) =>
                own.Estimate + moves.Where(move => move.Index == i).Sum(move => move.Steps) * Step * own.StandardError;
            double[] values = [.. fit.Parameters.Select(Value)];
            return Simulated.LogLikelihood(fit.LifeWith(values), records, values[^1]);
        }

        double Curvature(int i, int j) =>
            (At((i, 1), (j, -1)) + At((i, -1), (j, 1)) - At((i, 1), (j, 1)) - At((i, -1), (j, -1))) / (4 * Step * Step);
        Matrix<double> covariance = Matrix<double>.Build.Dense(count, count, Curvature).Inverse();
        Near(At(), fit.LogLikelihood, 1e-11);
        Assert.All(Enumerable.Range(0, count), i => Near(0, (At((i, 0.1)) - At((i, -0.1))) / (0.2 * Step), 1e-5));
        Assert.All(covariance.Diagonal(), variance => Near(1, variance, 1e-3));
    }

    /// <summary>The share that is covered has a standard error of 1.1 % in 400 samples.</summary>
    [Theory]
    [InlineData("weibull(shape=3,scale=40)")]
    [InlineData("gompertz(b=0.0005,c=1.07)")]
    [InlineData("lognormal(mu=3,sigma=0.6)")]
    [Trait("Run", "Long")]
    public void TheBoundsCoverTheTruthNineteenTimesInTwenty(string law)
    {
        var random = new Random(3);
        Lifetime life = Law.Parse(law);
        LawDefinition truth = life.Definition!;
        IEnumerable<FittedParameter> Sample(int _) =>
            Experience.Of(Simulated.Records(life, 120, random)).Fit(laws: [truth.Name])[0].Parameters;
        Assert.All(Enumerable.Range(0, Cases(400)).SelectMany(Sample).GroupBy(own => own.Name), all =>
            Assert.InRange(all.Average(own => own.Lower <= truth[own.Name] && truth[own.Name] <= own.Upper ? 1.0 : 0), 0.92, 0.98)
        );
    }

    [Theory]
    [InlineData(0.01, 200)]
    [InlineData(8766, 200)]
    [InlineData(12, 2000)]
    [Trait("Run", "Long")]
    public void NeitherTheUnitOfTimeNorTheOrderOfRowsMatters(double unit, int count)
    {
        List<ExitRecord> records = Simulated.Records(Law.Makeham(0.02, 0.005, 1.2), count, new Random(4));
        ExitRecord[] others = [.. records.Select(record => record with { Time = record.Time * unit, Entry = record.Entry * unit })];
        new Random(5).Shuffle(others);
        Experience experience = Experience.Of(records);
        foreach ((LawFit one, LawFit other) in experience.Fit().Zip(Experience.Of(others).Fit()))
        {
            Assert.Equal(one.Law, other.Law);
            Near(one.Life!.Survival(12), other.Life!.Survival(12 * unit), 1e-9);
            Near(one.LogLikelihood!.Value - experience.Exits("exit") * Math.Log(unit), other.LogLikelihood);
        }
    }

    [Fact]
    public void AnExponentialRateIsTheExitsOverTheExposure()
    {
        ExitRecord[] records = [new(5, "wear") { Entry = 1, Count = 3 }, new(7, "theft"), new(6, null), new(2, "wear") { Entry = 2 }];
        FittedParameter rate = Experience.Of(records).Fit("wear", ["exponential"])[0].Parameters[0];
        Near(3.0 / 25, rate.Estimate, 1e-14);
        Near(Math.Sqrt(3) / 25, rate.StandardError, 1e-14);
        Near(3.0 / 25 * Math.Exp(1.959963984540054 / Math.Sqrt(3)), rate.Upper, 1e-13);
    }

    [Theory]
    [InlineData(3, 5, null)]
    [InlineData(9, 9, "exit")]
    public void ALikelihoodWithoutAMaximumGivesNoParameters(double first, double second, string? cause)
    {
        IReadOnlyList<LawFit> fits = Experience.Of([new(first, cause), new(second, cause), new(9, "exit")]).Fit();
        Assert.Equal("exponential", fits.Single(fit => fit.Problem is null).Law);
        Assert.All(fits.Skip(1), fit => Assert.True(fit is { Life: null, Parameters: [], Aic: null }));
    }

    [Fact]
    public void AMaximumOutsideALawsRangeIsToldAndTheOthersAreGiven()
    {
        var falling = Experience.Of(Simulated.Records(Law.Weibull(0.6, 5), 500, new Random(6)));
        Assert.Contains("c below 1", falling.Fit().Single(fit => fit.Law == "gompertz").Problem, StringComparison.Ordinal);
        var late = Experience.Of(Simulated.Records(Law.LogNormal(3, 0.2), 500, new Random(6)));
        Assert.Contains("a of 0 or below", late.Fit().Single(fit => fit.Law == "makeham").Problem, StringComparison.Ordinal);
        Assert.Equal("lognormal", late.Fit(laws: ["lognormal", "weibull"])[0].Law);
    }

    [Fact]
    public void ACovariateFarFromZeroHasTheSameEffect()
    {
        var random = new Random(7);
        List<ExitRecord> near = Simulated
            .Records(Law.Weibull(2, 9), 300, random)
            .ConvertAll(record => record with { Covariates = [random.NextDouble()] });
        IEnumerable<ExitRecord> far = near.Select(record => record with { Covariates = [1e4 * (record.Covariates![0] + 200)] });
        FittedParameter EffectIn(IEnumerable<ExitRecord> records) => Experience.Of(records, ["x"]).Fit(laws: ["weibull"])[0].Parameters[^1];
        NearRelative(EffectIn(near).Estimate / 1e4, EffectIn(far).Estimate, 1e-8);
        NearRelative(EffectIn(near).StandardError / 1e4, EffectIn(far).StandardError, 1e-8);
    }

    [Fact]
    public void DeathsThatFollowALawExactlyGiveItBack()
    {
        static AgeExposure Year(int age) => new(age, 1e5 * (0.001 + 2e-5 * Math.Pow(1.1, age + 0.5)), 1e5);
        LawFit best = Experience.OfExposures(Enumerable.Range(30, 60).Select(Year)).Fit()[0];
        Assert.All(best.Parameters.Zip([0.001, 2e-5, 1.1]), pair => NearRelative(pair.Second, pair.First.Estimate, 1e-10));
        Assert.Equal("makeham", best.Law);
    }
}
