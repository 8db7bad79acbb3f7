using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>An amount of money that each row of a list has for one member.</summary>
/// <param name="Role">Its role.</param>
/// <param name="Names">Its headers.</param>
/// <param name="IsYearly">Whether it is a sum for a year, which a list might give for a shorter time instead.</param>
internal sealed record Amount(Role Role, Term Names, bool IsYearly)
{
    /// <summary>Below this, sums and products of amounts stay within the range of numbers.</summary>
    private const double Largest = 1e100;

    /// <summary>What a formula's brackets, or a shell's double quotes, cannot hold.</summary>
    private const string Unquotable = "[]#\"$`\n";

    public static Amount Salary { get; } = Headed("salary", Lexicon.Salaries, isYearly: true);

    public static Amount Savings { get; } = Headed("savings", Lexicon.Savings, isYearly: false);

    public static Amount AccruedPension { get; } = Headed("accrued_pension", Lexicon.AccruedPensions, isYearly: true);

    public static Amount Pension { get; } = Headed("pension", Lexicon.YearlyPensions, isYearly: true);

    /// <summary>Gives the role to its column. One that only may be meant is offered, and never taken.</summary>
    public ColumnProfile Find(ListTable table)
    {
        if (table.Roles.Assign(Role) is not { } found)
        {
            bool MayBeMeant(ColumnProfile column) =>
                column is { HasNumbers: true, IsIdentifier: false } && (!column.CouldBeAges || column.Mentions(Names));
            string period = IsYearly ? " It must hold yearly amounts." : "";
            throw table.Roles.Undecided(Role, $"it has no column '{Role.Key}'.{period}", table.Roles.Free.Where(MayBeMeant));
        }

        string header = Words.Shortened(found.Header);
        if (IsYearly && found.Mentions(Lexicon.ForPartOfYear))
        {
            Reading Times(int payments, string remark) => new($"{Role.LongKey}=={payments}*[{found.Header}]", remark);
            Reading[] readings = [Times(12, "twelve payments a year"), Times(13, "thirteen"), Times(1, "they are yearly")];
            table.Source.Doubt(
                "amounts-not-yearly",
                $"The column '{header}' is taken as yearly amounts, just as they stand.",
                found.Header.Any(Unquotable.Contains) ? [] : readings,
                table.Source.Selectors.GivenFor(Role)
            );
        }

        if (found.Mentions(Lexicon.InLargerUnits))
        {
            table.Account.Warn("amounts-in-larger-unit", $"The column '{header}' is not multiplied: all amounts must be in one unit.");
        }

        return found;
    }

    public double In(Row row, int column, CellReader cells)
    {
        double amount = cells.Optional(row, column) ?? throw cells.Wrong(row, column, $"the {Role.Key} is missing.");
        return amount is >= 0 and < Largest && !NumberText.HasUnit(row[column].Text)
            ? amount
            : throw cells.Wrong(row, column, $"the {Role.Key} must be an amount that is not negative, not {row[column].Text}.");
    }

    private static Amount Headed(string key, Term names, bool isYearly)
    {
        Clue mentions = column =>
            column is { HasNumbers: true, IsIdentifier: false } && column.Mentions(names) && !column.Mentions(Lexicon.OtherAmounts);
        return new Amount(new Role(key, Role.Named(names), mentions), names, isYearly);
    }
}
