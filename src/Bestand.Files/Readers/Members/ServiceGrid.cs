using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers.Members;

/// <summary>Counts by age down and by years of service across, as valuation reports print them.</summary>
internal sealed class ServiceGrid
{
    private const int LongestService = 70;

    private readonly ListTable table;
    private readonly (int Position, int First, int Last)[] bands;

    private ServiceGrid(ListTable table, ColumnProfile[] columns, AgeLabel[] labels)
    {
        this.table = table;
        int LastOf(int i)
        {
            double end = labels[i].To ?? labels[i].From;
            bool touchesNext =
                i + 1 < labels.Length ? labels[i + 1].From == end : labels[i].To is not null && labels[i - 1].To == labels[i].From;
            return (int)(labels[i].EndsBefore || touchesNext ? end - 1 : end);
        }

        bands =
        [
            .. columns.Select(
                (column, i) => (table.Roles.Take("count", column).Position, labels[i].IsOpenBelow ? 0 : (int)labels[i].From, LastOf(i))
            ),
        ];
        bool IsBeside(ColumnProfile other) => other.Position == columns[0].Position - 1 || other.Position == columns[^1].Position + 1;
        foreach (
            ColumnProfile other in table.Unused.Where(other => IsBeside(other) && other.HasNumbers && other.Header.Any(char.IsAsciiDigit))
        )
        {
            string text = $"The column {Words.Shortened(other.Header)} may be one more band of service, but is not counted.";
            table.Account.Warn("unused-column", $"{text} Head it like 0-4 or 15+.");
        }

        table.Account.Notice("service-across", $"The columns {columns[0].Header} to {columns[^1].Header} are counts by years of service.");
    }

    /// <summary>Null unless several columns are headed by rising years or bands of them, and none is the count.</summary>
    public static ServiceGrid? Find(ListTable table)
    {
        static AgeLabel? LabelOf(ColumnProfile column) =>
            AgeLabel.Of(new Cell(column.Header)) is { From: >= 0 and <= LongestService } label && double.IsInteger(label.From)
                ? label
                : null;

        ColumnProfile[] columns =
            [.. table.Roles.Free.Where(column => LabelOf(column) is not null && (column.HasNumbers || column.IsEmpty))];
        bool isGrid = columns.Length > 1 && AgeLabel.AreRising(columns.Select(column => new Cell(column.Header)));
        bool hasCount =
            table.Source.Selectors.Has("column") || table.Source.Selectors.Has("column.count") || table.Roles.Free.Any(CountColumn.IsNamed);
        return isGrid && !hasCount && table.Schema.Amounts.Length == 0
            ? new ServiceGrid(table, columns, [.. columns.Select(LabelOf)!])
            : null;
    }

    public double CountIn(Row row) => bands.Sum(band => CountIn(row, band.Position));

    /// <summary>Each whole year of service, with its share of a row's members.</summary>
    public IEnumerable<(double Service, double Share)> SharesIn(Row row)
    {
        double all = CountIn(row);
        return from band in bands
               let count = CountIn(row, band.Position)
               where count > 0
               let width = band.Last - band.First + 1
               from years in Enumerable.Range(band.First, width)
               select ((double)years, count / all / width);
    }

    private double CountIn(Row row, int column) => table.Reader.NotNegative(row, column, table.Reader.Optional(row, column) ?? 0);
}
