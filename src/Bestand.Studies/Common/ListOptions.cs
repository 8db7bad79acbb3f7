using Bestand.Expressions;
using Bestand.Files;
using Bestand.Files.Readers;
using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>The options that say when a list's ages are taken, and the reading of such a list.</summary>
internal static class ListOptions
{
    public static readonly DateOption ValuationDate = new(
        "valuation-date",
        "The day on which ages and service are taken from dates, such as 2026-12-31."
    )
    {
        WhenUnused = "without a list that has dates",
        IsUsual = true,
    };

    public static readonly NumberOption StartYear = new(
        "start-year",
        "YEAR",
        "The calendar year of the start, for years of birth or construction and for an improvement."
    )
    {
        Unit = OptionUnit.CalendarYear,
        Range = NumberRange.Whole(1, 9999),
        DefaultInWords = "the first time of the target",
        WhenUnused = "without an improvement, or a list or a formula that has calendar years",
    };

    public static readonly StudyOption[] All = [ValuationDate, StartYear];

    public static readonly ListRequest Pensioners = new(ListKind.Present) { ArePensioners = true };

    /// <summary>The calendar year in which a run starts, as far as these options say.</summary>
    public static int? FirstYear(this Settings settings) => (int?)settings.Peek(StartYear) ?? settings.Peek(ValuationDate)?.Year;

    /// <summary>
    /// What formulas call the year of the start; null if it is not known. The year of a valuation date could be one less.
    /// </summary>
    public static int? YearOfStart(this Settings settings, double start) =>
        (int?)settings.Peek(StartYear) ?? (ColumnProfile.IsCalendarYear(start) ? (int)start : null);

    /// <summary>The rows of a list of members; none if the option is not given.</summary>
    /// <param name="settings">The options.</param>
    /// <param name="option">The option that names the list.</param>
    /// <param name="wanted">What is wanted of it.</param>
    /// <param name="start">The time of the start, which may be a calendar year.</param>
    public static IReadOnlyList<AgeGroup> AgeGroups(this Settings settings, FileOption option, ListRequest wanted, double start) =>
        settings.Find(option) is { } file ? settings.ReadList(file, wanted, start, InputFile.ReadList).Groups : [];

    /// <summary>Reads a list with its ages as of the start.</summary>
    /// <param name="settings">The options.</param>
    /// <param name="file">The list.</param>
    /// <param name="wanted">What is wanted of it.</param>
    /// <param name="start">The time of the start, which may be a calendar year.</param>
    /// <param name="read">The reading.</param>
    /// <param name="purpose">What else the reading depends on.</param>
    public static T ReadList<T>(
        this Settings settings,
        Reference file,
        ListRequest wanted,
        double start,
        Func<InputSource, ListRequest, T> read,
        string purpose = ""
    )
        where T : DatedList
    {
        int? yearOfStart = ColumnProfile.IsCalendarYear(start) ? (int)start : null;
        ListRequest request = wanted with
        {
            ValuationDate = settings.Peek(ValuationDate),
            StartYear = (int?)settings.Peek(StartYear) ?? yearOfStart,
        };
        T list = settings.Read(file, source => read(source, request), purpose: $"{request} {purpose}");
        if (wanted.Kind == ListKind.Present && settings.Key?.PartOf(file) is null)
        {
            settings.Coverage.Add(settings.Files.Open(file).Source, list.Rows);
        }

        if (list is MemberList members && file.Option.Name == "initial")
        {
            settings.NoteHeaders(members.Headers);
        }

        if (list.TimesUsed.ValuationDate)
        {
            settings.NoticeOtherStart(settings.Get(ValuationDate), request.StartYear);
        }

        if (list.TimesUsed.StartYear && settings.Find(StartYear) is { } year && yearOfStart is not null && year != yearOfStart)
        {
            settings.Log.Warn("ages-of-other-year", $"The ages are those of {year}, by {StartYear}, although the times begin in {start}.");
        }

        return list;
    }

    private static void NoteHeaders(this Settings settings, string[] headers)
    {
        settings.Headers = headers;
        foreach (string header in headers.Except(settings.Definitions.Keys, Definitions.AnyCase).Where(own => settings.Definitions.Let(own) is not null))
        {
            settings.Log.WarnOnce("let-hides-column", $"{header} is a name for formulas and a column of the list, and the column is not used for it. Rename one.");
        }
    }

    /// <summary>The last day of a year serves as well as any of the next.</summary>
    private static void NoticeOtherStart(this Settings settings, DateOnly date, int? year)
    {
        if (year is not null && year != date.Year && date != new DateOnly(year.Value, 1, 1).AddDays(year > 1 ? -1 : 0))
        {
            settings.Log.Warn(
                "ages-of-other-year",
                $"The ages are those of {date:yyyy-MM-dd}, by {ValuationDate}, although the start is in {year}."
            );
        }
    }
}
