using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>The values of one column by whole, rising age, from its first value to its last.</summary>
internal sealed class AgeColumn
{
    private readonly IndexedTable table;

    public AgeColumn(IndexedTable table, Column column, Notes notes)
    {
        (this.table, Column) = (table, column);
        Row[] all = table.Sorted();
        int first = Array.FindIndex(all, HasValue),
            last = Array.FindLastIndex(all, HasValue);
        Rows = first >= 0 ? all[first..(last + 1)] : throw Require.Bad($"the column {column.Name} has no values.");
        Labels = Array.ConvertAll(Rows, table.Label);
        (Ages, Values) = (new int[Rows.Length], new double[Rows.Length]);
        for (int i = 0; i < Rows.Length; i++)
        {
            Ages[i] =
                Labels[i].From is >= 0 and <= Limits.Age and var age && double.IsInteger(age)
                    ? (int)age
                    : throw table.Reader.Wrong(
                        Rows[i],
                        table.Index,
                        $"a life table needs whole ages from 0 to {Limits.Age}, not '{Rows[i][table.Index].Text}'."
                    );
            Values[i] = table.Reader.Number(Rows[i], column.Position, $"the value for age {Ages[i]}");
        }

        if (first > 0 || last + 1 < all.Length)
        {
            notes.Add($"The column {Words.Shortened(column.Name)} has values from age {Ages[0]} to {Ages[^1]} only.", surprising: true);
        }

        CheckSteps();
    }

    public Column Column { get; }

    public Row[] Rows { get; }

    public AgeLabel[] Labels { get; }

    public int[] Ages { get; }

    public double[] Values { get; }

    /// <summary>Whether the ages go in steps of more than a year.</summary>
    public bool IsAbridged => Ages[^1] - Ages[0] >= Ages.Length;

    /// <summary>The years that a row stands for. The last has its printed range, or else the step before it.</summary>
    public int Width(int i) =>
        i + 1 < Ages.Length ? Ages[i + 1] - Ages[i]
        : i > 0 ? Width(i - 1)
        : 1;

    public BadInputException Wrong(int i, string problem) => table.Reader.Wrong(Rows[i], Column.Position, problem);

    /// <summary>The divisor of the rates: from <c>per=</c>, the header, or the title. Rates that need one and have none are an error.</summary>
    public double Unit(bool atMostOne, bool hasSurvivors, Notes notes)
    {
        Source source = table.Source;
        if (source["per"] is { } given)
        {
            return NumberText.Of(given) is { IsAmbiguous: false, Value: > 0 and var per }
                ? per
                : throw Require.Bad($"per={given} must be a positive number, such as 1000.");
        }

        if (Array.Exists(Rows, HasUnit))
        {
            int bare = Array.FindIndex(Rows, row => !HasUnit(row) && row[Column.Position].Text is not ("0" or "1"));
            return bare < 0 ? 1 : throw Wrong(bare, $"'{Rows[bare][Column.Position].Text}' lacks the unit that the other rates have.");
        }

        // Rates above 1 show that they have a unit. Smaller ones have it for sure only if their own header says so, and even then a
        // spreadsheet stores 1.2 % as 0.012.
        double largest = Values.Max();
        double? headed = Units.StatedIn(string.Join(" | ", Column.Labels)),
            titled = Units.StatedIn(table.Title) ?? Units.StatedIn(table.Remarks);
        bool own = Column.Labels.Where((label, i) => i == 0 || label.Length <= 12).Any(label => Units.StatedIn(label) is not null);
        bool sure = own && (headed == 1000 || (headed == 100 && Rows[0][Column.Position].Number is null));
        bool doubtful = largest <= 1 && (headed is null ? titled <= 1000 && !hasSurvivors : !sure);
        if ((headed ?? (largest > 1 ? titled : null)) is { } stated && !doubtful)
        {
            notes.Add(
                $"The rates are per {Words.Of(stated)}, as the {(headed is null ? "text around the table" : "header")} says.",
                surprising: largest <= 1
            );
            return stated;
        }

        int above = Array.FindIndex(Values, value => value > (atMostOne ? 1 : 10));
        bool mistyped =
            above >= 0
            && Values.Count(value => value > 1) == 1
            && Values.Length > 2
            && (above < Values.Length - 1 || Values[^2] < largest / 2);
        double[] units = doubtful ? [1, headed ?? titled!.Value] : [100, 1000, 100_000];
        return mistyped
                ? throw Wrong(
                    above,
                    $"the rate {Rows[above][Column.Position].Text} at age {Ages[above]} is above 1. Correct it, or give the unit with per=."
                )
            : above < 0 && !doubtful ? 1
            : throw source.Ambiguous(
                doubtful
                    ? "the rates may or may not be in the unit that the file mentions."
                    : Wrong(
                        above,
                        $"the rate {Rows[above][Column.Position].Text} at age {Ages[above]} is above 1, so the rates have a unit that the file does not state, or it is no life table."
                    ).Message,
                units.Where(unit => unit >= largest).DefaultIfEmpty(1e6).Select(unit => new Reading("per=" + Words.Of(unit), ""))
            );
    }

    private bool HasUnit(Row row) => NumberText.HasUnit(row[Column.Position].Text);

    private bool HasValue(Row row) => !NumberText.IsMissing(row[Column.Position].Text);

    /// <summary>Steps may widen with age, as in 0, 1, 5, 10. One that narrows again, or a wide one that stands alone, is a gap.</summary>
    private void CheckSteps()
    {
        for (int i = 0; i + 1 < Ages.Length; i++)
        {
            bool printed = Labels[i].To is { } to && Ages[i + 1] - to is 0 or 1 && Width(i) > 1 && to > Ages[i] + 1;
            bool regular =
                Labels[i].To is null
                && Width(i) >= 2
                && (i + 2 < Ages.Length ? Width(i + 1) >= Width(i) && Width(Ages.Length - 3) > 1 : i > 0 && Width(i - 1) > 1);
            if (Labels[i].IsOpen || Labels[i].To > Ages[i + 1] || (Width(i) > 1 && !printed && !regular))
            {
                throw table.Reader.Wrong(
                    Rows[i + 1],
                    table.Index,
                    Width(i) > 1
                        ? $"there is a gap in the ages: {Ages[i + 1]} follows {Rows[i][table.Index].Text}, and {(Labels[i].To ?? Ages[i]) + 1} is missing."
                        : $"the age {Ages[i + 1]} is also part of '{Rows[i][table.Index].Text}'."
                );
            }
        }
    }
}
