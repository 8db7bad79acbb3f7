using Bestand.Files;
using Bestand.Files.Grids;
using Bestand.Numerics;

namespace Bestand.Studies;

/// <summary>
/// Runs a study once for each case of a <see cref="BatchFile"/>, several at a time, and gives their rows in the file's order.
/// </summary>
internal sealed class BatchRun(Study study, Settings common)
{
    /// <summary>Enough to keep the cores busy, and few enough for their rows to be held.</summary>
    private const int CasesAtOnce = 32;

    /// <summary>Shapes beyond so many are not remembered, so that memory does not grow with the file.</summary>
    private const int MostShapes = 1000;

    private static readonly RunObserver Nobody = new();

    private readonly BatchFile file = new(study, common);
    private readonly List<string> columns = ["id"];

    /// <summary>The rows of some earlier case, for which the next makes room.</summary>
    private int likelyRows;

    /// <summary>The number of cases, once the batch is prepared.</summary>
    public int Count { get; private set; }

    /// <summary>Cases may differ in their columns, such as their causes, so all are looked at before the first is solved.</summary>
    public Job Prepare()
    {
        var shapes = new HashSet<string>();
        foreach (Row row in file.Cases())
        {
            common.Cancellation.ThrowIfCancellationRequested();
            Count++;
            string shape = file.ShapeOf(row);
            if (!shapes.Contains(shape) && TryAddColumns(row) && shapes.Count < MostShapes)
            {
                shapes.Add(shape);
            }
        }

        file.Tell();
        var summary = new BatchSummary(study, file.Path, columns, common.Find(OutputOptions.UnitWord));
        return new Job(columns, () => new Result(Rows(summary), () => summary.Of(Count, common.Log.Failures)));
    }

    /// <summary>False for a case that cannot be prepared. It is reported when its turn comes.</summary>
    private bool TryAddColumns(Row row)
    {
        try
        {
            columns.AddRange([.. study.Prepare(SettingsOf(row)).Columns.Except(columns)]);
            return true;
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    private IEnumerable<ResultValue[]> Rows(BatchSummary summary)
    {
        long done = 0;
        foreach (Row[] cases in file.Cases().Chunk(CasesAtOnce))
        {
            Outcome[] outcomes = Batch.Map(cases.Length, i => Solve(cases[i]));
            foreach ((Row row, Outcome outcome) in cases.Zip(outcomes))
            {
                Record(row, outcome, summary);
                foreach (ResultValue[] values in outcome.Rows)
                {
                    yield return values;
                }
            }

            done += cases.Length;
            common.Log.Observer.OnProgress(done, Count, "rows");
        }
    }

    private Outcome Solve(Row row)
    {
        try
        {
            Settings settings = SettingsOf(row);
            Job job = study.Prepare(settings);
            int[] places = [.. job.Columns.Select(name => columns.IndexOf(name))];
            string id = file.IdOf(row);
            bool hasAllColumns = places.SequenceEqual(Enumerable.Range(1, columns.Count - 1));
            var rows = new List<ResultValue[]>(likelyRows);
            foreach (ResultValue[] own in job.Solve().Rows)
            {
                rows.Add(InCommonColumns(id, own, places, hasAllColumns));
            }

            likelyRows = Math.Min(rows.Count, ResultTable.BatchSize);
            settings.Log.RefuseWarnings();
            return new Outcome(rows, settings, null);
        }
        catch (BadInputException problem)
        {
            return new Outcome([], null, problem.Finding);
        }
    }

    private ResultValue[] InCommonColumns(string id, ResultValue[] own, int[] places, bool hasAllColumns)
    {
        common.Cancellation.ThrowIfCancellationRequested();
        int room = own.Length - places.Length;
        ResultValue[] values = hasAllColumns && room > 0 ? own : new ResultValue[columns.Count];
        values[0] = id;
        for (int i = 0; values != own && i < places.Length; i++)
        {
            values[places[i]] = own[room + i];
        }

        return values;
    }

    private void Record(Row row, Outcome outcome, BatchSummary summary)
    {
        string id = Words.Shortened(file.IdOf(row));
        if (outcome.Settings is not { } own)
        {
            common.Log.Fail(outcome.Failure! with { Case = id, CaseRow = $"row {row.Number} of {file.Path}" });
            return;
        }

        common.AbsorbUse(own, study.Options);
        common.Log.AbsorbCase(own.Log, id);
        summary.Add(id, outcome.Rows);
    }

    private Settings SettingsOf(Row row) =>
        new(common.Given.With(file.OptionsOf(row)), common.Files, new RunLog(Nobody, common.Log.IsStrict), common.Cancellation)
        {
            IsCase = true,
        };

    /// <summary>A case's rows and the settings that gave them, or else why it failed.</summary>
    private sealed record Outcome(List<ResultValue[]> Rows, Settings? Settings, Finding? Failure);
}
