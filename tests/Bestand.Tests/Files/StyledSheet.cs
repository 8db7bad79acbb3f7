namespace Bestand.Tests.Files;

/// <summary>A sheet that can be saved in each format. Its cells are text, numbers, null, or one of the records below.</summary>
internal sealed record StyledSheet(params object?[][] Rows)
{
    public string Name { get; init; } = "Data";

    public bool IsHidden { get; init; }

    /// <summary>The rows that are not shown, counted from 0.</summary>
    public int[] HiddenRows { get; init; } = [];

    /// <summary>Cells merged downwards, with rows and columns counted from 0.</summary>
    public (int Column, int Top, int Bottom)[] Merges { get; init; } = [];

    /// <summary>Cells merged across.</summary>
    public (int Row, int Left, int Right)[] MergesAcross { get; init; } = [];

    public (int Top, int Bottom, int Left, int Right)[] Ranges =>
        [.. Merges.Select(m => (m.Top, m.Bottom, m.Column, m.Column)), .. MergesAcross.Select(m => (m.Row, m.Row, m.Left, m.Right))];

    public static byte[] Saved(string format, params StyledSheet[] sheets) =>
        format switch
        {
            "xlsx" => StyledXlsx.Of(sheets),
            "xls" => StyledXls.Of(sheets),
            _ => StyledOds.Of(sheets),
        };
}

/// <summary>A number whose format is the one of this place in <see cref="Codes"/>.</summary>
internal sealed record Formatted(double Value, int Format, string Shown)
{
    public static readonly string[] Codes = ["General", "0.0\"‰\"", "0.0\\%", "0.0%", "0.000_‰"];
}

/// <summary>A number in a format that xlsx and xls give by its id alone.</summary>
internal sealed record BuiltIn(double Value, int Id)
{
    /// <summary>A style for each id below this follows those of <see cref="Formatted"/>.</summary>
    public const int Ids = 82;

    public int Style => Formatted.Codes.Length + Id;
}

/// <summary>Text with a raised mark after it.</summary>
internal sealed record Marked(string Text, string Mark);

/// <summary>A formula with its stored result. Without one it holds the placeholder 0.</summary>
internal sealed record Calculated(double? Result);

/// <summary>The error #DIV/0!, as a formula's result or pasted as a value.</summary>
internal sealed record Failed(bool HasFormula);
