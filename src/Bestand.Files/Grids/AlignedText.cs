namespace Bestand.Files.Grids;

/// <summary>Text whose columns are aligned by spaces, as the Human Mortality Database publishes it.</summary>
internal static class AlignedText
{
    private const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    private static readonly string[] Wide = ["  ", "\t"],
        Narrow = [" ", "\t"];

    /// <summary>Two spaces part the cells if that gives all rows of numbers as many; then a cell may hold a single space.</summary>
    public static IEnumerable<Row> Rows(Func<TextReader> text, string[] firstLines)
    {
        string[] data = Array.FindAll(firstLines, line => IsData(line.Split(Narrow, Tidy)));
        int[] counts = [.. data.Select(line => line.Split(Wide, Tidy).Length).Distinct()];
        string[] gaps = counts is [> 1] ? Wide : Narrow;
        int columns = data.CountBy(line => line.Split(gaps, Tidy).Length).OrderByDescending(count => count.Value).FirstOrDefault().Key;
        using TextReader reader = text();
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            string[] cells = new[] { gaps, Wide, Narrow }
                .Select(marks => line.Split(marks, Tidy))
                .FirstOrDefault(split => split.Length == columns)
                ?? [line];
            if (cells.Length != columns && IsData(line.Split(Narrow, Tidy)))
            {
                throw Require.Bad(
                    $"row {number} does not have the {columns} cells of the other rows, so their columns cannot be told. Write a point for a missing value."
                );
            }

            Limits.Check(cells.Length, Limits.Columns, "columns");
            if (Row.Of(number, Array.ConvertAll(cells, cell => Cell.Of(cell))) is { } row)
            {
                yield return row;
            }
        }
    }

    private static bool IsData(string[] words) =>
        words.Length > 1
        && words.Count(word => word == "." || char.IsAsciiDigit(word[0])) * 2 >= words.Length
        && (words[^1] == "." || words[^1].Any(char.IsAsciiDigit));
}
