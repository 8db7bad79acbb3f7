using Bestand.Files;

namespace Bestand.Studies;

/// <summary>A column as a reader sees it.</summary>
/// <param name="Column">Its name in the result.</param>
/// <param name="Header">What it is, in words.</param>
/// <param name="Text">Writes one of its numbers.</param>
internal sealed record WordedColumn(string Column, string Header, Func<double, string> Text);

/// <summary>The short table that a report makes of a result by time: its first rows, and then ever fewer.</summary>
/// <param name="times">The column of times.</param>
/// <param name="unit">The unit of time.</param>
/// <param name="columns">The columns that are wanted most. Those that the result lacks are left out.</param>
internal sealed class Digest(WordedColumn times, string unit, params WordedColumn[] columns)
{
    private const int MostColumns = 7;
    private const int FirstRows = 5;
    private const int LaterRows = 10;

    private static readonly int[] Strides = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

    public Exhibit? Of(IReadOnlyList<string> names, IReadOnlyList<ResultValue[]> rows)
    {
        List<string> places = [.. names];
        ResultValue[][] all = [.. rows.Where(IsOfAll)];
        bool HasValues(WordedColumn column) =>
            places.IndexOf(column.Column) is >= 0 and int place && all.Any(row => row[place].Number is not (null or 0));

        WordedColumn[] shown = [.. columns.Where(HasValues).Take(MostColumns)];
        if (shown.Length == 0 || places[0] != "t")
        {
            return null;
        }

        int stride = Strides.First(step => step * LaterRows >= all.Length - 1);
        ResultValue[][] kept = [.. all.Where((_, i) => i <= FirstRows || i % stride == 0 || i == all.Length - 1)];
        string CellOf(ResultValue[] row, WordedColumn column) =>
            row[places.IndexOf(column.Column)].Number is { } value ? column.Text(value) : "";
        string[][] cells =
            [.. kept.Select(row => (string[])[times.Text(row[0].Number!.Value), .. shown.Select(column => CellOf(row, column))])];
        string some = kept.Length < all.Length ? "Some rows are left out. " : "";
        return new Exhibit("Results", [times.Header, .. shown.Select(column => column.Header)], cells)
        {
            Caption = $"{some}Flows are those of the {StepOf(all)} up to each row. The workbook has every row, column and digit.",
        };
    }

    /// <summary>Whether a row has no key, or is the total of all. The keys follow the time.</summary>
    public static bool IsOfAll(ResultValue[] row) => row.Skip(1).TakeWhile(cell => cell.Text is not null).All(cell => cell.Text == "total");

    private string StepOf(ResultValue[][] rows) =>
        rows.Zip(rows.Skip(1)).All(pair => pair.Second[0].Number - pair.First[0].Number == 1) ? unit : "step of the result";
}
