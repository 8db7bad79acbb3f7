namespace Bestand;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    /// <summary>So many wrong letters are a slip of the hand in any name.</summary>
    private const int SlipsInAnyName = 2;

    /// <summary>A long name may have one wrong letter in so many.</summary>
    private const int LettersPerSlip = 3;

    /// <summary>A longer list would bury the message.</summary>
    private const int MostListed = 60;

    /// <summary>What was typed may be a whole file; its beginning decides.</summary>
    private const int MostLettersCompared = 100;

    /// <summary>A sentence that offers the nearest name, or lists them all when none is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> names)
    {
        string[] known = [.. names];
        return Nearest(typed, known) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : $"Choose from: {string.Join(", ", known.Take(MostListed))}.";
    }

    /// <summary>Null if none is near.</summary>
    public static string? Nearest(string typed, IEnumerable<string> names)
    {
        string? nearest = names.MinBy(name => Distance(typed, name));
        return nearest is not null && Distance(typed, nearest) <= Math.Max(SlipsInAnyName, nearest.Length / LettersPerSlip)
            ? nearest
            : null;
    }

    /// <summary>Levenshtein's distance, ignoring case.</summary>
    private static int Distance(string typed, string name)
    {
        // row[j] is the distance from the letters read so far to the name's first j.
        int[] row = [.. Enumerable.Range(0, name.Length + 1)];
        foreach (char letter in typed.Take(MostLettersCompared))
        {
            int diagonal = row[0];
            row[0]++;
            for (int j = 1; j <= name.Length; j++)
            {
                bool same = char.ToLowerInvariant(letter) == char.ToLowerInvariant(name[j - 1]);
                int byReplacing = same ? diagonal : diagonal + 1;
                int byAddingOrDropping = Math.Min(row[j], row[j - 1]) + 1;
                diagonal = row[j];
                row[j] = Math.Min(byReplacing, byAddingOrDropping);
            }
        }

        return row[^1];
    }
}
