namespace Bestand.Expressions;

/// <summary>A column of a list, for formulas. Its cells are kept only if one of them names it.</summary>
internal sealed record ListColumn(string Header, bool IsText)
{
    public List<string> Texts { get; } = [];

    /// <summary>NaN where a cell is no number.</summary>
    public List<double> Numbers { get; } = [];

    /// <summary>Has the texts that formulas compare it with as its keys. Several threads bind them.</summary>
    public System.Collections.Concurrent.ConcurrentDictionary<string, bool> Compared { get; } = [];
}

/// <summary>The columns of a list as formulas see them, with a cell for each of its members or units.</summary>
internal sealed record ListValues(ListColumn[] Columns)
{
    public static ListValues None => new([]);

    /// <summary>Where each stands in its file.</summary>
    public List<int> RowNumbers { get; } = [];

    /// <summary>Empty where there is none.</summary>
    public List<string> Ids { get; } = [];

    public string Describe(int place) =>
        FormattableString.Invariant($"row {RowNumbers[place]}") + (Ids[place].Length > 0 ? $" ({Ids[place]})" : "");
}

/// <summary>The cells of some rows of a list, as variables.</summary>
internal sealed class CellVariables(Worksheet sheet, IReadOnlyList<ListColumn> columns)
{
    private const ulong HashStart = 14695981039346656037;
    private const ulong HashFactor = 1099511628211;

    /// <summary>What is left of a hash after this shift is a whole number that a double holds.</summary>
    private const int HashShift = 12;

    private readonly Dictionary<(int Column, bool AsText), Variable> variables = [];
    private Func<int, int, string> textAt = (_, _) => "";

    public IReadOnlyList<ListColumn> Columns => columns;

    /// <summary>The variables that formulas have asked for.</summary>
    public IReadOnlyDictionary<(int Column, bool AsText), Variable> Used => variables;

    /// <summary>The number that stands for a text in any letter case: its FNV-1a hash.</summary>
    public static double CodeOf(string text)
    {
        ulong hash = HashStart;
        foreach (char letter in text.Trim().Normalize())
        {
            hash = (hash ^ char.ToUpperInvariant(letter)) * HashFactor;
        }

        return (hash ^ (hash << HashShift)) >> HashShift;
    }

    public Variable Of(int column, bool asText)
    {
        string Explain(int row) =>
            textAt(column, row) is { Length: > 0 } text
                ? $"the column {columns[column].Header} has '{text}', which is no number"
                : $"the column {columns[column].Header} is blank";

        variables.TryAdd((column, asText), new Variable(sheet) { Explain = Explain });
        return variables[(column, asText)];
    }

    /// <summary>Fills the worksheet's rows with these places of the list.</summary>
    public void Load(int[] places) => Load((column, row) => columns[column].Texts[places[row]], (column, row) => columns[column].Numbers[places[row]]);

    /// <summary>Fills them with cells that are given by their column and their row.</summary>
    public void Load(Func<int, int, string> text, Func<int, int, double> number)
    {
        textAt = text;
        Span<double> cells = stackalloc double[sheet.Rows];
        foreach (((int column, bool asText), Variable variable) in variables)
        {
            for (int row = 0; row < cells.Length; row++)
            {
                cells[row] = !asText ? number(column, row) : text(column, row) is { Length: > 0 } own ? CodeOf(own) : double.NaN;
            }

            variable.Set(cells);
        }
    }
}
