using Bestand.Files;
using static Bestand.Studies.ListOptions;

namespace Bestand.Studies;

/// <summary>The options that let mortality fall with calendar time, and their reading.</summary>
internal static class ImprovementOptions
{
    public static readonly FileOption Improving = new(
        "improvement",
        "RATE|FILE",
        "Mortality falls by this yearly rate, or by a scale by age or by age and year. In project it needs discrete time.",
        OptionKind.NumberOrFile
    )
    {
        Unit = OptionUnit.Rate,
        Range = new NumberRange(-0.5, 0.5),
    };

    public static readonly NumberOption BaseYear = new("base-year", "YEAR", "The year for which the life holds unimproved.")
    {
        Unit = OptionUnit.CalendarYear,
        Range = ListOptions.StartYear.Range,
        DefaultInWords = "the start year",
    };

    public static Improvement? Improvement(this Settings settings, Lifetime members, double start)
    {
        if (settings.Find(Improving) is not { } given)
        {
            settings.Refuse($"has no effect without {Improving}", BaseYear);
            return null;
        }

        Improvement rates = given.Number is { } rate ? Bestand.Improvement.Flat(rate) : settings.Read(given, InputFile.ReadImprovement);
        Improvement dated = rates with { StartYear = (int?)settings.Find(StartYear), BaseYear = (int?)settings.Find(BaseYear) };

        // The start year may be missing, which shows when the factors are made.
        StartYear.Blamed(() => dated.Factors(start));
        settings.NoticeRoles(members, _ => true);
        return dated;
    }
}
