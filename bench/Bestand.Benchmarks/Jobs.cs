using BenchmarkDotNet.Attributes;

namespace Bestand.Benchmarks;

/// <summary>The jobs of baseline.py through the public API, at the default tolerance, each from its parameters with nothing kept.</summary>
[MemoryDiagnoser]
public class Jobs
{
    private const int Stocks = 10_000;
    private const int Years = 200;
    private const int Periods = 1 << 20;
    private const int CoupleCount = 100_000;
    private const int RosterLength = 20_000;
    private const int RecordCount = 1_000_000;

    private readonly double[] smoothTimes = [.. Enumerable.Range(0, 1001).Select(i => i / 5.0)];
    private readonly double[] singularTimes = [.. Enumerable.Range(0, 1001).Select(i => i / 50.0)];
    private readonly long[] renewals = [.. Enumerable.Range(0, 61).Select(r => (long)r)];
    private readonly (double Shape, double Scale)[] weibulls;
    private readonly (int Age, int SpouseAge)[] couples;
    private readonly (double Age, double SpouseAge)[] roster;
    private readonly ExitRecord[] records;
    private readonly ProjectionOptions yearly = new() { Period = 1 };

    public Jobs()
    {
        var random = new Random(1);
        weibulls = [.. Enumerable.Range(0, Stocks).Select(_ => (1.5 + 2.5 * random.NextDouble(), 10 + 50 * random.NextDouble()))];
        couples = [.. Enumerable.Range(0, CoupleCount).Select(_ => random.Next(25, 95)).Select(age => (age, age - random.Next(-8, 9)))];
        roster =
        [
            .. Enumerable
                .Range(0, RosterLength)
                .Select(_ => 25 + 70 * random.NextDouble())
                .Select(age => (age, age + 8 - 16 * random.NextDouble())),
        ];
        records = [.. Enumerable.Range(0, RecordCount).Select(_ => Watched(random))];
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
            ("roster", Roster, result => Accuracy.Roster(roster, (double[])result)),
            ("fit", Fit, result => Accuracy.Fit(records, (LawFit)result)),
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

    [Benchmark]
    public double[] Roster()
    {
        var annuities = new Annuities(Law.Sult, Law.Sult, new AnnuityTerms(0.025) { Frequency = 12 });
        return Array.ConvertAll(roster, couple => annuities.Reversionary(couple.Age, couple.SpouseAge));
    }

    [Benchmark]
    public LawFit Fit() => Experience.Of(records).Fit(laws: ["weibull"])[0];

    /// <summary>A unit of a Weibull(3.5, 60) life that is watched for ten years from an age between 1 and 60.</summary>
    private static ExitRecord Watched(Random random)
    {
        double entry = 1 + 59 * random.NextDouble();
        double life = 60 * Math.Pow(Math.Pow(entry / 60, 3.5) - Math.Log(1 - random.NextDouble()), 1 / 3.5);
        return new ExitRecord(Math.Min(life, entry + 10), life <= entry + 10 ? "failure" : null) { Entry = entry };
    }
}
