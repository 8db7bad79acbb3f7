using System.Runtime.InteropServices;
using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Inspection;

/// <summary>Counts a column's values as the rows go by.</summary>
internal sealed class ColumnTally(ColumnProfile column, IndexedTable table)
{
    private const int MostListed = 50;

    /// <summary>A column with more values is an id or a measure. Only those met so far are counted on.</summary>
    private const int MostCounted = 10_000;

    private readonly Dictionary<string, long> counts = [];
    private (double Value, string Text) least = (double.PositiveInfinity, "");
    private (double Value, string Text) greatest = (double.NegativeInfinity, "");
    private long blanks;

    public ColumnProfile Column => column;

    /// <summary>Its latest day that is not in the future; a year counts to its end.</summary>
    public DateOnly? LatestDay { get; private set; }

    private ColumnKind Kind { get; } = KindOf(column);

    private DateOnly Today { get; } = DateOnly.FromDateTime(DateTime.Today);

    private bool IsMonthFirst { get; } =
        column.HasDates && new Conventions(table.Sheet).DateOrder(column.Position) == Convention.MonthFirst;

    public void Add(Row row)
    {
        Cell cell = row[column.Position];
        if (NumberText.IsMissing(cell.Text))
        {
            blanks++;
            return;
        }

        if (counts.ContainsKey(cell.Text))
        {
            CollectionsMarshal.GetValueRefOrNullRef(counts, cell.Text)++;
            return;
        }

        if (counts.Count < MostCounted)
        {
            counts[cell.Text] = 1;
        }

        if (ValueOf(cell) is { } value)
        {
            least = value < least.Value ? (value, cell.Text) : least;
            greatest = value > greatest.Value ? (value, cell.Text) : greatest;
        }
    }

    public ColumnFacts Facts() =>
        new(column.Header, column.Column.Address(table.Sheet.IsTransposed), Kind)
        {
            Name = table.Roles.NameOf(column),
            FilterKey = RowFilter.KeyOf(column.Column, table.Columns),
            Least = least.Text,
            Greatest = greatest.Text,
            Blanks = blanks,
            Values = [.. counts.OrderByDescending(own => own.Value).Take(MostListed).Select(own => new ValueCount(own.Key, own.Value))],
            HasMoreValues = counts.Count > MostListed,
        };

    private static ColumnKind KindOf(ColumnProfile column) =>
        column switch
        {
            { IsEmpty: true } => ColumnKind.Empty,
            { HasDates: true } => ColumnKind.Date,
            { HasCalendarYears: true, IsIdentifier: false } => ColumnKind.Year,
            { HasNumbers: true } => ColumnKind.Number,
            { HasLabels: true } => ColumnKind.Band,
            _ => ColumnKind.Text,
        };

    private double? ValueOf(Cell cell)
    {
        if (Kind is ColumnKind.Date or ColumnKind.Year)
        {
            return Moment.IsPlaceholder(cell) ? null : NoteDay(cell)?.DayNumber;
        }

        if (Kind == ColumnKind.Number && CellReader.LooksNumeric(cell))
        {
            return cell.Number ?? table.Reader.Peek(NumberText.Of(cell.Text), column.Position);
        }

        return Kind == ColumnKind.Text ? null : AgeLabel.Of(cell)?.From;
    }

    private DateOnly? NoteDay(Cell cell)
    {
        (DateOnly? dayFirst, DateOnly? monthFirst) = DateText.Of(cell.Text, Today);
        DateOnly? day = IsMonthFirst ? monthFirst ?? dayFirst : dayFirst ?? monthFirst;
        if (Kind == ColumnKind.Year)
        {
            day = Moment.Of(cell) is { } year ? new DateOnly((int)year, 12, 31) : null;
        }

        bool isPast = day <= Today || (Kind == ColumnKind.Year && day?.Year == Today.Year);
        LatestDay = isPast && !(day <= LatestDay) ? day : LatestDay;
        return day;
    }
}
