using System.ComponentModel;

namespace Bestand.Studies;

/// <summary>What is known of a result before its rows come.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TableHead
{
    internal TableHead(IEnumerable<string> columns) => Columns = [.. columns];

    /// <summary>The names of the columns.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>Whether the answer has an <see cref="Answer.Text"/>, which says it better than its table.</summary>
    public bool HasText { get; internal init; }

    /// <summary>Whether the answer has an <see cref="Answer.Json"/> of its own.</summary>
    public bool HasJson { get; internal init; }

    /// <summary>Whether the table's CSV is to begin with a byte-order mark, as the option <c>bom</c> asks.</summary>
    public bool HasByteOrderMark { get; internal init; }

    /// <summary>The answer in a few lines, where a person should read it before the table.</summary>
    public IReadOnlyList<string> Lead { get; internal init; } = [];

    /// <summary>Whether a warning is to be an error.</summary>
    internal bool IsStrict { get; init; }

    /// <summary>How a terminal and a report show the table as a grid; null if they do not.</summary>
    internal Pivot? Pivot { get; init; }

    /// <summary>The files that have been read so far, which no output may replace.</summary>
    internal IReadOnlyList<string> InputPaths { get; init; } = [];
}

/// <summary>Shows a table's first column down and its second across.</summary>
/// <param name="Decimals">The decimals shown.</param>
/// <param name="Values">The columns that each fill a grid.</param>
internal sealed record Pivot(int Decimals, params string[] Values)
{
    /// <summary>Whether cells and columns that round to 0 are left out.</summary>
    public bool HidesZeros { get; init; }
}
