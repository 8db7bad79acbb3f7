namespace Bestand;

/// <summary>One way to read a file that settles a finding.</summary>
/// <param name="Path">The file.</param>
/// <param name="Selectors">All that must follow its <c>#</c>, with what was given already.</param>
/// <param name="Choice">The part of that which is new, such as <c>column.exit=Left</c>.</param>
/// <param name="Remark">What helps to choose; it may be empty.</param>
public sealed record Offer(string Path, string Selectors, string Choice, string Remark)
{
    /// <summary>The value to give in place of the one that was given.</summary>
    public string Value => $"{Path}#{Selectors}";
}
