using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Finds ids that occur more than once. It keeps a hash of each, so that a long list needs little memory.</summary>
internal sealed class RepeatedIds
{
    /// <summary>Their hashes take 64 MB.</summary>
    private const int MostChecked = 4_000_000;

    private const int MostNamed = 5;
    private const int FirstPlaces = 1024;
    private const int AtOnce = 128;

    // The constants of the FNV-1a hash.
    private const ulong HashStart = 14695981039346656037;
    private const ulong HashFactor = 1099511628211;

    private readonly List<string> named = [];
    private readonly List<string> waiting = [];

    /// <summary>An open table, at most half full, in which 0 is a free place. A HashSet would take four times the memory.</summary>
    private ulong[] hashes = new ulong[FirstPlaces];

    private int seen;
    private int repeats;

    public void Add(string id)
    {
        if (id.Length > 0)
        {
            waiting.Add(id);
        }

        if (waiting.Count == AtOnce)
        {
            CheckWaiting();
        }
    }

    public void Tell(Account account, Severity severity)
    {
        CheckWaiting();
        if (repeats > 0)
        {
            string rows = repeats == 1 ? "1 row repeats" : FormattableString.Invariant($"{repeats:N0} rows repeat");
            string some = string.Join(", ", named.Select(id => Words.Shortened(id)));
            account.Tell(new Finding("repeated-ids", severity, $"{rows} an earlier id ({some}). Every row is counted."));
        }

        if (seen == MostChecked)
        {
            account.Notice("ids-not-checked", $"Only the first {MostChecked:N0} ids are checked for repeats.");
        }
    }

    private static ulong HashOf(string id)
    {
        ulong hash = HashStart;
        foreach (char letter in id)
        {
            hash = (hash ^ letter) * HashFactor;
        }

        return hash == 0 ? HashStart : hash;
    }

    private static int PlaceOf(ulong hash, ulong[] table) => hash.GetHashCode() & (table.Length - 1);

    /// <summary>Puts a hash into the first free place from its own on; false if it is there already.</summary>
    private static bool Insert(ulong[] table, ulong hash)
    {
        int last = table.Length - 1;
        int place = PlaceOf(hash, table);
        while (table[place] != 0 && table[place] != hash)
        {
            place = (place + 1) & last;
        }

        bool isNew = table[place] == 0;
        table[place] = hash;
        return isNew;
    }

    private void CheckWaiting()
    {
        MakeRoom();
        Span<ulong> own = stackalloc ulong[waiting.Count];
        for (int i = 0; i < own.Length; i++)
        {
            own[i] = HashOf(waiting[i]);
        }

        // A long table is slow to reach. These looks do not wait for each other, and bring its places near for the next loop.
        foreach (ulong hash in own)
        {
            _ = Volatile.Read(ref hashes[PlaceOf(hash, hashes)]);
        }

        for (int i = 0; i < own.Length && seen < MostChecked; i++)
        {
            if (Insert(hashes, own[i]))
            {
                seen++;
            }
            else
            {
                NoteRepeat(waiting[i]);
            }
        }

        waiting.Clear();
    }

    private void NoteRepeat(string id)
    {
        repeats++;
        if (named.Count < MostNamed && !named.Contains(id))
        {
            named.Add(id);
        }
    }

    private void MakeRoom()
    {
        if (2 * (seen + AtOnce) <= hashes.Length)
        {
            return;
        }

        var larger = new ulong[2 * hashes.Length];
        foreach (ulong known in hashes)
        {
            if (known != 0)
            {
                Insert(larger, known);
            }
        }

        hashes = larger;
    }
}
