using Bestand.Files;
using Bestand.Files.Results;

namespace Bestand.Cli.Output;

/// <summary>Keeps the first rows of a result for a report, and counts the rest.</summary>
internal sealed class RowSample : ITableSink
{
    private const int Kept = 8192;

    public List<ResultValue[]> Rows { get; } = [];

    public long Count { get; private set; }

    public void Write(List<ResultValue[]> rows)
    {
        Rows.AddRange(rows.Take(Kept - Rows.Count));
        Count += rows.Count;
    }

    public void Complete() { }
}
