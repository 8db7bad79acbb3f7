using System.ComponentModel;
using System.Text;
using Bestand.Files;
using Bestand.Studies;

namespace Bestand.Reports;

/// <summary>
/// A table rounded for a terminal. One too wide is cut into blocks, and one too long for memory keeps its first rows' layout.
/// </summary>
/// <param name="stream">Where it goes, in UTF-8.</param>
/// <param name="head">The result's columns.</param>
/// <param name="width">The letters that a line should keep to.</param>
/// <param name="whole">Whether a very long table is wanted whole, rather than a glimpse of it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TextTable(Stream stream, TableHead head, int width, bool whole) : TableWriter
{
    private const int Digits = 8;

    /// <summary>Up to so many rows are held, so that the columns can fit them all.</summary>
    private const int MostHeld = 20_000;

    private const int Glimpse = 40;
    private const string Gap = "  ";

    private readonly List<ResultValue[]> held = [];

    /// <summary>Set once rows are printed as they come.</summary>
    private (ColumnFormat[] Formats, int[] Widths)? streaming;

    private long count;

    /// <inheritdoc/>
    public override void Write(IReadOnlyList<ResultValue[]> rows)
    {
        count += rows.Count;
        if (streaming is { } layout)
        {
            Print(rows.Select(row => Line(ColumnFormat.Apply(layout.Formats, row), layout.Widths)));
            return;
        }

        if (held.Count <= MostHeld)
        {
            held.AddRange(rows);
        }

        if (whole && held.Count > MostHeld)
        {
            StartStreaming();
        }
    }

    /// <inheritdoc/>
    public override void Complete()
    {
        if (count <= MostHeld)
        {
            PrintInBlocks(held, head.Pivot);
        }
        else if (streaming is null)
        {
            PrintInBlocks(held[..Glimpse], pivot: null);
            Print([FormattableString.Invariant($"… and {count - Glimpse:N0} more rows. Use --output FILE, or --format table for all.")]);
        }

        stream.Flush();
    }

    private static int[] Widths(TextGrid grid) =>
        [.. grid.Header.Select((name, i) => grid.Rows.Select(row => row[i].Length).Append(name.Length).Max())];

    private static string Line(IEnumerable<string> cells, IEnumerable<int> widths) =>
        string.Join(Gap, cells.Zip(widths, (cell, room) => cell.PadLeft(room))).TrimEnd();

    /// <summary>The lines of so many columns from one on, beside those that name the rows.</summary>
    private static IEnumerable<string> Block(TextGrid grid, int[] widths, int first, int columns)
    {
        if (grid.IsPivot && first == grid.Keys)
        {
            yield return grid.Caption;
        }

        int[] own = grid.Part(widths, first, columns);
        yield return Line(grid.Part(grid.Header, first, columns).Select(name => Words.Printable(name)), own);
        foreach (string[] cells in grid.Rows.Select(row => grid.Part(row, first, columns)))
        {
            if (!grid.IsPivot || cells.Skip(grid.Keys).Any(cell => cell.Length > 0))
            {
                yield return Line(cells, own);
            }
        }
    }

    private void StartStreaming()
    {
        TextGrid grid = TextGrid.Of(head.Columns, held, pivot: null, Digits)[0];
        int[] widths = Widths(grid);
        streaming = (ColumnFormat.For(head.Columns, held, Digits), widths);
        Print(grid.Rows.Prepend(grid.Header).Select(row => Line(row, widths)));
    }

    /// <summary>An empty line parts each block from the one before.</summary>
    private void PrintInBlocks(List<ResultValue[]> rows, Pivot? pivot) =>
        Print(TextGrid.Of(head.Columns, rows, pivot, Digits).SelectMany(Blocks).SelectMany(block => block.Prepend("")).Skip(1));

    /// <summary>Each block has as many columns as fit, and at least one.</summary>
    private IEnumerable<IEnumerable<string>> Blocks(TextGrid grid)
    {
        int[] widths = Widths(grid);
        bool Fits(int first, int columns) => grid.Part(widths, first, columns).Sum(room => room + Gap.Length) - Gap.Length <= width;
        int next = grid.Keys;
        do
        {
            int columns = 1;
            while (next + columns < widths.Length && Fits(next, columns + 1))
            {
                columns++;
            }

            yield return Block(grid, widths, next, columns);
            next += columns;
        } while (next < widths.Length);
    }

    private void Print(IEnumerable<string> lines) => stream.Write(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n"))));
}
