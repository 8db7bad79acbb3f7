using Bestand.Files;

namespace Bestand.Studies;

/// <summary>The options for Meier's formula, and their reading.</summary>
internal static class MeierFormulaOptions
{
    // The age differences that the formula is made for.
    private const double LeastDifference = -10;
    private const double MostDifference = 21;

    public static readonly FileOption Constants = new(
        "constants",
        "FILE",
        "Uses Meier's formula with the constants in this file: age, b, c, f, k, …"
    );

    private static readonly SwitchOption Series = new("series", "Evaluates the powers by Meier's series for ln and exp.");

    private static readonly SwitchOption Symmetric = new(
        "symmetric",
        "Reads the formula literally: an older spouse costs as much as a younger one."
    );

    private static readonly SwitchOption FloorDeduction = new(
        "floor-deduction",
        "Stops the deduction at 0; as printed it turns negative above age 40."
    );

    private static readonly NumberOption DeductionInterest = new("deduction-interest", "RATE", "The interest in the deduction.")
    {
        Unit = OptionUnit.Rate,
        Default = "0.025",
    };

    private static readonly NumberOption DeductionLoading = new("deduction-loading", "RATE", "The loading in the deduction.")
    {
        Unit = OptionUnit.Share,
        Default = "0.02",
    };

    public static readonly StudyOption[] OfDeduction = [FloorDeduction, DeductionInterest, DeductionLoading];

    public static readonly StudyOption[] OfReading = [Series, Symmetric, .. OfDeduction];

    public static MeierOptions Reading(this Settings settings) =>
        new()
        {
            Series = settings.IsOn(Series),
            Symmetric = settings.IsOn(Symmetric),
            FloorDeduction = settings.IsOn(FloorDeduction),
            DeductionInterest = settings.Get(DeductionInterest),
            DeductionLoading = settings.Get(DeductionLoading),
        };

    /// <summary>The file's constants; null if none is given, and then the formula's options are refused.</summary>
    public static IReadOnlyList<MeierConstants>? MeierConstants(this Settings settings)
    {
        if (settings.Find(Constants) is not { } file)
        {
            settings.Refuse($"is for Meier's formula, and needs {Constants}", OfReading);
            return null;
        }

        settings.Log.Assume(
            "The factors follow Meier's formula with the constants given, which are not the historical ones: those are unpublished."
        );
        return settings.Read(file, InputFile.ReadMeierConstants);
    }

    public static void NoticeFormulaRange(this Settings settings, double difference)
    {
        if (difference is < LeastDifference or > MostDifference)
        {
            settings.Log.Warn(
                "formula-out-of-range",
                "Some age differences lie outside −10 to 21, the range that Meier's formula is made for. It may be far off there."
            );
        }
    }
}
