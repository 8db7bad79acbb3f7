using MathNet.Numerics;

namespace Bestand.Benchmarks;

/// <summary>The largest |error| / max(1, |value|) of each job, against a closed form or a plain second method.</summary>
internal static class Accuracy
{
    public static double Checked(string job, double error) =>
        error <= 1e-10 ? error : throw new InvalidOperationException($"The job {job} is off by {error}.");

    /// <summary>Against the power series of Smith and Leadbetter (1963), summed in high precision, at t = 10, 40, 100 and 200.</summary>
    public static double Smooth(double[] expected) =>
        Worst([
            (expected[50], 0.01551572698499698),
            (expected[200], 0.6723291002383116),
            (expected[500], 2.3677031442783454),
            (expected[1000], 5.165274536385491),
        ]);

    /// <summary>The r-th renewal is gamma(r/2).</summary>
    public static double Singular(double[] times, double[] expected) =>
        Worst(times.Select((t, i) => (expected[i], Enumerable.Range(1, 200).Sum(r => SpecialFunctions.GammaLowerRegularized(r / 2.0, t)))));

    /// <summary>r renewals are 2r or 2r + 1 events of a Poisson process.</summary>
    public static double Counts(double[] probabilities) =>
        Worst(
            probabilities.Select(
                (p, r) => (p, Math.Exp(2 * r * Math.Log(20) - 20 - SpecialFunctions.FactorialLn(2 * r)) * (1 + 20.0 / (2 * r + 1)))
            )
        );

    /// <summary>Every hundredth stock by the plain recurrence, per starting member.</summary>
    public static double Series((double Shape, double Scale)[] lives, ReadOnlyMemory<double>[] entrants) =>
        Worst(
            Enumerable
                .Range(0, lives.Length / 100)
                .SelectMany(sample =>
                {
                    (double shape, double scale) = lives[100 * sample];
                    var plain = new double[entrants[0].Length];
                    for (int t = 0; t < plain.Length; t++)
                    {
                        plain[t] =
                            Math.Pow(1.01, t) - Enumerable.Range(0, t).Sum(s => plain[s] * Math.Exp(-Math.Pow((t - s) / scale, shape)));
                    }

                    return plain.Select((value, t) => (entrants[100 * sample].Span[t] / 1000, t == 0 ? 0 : value));
                })
        );

    /// <summary>The stock that the entrants make, by direct sums at a spread of times; it must be 1.</summary>
    public static double LongLattice(double[] entrants) =>
        Worst(
            ((int[])[1, 1000, 77_777, 500_000, entrants.Length - 1]).Select(t =>
                (Enumerable.Range(0, t + 1).Sum(s => (s == 0 ? 1 : entrants[s]) / (1 + Math.Pow((t - s) / 1000.0, 1.5))), 1.0)
            )
        );

    /// <summary>The defining sum for each distinct couple.</summary>
    public static double Couples((int Age, int SpouseAge)[] couples, double total) =>
        Worst([(total, couples.CountBy(couple => couple).Sum(same => same.Value * Annuity(same.Key.Age, same.Key.SpouseAge)))]);

    /// <summary>The defining sum for every tenth couple.</summary>
    public static double Roster((double Age, double SpouseAge)[] couples, double[] annuities) =>
        Worst(
            couples
                .Index()
                .Where(row => row.Index % 10 == 0)
                .Select(row => (annuities[row.Index], Annuity(row.Item.Age, row.Item.SpouseAge)))
        );

    /// <summary>
    /// One step of Newton's from the estimates, by plain sums over all records, shows how far they are from the maximum. The same sums give
    /// the standard errors. With t in units of the scale, the log-likelihood is Σ(ln shape + shape·ln t − level) − Σ±e^(shape·ln t −
    /// level).
    /// </summary>
    public static double Fit(ExitRecord[] records, LawFit fit)
    {
        double shape = fit.Parameters[0].Estimate;
        double scale = fit.Parameters[1].Estimate;
        double Moment(int power) => records.Sum(record => Term(record.Time / scale, power) - Term(record.Entry / scale, power));
        double Term(double t, int power) => Math.Pow(t, shape) * Math.Pow(Math.Log(t), power);
        double exits = records.Count(record => record.Cause is not null);
        double byShape = exits / shape + records.Sum(record => record.Cause is null ? 0 : Math.Log(record.Time / scale)) - Moment(1);
        double byLevel = Moment(0) - exits;
        (double ofShape, double ofBoth, double ofLevel) = (exits / (shape * shape) + Moment(2), -Moment(1), Moment(0));
        double determinant = ofShape * ofLevel - ofBoth * ofBoth;
        return Worst([
            (shape, shape + (ofLevel * byShape - ofBoth * byLevel) / determinant),
            (scale, scale * Math.Exp((ofShape * byLevel - ofBoth * byShape) / determinant / shape)),
            (fit.Parameters[0].StandardError, Math.Sqrt(ofLevel / determinant)),
            (fit.Parameters[1].StandardError, scale / shape * Math.Sqrt(ofShape / determinant)),
        ]);
    }

    /// <summary>Monthly, on the Standard Ultimate Life Table at 2.5 %.</summary>
    private static double Annuity(double x, double y)
    {
        static double Alive(double age) => Math.Exp(-0.00022 * age - 2.7e-6 * Math.Pow(1.124, age) / Math.Log(1.124));
        return Enumerable
            .Range(0, 1500)
            .Sum(k => Math.Pow(1.025, -k / 12.0) / 12 * Alive(y + k / 12.0) / Alive(y) * (1 - Alive(x + k / 12.0) / Alive(x)));
    }

    private static double Worst(IEnumerable<(double Found, double Exact)> pairs) =>
        pairs.Max(pair => Math.Abs(pair.Found - pair.Exact) / Math.Max(1, Math.Abs(pair.Exact)) is var error && error >= 0 ? error : 1);
}
