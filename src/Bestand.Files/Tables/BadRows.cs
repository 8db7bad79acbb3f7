namespace Bestand.Files.Tables;

/// <summary>Counts the bad rows of a long file, and keeps what is wrong with the first.</summary>
internal sealed class BadRows
{
    /// <summary>So many fit on a screen.</summary>
    private const int MostListed = 20;

    private const int MostCounted = 1000;

    private readonly List<string> listed = [];

    public int Count { get; private set; }

    /// <summary>Whether the file is wrong as a whole, so that counting on would only take time.</summary>
    public bool AreTooMany => Count >= MostCounted;

    /// <summary>Whether a problem is a cell with two readings. That is a question to the user, and no fault of the row.</summary>
    public static bool OffersSelectors(string problem) => problem.Contains('\n');

    /// <summary>Reads a row, and counts it as bad if the reading refuses it or returns a problem.</summary>
    public void Check(Grids.Row row, Func<Grids.Row, string?> read)
    {
        try
        {
            if (read(row) is { } problem)
            {
                Add(problem);
            }
        }
        catch (BadInputException problem)
        {
            Add(problem.Message);
        }
    }

    public void Add(string problem)
    {
        Count++;

        // One selector settles all the cells that have two readings, so one offer is enough.
        bool repeatsOffer = OffersSelectors(problem) && listed.Exists(OffersSelectors);
        if (Count <= MostListed && !repeatsOffer)
        {
            listed.Add(problem);
        }
    }

    public BadInputException Error(string advice = "")
    {
        string atLeast = AreTooMany ? "at least " : "";
        string rowsAre = Count == 1 ? "row is" : "rows are";
        string theFirst = Count > listed.Count ? "; the first are" : "";
        return Require.Bad($"{atLeast}{Count} {rowsAre} bad{theFirst}:\n{string.Join('\n', listed)}{advice}");
    }
}
