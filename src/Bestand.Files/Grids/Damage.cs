namespace Bestand.Files.Grids;

/// <summary>The readers of formats fail in many ways on a damaged file; to the user they are all one.</summary>
internal static class Damage
{
    public static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (BadInputException or OperationCanceledException))
        {
            throw Require.Bad(
                "unreadable-file",
                $"it cannot be read; it may be damaged or protected ({failure.Message.TrimEnd('.')}).",
                failure
            );
        }
    }

    /// <summary>The same for rows that are read only when they are asked for.</summary>
    public static IEnumerable<Row> Guarded(IEnumerable<Row> rows)
    {
        using IEnumerator<Row> reader = rows.GetEnumerator();
        Func<bool> next = reader.MoveNext;
        while (Guarded(next))
        {
            yield return reader.Current;
        }
    }
}
