using Bestand.Numerics;

namespace Bestand.Decrements;

/// <summary>
/// Spangenberg's (1915) method of differences on a whole table: where the table is smooth, which order of
/// <see cref="DifferenceFormulas"/> each year gets, and how far the result can be trusted.
/// </summary>
internal sealed class Differences
{
    /// <summary>Higher differences only magnify the rounding of a table.</summary>
    public const int HighestOrder = 12;

    /// <summary>A correction may be small by chance, so it is taken to be at least the one before over this.</summary>
    private const double FastestShrinking = 10;

    /// <summary>An error below the year's exits over this is too small to be ringing.</summary>
    private const double RingingMargin = 1000;

    /// <summary>All later corrections together are taken to be so many times the next one.</summary>
    private const double ErrorMargin = 2;

    /// <summary>A change of ln(rate) that is out of line by less than this is never a jump.</summary>
    private const double SmallestJump = 0.05;

    /// <summary>A jump is also out of line by so many times the scatter of the changes around it.</summary>
    private const double JumpInScatters = 4;

    /// <summary>The years that a change is compared with, nearest first.</summary>
    private static readonly int[] Neighbours = [-1, 1, -2, 2];

    private readonly DecrementKind kind;
    private readonly double[][] rates;
    private readonly int causes;
    private readonly DifferenceFormulas formulas;

    /// <summary>The probability to stay through each year.</summary>
    private readonly double[] staying;

    public Differences(DecrementTable table)
    {
        kind = table.Kind;
        rates = table.Rates;
        causes = table.Causes.Count;
        staying = Array.ConvertAll(rates, Staying);
        formulas = new DifferenceFormulas(rates, staying, ToIndependent);
    }

    private bool ToIndependent => kind == DecrementKind.Dependent;

    /// <summary>Converts every year, with this order or else with one chosen year by year.</summary>
    public ConvertedYear[] Convert(int? order)
    {
        var years = new ConvertedYear[rates.Length];
        int first = 0;
        while (first < rates.Length)
        {
            SmoothRun run = RunFrom(first, endsAtJumps: order is null);
            for (int year = run.First; year < run.End; year++)
            {
                years[year] = order is { } highest ? Fixed(year, run, highest) : Chosen(year, run);
            }

            first = run.End;
        }

        return years;
    }

    /// <summary>The largest difference of two probabilities; 1 if they are no numbers.</summary>
    private static double Gap(ConvertedYear a, ConvertedYear b)
    {
        double gap = a.Rates.Zip(b.Rates, (x, y) => Math.Abs(x - y)).Max();
        return double.IsNaN(gap) ? 1 : gap;
    }

    private double Staying(double[] year) =>
        ToIndependent ? 1 - TableYear.Total(year) : year.Aggregate(1.0, (product, rate) => product * (1 - rate));

    /// <summary>A year in which everybody leaves is a run of its own.</summary>
    private SmoothRun RunFrom(int first, bool endsAtJumps)
    {
        int end = first + 1;
        while (end < rates.Length && staying[end - 1] > 0 && staying[end] > 0 && !(endsAtJumps && JumpsInto(end)))
        {
            end++;
        }

        return new SmoothRun(first, end);
    }

    private bool JumpsInto(int year) => Enumerable.Range(0, causes).Any(cause => JumpsInto(year, cause));

    /// <summary>Whether a cause starts or stops at this year, or changes into it quite out of line with the changes around.</summary>
    private bool JumpsInto(int year, int cause)
    {
        bool startsOrStops = (rates[year][cause] == 0) != (rates[year - 1][cause] == 0);
        if (startsOrStops)
        {
            return true;
        }

        double Change(int into) => into > 0 && into < rates.Length ? Math.Log(rates[into][cause] / rates[into - 1][cause]) : double.NaN;
        double[] around = [.. Neighbours.Select(offset => Change(year + offset)).Where(double.IsFinite)];
        if (around.Length < 2)
        {
            return false;
        }

        double expected = (around[0] + around[1]) / 2;
        double scatter = Math.Abs(around[0] - around[1]);
        return Math.Abs(Change(year) - expected) > SmallestJump + JumpInScatters * scatter;
    }

    /// <summary>The paper's formula as it stands; the order is lowered only if the table is too short for it.</summary>
    private ConvertedYear Fixed(int year, SmoothRun run, int order)
    {
        if (run.HighestOrder < 0)
        {
            return Uniform(year);
        }

        order = Math.Min(order, run.HighestOrder);
        ConvertedYear estimate = formulas.Estimate(year, run, order);
        if (!IsPossible(estimate))
        {
            return Uniform(year) with { WasOutOfRange = true };
        }

        ConvertedYear rival = order < run.HighestOrder ? formulas.Estimate(year, run, order + 2) : Uniform(year);
        return estimate with { Error = Gap(estimate, rival) };
    }

