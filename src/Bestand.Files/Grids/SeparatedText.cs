using nietras.SeparatedValues;

namespace Bestand.Files.Grids;

/// <summary>Text whose cells are parted by a mark, row by row.</summary>
internal static class SeparatedText
{
    public static IEnumerable<Row> Rows(Func<TextReader> text, char separator)
    {
        using TextReader source = text();
        using SepReader reader = new Sep(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
            .From(source);

        // The reader numbers its first row wrongly, so each row takes its line from the end of the one before.
        int number = 1;
        while (reader.MoveNext())
        {
            if (RowOf(reader.Current, number, separator) is { } row)
            {
                yield return row;
            }

            number = reader.Current.LineNumberToExcl;
        }
    }

    private static Row? RowOf(SepReader.Row line, int number, char separator)
    {
        Limits.Check(line.ColCount, Limits.Columns, "columns");
        var cells = new Cell[line.ColCount];
        for (int column = 0; column < cells.Length; column++)
        {
            ReadOnlySpan<char> raw = line[column].Span.Trim(' ');

            // Exports write ="007" to keep a spreadsheet from reading a number.
            if (raw is ['=', '"', .., '"'])
            {
                raw = raw[1..];
            }

            // A stray quote would swallow the rows after it, so quotes are taken off here, where that shows.
            if (raw is ['"', .., '"'])
            {
                raw = Unquoted(raw);
            }
            else if (raw.ContainsAny('\n', '\r', separator))
            {
                throw OpenQuote(number, column);
            }

            cells[column] = Cell.Of(raw);
        }

        return Row.Of(number, cells);
    }

    private static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> quoted)
    {
        ReadOnlySpan<char> inside = quoted[1..^1];
        return inside.Contains('"') ? new string(inside).Replace("\"\"", "\"", StringComparison.Ordinal) : inside;
    }

    private static BadInputException OpenQuote(int number, int column)
    {
        const string Advice = "Remove it, or put the whole cell in quotes and double it.";
        return Require.Bad($"row {number}, column {Sheet.Letter(column)} has a quote that is not closed. {Advice}");
    }
}
