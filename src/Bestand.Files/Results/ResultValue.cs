namespace Bestand.Files;

/// <summary>One cell of a result: a number, text, or nothing. A number that is infinite or undefined is nothing.</summary>
public readonly record struct ResultValue
{
    /// <summary>The complement of a number's bits. The default, 0, so stands for a NaN, which is no number.</summary>
    private readonly long flipped;

    private ResultValue(long flipped, string? text)
    {
        this.flipped = flipped;
        Text = text;
    }

    /// <summary>The number, if it is one.</summary>
    public double? Number => flipped == 0 ? null : BitConverter.Int64BitsToDouble(~flipped);

    /// <summary>The text, if it is text.</summary>
    public string? Text { get; }

    /// <summary>A number.</summary>
    public static implicit operator ResultValue(double value) =>
        new(double.IsFinite(value) ? ~BitConverter.DoubleToInt64Bits(value + 0.0) : 0, null);

    /// <summary>A number or nothing.</summary>
    public static implicit operator ResultValue(double? value) => value ?? double.NaN;

    /// <summary>Text or nothing.</summary>
    public static implicit operator ResultValue(string? value) => new(0, value);
}
