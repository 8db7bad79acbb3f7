using Bestand.Expressions;
using Bestand.Files.Tables;
using Bestand.Funds;

namespace Bestand.Studies;

/// <summary>The formulas of a whole fund's finances, and their reading.</summary>
internal static class FinanceOptions
{
    public static readonly FormulaOption Provision = new("provision", "NAME=FORMULA", "A technical provision, which the assets must cover too.")
    {
        IsRepeatable = true,
        IsNamed = true,
    };

    public static readonly FormulaOption Expenses = new("expenses", "FORMULA", "What is paid out at each year's beginning.")
    {
        Unit = OptionUnit.Amount,
        WhenUnused = "in a valuation alone",
    };

    public static readonly FormulaOption Extra = new(
        "extra-contributions",
        "FORMULA",
        "What is paid in at each year's beginning. It sees assets and funding_ratio, also in each simulated path."
    )
    {
        Unit = OptionUnit.Amount,
        WhenUnused = "in a valuation alone",
    };

    public static readonly StudyOption[] All = [Provision, Expenses, Extra];

    public static Finances Finances(this Settings settings, double start, bool isProjected)
    {
        Rule[] provisions = Array.ConvertAll(settings.Given[Provision], value => settings.RuleOf(Provision, value));
        if (provisions.Any(rule => rule.Name.Length == 0) || provisions.DistinctBy(rule => rule.Name, Definitions.AnyCase).Count() < provisions.Length)
        {
            throw Require.Bad("bad-value", $"{Provision} needs {Provision.ValueName}, each with a name of its own.");
        }

        Rule? expenses = isProjected ? settings.RuleOf(Expenses) : null;
        Rule? extra = isProjected ? settings.RuleOf(Extra) : null;
        Rule[] all = [.. provisions.Append(expenses).Append(extra).OfType<Rule>()];
        if (Array.Find(all, rule => rule.Root is NumberLiteral && rule.Text.Contains('%')) is { } share)
        {
            throw share.Error("bad-value", $"it is an amount of money, so it cannot be {share.Text}. Say of what, as in {share.Text} * liability.");
        }

        settings.NoteUseOfYear(all, start);
        return new Finances(settings.Definitions, provisions, expenses, extra, settings.YearOfStart(start));
    }

    /// <summary>The start year has an effect if a formula asks for the year.</summary>
    public static void NoteUseOfYear(this Settings settings, IEnumerable<Rule> rules, double start)
    {
        double? year = settings.Definitions.NamesIn(rules).Contains("year") ? settings.Find(ListOptions.StartYear) : null;
        if (year is not null && ColumnProfile.IsCalendarYear(start) && year != start)
        {
            settings.Log.WarnOnce("other-year", $"In formulas the first year is {year}, by {ListOptions.StartYear}, although the times begin in {start}.");
        }
    }
}
