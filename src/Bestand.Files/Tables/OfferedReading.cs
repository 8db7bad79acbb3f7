using System.ComponentModel;

namespace Bestand.Files;

/// <summary>One way to read a file that leaves several.</summary>
/// <param name="Path">The file.</param>
/// <param name="Selectors">All that must follow its <c>#</c> to pick this reading.</param>
/// <param name="Remark">What helps to choose; it may be empty.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record OfferedReading(string Path, string Selectors, string Remark)
{
    /// <summary>The readings that an error offers, as <see cref="Finding.Offers"/> has them; none if it is of another kind.</summary>
    public static IReadOnlyList<OfferedReading> In(Exception? problem) =>
        problem is BadInputException { Finding.Offers: [_, ..] offers }
            ? [.. offers.Select(offer => new OfferedReading(offer.Path, offer.Selectors, offer.Remark))]
            : problem?.InnerException is { } inner ? In(inner) : [];
}
