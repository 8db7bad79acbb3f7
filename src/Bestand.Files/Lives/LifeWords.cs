using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>What the words of a life table's headers mean, in English, German or French.</summary>
internal static class LifeWords
{
    /// <summary>What the rows of a life may be headed, the likeliest first.</summary>
    public static readonly string[] IndexNames = [.. Words.Ages, "t", "time", "zeit", .. Words.Services];

    /// <summary>A symbol such as "5qx" or "nq(x)" is no longer in plain words.</summary>
    private const int LongestGroupSymbol = 5;

    /// <summary>The first that fits counts, so that a "probability of surviving" is not taken for survivors.</summary>
    private static readonly (Quantity Quantity, string[] Phrases)[] Phrases =
    [
        (
            Quantity.Other,
            [
                "person years",
                "durchlebte",
                "durchlebende",
                "stationary",
                "stationare",
                "annees vecues",
                "cumulative",
                "kumuliert",
            ]
        ),
        (Quantity.Exposure, ["exposure", "exposures", "exposed", "exposition", "population", "bestand"]),
        (Quantity.Expectation, ["expectation", "expectancy", "lebenserwartung", "esperance"]),
        (
            Quantity.P,
            [
                "probability of surviving",
                "probability of survival",
                "survival probability",
                "uberlebenswahrscheinlichkeit",
                "ueberlebenswahrscheinlichkeit",
                "probabilite de survie",
            ]
        ),
        (Quantity.M, ["central death rate", "central rate", "central mortality rate", "sterbeziffer", "taux central"]),
        (
            Quantity.Q,
            [
                "probability of dying",
                "probability of death",
                "death probability",
                "mortality rate",
                "sterbewahrscheinlichkeit",
                "sterbenswahrscheinlichkeit",
                "sterblichkeit",
                "quotient",
                "quotients",
                "probabilite de deces",
                "taux de mortalite",
            ]
        ),
        (
            Quantity.L,
            ["survivors", "surviving", "survival", "number of lives", "uberlebende", "ueberlebende", "lebende", "survivants", "survivantes"]
        ),
        (Quantity.D, ["number dying", "deaths", "gestorbene", "number of deaths", "nombre de deces"]),
        (Quantity.Mu, ["force of mortality", "hazard", "sterbeintensitat"]),
        (Quantity.Pmf, ["pmf"]),
    ];

    private static readonly string[] Sexes =
    [
        "male",
        "males",
        "female",
        "females",
        "men",
        "women",
        "man",
        "woman",
        "m",
        "f",
        "w",
        "h",
        "mannlich",
        "weiblich",
        "manner",
        "frauen",
        "hommes",
        "femmes",
        "masculin",
        "feminin",
        "unisex",
    ];

    private static readonly string[] Yearly = ["annual", "yearly", "one year", "jahrliche", "einjahrige", "annuel", "annuelle"];

    /// <summary>Indices, commutation columns and keys.</summary>
    private static readonly string[] NoLife =
        [.. Words.Times, .. Words.Ages, .. Words.Services, "n", "Nx", "Cx", "Rx", "id", "order", "error", "sex", "cohort"];

    public static Quantity QuantityIn(string label)
    {
        foreach ((Quantity quantity, string[] phrases) in Phrases)
        {
            if (Words.HasAny(label, phrases))
            {
                return quantity;
            }
        }

        return Quantity.Unknown;
    }

    /// <summary>Whether a header is known to name something else than a life. Bestand itself writes force_ and a cause.</summary>
    public static bool IsNoLife(Column column) =>
        Words.Is(column.Name, NoLife) || column.Name.StartsWith("force_", StringComparison.Ordinal);

    /// <summary>Whether a header names one of several alternatives, a sex or a year, and so no cause.</summary>
    public static bool IsAlternative(Column column) => char.IsAsciiDigit(column.Name[0]) || Words.HasAny(column.Name, Sexes);

    /// <summary>Whether a header says that the rate is for a whole group of ages.</summary>
    public static bool IsForGroup(Column column) =>
        column.Labels.Any(label => Words.Plain(label) is ['n' or '5', 'q' or 'p', ..] and { Length: <= LongestGroupSymbol });

    /// <summary>Whether a header says that the rate is for one year.</summary>
    public static bool IsYearly(Column column) => column.Labels.Any(label => Words.HasAny(label, Yearly));

    /// <summary>Whether a table is a scale of mortality improvement: as its file declares, or else as its title or headers say.</summary>
    public static bool IsScale(IndexedTable table)
    {
        if (table.Sheet.ContentType.Length > 0)
        {
            return Words.Has(table.Sheet.ContentType, "scale");
        }

        if (Words.HasAny(table.Title, ["improvement scale", "improvement rates"]))
        {
            return true;
        }

        return table.Values.Length > 0 && table.Values.All(column => Words.Has(column.Name, "improvement"));
    }
}
