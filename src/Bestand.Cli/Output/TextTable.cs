using System.Text;
using Bestand.Cli.Commands;
using Bestand.Files;
using Bestand.Files.Results;
using Bestand.Files.Tables;

namespace Bestand.Cli.Output;

/// <summary>A table for a terminal. One too wide is cut into blocks; one too long for memory keeps its first rows' layout.</summary>
/// <param name="stream">Where it goes.</param>
/// <param name="answer">The result.</param>
/// <param name="terminal">The terminal, for its width.</param>
/// <param name="whole">Whether a very long table is wanted whole.</param>
internal sealed class TextTable(Stream stream, Answer answer, Terminal terminal, bool whole) : ITableSink
{
    private const int Held = 20_000,
        Glimpse = 40;

    private readonly List<ResultValue[]> held = [];
    private (Func<ResultValue, string>[] Formats, int[] Widths)? layout;
    private long count;

    public void Write(List<ResultValue[]> rows)
    {
        count += rows.Count;
        if (layout is var (formats, widths))
        {
            Print(rows.Select(row => Line(TextGrid.Formatted(row, formats), widths)));
        }
        else if (held.Count <= Held)
        {
            held.AddRange(rows);
        }

        if (whole && layout is null && held.Count > Held)
        {
            TextGrid grid = TextGrid.Of(answer.Table.Columns, held, null)[0];
            layout = (TextGrid.Formats(answer.Table.Columns, held), Widths(grid));
            Print(grid.Rows.Prepend(grid.Header).Select(row => Line(row, layout.Value.Widths)));
        }
    }

    public void Complete()
    {
        if (layout is null)
        {
            bool cut = count > Held;
            IEnumerable<string[]> blocks = TextGrid
                .Of(answer.Table.Columns, cut ? held[..Glimpse] : held, cut ? null : answer.Pivot)
                .SelectMany(Blocks);
            Print(
                blocks
                    .SelectMany(block => block.Prepend(""))
                    .Skip(1)
                    .Concat(cut ? [$"… and {count - Glimpse:N0} more rows. Use --output FILE, or --format table for all."] : [])
            );
        }

        stream.Flush();
    }

    private static int[] Widths(TextGrid grid) =>
        [.. grid.Header.Select((name, i) => grid.Rows.Select(row => row[i].Length).Append(name.Length).Max())];

    private static string Line(IEnumerable<string> cells, IEnumerable<int> widths) =>
        string.Join("  ", cells.Zip(widths, (cell, width) => cell.PadLeft(width))).TrimEnd();

    /// <summary>As many columns as fit, each block with the columns that name the rows.</summary>
    private IEnumerable<string[]> Blocks(TextGrid grid)
    {
        int[] widths = Widths(grid);
        int keys = grid.Keys,
            room = terminal.Width();
        for (int first = keys, end; first < Math.Max(widths.Length, keys + 1); first = end)
        {
            end = first + 1;
            while (end < widths.Length && widths[..keys].Concat(widths[first..(end + 1)]).Sum(width => width + 2) - 2 <= room)
            {
                end++;
            }

            T[] Part<T>(T[] all) => [.. all[..keys], .. all.Skip(first).Take(end - first)];
            yield return
            [
                .. grid.Caption.Length > 0 && first == keys ? [grid.Caption] : (string[])[],
                Line(Part(grid.Header).Select(name => Words.Printable(name)), Part(widths)),
                .. grid
                    .Rows.Where(row => grid.Caption.Length == 0 || Part(row).Skip(keys).Any(cell => cell.Length > 0))
                    .Select(row => Line(Part(row), Part(widths))),
            ];
        }
    }

    private void Print(IEnumerable<string> lines)
    {
        terminal.Progress("");
        stream.Write(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n"))));
    }
}
