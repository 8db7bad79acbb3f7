namespace Bestand.Studies;

/// <summary>A headline number of an answer.</summary>
/// <param name="Label">What it is, in words.</param>
/// <param name="Value">The number.</param>
public sealed record Figure(string Label, double Value)
{
    /// <summary>The figures that have a value.</summary>
    internal static Figure[] Known(params (string Label, double? Value)[] figures) =>
        [.. figures.Where(figure => figure.Value is not null).Select(figure => new Figure(figure.Label, figure.Value!.Value))];
}

/// <summary>What a report says about a result. All its text is plain, and is escaped where it is written.</summary>
internal sealed record Summary(string Title)
{
    /// <summary>The answer in words.</summary>
    public string[] Sentences { get; init; } = [];

    public Figure[] Figures { get; init; } = [];

    /// <summary>Makes the charts, the main one first. They are much of a report's work, so they wait until one is drawn.</summary>
    public Func<IEnumerable<Chart>> Charts { get; init; } = () => [];

    /// <summary>Text to be shown as it is laid out, such as a formula.</summary>
    public string? Listing { get; init; }
}
