namespace Bestand;

/// <summary>What the name of a cause says about it, in English, German or French.</summary>
internal static class CauseWords
{
    private static readonly string[] Deaths = ["death", "mortal", "tod", "sterb", "décès", "deces"];
    private static readonly string[] Retirements = ["retire", "pensionierung", "ruhestand", "retraite"];
    private static readonly string[] Others =
    [
        "withdraw",
        "lapse",
        "disab",
        "inability",
        "invalid",
        "resign",
        "turnover",
        "surrender",
        "failure",
        "other",
        "austritt",
        "storno",
        "démission",
        "sortie",
    ];

    private static readonly string[] Denials = ["non", "not", "no_", "no-", "no ", "nicht", "ohne", "hors", "other than", "other_than"];

    public static bool IsDeath(string name) => Mentions(name, Deaths) && !IsDenied(name);

    public static bool IsRetirement(string name) => Mentions(name, Retirements) && !IsDenied(name);

    public static bool IsCause(string name) => Mentions(name, [.. Deaths, .. Retirements, .. Others]);

    public static int IndexOf(IReadOnlyList<string> causes, string cause)
    {
        for (int j = 0; j < causes.Count; j++)
        {
            if (causes[j].Equals(cause, StringComparison.OrdinalIgnoreCase))
            {
                return j;
            }
        }

        throw Require.Bad($"There is no cause '{cause}'. {Spelling.Suggest(cause, causes)}");
    }

    /// <summary>Trimmed names, none empty and none twice.</summary>
    public static string[] Checked(IEnumerable<string> causes)
    {
        string[] names = [.. causes.Select(name => name.Trim())];
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (string name in names)
        {
            if (name.Length == 0 || !seen.Add(name))
            {
                throw Require.Bad($"Each cause needs a name of its own, but '{name}' is empty or occurs twice.");
            }
        }

        return names.Length > 0 ? names : throw Require.Bad($"At least one cause is needed.");
    }

    /// <summary>Whether a name such as non_death says what the cause is not. In non_accidental_death it says what kind of death.</summary>
    private static bool IsDenied(string name) =>
        Denials.Any(denial =>
            name.StartsWith(denial, StringComparison.OrdinalIgnoreCase)
            && Deaths
                .Concat(Retirements)
                .Any(word => name[denial.Length..].TrimStart('_', '-', ' ').StartsWith(word, StringComparison.OrdinalIgnoreCase))
        );

    private static bool Mentions(string name, string[] words) =>
        Array.Exists(words, word => name.Contains(word, StringComparison.OrdinalIgnoreCase));
}
