using Bestand.Files.Grids;
using Bestand.Files.Readers;
using Bestand.Files.Tables;

namespace Bestand.Files;

/// <summary>Turns a row of a roster into a member. It runs for each of millions of rows, so it allocates as little as it can.</summary>
internal sealed class MemberReader(RecordTable table, RosterColumns columns, DateOnly? valuationDate)
{
    /// <summary>Below this, sums and products of pensions stay within the range of numbers.</summary>
    private const double LargestPension = 1e100;

    private readonly CellReader cells = table.Reader;

    public RosterMember MemberIn(Row row)
    {
        table.CheckWidth(row);
        double pension = cells.Number(row, columns.Pension, "the pension");
        string id = IdIn(row);
        double age = AgeIn(row, columns.Member) ?? throw cells.Wrong(row, columns.Member.Used ?? 0, "the member's age is missing.");
        double? spouseAge = AgeIn(row, columns.Spouse);
        CheckPension(row, pension);
        return new RosterMember(id, age, spouseAge, pension) { BetweenBirths = BetweenBirths(row) };
    }

    private string IdIn(Row row)
    {
        if (columns.Id is not { } column)
        {
            return Words.Of(row.Number);
        }

        return row[column].IsBlank ? throw cells.Wrong(row, column, "the id is missing.") : row[column].Text;
    }

    private void CheckPension(Row row, double pension)
    {
        string text = row[columns.Pension].Text;
        if (pension is not (>= 0 and < LargestPension) || NumberText.HasUnit(text))
        {
            throw cells.Wrong(row, columns.Pension, $"the pension must be an amount of 0 or more, not {text}.");
        }
    }

    private double? AgeIn(Row row, AgeColumns person)
    {
        if (person.Age is { } ages)
        {
            return StatedAge(row, ages);
        }

        return person.Birth is { } births ? AgeFromBirth(row, births) : null;
    }

    private double? StatedAge(Row row, int column)
    {
        double? years = cells.Shareable(row, column);
        if (years is <= 0 or > AgeLabel.OldestAge)
        {
            string advice = column == columns.Spouse.Age ? " For a spouse who is not known, leave the cell blank." : "";
            throw cells.Wrong(row, column, $"{row[column].Text} is no age.{advice}");
        }

        return years;
    }

    private double? AgeFromBirth(Row row, int column)
    {
        if (cells.Date(row, column) is not { } born)
        {
            return null;
        }

        if (valuationDate is not { } day || born > day)
        {
            throw cells.Wrong(row, column, $"the birth date {row[column].Text} is after the valuation date.");
        }

        return DateText.YearsBetween(born, day);
    }

    /// <summary>The difference of the ages, if both come from birth dates.</summary>
    private double? BetweenBirths(Row row)
    {
        if (columns.Member is not { Age: null, Birth: { } births } || columns.Spouse is not { Age: null, Birth: { } spouseBirths })
        {
            return null;
        }

        if (cells.Date(row, births) is not { } born || cells.Date(row, spouseBirths) is not { } spouseBorn)
        {
            return null;
        }

        return DateText.YearsBetween(born, spouseBorn);
    }
}
