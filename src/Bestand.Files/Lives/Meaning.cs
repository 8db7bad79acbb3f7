using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>What a column of a life table holds. Where a table has several, the earliest in this list is read.</summary>
internal enum Quantity
{
    Q,
    P,
    L,
    D,
    M,
    Mu,
    Pmf,
    Unknown,
    Expectation,
    Exposure,

    /// <summary>a: how long those who leave in a row's span have stayed in it, on average.</summary>
    TimeLived,

    /// <summary>Something known not to define the life, such as person-years.</summary>
    Other,
}

/// <summary>Tells from headers what a column means, in symbols or in English, German or French.</summary>
internal static class Meaning
{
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
                "standard error",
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

    /// <summary>The meaning of each column. Some depend on the neighbours: Lx beside lx, and m beside f.</summary>
    public static Quantity MeaningOf(this IndexedTable table, Column column) => column.Quantity ??= Of(column, table.Columns);

    private static Quantity Of(Column column, Column[] all)
    {
        bool sexes = column.Name is "m" or "M" && all.Any(other => other.Name.ToLowerInvariant() is "f" or "w");
        foreach (string label in column.Labels.Skip(sexes ? 1 : 0).Take(4))
        {
            string symbol = Symbol(label);
            Quantity quantity = symbol.ToLowerInvariant() switch
            {
                "q" => Quantity.Q,
                "p" => Quantity.P,
                "l" => symbol == "L" && all.Any(other => other.Labels.Any(text => Symbol(text) is "l" or "S"))
                    ? Quantity.Other
                    : Quantity.L,
                "s" => Quantity.L,
                "d" => symbol == "D" && all.Any(other => Words.Is(other.Name, ["Nx", "Cx"]) || other.Name == "dx")
                    ? Quantity.Other
                    : Quantity.D,
                "m" => Quantity.M,
                "mu" or "µ" or "μ" => Quantity.Mu,
                "e" => Quantity.Expectation,
                "a" => Quantity.TimeLived,
                "t" => Quantity.Other,
                _ => InWords(label),
            };
            if (quantity != Quantity.Unknown)
            {
                return quantity;
            }
        }

        return
            Words.Is(column.Name, [.. Words.Times, .. Words.Ages, .. Words.Services, "n", "Nx", "Cx", "Rx", "id", "order", "error", "sex", "cohort"])
            || column.Name.StartsWith("force_", StringComparison.Ordinal)
            ? Quantity.Other
            : Quantity.Unknown;
    }

    /// <summary>Whether a header names one of several alternatives, a sex or a year, and so no cause.</summary>
    public static bool IsAlternative(Column column) => char.IsAsciiDigit(column.Name[0]) || Sexes.Any(sex => Words.Has(column.Name, sex));

    /// <summary>Whether a header says that the rate is for a whole group of ages.</summary>
    public static bool IsForGroup(Column column) =>
        column.Labels.Any(label => Words.Plain(label) is ['n' or '5', 'q' or 'p', ..] and { Length: <= 5 });

    /// <summary>Whether a header says that the rate is for one year.</summary>
    public static bool IsYearly(Column column) =>
        column.Labels.Any(label =>
            ((string[])["annual", "yearly", "one year", "jahrliche", "einjahrige", "annuel", "annuelle"]).Any(word =>
                Words.Has(label, word)
            )
        );

    private static Quantity InWords(string label)
    {
        foreach ((Quantity quantity, string[] phrases) in Phrases)
        {
            if (Array.Exists(phrases, phrase => Words.Has(label, phrase)))
            {
                return quantity;
            }
        }

        return Quantity.Unknown;
    }

    /// <summary>The letter of an actuarial symbol such as q, qx, nqx, q_x or q(x), which may stand among other words; empty if there is none.</summary>
    private static string Symbol(string label)
    {
        string[] words = label
            .Replace("(", " (", StringComparison.Ordinal)
            .Split([' ', '_', '[', ']', '\n', '*', '.', '-', '/'], StringSplitOptions.RemoveEmptyEntries);
        for (int i = 0; i < words.Length; i++)
        {
            string word = words[i].TrimStart('(').TrimEnd(')').TrimStart("0123456789".ToCharArray()),
                next = i + 1 < words.Length ? words[i + 1].ToLowerInvariant() : "";
            word = word is ['n' or 'N', _, 'x' or 'X'] ? word[1..] : word;
            bool suffixed = word is [_, .., 'x' or 'X' or 'y' or 'Y' or 'ₓ'] || (words.Length == 1 && word is [not ('a' or 'A'), 't']);
            word = suffixed ? word[..^1] : word;
            bool bare =
                words.Length == 1
                    ? word is not ("a" or "A" or "t" or "T" or "s" or "S")
                    : i == 0 && word is "q" && !CauseWords.IsCause(label);
            bool argued = next is "x" or "y" or "(x)" or "(y)" or "(t)" || next.StartsWith("(x,", StringComparison.Ordinal);
            if (
                (suffixed || bare || argued)
                && !(words.Length > 1 && words[^1] is [_, _, _, ..] && label.Contains('_') && CauseWords.IsCause(label))
                && word.ToLowerInvariant() is "q" or "p" or "l" or "s" or "d" or "m" or "mu" or "µ" or "μ" or "e" or "a" or "t"
                && !(word is "m" or "M" && words[i].EndsWith('y'))
            )
            {
                return word;
            }
        }

        return "";
    }
}
