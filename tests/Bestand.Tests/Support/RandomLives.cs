using CsCheck;

namespace Bestand.Tests.Support;

/// <summary>A random life that can be built in any unit of time, with a mean of about one unit.</summary>
internal sealed record RandomLaw(string Name, Func<double, Lifetime> InUnit)
{
    public override string ToString() => Name;
}

internal static class RandomLives
{
    /// <summary>Evenly spread; CsCheck's own doubles favour round and extreme numbers.</summary>
    public static Gen<double> Between(double low, double high) => Gen.Int[0, 1_000_000].Select(i => low + (high - low) * i / 1e6);

    public static Gen<RandomLaw> Laws => Gen.Select(Gen.Int[0, 9], Between(0, 1), Between(0, 1), (kind, u, v) =>
        {
            double shape = 0.4 + 4 * u;
            Lifetime Plain(double unit) =>
                kind switch
                {
                    0 => Law.Weibull(shape, unit),
                    1 => Law.Gamma(shape, unit / shape),
                    2 => Law.LogLogistic(1 + shape, unit),
                    3 => Law.LogNormal(Math.Log(unit), 0.1 + u),
                    4 => Law.InverseGaussian(unit, unit * shape),
                    5 => Law.Normal(unit, unit * (0.05 + u)),
                    6 => Law.Uniform(unit * u * 0.7, unit * 1.5),
                    7 => Law.Makeham(0.1 / unit, 0.05 / unit, Math.Exp((1 + shape) / unit)),
                    8 => Law.Achard(shape, 2 * unit),
                    _ => Law.Exponential(1 / unit),
                };
            return new RandomLaw($"law {kind}, {u}, {v}", unit => v < 0.3 ? Plain(unit).Until(unit * (0.8 + v)) : Plain(unit));
        });

    public static Gen<RandomLaw> Tables =>
        Gen.Select(Between(0, 0.4).Array[2, 12], Gen.Bool, Gen.Int[0, 9], (rates, even, tenths) =>
            new RandomLaw($"table [{string.Join(", ", rates)}], even {even}, from {tenths} tenths", _ =>
                LifeTable
                    .FromRates(20, rates, even ? FractionalAges.Uniform : FractionalAges.ConstantForce)
                    .From(20 + tenths / 10.0)
                    .Until(tenths % 2 == 0 ? 22 : 60)
            )
        );

    public static Gen<RandomLaw> Any => Gen.Frequency((2, Laws), (1, Tables));
}

/// <summary>Draws lifetimes, for the simulations that check the exact methods.</summary>
internal static class Draws
{
    public static double Weibull(this Random random, double shape, double scale, double age = 0) =>
        scale * Math.Pow(Math.Pow(age / scale, shape) - Math.Log(1 - random.NextDouble()), 1 / shape) - age;

    public static double Sd(this IReadOnlyCollection<double> sample)
    {
        double mean = sample.Average();
        return Math.Sqrt(sample.Sum(x => (x - mean) * (x - mean)) / (sample.Count - 1));
    }

    /// <summary>The sample's mean within four standard errors.</summary>
    public static void AgreesWith(this IReadOnlyCollection<double> sample, double expected) =>
        Assert.InRange(
            sample.Average() - expected,
            -4 * sample.Sd() / Math.Sqrt(sample.Count) - 1e-9,
            4 * sample.Sd() / Math.Sqrt(sample.Count) + 1e-9
        );
}
