namespace Bestand.Files;

/// <summary>One cell of a result: a number, text, or nothing. A number that is infinite or undefined is nothing.</summary>
public readonly record struct ResultValue
{
    private readonly double number;

    /// <summary>The text, the mark of a number, or null for nothing.</summary>
    private readonly object? kind;

    private ResultValue(double number, object? kind)
    {
        this.number = number;
        this.kind = kind;
    }

    /// <summary>The number, if it is one.</summary>
    public double? Number => kind == Numeric ? number : null;

    /// <summary>The text, if it is text.</summary>
    public string? Text => kind as string;

    private static object Numeric { get; } = new();

    /// <summary>A number.</summary>
    public static implicit operator ResultValue(double value) => double.IsFinite(value) ? new(value + 0.0, Numeric) : default;

    /// <summary>A number or nothing.</summary>
    public static implicit operator ResultValue(double? value) => value ?? double.NaN;

    /// <summary>Text or nothing.</summary>
    public static implicit operator ResultValue(string? value) => new(0, value);
}
