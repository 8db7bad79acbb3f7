namespace Bestand.Studies;

/// <summary>A headline number of an answer.</summary>
/// <param name="Label">What it is, in words.</param>
/// <param name="Value">The number.</param>
public sealed record Figure(string Label, double Value)
{
    /// <summary>Two values that differ by less than this share are the same but for rounding.</summary>
    private const double Rounding = 1e-9;

    /// <summary>
    /// Its name for programs, such as <c>funding_ratio</c>. It is one of a kind in its answer, whatever the words and times.
    /// </summary>
    public string Id { get; init; } = "";

    /// <summary>The number as a report shows it, such as "108.4 %" for a value of 1.084.</summary>
    public string Text => Invariant.Run(() => IsShare ? Prose.RoundedPercent(Value) : Written(Value));

    /// <summary>
    /// Whether a report shows it before the others. Its place among an answer's figures stays what it was in earlier releases.
    /// </summary>
    public bool ComesFirst { get; init; }

    private bool IsShare { get; init; }

    private Vocabulary? CountedIn { get; init; }

    private Currency Currency { get; init; } = Currency.None;

    /// <summary>The figures that have a value, to be shown as percentages.</summary>
    internal static Figure[] Shares(params (string Id, string Label, double? Value)[] figures) =>
        Array.ConvertAll(Known(figures), figure => figure with { IsShare = true });

    /// <summary>The figures that have a value, as numbers of members.</summary>
    internal static Figure[] Counts(Vocabulary words, params (string Id, string Label, double? Value)[] figures) =>
        Array.ConvertAll(Known(figures), figure => figure with { CountedIn = words });

    /// <summary>The figures that have a value, as money.</summary>
    internal static Figure[] Amounts(Currency currency, params (string Id, string Label, double? Value)[] figures) =>
        Array.ConvertAll(Known(figures), figure => figure with { Currency = currency });

    /// <summary>The figures that have a value.</summary>
    internal static Figure[] Known(params (string Id, string Label, double? Value)[] figures) =>
        [.. from own in figures where own.Value is not null select new Figure(own.Label, own.Value!.Value) { Id = own.Id }];

    /// <summary>The figure of another answer that says the same, if perhaps of another time; null if none does.</summary>
    internal Figure? Among(IEnumerable<Figure> others) => others.FirstOrDefault(other => other.Id == Id);

    /// <summary>By how much it exceeds another, with its sign; 0 if they differ by rounding only.</summary>
    internal double ChangeFrom(Figure other) =>
        Value == other.Value || Math.Abs(Value - other.Value) <= Rounding * Math.Min(Math.Abs(Value), Math.Abs(other.Value))
            ? 0
            : Value - other.Value;

    /// <summary>How it differs from another, in words. Of two that are shown as whole numbers, it is the difference of those.</summary>
    internal string TextOfChangeFrom(Figure other)
    {
        double change = ChangeFrom(other);
        double shown = Math.Round(Value, MidpointRounding.AwayFromZero) - Math.Round(other.Value, MidpointRounding.AwayFromZero);
        bool areWhole =
            !IsShare && !Text.Contains('.') && !other.Text.Contains('.') && Math.Min(Math.Abs(Value), Math.Abs(other.Value)) >= 1;
        return change == 0 ? "as pinned" : $"{TextOfChange(areWhole && shown != 0 ? shown : change)} from {other.Text}";
    }

    /// <summary>A change of this figure, as a report shows it.</summary>
    internal string TextOfChange(double change)
    {
        if (change == 0)
        {
            return "no change";
        }

        double size = Math.Abs(change);
        string plain = size < 1 ? Currency.Text(size) : Written(size);
        return (change > 0 ? "+" : "−") + (IsShare ? $"{100 * size:#,0.0#} points" : plain);
    }

    private string Written(double value) => CountedIn?.Count(value) ?? Currency.Text(value);
}
