using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>What the words of a life table's headers mean, in English, German or French.</summary>
internal static class LifeWords
{
    /// <summary>A symbol such as "5qx" or "nq(x)" is no longer in plain words.</summary>
    private const int LongestGroupSymbol = 5;

    /// <summary>The first that fits counts, so that a "probability of surviving" is not taken for survivors.</summary>
    private static readonly (Quantity Quantity, Term Phrases)[] Phrases =
    [
        (Quantity.Other, Lexicon.YearsLived),
        (Quantity.Exposure, Lexicon.ExposedToRisk),
        (Quantity.Expectation, Lexicon.Expectations),
        (Quantity.P, Lexicon.ProbabilitiesToStay),
        (Quantity.M, Lexicon.CentralRates),
        (Quantity.Q, Lexicon.ProbabilitiesToLeave),
        (Quantity.L, Lexicon.NumbersSurviving),
        (Quantity.D, Lexicon.NumbersDying),
        (Quantity.Mu, Lexicon.Forces),
        (Quantity.Pmf, Lexicon.Masses),
    ];

    public static Quantity QuantityIn(string label)
    {
        foreach ((Quantity quantity, Term phrases) in Phrases)
        {
            if (phrases.IsIn(label))
            {
                return quantity;
            }
        }

        return Quantity.Unknown;
    }

    /// <summary>Whether a header is known to name something else than a life. Bestand itself writes force_ and a cause.</summary>
    public static bool IsNoLife(Column column) =>
        Lexicon.NoLife.Names(column.Name) || column.Name.StartsWith("force_", StringComparison.Ordinal);

    /// <summary>Whether a header names one of several alternatives, a sex or a year, and so no cause.</summary>
    public static bool IsAlternative(Column column) => char.IsAsciiDigit(column.Name[0]) || Lexicon.Sexes.IsIn(column.Name);

    /// <summary>Whether a header says that the rate is for a whole group of ages.</summary>
    public static bool IsForGroup(Column column) =>
        column.Labels.Any(label => Words.Plain(label) is ['n' or '5', 'q' or 'p', ..] and { Length: <= LongestGroupSymbol });

    /// <summary>Whether a header says that the rate is for one year.</summary>
    public static bool IsYearly(Column column) => column.Labels.Any(label => Lexicon.Yearly.IsIn(label));

    /// <summary>Whether a table is a scale of mortality improvement: as its file declares, or else as its title or headers say.</summary>
    public static bool IsScale(IndexedTable table)
    {
        if (table.Sheet.ContentType.Length > 0)
        {
            return Words.Has(table.Sheet.ContentType, "scale");
        }

        if (Term.Of("improvement scale", "improvement rates").IsIn(table.Title))
        {
            return true;
        }

        return table.Values.Length > 0 && table.Values.All(column => Words.Has(column.Name, "improvement"));
    }
}
