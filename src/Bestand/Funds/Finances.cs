using Bestand.Expressions;

namespace Bestand.Funds;

/// <summary>The formulas of a whole fund, which see its row.</summary>
/// <param name="Definitions">The names that the user has given.</param>
/// <param name="Provisions">The technical provisions.</param>
/// <param name="Expenses">What is paid out at each year's beginning.</param>
/// <param name="Extra">What is paid in then, as the assets stand.</param>
/// <param name="StartYear">The calendar year of the start, if it is known.</param>
internal sealed record Finances(Definitions Definitions, Rule[] Provisions, Rule? Expenses, Rule? Extra, int? StartYear)
{
    public const string ExtraName = "extra_contributions";

    public static Finances None { get; } = new(Definitions.None, [], null, null, null);
}

/// <summary>Works out a fund's <see cref="Finances"/>, for many paths of the assets at a time. It belongs to one thread.</summary>
internal sealed class FinanceSheet
{
    private const string RatioName = "funding_ratio";

    private readonly Finances finances;
    private readonly Worksheet sheet;
    private readonly List<(Variable Value, Func<FundYear, int, double?> Of)> row = [];
    private readonly Scope ofProvisions;
    private readonly Scope ofExpenses;
    private readonly Scope ofExtra;
    private readonly (Variable Assets, Variable Ratio, Variable Paid) path;
    private readonly BoundRule? extra;

    public FinanceSheet(Finances finances, IEnumerable<FundGroup> groups)
    {
        this.finances = finances;
        sheet = new Worksheet(finances.Definitions, Worksheet.UsualRows);
        (ofProvisions, ofExpenses, ofExtra) = (new Scope(sheet), new Scope(sheet), new Scope(sheet));
        Scope[] all = [ofProvisions, ofExpenses, ofExtra];
        FundAmount[] amounts =
            [.. FundAmount.Stocks, .. FundAmount.Flows, .. FundAmount.Outlook(groups), FundAmount.RetirementLoss, FundAmount.Expenses];
        Array.ForEach(amounts, amount => Declare(amount.Name, (year, _) => amount.Of(year), all));
        Declare(FundAmount.Provisions.Name, (year, _) => FundAmount.Provisions.Of(year), [ofExpenses, ofExtra]);
        Declare("t", (_, t) => t, all);
        Declare("year", (_, t) => finances.StartYear + t, finances.StartYear is null ? [] : all);
        path = (ofExtra.Declare("assets"), ofExtra.Declare(RatioName), ofExtra.Declare(Finances.ExtraName));
        foreach (Scope scope in all)
        {
            scope.Withhold("year", "the start year is not given");
            scope.Withhold(FundAmount.Provisions.Name, "a provision cannot see their sum");
            Array.ForEach(["assets", RatioName, Finances.ExtraName], name =>
                scope.Withhold(name, "only the extra contributions see the assets"));
        }

        extra = finances.Extra is null ? null : ofExtra.Bind(finances.Extra);
    }

    /// <summary>Writes the provisions and the expenses into the years of the whole fund.</summary>
    public void Book(IReadOnlyList<FundYear> years)
    {
        BoundRule[] provisions = Array.ConvertAll(finances.Provisions, rule => ofProvisions.Bind(rule));
        BoundRule? expenses = finances.Expenses is null ? null : ofExpenses.Bind(finances.Expenses);
        for (int t = 0; t < years.Count; t++)
        {
            Show(years[t], t);
            years[t].Provisions = Array.ConvertAll(provisions, provision => provision.Number());
            if (expenses is not null && t + 1 < years.Count)
            {
                Show(years[t], t);
                years[t + 1].Expenses = expenses.Number() >= 0 ? expenses.Number()
                    : throw expenses.Refuse(0, "out-of-range", "they must not be negative");
            }
        }
    }

    /// <summary>Puts the extra contributions at t in place of those of the year before, path by path.</summary>
    public void AskExtra(FundYear year, int t, ReadOnlySpan<double> assets, Span<double> paid)
    {
        // A fund that owes nothing has no ratio to answer.
        if (extra is null || (year.Obligations <= 0 && ofExtra.Used.Contains(RatioName)))
        {
            paid.Clear();
            return;
        }

        Show(year, t);
        Span<double> ratios = stackalloc double[Worksheet.UsualRows];
        for (int first = 0; first < assets.Length; first += Worksheet.UsualRows)
        {
            sheet.Rows = Math.Min(Worksheet.UsualRows, assets.Length - first);
            System.Numerics.Tensors.TensorPrimitives.Divide(assets.Slice(first, sheet.Rows), year.Obligations, ratios);
            path.Assets.Set(assets[first..]);
            path.Ratio.Set(ratios);
            path.Paid.Set(paid[first..]);
            extra.Into(paid[first..]);
        }
    }

    private void Declare(string name, Func<FundYear, int, double?> of, Scope[] scopes)
    {
        var value = new Variable(sheet) { Explain = _ => $"{name} has no value" };
        row.Add((value, of));
        Array.ForEach(scopes, scope => scope.Declare(name, value));
    }

    private void Show(FundYear year, int t)
    {
        sheet.Describe = _ => FormattableString.Invariant($"at t = {t}");
        row.ForEach(own => own.Value.Set(own.Of(year, t) ?? double.NaN));
    }
}
