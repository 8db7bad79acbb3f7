using nietras.SeparatedValues;

namespace Bestand.Files.Grids;

/// <summary>Text whose cells are parted by a mark, row by row.</summary>
internal static class SeparatedText
{
    public static IEnumerable<Row> Rows(Func<TextReader> text, char separator)
    {
        using TextReader source = text();
        using SepReader reader = Open(source, separator);

        // The reader numbers its first row wrongly, so each row takes its line from the end of the one before.
        int number = 1;
        bool isSetApart = false;
        while (reader.MoveNext())
        {
            Cell[] cells = CellsOf(reader.Current, separator, out int? strayColumn);
            if (strayColumn is { } column)
            {
                string[] notes = ClosingNotes.From(text, number, separator, isSetApart) ?? throw OpenQuote(number, column);
                foreach (Row note in notes.Select((line, i) => NoteOf(line, number + i, separator)).OfType<Row>())
                {
                    yield return note;
                }

                yield break;
            }

            Row? row = Row.Of(number, cells);
            isSetApart = EndsTable(row) || (isSetApart && !HasValues(cells));
            if (row is not null)
            {
                yield return row;
            }

            number = reader.Current.LineNumberToExcl;
        }
    }

    private static SepReader Open(TextReader source, char separator) =>
        new Sep(separator).Reader(options => options with { HasHeader = false, DisableColCountCheck = true }).From(source);

    /// <summary>A blank line, or a caption such as "Footnotes:".</summary>
    private static bool EndsTable(Row? row) => row is null or { Cells: [{ Text: [.., ':'] }] };

    private static bool HasValues(Cell[] cells) => cells.Skip(1).Any(cell => ClosingNotes.IsNumber(cell.Text));

    /// <summary>A line on its own: its cells if its quotes allow, and else all of it as one.</summary>
    private static Row? NoteOf(string line, int number, char separator)
    {
        using SepReader reader = Open(new StringReader(line), separator);
        if (!reader.MoveNext())
        {
            return null;
        }

        Cell[] cells = CellsOf(reader.Current, separator, out int? strayColumn);
        bool isWhole = strayColumn is null && int.IsEvenInteger(line.AsSpan().Count('"'));
        return Row.Of(number, isWhole ? cells : [Cell.Of(line)]);
    }

    /// <summary>The cells of a line; none if a column has a stray quote.</summary>
    private static Cell[] CellsOf(SepReader.Row line, char separator, out int? strayColumn)
    {
        Limits.Check(line.ColCount, Limits.Columns, "columns");
        strayColumn = null;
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
            if (raw is ['"', .., '"'] && !JoinsLines(raw[1..^1]))
            {
                raw = Unquoted(raw);
            }
            else if (raw.ContainsAny('\n', '\r', separator))
            {
                strayColumn = column;
                return [];
            }

            cells[column] = Cell.Of(raw);
        }

        return cells;
    }

    /// <summary>A cell of several lines doubles the quotes inside it. A single one shows that two stray quotes have paired up.</summary>
    private static bool JoinsLines(ReadOnlySpan<char> inside) =>
        inside.ContainsAny('\n', '\r') && inside.Count('"') != 2 * inside.Count("\"\"");

    private static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> quoted)
    {
        ReadOnlySpan<char> inside = quoted[1..^1];
        return inside.Contains('"') ? new string(inside).Replace("\"\"", "\"", StringComparison.Ordinal) : inside;
    }

    private static BadInputException OpenQuote(int number, int column)
    {
        const string Advice = "Remove it, or put the whole cell in quotes and double it.";
        return Require.Bad("unreadable-file", $"row {number}, column {Sheet.Letter(column)} has a quote that is not closed. {Advice}");
    }
}
