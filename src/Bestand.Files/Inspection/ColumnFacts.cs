namespace Bestand.Files;

/// <summary>What most of a column's cells are.</summary>
public enum ColumnKind
{
    /// <summary>It has no value.</summary>
    Empty,

    /// <summary>Words or codes.</summary>
    Text,

    /// <summary>Numbers.</summary>
    Number,

    /// <summary>Bands of ages, such as 20-24.</summary>
    Band,

    /// <summary>Calendar years.</summary>
    Year,

    /// <summary>Days.</summary>
    Date,
}

/// <summary>How often a value occurs in a column.</summary>
/// <param name="Text">The value; empty for a blank.</param>
/// <param name="Count">The number of its rows.</param>
public sealed record ValueCount(string Text, long Count)
{
    /// <summary>What it is known to mean, such as <c>women</c>, <c>spouse</c> or <c>retirement</c>; null for any other word.</summary>
    public string? Meaning => MeaningOf(Text);

    /// <summary>The same of any word, such as a header.</summary>
    public static string? MeaningOf(string word)
    {
        string? known = Array.Find(Lexicon.Meanings, meaning => meaning.Words.Names(word)).Meaning;
        return known ?? CauseWords.RoleOf(word) switch
        {
            CauseRole.Death => "death",
            CauseRole.Retirement => "retirement",
            _ => null,
        };
    }
}

/// <summary>What a column holds, and what it could be for.</summary>
/// <param name="Header">Its header; empty if it has none.</param>
/// <param name="Address">Its letter, or its row where it runs across.</param>
/// <param name="Kind">What most of its cells are.</param>
public sealed record ColumnFacts(string Header, string Address, ColumnKind Kind)
{
    /// <summary>What picks it in a selector: its header if that is safe, and else its address.</summary>
    public string Name { get; init; } = "";

    /// <summary>What stands for it before the sign of a filter.</summary>
    public string FilterKey { get; init; } = "";

    /// <summary>Its least number or earliest day, as the file has it; empty for text.</summary>
    public string Least { get; init; } = "";

    /// <summary>Its greatest number or latest day. A placeholder such as 9999-12-31 is none.</summary>
    public string Greatest { get; init; } = "";

    /// <summary>The rows that have no value in it.</summary>
    public long Blanks { get; init; }

    /// <summary>Up to 50 values, the commonest first. They are all that it has unless <see cref="HasMoreValues"/>.</summary>
    public IReadOnlyList<ValueCount> Values { get; init; } = [];

    /// <summary>Whether it has values that are not listed.</summary>
    public bool HasMoreValues { get; init; }

    /// <summary>The roles that its header or its values fit, such as <c>birth</c> or <c>salary</c>.</summary>
    public IReadOnlyList<string> Roles { get; init; } = [];

    /// <summary>The role for which no other column has a better claim; null if there is none.</summary>
    public string? LikelyRole { get; init; }
}
