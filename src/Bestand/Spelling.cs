namespace Bestand;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    /// <summary>A sentence that offers the nearest name, or lists them all when none is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> names)
    {
        string[] known = [.. names];
        string? nearest = known.MinBy(name => Distance(typed, name));
        return nearest is not null && Distance(typed, nearest) <= Math.Max(2, nearest.Length / 3)
            ? $"Did you mean '{nearest}'?"
            : $"Choose from: {string.Join(", ", known.Take(60))}.";
    }

    /// <summary>Levenshtein's distance, ignoring case.</summary>
    private static int Distance(string typed, string name)
    {
        int[] row = [.. Enumerable.Range(0, name.Length + 1)];
        foreach (char letter in typed.Take(100))
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= name.Length; j++)
            {
                int swap = diagonal + (char.ToLowerInvariant(letter) == char.ToLowerInvariant(name[j - 1]) ? 0 : 1);
                (diagonal, row[j]) = (row[j], Math.Min(swap, Math.Min(row[j], row[j - 1]) + 1));
            }
        }

        return row[^1];
    }
}
