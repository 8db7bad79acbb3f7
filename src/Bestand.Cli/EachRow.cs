using Bestand.Cli.Commands;
using Bestand.Cli.Options;
using Bestand.Cli.Output;
using Bestand.Cli.Reports;
using Bestand.Files;
using Bestand.Files.Grids;
using Bestand.Files.Tables;
using Bestand.Numerics;

namespace Bestand.Cli;

/// <summary>Runs a command once for each row of a table, several rows at a time, and streams the results in the table's order.</summary>
internal sealed class EachRow
{
    private const int BatchSize = 32,
        Charted = 8;

    private readonly CommandSpec spec;
    private readonly Settings common;
    private readonly Terminal terminal;
    private readonly Source source;
    private readonly RecordTable table;
    private readonly int id;
    private readonly (int Position, Flag Flag)[] columns;
    private readonly List<Trace> lines = [];

    public EachRow(CommandSpec spec, Settings common, Terminal terminal)
    {
        (this.spec, this.common, this.terminal, source) = (spec, common, terminal, new Source(common.Source(Flags.Each)));
        (table, id, columns) = source.Read(() =>
        {
            var records = new RecordTable(source, ["id"]);
            int key = records.Find("id")!.Value;
            int[] filtered = RowFilter.Of(source, records.Columns).Positions;
            Flag[] allowed = [.. spec.Flags.Except([Flags.Each, .. Flags.ForOutput])];
            return (
                records,
                key,
                records
                    .Columns.Where(column => column.Position != key && column.Labels.Length > 0 && !filtered.Contains(column.Position))
                    .Select(column => (column.Position, Flag.Named(column.Name, allowed, "column")))
                    .ToArray()
            );
        });
    }

    public int Count { get; private set; }

    public int Failures { get; private set; }

    public Answer Answer()
    {
        if (table.Sheet.IsLegacyText)
        {
            common.Log.Notice(RecordTable.LegacyText);
        }

        // Rows may differ in their columns, such as their causes, so all are looked at before the header is written.
        var names = new List<string>();
        var shapes = new HashSet<string>();
        foreach (
            Row row in Records(skipped =>
                common.Log.Notice($"Row {skipped.Number} of {source.Path} is left out: {Words.Shortened(skipped.Text)}")
            )
        )
        {
            Count++;
            string shape = ShapeOf(row);
            if (!shapes.Contains(shape) && Attempt(() => spec.Prepare(SettingsOf(row, new RunLog(null))).Columns).Result is { } own)
            {
                names.AddRange([.. own.Except(names)]);
                shapes.Add(shapes.Count < 1000 ? shape : "");
            }
        }

        return new Answer(new ResultTable(["id", .. names], Rows(names)), () => Report(names));
    }

    private static (T? Result, string? Failure) Attempt<T>(Func<T> work)
    {
        try
        {
            return (work(), null);
        }
        catch (BadInputException problem)
        {
            return (default, problem.Message);
        }
    }

    /// <summary>What of a row can bear on its columns. Which law it has does not, nor the size of a number, unless that is a quantile.</summary>
    private string ShapeOf(Row row) =>
        string.Join(
            '\n',
            columns.Select(column =>
                row[column.Position].Text switch
                {
                    string text when column.Flag == Flags.Life && text.EndsWith(')') && LawText.Resembles(text) => "a law",
                    string text when column.Flag != Flags.Quantile && NumberText.Of(text).Value is > 0 or < 0 => "a number",
                    string text => text,
                }
            )
        );

    private IEnumerable<Row> Records(Action<Row>? skipped = null)
    {
        using IEnumerator<Row> rows = table.Rows(skipped).GetEnumerator();
        while (source.Read(rows.MoveNext))
        {
            yield return rows.Current;
        }
    }

    private IEnumerable<ResultValue[]> Rows(List<string> names)
    {
        using var progress = new Progress(terminal, "rows", Count);
        foreach (Row[] batch in Records().Chunk(BatchSize))
        {
            var settings = new Settings[batch.Length];
            var outcomes = new (List<ResultValue[]>? Rows, string? Failure)[batch.Length];
            Batch.For(batch.Length, i => outcomes[i] = Attempt(() => Solve(batch[i], names, settings[i] = SettingsOf(batch[i], new RunLog(null)))));
            for (int i = 0; i < batch.Length; i++)
            {
                string name = Words.Shortened(batch[i][id].Text);
                if (outcomes[i].Rows is not { } rows)
                {
                    Failures++;
                    terminal.Say($"error: {name} (row {batch[i].Number} of {source.Path}): {outcomes[i].Failure}");
                    continue;
                }

                settings[i].NoticeUnused(inherited: common);
                common.Absorb(settings[i]);
                common.Log.Absorb(settings[i].Log, name);
                Remember(name, names, rows);
                foreach (ResultValue[] row in rows)
                {
                    yield return row;
                }
            }

            progress.Advance(batch.Length);
        }

        if (Failures == 0)
        {
            common.NoticeUnused();
        }
    }

