namespace Bestand.Files.Results;

/// <summary>Takes a result's rows in batches. <see cref="Write"/> is called at least once, and nothing is written before it.</summary>
internal interface ITableSink
{
    void Write(List<ResultValue[]> rows);

    void Complete();
}
