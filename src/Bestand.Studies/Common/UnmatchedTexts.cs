using Bestand.Expressions;

namespace Bestand.Studies;

/// <summary>A text that a column is compared with, and that no row has, is most likely mistyped.</summary>
internal static class UnmatchedTexts
{
    /// <param name="log">Takes the warnings.</param>
    /// <param name="columns">The columns of all lists of a run, once their formulas have been bound.</param>
    /// <param name="others">By the header, further texts that can occur.</param>
    public static void Warn(RunLog log, IEnumerable<ListColumn> columns, Func<string, IEnumerable<string>> others)
    {
        foreach (IGrouping<string, ListColumn> alike in columns.GroupBy(column => column.Header))
        {
            string[] compared = [.. alike.SelectMany(column => column.Compared.Keys).Order(StringComparer.Ordinal)];
            string[] known = compared.Length == 0 ? [] : [.. alike.SelectMany(column => column.Texts).Concat(others(alike.Key)).Distinct()];
            foreach (string text in compared.ExceptBy(known.Select(CellVariables.CodeOf), CellVariables.CodeOf))
            {
                log.Warn("text-matches-nothing",
                    $"A formula compares {alike.Key} with '{text}', which no row has. {Spelling.Suggest(text, known)}");
            }

            var near = from text in compared from cell in known where Spellings.AreNear(text, cell) select (text, cell);
            foreach ((string text, string cell) in near)
            {
                log.Warn("text-nearly-matches",
                    $"A formula compares {alike.Key} with '{text}', and takes the rows with '{cell}' for others.");
            }
        }
    }
}
