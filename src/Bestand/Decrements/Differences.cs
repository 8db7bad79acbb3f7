using Bestand.Numerics;

namespace Bestand.Decrements;

/// <summary>
/// Spangenberg's (1915) formulas (I) to (IV). His series of central differences up to an order are the derivative of the polynomial
/// through order + 3 points and the integral of the one through order + 2. Near an end or a jump the points move to one side.
/// </summary>
internal sealed class Differences(DecrementTable table)
{
    public const int HighestOrder = 12;

    private readonly double[][] rates = table.Rates;
    private readonly bool toIndependent = table.Kind == DecrementKind.Dependent;
    private readonly int causes = table.Causes.Count;

    /// <summary>The probability to stay through each year.</summary>
    private readonly double[] staying = Array.ConvertAll(table.Rates, year =>
        table.Kind == DecrementKind.Dependent ? 1 - TableYear.Total(year) : year.Aggregate(1.0, (product, rate) => product * (1 - rate))
    );

    public ConvertedYear[] Convert(int? order)
    {
        var years = new List<ConvertedYear>();
        for (int first = 0, end; first < rates.Length; first = end)
        {
            end = first + 1;
            while (end < rates.Length && staying[end - 1] > 0 && staying[end] > 0 && (order is not null || !JumpsInto(end)))
            {
                end++;
            }

            years.AddRange(
                Enumerable
                    .Range(first, end - first)
                    .Select(year => order is { } highest ? Fixed(year, first, end, highest) : Chosen(year, first, end))
            );
        }

        return [.. years];
    }

    private static double Gap(ConvertedYear a, ConvertedYear b) =>
        a.Rates.Zip(b.Rates, (x, y) => Math.Abs(x - y)).Max() is var gap && gap >= 0 ? gap : 1;

    /// <summary>The paper's formula as it stands; the order is lowered only if the table is too short for it.</summary>
    private ConvertedYear Fixed(int year, int first, int end, int order)
    {
        int highest = (end - first - 2) & ~1;
        if (highest < 0)
        {
            return Uniform(year);
        }

        order = Math.Min(order, highest);
        ConvertedYear estimate = Estimate(year, first, end, order);
        double error = Gap(estimate, order + 2 <= highest ? Estimate(year, first, end, order + 2) : Uniform(year));
        return IsPossible(estimate) ? estimate with { Error = error } : Uniform(year) with { WasOutOfRange = true };
    }

    /// <summary>Takes the order after which the next correction is least. On a rough table the corrections do not shrink, and uniform stays.</summary>
    private ConvertedYear Chosen(int year, int first, int end)
    {
        List<ConvertedYear> estimates = [Uniform(year)];
        for (int order = 2; order <= Math.Min(HighestOrder, end - first - 2) && causes > 1; order += 2)
        {
            estimates.Add(Estimate(year, first, end, order));
        }

        double[] corrections = [0, .. estimates.Zip(estimates.Skip(1), Gap)];
        ConvertedYear best = estimates is [ConvertedYear only] ? only : estimates[0] with { Error = corrections[1] };
        for (int i = 1; i < estimates.Count; i++)
        {
            // A correction may be small by chance, so the one before counts too.
            double error = i + 1 < estimates.Count ? Math.Max(corrections[i + 1], corrections[i] / 10) : corrections[i];
            if (!(error < best.Error && IsPossible(estimates[i])))
            {
                continue;
            }

            // Where the differences ring, they move the result by less than they are uncertain.
            ConvertedYear rescaled = Rescaled(estimates[i], year);
            if (HasNoNegativeForce(rescaled, year) && error < Math.Max(Gap(rescaled, estimates[0]), (1 - staying[year]) / 1000))
            {
                best = rescaled with { Error = error };
            }
        }

        return best.Error is { } estimate && staying[year] > 0 ? best with { Error = Math.Min(2 * estimate, Leeway(year)) } : best;
    }

    /// <summary>How far a converted probability can move at all, whatever the order of the exits within the year.</summary>
    private double Leeway(int year) =>
        rates[year].Max(rate => toIndependent ? rate / (staying[year] + rate) - rate : rate - rate * staying[year] / (1 - rate));

    private bool IsPossible(ConvertedYear estimate) =>
        estimate.Rates.All(rate => rate is >= 0 and < 1) && (toIndependent || estimate.Rates.Sum() <= 1);

