namespace Bestand.Studies;

/// <summary>The singular and the plural of an English noun.</summary>
internal static class Nouns
{
    /// <summary>By the first ending that fits: what it is in the singular and in the plural. A noun may be given in either.</summary>
    private static readonly (string Given, string One, string Many)[] Endings =
    [
        ("person", "person", "people"),
        ("people", "person", "people"),
        .. from ending in new[] { "ss", "us", "x", "ch", "sh" }
        from given in new[] { ending, ending + "es" }
        where given != "uses"
        select (given, ending, ending + "es"),
        ("buses", "bus", "buses"),
        .. from ending in new[] { "ay", "ey", "oy" } select (ending, ending, ending + "s"),
        ("y", "y", "ies"),
        ("ies", "y", "ies"),
        ("s", "", "s"),
        ("", "", "s"),
    ];

    /// <summary>Both forms, of one of them or of SINGULAR/PLURAL.</summary>
    public static (string One, string Many) FormsOf(string noun)
    {
        if (noun.Split('/', StringSplitOptions.TrimEntries) is [{ Length: > 0 } singular, { Length: > 0 } plural])
        {
            return (singular, plural);
        }

        (string given, string one, string many) = Endings.First(ending => noun.EndsWith(ending.Given, StringComparison.Ordinal));
        string stem = noun[..^given.Length];
        return (stem + one, stem + many);
    }
}
