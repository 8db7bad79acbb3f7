using Bestand.Files;
using Bestand.Reports;

namespace Bestand.Cli.Output;

/// <summary>An inspection as text for a terminal.</summary>
internal static class InspectionText
{
    private const int CommonestShown = 3;
    private const int RolesShown = 4;
    private const int LongestCell = 24;
    private const int LongestTitle = 100;

    /// <summary>Trying the readers on every table of a collection would take long, and fill the screen.</summary>
    private const int MostTablesInFull = 8;

    private static readonly string[] Header = ["", "column", "kind", "range", "blanks", "commonest", "possible roles"];

    public static string Of(FileInspection file, Shell shell)
    {
        var lines = new List<string>();
        foreach ((int place, TableFacts table) in file.Tables.Index())
        {
            lines.Add(Heading(file, table));
            if (place < MostTablesInFull)
            {
                lines.AddRange(["", .. Aligned([Header, .. table.Columns.Select(CellsOf)]), "", .. Uses(file, table, shell), ""]);
            }
        }

        return string.Join('\n', lines).TrimEnd() + "\n";
    }

    private static string Heading(FileInspection file, TableFacts table)
    {
        string name = table.Selector.Length > 0 ? $"{file.Path}#{table.Selector}" : file.Path;
        string sheet = table.Selector.Length == 0 && table.Sheet.Length > 0 ? $", sheet {table.Sheet}" : "";
        string title = table.Title.Length > 0 ? $". {Cut(table.Title, LongestTitle)}" : "";
        return FormattableString.Invariant($"{name}{sheet}: {table.RowCount:N0} rows, {table.Columns.Count} columns{title}");
    }

    private static string[] CellsOf(ColumnFacts column)
    {
        IEnumerable<string> commonest =
            from value in column.Values.Take(CommonestShown)
            where value.Count > 1 || column.Kind == ColumnKind.Text
            select FormattableString.Invariant($"{Cut(value.Text, LongestCell)} ({value.Count:N0})");
        IEnumerable<string> roles = column.Roles.Take(RolesShown).Select(role => role == column.LikelyRole ? $"[{role}]" : role);
        return
        [
            column.Address,
            Cut(column.Header, LongestCell),
            column.Kind.ToString().ToLowerInvariant(),
            column.Least.Length > 0 ? $"{Cut(column.Least, LongestCell)} to {Cut(column.Greatest, LongestCell)}" : "",
            FormattableString.Invariant($"{column.Blanks:N0}"),
            string.Join(", ", commonest),
            string.Join(", ", roles),
        ];
    }

    private static IEnumerable<string> Uses(FileInspection file, TableFacts table, Shell shell)
    {
        IReadOnlyList<FileUse> uses = file.UsesOf(table);
        if (uses.Count == 0)
        {
            yield return "No command takes it as it stands. Name a column's role with #column.ROLE=HEADER.";
        }

        foreach (FileUse use in uses)
        {
            (string purpose, string[] words) = SuggestedCommands.For(use, file.Path, table);
            yield return purpose;
            yield return "  " + shell.Line(["bestand", .. words]);
        }
    }

    private static IEnumerable<string> Aligned(string[][] rows)
    {
        int[] widths = [.. Header.Select((_, column) => rows.Max(row => row[column].Length))];
        return rows.Select(row => string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
    }

    private static string Cut(string text, int length) =>
        (text.Length > length ? text[..(length - 1)] + "…" : text).ReplaceLineEndings(" ");
}