    /// <summary>With forces that are not negative, w lies between w′ times the others' whole-year survival and w′.</summary>
    private bool HasNoNegativeForce(ConvertedYear estimate, int year) =>
        estimate.Forces!.All(force => force >= 0)
        && Enumerable
            .Range(0, causes)
            .All(j =>
            {
                (double together, double alone) = toIndependent ? (rates[year][j], estimate.Rates[j]) : (estimate.Rates[j], rates[year][j]);
                return together <= alone && together >= alone * staying[year] / (1 - alone);
            });

    private ConvertedYear Uniform(int year)
    {
        double[] converted = AlgebraicMethods.Convert(table.Kind, DecrementMethod.Uniform, rates[year])!;
        double[]? rival = staying[year] > 0 ? AlgebraicMethods.Convert(table.Kind, DecrementMethod.UniformSingle, rates[year]) : null;
        var uniform = new ConvertedYear(converted, toIndependent ? rates[year] : converted);
        return uniform with { Error = rival is null ? null : Gap(uniform, new ConvertedYear(rival)) };
    }

    /// <summary>Restores Π (1 − w′) = 1 − Σ w.</summary>
    private ConvertedYear Rescaled(ConvertedYear estimate, int year)
    {
        double[] parts = toIndependent ? Array.ConvertAll(estimate.Rates, rate => Special.Log1p(-rate)) : estimate.Rates;
        double wanted = toIndependent ? Special.Log1p(-rates[year].Sum()) : -Special.Expm1(rates[year].Sum(rate => Special.Log1p(-rate))),
            sum = parts.Sum();
        return estimate with
        {
            Rates = Array.ConvertAll(parts, part => part == 0 ? 0
                : toIndependent ? -Special.Expm1(part * wanted / sum)
                : part * wanted / sum)
        };
    }

    private ConvertedYear Estimate(int year, int first, int end, int order)
    {
        int from = Math.Clamp(year - order / 2, first, end - order - 1);
        double[] weights = Stencils.Integral(order + 2, year - from),
            integrals = new double[causes];
        for (int i = 0; i < weights.Length; i++)
        {
            Vectors.AddScaled(
                Forces(from + i, first, end, order),
                weights[i] * (toIndependent ? 1 : Product(year, from + i, k => staying[k])),
                integrals
            );
        }

        double[] Kept(IEnumerable<double> values) => [.. values.Select((value, j) => rates[year][j] == 0 ? 0 : value)];
        return new ConvertedYear(
            Kept(integrals.Select(integral => toIndependent ? -Special.Expm1(-integral) : integral)),
            Kept(Forces(year, first, end, order)),
            order
        );
    }

    /// <summary>(I): the slope of the cumulative exits over those present. (III): the relative slope of each cause's own survivors.</summary>
    private double[] Forces(int point, int first, int end, int order)
    {
        int from = Math.Clamp(point - order / 2 - 1, first, end - order - 2);
        double[] weights = Stencils.Derivative(order + 3, point - from),
            forces = new double[causes];
        for (int j = 0; j < causes; j++)
        {
            double gone = 0;
            for (int i = 1; i < weights.Length; i++)
            {
                gone += rates[from + i - 1][j] * Product(point, from + i - 1, k => toIndependent ? staying[k] : 1 - rates[k][j]);
                forces[j] += weights[i] * gone;
            }
        }

        return forces;
    }

    /// <summary>The survivors at one point per survivor at another.</summary>
    private static double Product(int origin, int point, Func<int, double> survives)
    {
        double product = 1;
        for (int k = Math.Min(origin, point); k < Math.Max(origin, point); k++)
        {
            product *= survives(k);
        }

        return point >= origin ? product : 1 / product;
    }

    /// <summary>Whether a cause starts or stops at this year, or changes into it quite out of line with the changes around.</summary>
    private bool JumpsInto(int year) =>
        Enumerable
            .Range(0, causes)
            .Any(j =>
            {
                double Change(int into) => into > 0 && into < rates.Length ? Math.Log(rates[into][j] / rates[into - 1][j]) : double.NaN;
                double[] around = [.. ((int[])[-1, 1, -2, 2]).Select(offset => Change(year + offset)).Where(double.IsFinite).Take(2)];
                return (rates[year][j] == 0) != (rates[year - 1][j] == 0)
                    || (
                        around is [double one, double other]
                        && Math.Abs(Change(year) - (one + other) / 2) > 0.05 + 4 * Math.Abs(one - other)
                    );
            });
}
