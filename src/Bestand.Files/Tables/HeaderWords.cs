namespace Bestand.Files.Tables;

/// <summary>
/// What a header is known to name, in any kind of file. A column that is known as one thing is not guessed to be another.
/// </summary>
internal static class HeaderWords
{
    private static readonly string[] Numberings = ["nr", "no", "lfd nr", "row", "row number", "line", "zeile", "ligne", "index", "pos"];
    private static readonly string[] Ids = ["member", "numero", "nummer", "matricule", "serial", "asset tag", "key", "uuid"];
    private static readonly string[] LastWordsOfIds = ["id", "nr", "no", "number", "nummer", "identifier", "ref"];
    private static readonly string[] Names = ["name", "full name", "last name", "surname", "nachname", "nom"];

    /// <summary>Words for what lists and registers hold beside their ages and counts.</summary>
    private static readonly string[] Attributes =
    [
        "salary",
        "wage",
        "pay",
        "pension",
        "savings",
        "cost",
        "price",
        "amount",
        "lohn",
        "jahreslohn",
        "gehalt",
        "rente",
        "betrag",
        "salaire",
        "montant",
        "sex",
        "gender",
        "geschlecht",
        "sexe",
        "grade",
        "code",
        "zip",
        "plz",
        "children",
        "kinder",
        "enfants",
    ];

    /// <summary>Whether a header says only that the rows are numbered. A table of counts may be numbered as well as a list.</summary>
    public static bool IsNumbering(string header) => header is "#" or "N°" or "n°" or "Nº" or "№" || Words.Is(header, Numberings);

    /// <summary>Whether a header names what tells one member from another, such as Employee ID or Pers.-Nr.</summary>
    public static bool IsId(string header)
    {
        string[] words = Words.Plain(SpacedAtCapitals(header)).Split(' ');
        bool isCompound = words is [string only] && only.EndsWith("nummer", StringComparison.Ordinal);
        bool endsAsId = words is [_, .., string last] && LastWordsOfIds.Contains(last) && !SummaryWords.Mentions(header);
        return !IsNumbering(header) && (words[0] == "id" || isCompound || endsAsId || Words.Is(header, Ids));
    }

    public static bool IsName(string header) => Words.Is(header, Names);

    public static bool IsAttribute(string header) => Words.HasAny(header, Attributes);

    public static bool IsKnown(string header) =>
        IsNumbering(header)
        || IsId(header)
        || IsName(header)
        || IsAttribute(header)
        || Words.Is(header, [.. Words.Ages, .. Words.Services, .. Words.Times, .. Words.Quantities]);

    /// <summary>"Employee ID" for "EmployeeID", as databases name their fields.</summary>
    private static string SpacedAtCapitals(string header)
    {
        bool BeginsWord(int i) => i > 0 && char.IsUpper(header[i]) && char.IsLower(header[i - 1]);
        return string.Concat(header.Select((letter, i) => BeginsWord(i) ? $" {letter}" : $"{letter}"));
    }
}
