using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>An amount of money that each row of a fund's list must have, and the headers by which its column is known.</summary>
/// <param name="Key">Its role.</param>
/// <param name="Names">Its headers, in English, German and French.</param>
/// <param name="IsYearly">Whether it is a sum for a year, which a list might give for a shorter time instead.</param>
internal sealed record AmountColumn(string Key, string[] Names, bool IsYearly)
{
    private static readonly string[] ForPartOfYear =
    [
        .. PersonWords.Monthly,
        .. "hour hourly day daily week weekly biweekly fortnight fortnightly quarter quarterly mth pcm".Split(' '),
        .. "stunde tag woche monat mtl monatslohn monatsgehalt quartal".Split(' '),
        .. "heure horaire jour journalier semaine hebdomadaire mensuel trimestre trimestriel trimestrielle".Split(' '),
    ];

    private static readonly string[] InLargerUnits =
    [
        .. "000 000s 1000 1000s k thousand thousands million millions".Split(' '),
        .. "tsd tausend mio tchf teur kchf keur kusd milliers".Split(' '),
    ];

    /// <summary>Headers of a column that says, row by row, what an amount is counted in.</summary>
    private static readonly string[] OfUnits =
    [
        .. "currency wahrung waehrung devise monnaie".Split(' '),
        .. "frequency zahlweise zahlungsweise periodizitat periodicite frequence".Split(' '),
        "pay basis",
        "pay period",
    ];

    /// <summary>Words that make an amount a part or a forecast of the one that is wanted, or somebody else's.</summary>
    private static readonly string[] OtherAmounts =
    [
        .. PersonWords.Partners,
        .. ForPartOfYear,
        "insured",
        "pensionable",
        "versichert",
        "versicherter",
        "koordinierter",
        "assure",
        "coordonne",
        "statutory",
        "minimum",
        "bvg",
        "lpp",
        "projected",
        "expected",
        "previous",
        "vorjahr",
        "child",
        "children",
        "rate",
        "code",
        "grade",
        "age",
        "year",
    ];

    public static AmountColumn Salary { get; } =
        new(
            "salary",
            ["salary", "annual salary", "gross salary", "pay", "wage", "jahreslohn", "lohn", "gehalt", "salaire"],
            IsYearly: true
        );

    public static AmountColumn Savings { get; } =
        new(
            "savings",
            ["savings", "account balance", "altersguthaben", "sparguthaben", "sparkapital", "alterskapital", "avoir de vieillesse"],
            IsYearly: false
        );

    public static AmountColumn AccruedPension { get; } =
        new(
            "accrued_pension",
            ["accrued pension", "pension accrued", "accrued benefit", "erworbene rente", "rente acquise"],
            IsYearly: true
        );

    public static AmountColumn Pension { get; } = new("pension", ["pension", "annual pension", "rente", "jahresrente"], IsYearly: true);

    public string InWords { get; } = $"the amount for {Key}";

    /// <summary>Gives the role to its column. One that only may be meant is offered, and never taken.</summary>
    public ColumnProfile In(ColumnRoles roles, Account account)
    {
        bool MayBeMeant(ColumnProfile column) => column.Mentions(Names) && column.HasNumbers && !column.IsIdentifier;
        var role = new Role(Key, column => column.Is(Names), column => MayBeMeant(column) && !column.Mentions(OtherAmounts));
        if (roles.Assign(role) is not { } found)
        {
            IEnumerable<ColumnProfile> numbers = roles.Free.Where(column => column.HasNumbers && !column.IsIdentifier);
            string period = IsYearly ? " It must hold yearly amounts." : "";
            throw roles.Undecided(
                role,
                $"it has no column '{Key}'.{period}",
                numbers.Where(other => !other.CouldBeAges || MayBeMeant(other))
            );
        }

        if (IsYearly && found.Mentions(ForPartOfYear))
        {
            account.Warn("amounts-not-yearly", $"The column '{Words.Shortened(found.Header)}' is taken as yearly amounts, just as they stand.");
        }

        if (found.Mentions(InLargerUnits))
        {
            account.Warn("amounts-in-larger-unit", $"The column '{Words.Shortened(found.Header)}' is not multiplied: all amounts of a fund must be in one unit.");
        }

        return found;
    }

    /// <summary>A notice for each unused column that may say that the amounts are not yearly, or not in one currency.</summary>
    public static IEnumerable<string> IgnoredUnits(ColumnRoles roles, int[] filtered) =>
        from column in roles.Free
        where !column.IsEmpty && !filtered.Contains(column.Position) && column.Mentions(OfUnits)
        select $"The column {Words.Shortened(column.Header)} is not used: every amount is taken as yearly, and in the fund's one currency.";
}
