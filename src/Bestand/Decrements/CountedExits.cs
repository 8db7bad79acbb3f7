namespace Bestand.Decrements;

/// <summary>Dependent probabilities from the numbers present and the exits by cause.</summary>
internal static class CountedExits
{
    /// <summary>Counts with more decimals than this were not rounded for print.</summary>
    private const int MostDecimals = 12;

    /// <summary>Counts that were computed and not rounded may miss their balance by this share of those present.</summary>
    private const double ComputedRounding = 1e-9;

    /// <summary>Rounding explains no more than this share of those present: among a few people, one who is missing is a mistake.</summary>
    private const double LargestRounding = 1e-4;

    /// <summary>The probabilities by year and cause, for the years in which somebody is present.</summary>
    public static double[][] Rates(int firstAge, IReadOnlyList<double> present, double[][] exits)
    {
        if (present.Count - exits.Length is not (0 or 1))
        {
            throw Require.Bad("bad-decrement-table", $"There are exits for {exits.Length} ages, but numbers present for {present.Count}.");
        }

        var rates = new List<double[]>();
        for (int year = 0; year < exits.Length; year++)
        {
            double here = present[year];
            double leaving = exits[year].Sum();
            double next = year + 1 < present.Count ? present[year + 1] : Math.Max(0, here - leaving);
            CheckBalance(firstAge + year, here, exits[year], next);
            if (here > 0)
            {
                // Whatever the rounding, the probabilities add up to 1 if nobody is left, and never to more.
                double exposed = next == 0 ? leaving : Math.Max(here, leaving);
                rates.Add(Array.ConvertAll(exits[year], count => count / exposed));
            }
        }

        return [.. rates];
    }

    private static void CheckBalance(int age, double here, double[] exits, double next)
    {
        double[] counts = [here, .. exits];
        foreach (double count in counts)
        {
            Require.NotNegative(count, FormattableString.Invariant($"Each count at age {age}"));
        }

        // Each count, and the next age's too, may be off by half its last digit.
        double printedRounding = LastDigit(counts) * (counts.Length + 1) / 2;
        double allowed = Math.Max(ComputedRounding * here, Math.Min(printedRounding, LargestRounding * here));
        double leaving = exits.Sum();
        if (!(Math.Abs(here - leaving - next) <= allowed))
        {
            FormattableString sum = $"{here} present less {leaving:G12} exits leaves {here - leaving:G12}";
            throw Require.Bad("bad-decrement-table", $"At age {age} the counts do not balance: {sum}, but the next age has {next}.");
        }
    }

    /// <summary>The unit of the last decimal that any of the counts has.</summary>
    private static double LastDigit(double[] counts)
    {
        int decimals = 0;
        while (decimals < MostDecimals && counts.Any(count => Math.Round(count, decimals) != count))
        {
            decimals++;
        }

        return Math.Pow(10, -decimals);
    }
}
