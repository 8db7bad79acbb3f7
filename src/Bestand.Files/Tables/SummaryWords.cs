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

    /// <summary>A quick search for these spares nearly every cell of a long list the comparison of words.</summary>
    private static readonly SearchValues<string> Stems = SearchValues.Create(
        [
            .. Lexicon.Totals.Concat(Lexicon.Averages).Concat(Lexicon.PartsOfSummaries).Select(words => words.Split(' ')[0]),
            "espérance",
            "médiane",
        ],
        StringComparison.OrdinalIgnoreCase
    );

    public static bool IsTotal(string text) => Lexicon.Totals.Names(text);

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

        if (Lexicon.Averages.Names(text))
        {
            return Lexicon.AlsoSurnames.Names(text) ? SummaryLabel.Phrase : SummaryLabel.Average;
        }

        return Lexicon.PartsOfSummaries.Begins(text) || Lexicon.PartsOfSummaries.Ends(text) ? SummaryLabel.Phrase : SummaryLabel.None;
    }

    /// <summary>A letter or two, with or without digits after them, as most ids and sexes are. No word for a summary is so short.</summary>
    private static bool IsCode(string text) =>
        text is [< '~'] or [< '~', < '~'] or [< '~', >= '0' and <= '9', .., >= '0' and <= '9'] && !text.Contains(' ');
}
