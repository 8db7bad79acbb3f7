namespace Bestand.Files.Tables;

/// <summary>
/// What a header is known to name, in any kind of file. A column that is known as one thing is not guessed to be another.
/// </summary>
internal static class HeaderWords
{
    /// <summary>Whether a header says only that the rows are numbered. A table of counts may be numbered as well as a list.</summary>
    public static bool IsNumbering(string header) => header is "#" or "N°" or "n°" or "Nº" or "№" || Lexicon.Numberings.Names(header);

    /// <summary>Whether a header names what tells one member from another, such as Employee ID or Pers.-Nr.</summary>
    public static bool IsId(string header)
    {
        string[] words = Words.Plain(SpacedAtCapitals(header)).Split(' ');
        bool isCompound = words is [string only] && only.EndsWith("nummer", StringComparison.Ordinal);
        bool endsAsId = words is [_, .., string last] && Lexicon.LastWordsOfIds.Names(last) && !SummaryWords.Mentions(header);
        return !IsNumbering(header) && (words[0] == "id" || isCompound || endsAsId || Lexicon.Ids.Names(header));
    }

    public static bool IsName(string header) => Lexicon.Names.Names(header);

    public static bool IsAttribute(string header) => Lexicon.Attributes.IsIn(header);

    /// <summary>Whether a header dates something that neither begins a stay nor ends it, such as an inspection.</summary>
    public static bool IsOtherEvent(string header) =>
        Lexicon.OtherEvents.IsIn(SpacedAtCapitals(header)) && !Lexicon.Exits.IsIn(header) && !Lexicon.Ends.Names(header);

    public static bool IsKnown(string header) =>
        IsNumbering(header)
        || IsId(header)
        || IsName(header)
        || IsAttribute(header)
        || (Lexicon.Ages + Lexicon.Services + Lexicon.Times + Lexicon.Quantities).Names(header);

    /// <summary>"Employee ID" for "EmployeeID", as databases name their fields.</summary>
    private static string SpacedAtCapitals(string header)
    {
        bool BeginsWord(int i) => i > 0 && char.IsUpper(header[i]) && char.IsLower(header[i - 1]);
        return string.Concat(header.Select((letter, i) => BeginsWord(i) ? $" {letter}" : $"{letter}"));
    }
}