    /// <summary>The order after which the next correction is least. On a rough table none shrinks, and uniform stays.</summary>
    private ConvertedYear Chosen(int year, SmoothRun run)
    {
        List<ConvertedYear> estimates = [Uniform(year)];
        int highest = causes > 1 ? Math.Min(HighestOrder, run.HighestOrder) : 0;
        for (int order = 2; order <= highest; order += 2)
        {
            estimates.Add(formulas.Estimate(year, run, order));
        }

        ConvertedYear best = estimates.Count > 1 ? BestOf(estimates, year) : estimates[0];
        if (best.Error is { } error && staying[year] > 0)
        {
            return best with { Error = Math.Min(ErrorMargin * error, Leeway(year)) };
        }

        return best;
    }

    /// <summary>Of the method uniform and the rising orders after it.</summary>
    private ConvertedYear BestOf(List<ConvertedYear> estimates, int year)
    {
        // Correction i leads to estimate i.
        double[] corrections = [0, .. estimates.Zip(estimates.Skip(1), Gap)];
        ConvertedYear uniform = estimates[0];
        ConvertedYear best = uniform with { Error = corrections[1] };
        for (int i = 1; i < estimates.Count; i++)
        {
            bool isLast = i == estimates.Count - 1;
            double error = isLast ? corrections[i] : Math.Max(corrections[i + 1], corrections[i] / FastestShrinking);
            if (!(error < best.Error && IsPossible(estimates[i])))
            {
                continue;
            }

            // Where the differences ring, they move the result by less than they are uncertain.
            ConvertedYear rescaled = Rescaled(estimates[i], year);
            double ringing = Math.Max(Gap(rescaled, uniform), (1 - staying[year]) / RingingMargin);
            if (HasNoNegativeForce(rescaled, year) && error < ringing)
            {
                best = rescaled with { Error = error };
            }
        }

        return best;
    }

    /// <summary>How far a converted probability can move at all, whatever the order of the exits within the year.</summary>
    private double Leeway(int year) =>
        rates[year].Max(rate => ToIndependent ? rate / (staying[year] + rate) - rate : rate - rate * staying[year] / (1 - rate));

    private bool IsPossible(ConvertedYear estimate) =>
        estimate.Rates.All(rate => rate is >= 0 and < 1) && (ToIndependent || estimate.Rates.Sum() <= 1);

    /// <summary>With forces that are not negative, w lies between w′ times the others' whole-year survival and w′.</summary>
    private bool HasNoNegativeForce(ConvertedYear estimate, int year)
    {
        double[] together = ToIndependent ? rates[year] : estimate.Rates;
        double[] alone = ToIndependent ? estimate.Rates : rates[year];
        bool IsBetween(int j) => together[j] <= alone[j] && together[j] >= alone[j] * staying[year] / (1 - alone[j]);
        return estimate.Forces!.All(force => force >= 0) && Enumerable.Range(0, causes).All(IsBetween);
    }

    /// <summary>The method uniform, with its gap from uniform-single as its error.</summary>
    private ConvertedYear Uniform(int year)
    {
        double[] converted = AlgebraicMethods.Convert(kind, DecrementMethod.Uniform, rates[year])!;
        double[]? rival = staying[year] > 0 ? AlgebraicMethods.Convert(kind, DecrementMethod.UniformSingle, rates[year]) : null;

        // With exits spread evenly, the force at the year's start is the dependent probability.
        var uniform = new ConvertedYear(converted, Forces: ToIndependent ? rates[year] : converted);
        return uniform with { Error = rival is null ? null : Gap(uniform, new ConvertedYear(rival)) };
    }

    /// <summary>Restores Π (1 − w′) = 1 − Σ w.</summary>
    private ConvertedYear Rescaled(ConvertedYear estimate, int year)
    {
        if (ToIndependent)
        {
            double[] logs = Array.ConvertAll(estimate.Rates, rate => Special.Log1p(-rate));
            double[] scaled = ScaledTo(logs, Special.Log1p(-rates[year].Sum()));
            return estimate with { Rates = Array.ConvertAll(scaled, log => log == 0 ? 0 : -Special.Expm1(log)) };
        }

        double leaving = -Special.Expm1(rates[year].Sum(rate => Special.Log1p(-rate)));
        return estimate with { Rates = ScaledTo(estimate.Rates, leaving) };
    }

    private static double[] ScaledTo(double[] parts, double total)
    {
        double sum = parts.Sum();
        return Array.ConvertAll(parts, part => part == 0 ? 0 : part * total / sum);
    }
}
