using System.Globalization;
using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>An age as tables print it: 65, 0–1, 5-9, 1 Jahr, 110+, 100 and over, under 1.</summary>
/// <param name="From">The age, or the first of a range.</param>
/// <param name="To">The second number of a range.</param>
/// <param name="IsOpen">Whether it stands for all later ages too.</param>
internal sealed record AgeLabel(double From, double? To = null, bool IsOpen = false)
{
    private static readonly string[] Units = ["year", "years", "yr", "yrs", "y", "jahr", "jahre", "jahren", "j", "an", "ans", "age", "old"];
    private static readonly string[] OpenEnds =
    [
        "and over",
        "and older",
        "and above",
        "or older",
        "or more",
        "or over",
        "plus",
        "und alter",
        "und mehr",
        "u m",
        "u alter",
        "et plus",
        "ou plus",
    ];
    private static readonly string[] Unders = ["under", "unter", "moins d", "moins de"];
    private static readonly string[] Joiners = ["to", "bis", "bis unter", "a", "to under"];

    public static AgeLabel? Of(Cell cell)
    {
        string text = NumberText.WithoutFlag(cell.Text);
        if (cell.Number is { } typed)
        {
            return new AgeLabel(typed);
        }

        if (cell.IsDate || text.Length is 0 or > 40)
        {
            return null;
        }

        if (NumberText.Of(text) is { IsNumber: true } number && !NumberText.HasUnit(text))
        {
            return new AgeLabel(number.Value);
        }

        string[] words =
        [
            .. Words
                .Plain(
                    string.Concat(
                        text.Select(
                            (letter, i) =>
                                i > 0 && char.IsLetter(letter) && char.IsAsciiDigit(text[i - 1]) ? " " + letter : letter.ToString()
                        )
                    )
                )
                .Split(' ')
                .Select(word => word is "un" or "one" or "einem" ? "1" : word)
                .Where((word, i) => !Units.Contains(word) && !(i == 0 && word == "alter")),
        ];
        double[] numbers = [.. words.Where(IsWhole).Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
        string rest = string.Join(' ', words.Where(word => !IsWhole(word)));
        return numbers switch
        {
            [double age] when (text.Contains('<') && rest.Length == 0) || Unders.Contains(rest) => new AgeLabel(0, age),
            [double age]
                when OpenEnds.Contains(rest)
                    || (rest.Length == 0 && (text.Contains('+') || text.Contains('≥') || text.Contains(">=", StringComparison.Ordinal))) =>
                new AgeLabel(age, null, true),
            [double age] when rest.Length == 0 && text.All(letter => char.IsLetterOrDigit(letter) || char.IsWhiteSpace(letter)) =>
                new AgeLabel(age),
            [double from, double to] when to >= from && (rest.Length == 0 ? text.Any("-–—−‐‑".Contains) : Joiners.Contains(rest)) =>
                new AgeLabel(from, to),
            _ => null,
        };
    }

    private static bool IsWhole(string word) => word.Length > 0 && word.All(char.IsAsciiDigit);
}
