namespace Bestand.Files.Grids;

/// <summary>Text whose columns are aligned by spaces, as the Human Mortality Database publishes it.</summary>
internal static class AlignedText
{
    private const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    private static readonly string[] Wide = ["  ", "\t"];
    private static readonly string[] Narrow = [" ", "\t"];

    public static IEnumerable<Row> Rows(Func<TextReader> text, string[] firstLines)
    {
        string[] data = Array.FindAll(firstLines, IsData);
        string[][] gaps = GapsToTry(data);
        int columns = UsualCount(data, gaps[0]);
        using TextReader reader = text();
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            string[] cells = Split(line, gaps, columns);
            if (cells.Length != columns && IsData(line))
            {
                throw Ragged(number, columns);
            }

            Limits.Check(cells.Length, Limits.Columns, "columns");
            if (Row.Of(number, Array.ConvertAll(cells, cell => Cell.Of(cell))) is { } row)
            {
                yield return row;
            }
        }
    }

    /// <summary>Two spaces part the cells if that gives all rows of numbers as many; then a cell may hold a single space.</summary>
    private static string[][] GapsToTry(string[] data)
    {
        int[] counts = [.. data.Select(line => line.Split(Wide, Tidy).Length).Distinct()];
        return counts is [> 1] ? [Wide, Narrow] : [Narrow, Wide];
    }

    /// <summary>The number of cells that most of the lines have; 0 if there are no lines.</summary>
    private static int UsualCount(string[] data, string[] gaps) =>
        data.CountBy(line => line.Split(gaps, Tidy).Length).OrderByDescending(count => count.Value).FirstOrDefault().Key;

    /// <summary>
    /// The cells by the first gaps that give as many as there are columns. Otherwise the line is one cell, as a title is.
    /// </summary>
    private static string[] Split(string line, string[][] gapsToTry, int columns)
    {
        foreach (string[] gaps in gapsToTry)
        {
            string[] cells = line.Split(gaps, Tidy);
            if (cells.Length == columns)
            {
                return cells;
            }
        }

        return [line];
    }

    /// <summary>Whether at least half the words are numbers or points for missing ones, and the last is one too.</summary>
    private static bool IsData(string line)
    {
        string[] words = line.Split(Narrow, Tidy);
        if (words.Length < 2)
        {
            return false;
        }

        int numbers = words.Count(word => word == "." || char.IsAsciiDigit(word[0]));
        bool endsInNumber = words[^1] == "." || words[^1].Any(char.IsAsciiDigit);
        return numbers * 2 >= words.Length && endsInNumber;
    }

    private static BadInputException Ragged(int number, int columns)
    {
        const string Advice = "Write a point for a missing value.";
        return Require.Bad(
            "unreadable-file",
            $"row {number} does not have the {columns} cells of the other rows, so their columns cannot be told. {Advice}"
        );
    }
}
