using BenchmarkDotNet.Attributes;

namespace Bestand.Benchmarks;

/// <summary>The jobs of baseline.py through the public API, at the default tolerance, each from its parameters with nothing kept.</summary>
[MemoryDiagnoser]
public class Jobs
{
    private const int Stocks = 10_000,
        Years = 200,
        Periods = 1 << 20,
        CoupleCount = 100_000;

    private readonly double[] smoothTimes = [.. Enumerable.Range(0, 1001).Select(i => i / 5.0)];
    private readonly double[] singularTimes = [.. Enumerable.Range(0, 1001).Select(i => i / 50.0)];
    private readonly long[] renewals = [.. Enumerable.Range(0, 61).Select(r => (long)r)];
    private readonly (double Shape, double Scale)[] weibulls;
    private readonly (int Age, int SpouseAge)[] couples;
    private readonly ProjectionOptions yearly = new() { Period = 1 };

    public Jobs()
    {
        var random = new Random(1);
        weibulls = [.. Enumerable.Range(0, Stocks).Select(_ => (1.5 + 2.5 * random.NextDouble(), 10 + 50 * random.NextDouble()))];
        couples = [.. Enumerable.Range(0, CoupleCount).Select(_ => random.Next(25, 95)).Select(age => (age, age - random.Next(-8, 9)))];
    }

    /// <summary>Each job with the relative error of its result against a second method.</summary>
    public (string Name, Func<object> Run, Func<object, double> Error)[] All =>
        [
            ("smooth", Smooth, result => Accuracy.Smooth((double[])result)),
            ("singular", Singular, result => Accuracy.Singular(singularTimes, (double[])result)),
            ("counts", Counts, result => Accuracy.Counts((double[])result)),
            ("series", Series, result => Accuracy.Series(weibulls, (ReadOnlyMemory<double>[])result)),
            ("long", () => LongLattice(), result => Accuracy.LongLattice(((ReadOnlyMemory<double>)result).ToArray())),
            ("couples", () => Couples(), result => Accuracy.Couples(couples, (double)result)),
        ];

    [GlobalSetup]
    public void Check() => Array.ForEach(All, job => Accuracy.Checked(job.Name, job.Error(job.Run())));

    [Benchmark]
    public double[] Smooth() => RenewalFunction.Of(Law.Weibull(3, 40), 200).Expected(smoothTimes);

    [Benchmark]
    public double[] Singular() => RenewalFunction.Of(Law.Gamma(0.5, 1), 20).Expected(singularTimes);

    [Benchmark]
    public double[] Counts()
    {
        CountDistribution count = RenewalCounts.Of(Law.Gamma(2, 1), 20).At(20);
        return Array.ConvertAll(renewals, count.Probability);
    }

    [Benchmark]
    public ReadOnlyMemory<double>[] Series()
    {
        var entrants = new ReadOnlyMemory<double>[Stocks];
        Parallel.For(0, Stocks, i =>
            entrants[i] = Projection
                .Of(Law.Weibull(weibulls[i].Shape, weibulls[i].Scale), Target.Growing(1000, 0.01), Years, yearly)
                .EntrantsByPeriod()
        );
        return entrants;
    }

    [Benchmark]
    public ReadOnlyMemory<double> LongLattice() =>
        Projection.Of(Law.LogLogistic(1.5, 1000), Target.Constant(1), Periods - 1, yearly).EntrantsByPeriod();

    [Benchmark]
    public double Couples()
    {
        var annuities = new Annuities(Law.Sult, Law.Sult, new AnnuityTerms(0.025) { Frequency = 12 });
        double total = 0;
        foreach ((int age, int spouseAge) in couples)
        {
            total += annuities.Reversionary(age, spouseAge);
        }

        return total;
    }
}
