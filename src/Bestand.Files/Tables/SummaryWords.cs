using System.Buffers;
using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>How clearly a cell says that its row sums up others.</summary>
internal enum SummaryLabel
{
    None,

    /// <summary>A phrase such as "Total North", which could also be a name.</summary>
    Phrase,

    Average,
    Total,
}

/// <summary>The words for totals, subtotals and averages, in English, German and French.</summary>
internal static class SummaryWords
{
    private const int LongestLabel = 80;

    private static readonly string[] Totals =
    [
        "total",
        "totals",
        "grand total",
        "subtotal",
        "total general",
        "sous total",
        "sum",
        "summe",
        "gesamtsumme",
        "zwischensumme",
        "somme",
        "insgesamt",
        "gesamt",
        "gesamtergebnis",
        "zusammen",
        "ensemble",
        "all",
        "alle",
        "all ages",
        "all causes",
        "both",
        "both sexes",
    ];

    private static readonly string[] Averages =
    [
        "average",
        "mean",
        "median",
        "durchschnitt",
        "mittelwert",
        "moyenne",
        "ø",
        "count",
        "anzahl",
    ];

    /// <summary>What a longer label begins or ends with.</summary>
    private static readonly string[] Parts =
    [
        "total",
        "subtotal",
        "summe",
        "zwischensumme",
        "gesamt",
        "insgesamt",
        "ergebnis",
        "sum of",
        "average",
        "mean age",
        "median",
        "durchschnitt",
        "durchschnittsalter",
        "ø",
        "moyenne",
        "life expectancy",
        "lebenserwartung",
        "esperance de vie",
    ];

    /// <summary>A quick search for these spares nearly every cell of a long list the comparison of words.</summary>
    private static readonly SearchValues<string> Stems = SearchValues.Create(
        [.. Totals.Concat(Averages).Concat(Parts).Select(words => words.Split(' ')[0]), "espérance"],
        StringComparison.OrdinalIgnoreCase
    );

    public static bool IsTotal(string text) => Words.Is(text, Totals);

    public static bool Mentions(string text) => Of(new Cell(text)) != SummaryLabel.None;

    public static SummaryLabel Of(Cell cell)
    {
        string text = cell.Text;
        if (cell.Number is not null || text.Length > LongestLabel || IsCode(text) || !text.AsSpan().ContainsAny(Stems))
        {
            return SummaryLabel.None;
        }

        if (IsTotal(text))
        {
            return SummaryLabel.Total;
        }

        if (Words.Is(text, Averages))
        {
            return SummaryLabel.Average;
        }

        string plain = $" {Words.Plain(text)} ";
        bool HasAtAnEnd(string part) =>
            plain.StartsWith($" {part} ", StringComparison.Ordinal) || plain.EndsWith($" {part} ", StringComparison.Ordinal);
        return Array.Exists(Parts, HasAtAnEnd) ? SummaryLabel.Phrase : SummaryLabel.None;
    }

    /// <summary>A letter or two, with or without digits after them, as most ids and sexes are. No word for a summary is so short.</summary>
    private static bool IsCode(string text) =>
        text is [< '~'] or [< '~', < '~'] or [< '~', >= '0' and <= '9', .., >= '0' and <= '9'] && !text.Contains(' ');
}
