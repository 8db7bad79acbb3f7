using Bestand.Cli.Options;
using Bestand.Files;

namespace Bestand.Cli.Commands;

/// <summary>The options that the <c>widow</c> commands share.</summary>
internal static class WidowOptions
{
    public static readonly Flag SpouseLoading =
            new("spouse-loading", "FACTOR", "Multiplies the rates of the spouse's table; --loading is for the member's."),
        Frequency = new("frequency", "1|2|4|12", "The payments a year. Default: 1."),
        Immediate = new("immediate", "", "Pays at the end of each period, not in advance."),
        Deferred = new("deferred", "YEARS", "Nothing is paid in so many years from the valuation on."),
        Term = new("term", "YEARS", "Pays for at most so many years after the deferment."),
        SelectDuration = new("select-duration", "YEARS", "For a select table: the years since selection. Default: its ultimate rates.")
        {
            WhenUnused = "without a select table",
        },
        Ages = new("ages", "LIST", "The member's ages, such as 60,65 or 20..100 (the default)."),
        Differences = new("differences", "LIST", "The member's age less the spouse's. Default: -10..21."),
        Constants = new("constants", "FILE", "Uses Meier's formula with the constants in this file: age, b, c, f, k, …"),
        Series = new("series", "", "Evaluates the powers by Meier's series for ln and exp."),
        Symmetric = new("symmetric", "", "Reads the formula literally: an older spouse costs as much as a younger one."),
        FloorDeduction = new("floor-deduction", "", "Stops the deduction at 0; as printed it turns negative above age 40."),
        DeductionInterest = new("deduction-interest", "RATE", "The interest in the deduction. Default: 0.025."),
        DeductionLoading = new("deduction-loading", "RATE", "The loading in the deduction. Default: 0.02.");

    public static readonly Flag[] ForBasis =
    [
        Flags.Life,
        Flags.Spouse,
        Flags.Interest,
        Frequency,
        Immediate,
        Deferred,
        Term,
        SelectDuration,
        Flags.Loading,
        SpouseLoading,
        Flags.Fractional,
    ];
    public static readonly Flag[] ForDeduction = [FloorDeduction, DeductionInterest, DeductionLoading];
    public static readonly Flag[] ForFormula = [Series, Symmetric, .. ForDeduction];

    public static Annuities Basis(this Settings settings)
    {
        Lifetime member = settings.Loaded(settings.Annuitant(Flags.Life), Flags.Loading);
        Lifetime spouse = settings.Loaded(settings.Annuitant(Flags.Spouse), SpouseLoading);
        bool isSelect = member.Clock != Clock.Age || spouse.Clock != Clock.Age;
        settings.NoticeClosing(member, double.PositiveInfinity, "member's");
        settings.NoticeClosing(spouse, double.PositiveInfinity, "spouse's");
        var terms = Settings.For(Flags.Interest, () =>
            new AnnuityTerms(settings.Number(Flags.Interest) ?? throw Settings.Missing(Flags.Interest))
        ) with
        {
            Frequency = int.Parse(
                settings.Choice(Frequency, "1", "2", "4", "12") ?? "1",
                System.Globalization.CultureInfo.InvariantCulture
            ),
            InArrears = settings.Switch(Immediate),
            Deferment = settings.Number(Deferred, Require.NotNegative) ?? 0,
            Term = settings.Number(Term, Require.Positive),
            SelectDuration = isSelect ? settings.Number(SelectDuration, Require.NotNegative) : null,
        };
        settings.Log.Assume(
            $"The two lives are independent. Annuities are paid {(terms.Frequency == 1 ? "yearly" : $"{terms.Frequency} times a year")}, in {(terms.InArrears ? "arrears" : "advance")}."
        );
        return new Annuities(member, spouse, terms);
    }

    public static MeierOptions Formula(this Settings settings) =>
        new()
        {
            Series = settings.Switch(Series),
            Symmetric = settings.Switch(Symmetric),
            FloorDeduction = settings.Switch(FloorDeduction),
            DeductionInterest = settings.Number(DeductionInterest) ?? MeierOptions.Default.DeductionInterest,
            DeductionLoading = settings.Number(DeductionLoading) ?? MeierOptions.Default.DeductionLoading,
        };

    /// <summary>The file's constants; null if none is given, and then the formula's options are refused.</summary>
    public static IReadOnlyList<MeierConstants>? MeierConstants(this Settings settings)
    {
        if (!settings.Has(Constants))
        {
            settings.Refuse("is for Meier's formula, and needs --constants", ForFormula);
            return null;
        }

        settings.Log.Assume(
            "The factors follow Meier's formula with the constants given, which are not the historical ones: those are unpublished."
        );
        return settings.Read(Constants, InputFile.ReadMeierConstants);
    }

    public static void NoticeFormulaRange(this Settings settings, double difference)
    {
        if (difference is < -10 or > 21)
        {
            settings.Log.Notice(
                "Some age differences lie outside −10 to 21, the range that Meier's formula is made for. It may be far off there."
            );
        }
    }

    public static double[] MemberAges(this Settings settings) => settings.Has(Ages) ? settings.Listed(Ages, 0) : Timing.Grid(20, 100, 1);

    public static double[] AgeDifferences(this Settings settings) =>
        settings.Has(Differences) ? settings.Listed(Differences, -200) : Timing.Grid(-10, 21, 1);

    private static Lifetime Annuitant(this Settings settings, Flag flag)
    {
        if (!settings.Has(SelectDuration))
        {
            return settings.LifeByAge(flag, $" {SelectDuration} says how long ago the selection was.");
        }

        Lifetime life = settings.Life(flag);
        Settings.For(flag, life.ByAttainedAge);
        if (life.Clock != Clock.Age)
        {
            settings.Log.Assume($"{flag} is a select table, and is entered {settings.Text(SelectDuration)} years before each age.");
        }

        return life;
    }
}
