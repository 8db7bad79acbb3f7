using System.Runtime.InteropServices;

namespace Bestand.Counts;

/// <summary>The probabilities of more than 0, 1, 2, … renewals, up to the first that is 0, and the error of each.</summary>
internal readonly record struct Tails(List<double> Values, double Error)
{
    /// <summary>The distribution, after so many renewals that are certain.</summary>
    public PositionCounts ToCounts(long certain = 0) => PositionCounts.FromTails(certain, CollectionsMarshal.AsSpan(Values), Error);
}

/// <summary>The distribution of the renewals of one position at one time, and the absolute error of a probability.</summary>
internal sealed record PositionCounts(Masses Probabilities, double Error)
{
    /// <summary>A probability below this is 0, and ends the counts.</summary>
    public const double LeastProbability = 1e-16;

    /// <summary>The rounding of a probability near 1.</summary>
    private const double ProbabilityRounding = 1e-15;

    /// <summary>A probability is the difference of two values, each off by up to twice its estimated error.</summary>
    private const double ErrorMargin = 4;

    private const int MostOnStack = 64;

    /// <summary>From the probabilities of more than the fewest renewals, of more than one more, and so on.</summary>
    public static PositionCounts FromTails(long fewest, ReadOnlySpan<double> tails, double error)
    {
        Span<double> probabilities = tails.Length <= MostOnStack ? stackalloc double[tails.Length] : new double[tails.Length];
        double atLeast = 1;
        for (int i = 0; i < tails.Length; i++)
        {
            double more = WithoutRounding(tails[i], atLeast);
            probabilities[i] = atLeast - more;
            atLeast = more;
        }

        return new PositionCounts(new Masses(fewest, probabilities), ErrorMargin * error + 2 * ProbabilityRounding);
    }

    /// <summary>The probability of more renewals, kept between 0 and that of at least as many, and put on either if it is near.</summary>
    private static double WithoutRounding(double more, double atLeast)
    {
        if (more < LeastProbability)
        {
            return 0;
        }

        return more > 1 - ProbabilityRounding ? atLeast : Math.Min(more, atLeast);
    }
}
