namespace Bestand.Files;

/// <summary>What became of a row.</summary>
public enum RowFate
{
    /// <summary>It is part of the result.</summary>
    Used,

    /// <summary>Its member left before the start.</summary>
    Left,

    /// <summary>Its member enters after the start.</summary>
    ToCome,

    /// <summary>Its member was never at risk while exits were recorded.</summary>
    NeverAtRisk,

    /// <summary>A filter passed it over.</summary>
    Filtered,

    /// <summary>It could not be read, and was skipped.</summary>
    Bad,

    /// <summary>It is a total, an average, a footnote or a repeated header.</summary>
    NoRecord,
}

/// <summary>So many rows of a file came to the same.</summary>
/// <param name="Fate">What became of them.</param>
/// <param name="Count">Their number.</param>
/// <param name="Label">What follows the number in a sentence, such as "that left".</param>
public sealed record RowCount(RowFate Fate, long Count, string Label)
{
    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Count:N0} {Label}");
}

/// <summary>What a reading made of a column.</summary>
/// <param name="Header">Its header; empty if it has none.</param>
/// <param name="Address">Its letter, or its row where it runs across.</param>
/// <param name="Role">Its role as <c>column.ROLE</c> has it, or else <c>values</c> or <c>filter</c>; null if it was not used.</param>
public sealed record ColumnUse(string Header, string Address, string? Role)
{
    internal const string Values = "values";
    internal const string Filter = "filter";
}
