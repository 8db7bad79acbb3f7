using System.Globalization;
using Bestand.Files.Tables;

namespace Bestand.Files;

/// <summary>
/// How a file of records is read. The selectors <c>until</c>, <c>from</c>, <c>clock</c>, <c>ages</c> and <c>bad-rows=skip</c> say the same.
/// </summary>
public sealed record RecordOptions
{
    /// <summary>The day of the export, which records with dates need.</summary>
    public DateOnly? Until { get; init; }

    /// <summary>The day from which exits were recorded; null if they always were.</summary>
    public DateOnly? From { get; init; }

    /// <summary>Whether times count from birth or from the start. Records that have dates of both need it.</summary>
    public Clock? Clock { get; init; }

    /// <summary>The stretch of age that is kept; null for all.</summary>
    public (double From, double To)? Ages { get; init; }

    /// <summary>Whether bad rows are left out and told, rather than refused.</summary>
    public bool SkipBadRows { get; init; }

    /// <summary>The headers of the covariates.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>A stretch written as FROM..TO.</summary>
    internal static (double From, double To) StretchIn(string text)
    {
        if (
            text.Split("..") is [string first, string last]
            && double.TryParse(first, NumberStyles.Float, CultureInfo.InvariantCulture, out double from)
            && double.TryParse(last, NumberStyles.Float, CultureInfo.InvariantCulture, out double to)
        )
        {
            return (from, to);
        }

        throw Require.Bad("bad-selector", $"'{text}' is no stretch of ages. Write it like 40..90.");
    }

    /// <summary>These options with what a source's selectors add.</summary>
    internal RecordOptions With(Source source)
    {
        Clock? clock = source.Selectors.Choice("clock", "age", "service") is { } word ? Enum.Parse<Clock>(word, ignoreCase: true) : null;
        return this with
        {
            Until = Either("until", Until, DayIn(source, "until")),
            From = Either("from", From, DayIn(source, "from")),
            Clock = Either("clock", Clock, clock),
            Ages = Either("ages", Ages, source.Selectors["ages"] is { } ages ? StretchIn(ages) : null),
        };
    }

    private static T? Either<T>(string key, T? option, T? selector)
        where T : struct =>
        option is null || selector is null || option.Equals(selector)
            ? option ?? selector
            : throw Require.Bad("bad-selector", $"its selector {key}= and the option of that name differ. Give one of them.");

    private static DateOnly? DayIn(Source source, string key)
    {
        if (source.Selectors[key] is not { } text)
        {
            return null;
        }

        return DateText.OfDayOrYear(text) ?? throw Require.Bad("bad-selector", $"{key}={text} is no date. Write it like 2026-12-31.");
    }
}
