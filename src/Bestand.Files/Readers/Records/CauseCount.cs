namespace Bestand.Files.Readers;

/// <summary>How many of a file's records leave by one cause.</summary>
internal sealed record CauseCount(string Cause, double Count)
{
    private const int MostListed = 10;

    public string InWords => FormattableString.Invariant($"{Count:#,0.##} {(Count == 1 ? "exit" : "exits")}");

    /// <summary>In one pass, since a column of free text has as many causes as exits.</summary>
    public static CauseCount[] In(IEnumerable<Experience> groups) =>
        [
            .. groups
                .SelectMany(Exits)
                .AggregateBy(exit => exit.Cause, 0.0, (sum, exit) => sum + exit.Count)
                .Select(exits => new CauseCount(exits.Key, exits.Value))
                .OrderBy(exits => exits.Cause, StringComparer.Ordinal),
        ];

    public static string Listed(CauseCount[] causes) =>
        string.Join(", ", causes.Take(MostListed)) + (causes.Length > MostListed ? ", …" : "");

    public override string ToString() => FormattableString.Invariant($"{Words.Shortened(Cause)} ({Count:#,0.##})");

    private static IEnumerable<(string Cause, double Count)> Exits(Experience own) =>
        own.Exposures.Length > 0
            ? own.Causes.Select(cause => (cause, own.Exits(cause)))
            : own.Records.Where(record => record.Cause is not null).Select(record => (record.Cause!, record.Count));
}
