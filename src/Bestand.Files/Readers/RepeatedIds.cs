using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Finds ids that occur more than once. It keeps a hash of each, so that a long list needs little memory.</summary>
internal sealed class RepeatedIds
{
    /// <summary>Their hashes take some 100 MB.</summary>
    private const int MostChecked = 4_000_000;

    private const int MostNamed = 5;

    // The constants of the FNV-1a hash.
    private const ulong HashStart = 14695981039346656037;
    private const ulong HashFactor = 1099511628211;

    private readonly HashSet<ulong> seen = [];
    private readonly List<string> named = [];
    private int repeats;

    public void Add(string id)
    {
        if (id.Length == 0 || seen.Count == MostChecked || seen.Add(HashOf(id)))
        {
            return;
        }

        repeats++;
        if (named.Count < MostNamed && !named.Contains(id))
        {
            named.Add(id);
        }
    }

    /// <summary>What there is to tell, in sentences.</summary>
    public IEnumerable<string> Notices()
    {
        if (repeats > 0)
        {
            string rows = repeats == 1 ? "1 row repeats" : FormattableString.Invariant($"{repeats:N0} rows repeat");
            yield return $"{rows} an earlier id ({string.Join(", ", named.Select(id => Words.Shortened(id)))}). Every row is counted.";
        }

        if (seen.Count == MostChecked)
        {
            yield return FormattableString.Invariant($"Only the first {MostChecked:N0} ids are checked for repeats.");
        }
    }

    private static ulong HashOf(string id)
    {
        ulong hash = HashStart;
        foreach (char letter in id)
        {
            hash = (hash ^ letter) * HashFactor;
        }

        return hash;
    }
}