    private List<ResultValue[]> Solve(Row row, List<string> names, Settings settings)
    {
        ResultTable result = spec.Prepare(settings).Run().Table;
        int[] places = [.. result.Columns.Select(name => names.IndexOf(name) + 1)];
        var rows = new List<ResultValue[]>();
        foreach (ResultValue[] own in result.Rows)
        {
            var values = new ResultValue[names.Count + 1];
            values[0] = row[id].Text;
            for (int i = 0; i < own.Length; i++)
            {
                values[places[i]] = own[i];
            }

            rows.Add(values);
        }

        return rows;
    }

    /// <summary>A row's cells override the flags, and a blank cell leaves them as they are.</summary>
    private Settings SettingsOf(Row row, RunLog log)
    {
        table.CheckWidth(row);
        var given = new Dictionary<Flag, string[]>();
        foreach ((int position, Flag flag) in columns.Where(column => !row[column.Position].IsBlank))
        {
            Cell cell = row[position];
            bool isList = flag == Flags.At || flag == Flags.AgeStructure;
            string text = !isList && CellReader.LooksNumeric(cell) ? Words.Of(NumberIn(row, position, flag)) : cell.Text;
            given[flag] =
            [
                .. flag.Repeats ? given.GetValueOrDefault(flag, [])
                : given.ContainsKey(flag) ? throw table.Reader.Wrong(row, position, $"{flag.Name} is given twice.")
                : [],
                text,
            ];
        }

        return row[id].IsBlank
            ? throw table.Reader.Wrong(row, id, "the id is missing.")
            : common.Overridden(given, Path.GetDirectoryName(source.Path) ?? "", log);
    }

    /// <summary>A cell's number in the unit that its header states. A spreadsheet may have scaled it already, so there the cell must show the unit itself.</summary>
    private double NumberIn(Row row, int position, Flag flag)
    {
        double value = table.Reader.Number(row, position, flag.Name);
        if (flag.IsAmount && (NumberText.HasUnit(row[position].Text) || table.Columns[position].Name.Contains('%')))
        {
            throw table.Reader.Wrong(row, position, Settings.NoAmount(flag, "a percentage").Message);
        }

        return NumberText.HasUnit(row[position].Text) || Units.StatedIn(table.Columns[position].Name) is not { } unit ? value
            : row[position].Number is null ? value / unit
            : throw table.Reader.Wrong(
                row,
                position,
                $"it is not clear whether {row[position].Text} is in the unit of the header. Head the column {flag.Name} alone, and give a fraction."
            );
    }

    private static string? Headline(List<string> names) => names.Find(name => name is "cumulative_entrants" or "expected" or "mean");

    private void Remember(string name, List<string> names, List<ResultValue[]> rows)
    {
        if (lines.Count < Charted && Headline(names) is { } headline)
        {
            lines.Add(
                new Trace(
                    name,
                    [
                        .. rows.Where((_, i) => i % (rows.Count / 400 + 1) == 0 || i == rows.Count - 1)
                            .Select(row => (row[1].Number ?? 0, row[names.IndexOf(headline) + 1].Number ?? 0)),
                    ]
                )
            );
        }
    }

    private Report Report(List<string> names)
    {
        string what = Headline(names) == "cumulative_entrants" ? "Cumulative entrants" : "Expected renewals";
        return new Report($"{Count:N0} cases")
        {
            Sentences =
            [
                $"The command {spec.Name} was run for each of the {Count:N0} rows of {Path.GetFileName(source.Path)}.",
                Failures == 0 ? "All of them succeeded." : $"{Failures:N0} of them failed and are missing below.",
            ],
            Figures =
            [
                .. lines
                    .Take(4)
                    .Select(line => new Figure(
                        $"{line.Name}: {what.ToLowerInvariant()} by t = {Figure.Text(line.Points[^1].X)}",
                        line.Points[^1].Y
                    )),
            ],
            Charts =
                lines.Count == 0
                    ? []
                    :
                    [
                        new Chart(what, $"Time ({(common.Text(Flags.Unit) is { } unit ? unit + "s" : "units of time")})", what, [.. lines])
                        {
                            Caption = Count > Charted ? $"The first {lines.Count} cases." : "",
                        },
                    ],
        };
    }
}
