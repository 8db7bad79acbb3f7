using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>How many of a file's records leave by one cause.</summary>
internal sealed record CauseCount(string Cause, double Count)
{
    public static CauseCount[] In(IEnumerable<Experience> groups) =>
        [
            .. from own in groups
            from cause in own.Causes
            group own.Exits(cause) by cause into exits
            select new CauseCount(exits.Key, exits.Sum()),
        ];

    public override string ToString() => FormattableString.Invariant($"{Words.Shortened(Cause)} ({Count:#,0.##})");
}
