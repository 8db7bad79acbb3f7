using Bestand.Expressions;

namespace Bestand.Studies;

/// <summary>The options that make a projection meet what was observed, and their reading.</summary>
internal static class CalibrationOptions
{
    public static readonly TextOption Free = new("free", "NAME=LOW..HIGH", "A name for formulas, whose number is fitted within this range.")
    {
        IsRepeatable = true,
        IsNamed = true,
    };

    public static readonly FileOption Observed = new(
        "observed",
        "FILE",
        "What the free names are fitted to: a time with the stock, exits or entrants; or age, count; or age, survival."
    );

    public static readonly NumberOption ObservedAt = new("observed-at", "TIME", "When the counts by age were observed.")
    {
        Unit = OptionUnit.CalendarYear,
    };

    public static readonly SwitchOption PerEntrant =
        new("per-entrant", "Divides each count by age, observed and projected, by its cohort's inflow.");

    public static readonly TextOption Ages = new("ages", "FROM..TO", "Keeps the observations of these ages.");

    public static readonly StudyOption[] All = [Free, Observed, ObservedAt, PerEntrant, Ages];

    public static FreeNumber[] FreeNumbers(this Settings settings)
    {
        FreeNumber Of(Entry<string> given)
        {
            (double low, double high) = settings.RangeIn(Free, given);
            return low < high
                ? new FreeNumber(Formulas.CheckedName(Free, given.Name), low, high)
                : throw Require.Bad("bad-value", $"{Free} {given.Name} needs a range that rises, not {given.Value}.");
        }

        FreeNumber[] numbers = Array.ConvertAll(settings.All(Free), Of);
        return numbers.Length == 0 ? throw Free.Missing() : numbers;
    }

    /// <summary>Null if all ages are kept.</summary>
    public static (double From, double To)? KeptAges(this Settings settings) =>
        settings.All(Ages) is [.., var given] ? settings.RangeIn(Ages, given) : null;

    private static (double, double) RangeIn(this Settings settings, StudyOption option, Entry<string> given)
    {
        double Number(string text) => Worksheet.NumberOf(given.Given.RuleOf(option, given.Name, text), settings.Definitions);
        return given.Value.Split("..", 2) is [string low, string high]
            ? (Number(low), Number(high))
            : throw Require.Bad("bad-value", $"{option} needs {option.ValueName}, not '{given.Given.Text}'.");
    }
}
