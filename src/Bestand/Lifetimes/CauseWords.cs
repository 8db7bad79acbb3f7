namespace Bestand;

/// <summary>What the name of a cause says about it, in English, German or French.</summary>
internal static class CauseWords
{
    /// <summary>Too short to be looked for inside a word: it stands in "custody".</summary>
    private const string GermanDeath = "tod";

    private static readonly char[] Separators = ['_', '-', ' ', '.'];
    private static readonly string[] Deaths = ["death", "mortal", "sterb", "décès", "deces", "deceased", "verstorben"];
    private static readonly string[] Retirements = ["retire", "pensionierung", "ruhestand", "retraite"];

    /// <summary>The names of the plain retirement, without separators.</summary>
    private static readonly string[] PlainRetirements =
    [
        "retirement",
        "retirements",
        "retire",
        "retired",
        "normalretirement",
        "ordinaryretirement",
        "regularretirement",
        "ageretirement",
        "oldageretirement",
        "pensionierung",
        "pensionierungen",
        "alterspensionierung",
        "ordentlichepensionierung",
        "ruhestand",
        "retraite",
        "retraites",
        "retraiteordinaire",
    ];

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

    /// <summary>The role that a cause has unless one is given.</summary>
    public static CauseRole RoleOf(string name)
    {
        if (IsDenied(name))
        {
            return CauseRole.Other;
        }

        if (MentionsDeath(name))
        {
            return CauseRole.Death;
        }

        if (PlainRetirements.Contains(string.Concat(name.Split(Separators)), StringComparer.OrdinalIgnoreCase))
        {
            return CauseRole.Retirement;
        }

        return Mentions(name, Retirements) ? CauseRole.EarlyRetirement : CauseRole.Other;
    }

    /// <summary>Whether a header is the name of a usual cause.</summary>
    public static bool IsCause(string name) => MentionsDeath(name) || Mentions(name, Retirements) || Mentions(name, Others);

    /// <summary>The place of a cause among the names, in any letter case; −1 if it is none of them.</summary>
    public static int Find(IReadOnlyList<string> causes, string cause)
    {
        for (int j = 0; j < causes.Count; j++)
        {
            if (causes[j].Equals(cause, StringComparison.OrdinalIgnoreCase))
            {
                return j;
            }
        }

        return -1;
    }

    public static int IndexOf(IReadOnlyList<string> causes, string cause)
    {
        int index = Find(causes, cause);
        return index >= 0 ? index : throw Require.Bad("bad-cause", $"There is no cause '{cause}'. {Spelling.Suggest(cause, causes)}");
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
                throw Require.Bad("bad-cause", $"Each cause needs a name of its own, but '{name}' is empty or occurs twice.");
            }
        }

        return names.Length > 0 ? names : throw Require.Bad("bad-cause", "At least one cause is needed.");
    }

    /// <summary>Whether a name such as non_death says what the cause is not. In non_accidental_death it says what kind of death.</summary>
    private static bool IsDenied(string name)
    {
        string[] deniable = [GermanDeath, .. Deaths, .. Retirements];
        foreach (string denial in Denials.Where(denial => name.StartsWith(denial, StringComparison.OrdinalIgnoreCase)))
        {
            string denied = name[denial.Length..].TrimStart(Separators);
            if (Array.Exists(deniable, word => denied.StartsWith(word, StringComparison.OrdinalIgnoreCase)))
            {
                return true;
            }
        }

        return false;
    }

    private static bool MentionsDeath(string name)
    {
        string[] words = name.Split(Separators);
        return Mentions(name, Deaths) || words.Contains("died", StringComparer.OrdinalIgnoreCase) || Array.Exists(words, IsGermanDeath);
    }

    /// <summary>Tod, Todesfall, Unfalltod.</summary>
    private static bool IsGermanDeath(string word) =>
        word.StartsWith(GermanDeath, StringComparison.OrdinalIgnoreCase)
        || word.EndsWith(GermanDeath, StringComparison.OrdinalIgnoreCase)
        || word.Contains("todes", StringComparison.OrdinalIgnoreCase);

    private static bool Mentions(string name, string[] words) =>
        Array.Exists(words, word => name.Contains(word, StringComparison.OrdinalIgnoreCase));
}
