namespace Bestand.Files.Lives;

/// <summary>Single years from groups of ages.</summary>
internal static class Abridged
{
    /// <summary>
    /// Yearly rates that keep each group's probability. The cumulative force is interpolated by a monotone cubic (Fritsch and Butland 1984).
    /// In a last group that nobody survives, the survivors fall in a straight line.
    /// </summary>
    public static List<double> Expand(int[] widths, double[] groupRates)
    {
        double[] forces = [.. groupRates.TakeWhile(rate => rate < 1).Select((rate, i) => -Numerics.Special.Log1p(-rate) / widths[i])];
        double Slope(int knot) =>
            knot == 0 ? forces[0]
            : knot == forces.Length ? forces[^1] * (knot > 1 && forces[^2] > 0 ? Math.Clamp(Math.Sqrt(forces[^1] / forces[^2]), 0.5, 2) : 1)
            : forces[knot - 1] * forces[knot] == 0 ? 0
            : 3.0
                * (widths[knot - 1] + widths[knot])
                / ((widths[knot - 1] + 2 * widths[knot]) / forces[knot - 1] + (2 * widths[knot - 1] + widths[knot]) / forces[knot]);
        var rates = new List<double>();
        for (int i = 0; i < forces.Length; i++)
        {
            double Cumulative(double u) =>
                widths[i] * u * (forces[i] * u * (3 - 2 * u) + (1 - u) * (Slope(i) * (1 - u) - Slope(i + 1) * u));
            rates.AddRange(
                widths[i] == 1
                    ? [groupRates[i]]
                    : Enumerable
                        .Range(0, widths[i])
                        .Select(year =>
                            Math.Max(
                                0,
                                -Numerics.Special.Expm1(Cumulative((double)year / widths[i]) - Cumulative((year + 1.0) / widths[i]))
                            )
                        )
            );
        }

        rates.AddRange(
            forces.Length < groupRates.Length
                ? Enumerable.Range(0, widths[forces.Length]).Select(year => 1.0 / (widths[forces.Length] - year))
                : []
        );
        return rates;
    }

    /// <summary>Yearly rates between those that are given at some ages only, in a geometric line.</summary>
    public static List<double> Interpolate(int[] widths, double[] sampled) =>
        [
            .. sampled
                .SkipLast(1)
                .SelectMany(
                    (rate, i) =>
                        Enumerable
                            .Range(0, widths[i])
                            .Select(year =>
                                rate * sampled[i + 1] > 0
                                    ? rate * Math.Pow(sampled[i + 1] / rate, (double)year / widths[i])
                                    : rate + (sampled[i + 1] - rate) * year / widths[i]
                            )
                ),
            sampled[^1],
        ];

    /// <summary>An open last group at one yearly rate, until so few are left that its expectation of life is kept to ten digits.</summary>
    public static IEnumerable<double> OpenGroup(double rate) => Enumerable.Repeat(rate, OpenYears(rate)).Append(1);

    /// <summary>For how many years an open group goes on at a yearly rate.</summary>
    public static int OpenYears(double rate)
    {
        const double FewLeft = 1e-10;
        const int MostYears = 5000;
        if (rate >= 1)
        {
            return 0;
        }

        return rate > 0 ? (int)Math.Min(MostYears, Math.Ceiling(Math.Log(FewLeft) / Numerics.Special.Log1p(-rate))) : MostYears;
    }
}
