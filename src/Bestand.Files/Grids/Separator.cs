namespace Bestand.Files.Grids;

/// <summary>Tells from the first lines of a text what parts its cells.</summary>
internal static class Separator
{
    /// <summary>The marks that no number holds, so that they are tried before the comma.</summary>
    private const string PlainMarks = ";\t|";

    /// <summary>Among so few lines, titles and footnotes can outvote the data, so the middle line is enough.</summary>
    private const int FewLines = 4;

    /// <summary>The mark that most lines with digits have outside quotes; null for columns aligned by spaces.</summary>
    public static char? Of(string[] lines)
    {
        if (lines is [['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char declared], ..])
        {
            return declared;
        }

        string[] bare = Array.ConvertAll(lines, OutsideQuotes);
        string[] data = [.. bare.Where((line, i) => lines[i].Any(char.IsAsciiDigit) && !line.StartsWith('#'))];
        foreach (char mark in PlainMarks)
        {
            if (Most(data, line => line.TrimEnd('\t').Contains(mark)))
            {
                return mark;
            }
        }

        foreach (char mark in PlainMarks)
        {
            if (PartsTable(mark, bare, data))
            {
                return mark;
            }
        }

        return IsAligned(bare, data) ? null : ',';
    }

    /// <summary>Whether the mark sets off numbers in more lines than are rows without it. Titles and footnotes have no vote.</summary>
    private static bool PartsTable(char mark, string[] lines, string[] data)
    {
        bool HasMark(string line) => line.Trim('\t').Contains(mark);
        int with = data.Count(line => HasMark(line) && line.Split(mark).Any(IsOneNumber));
        int without = data.Count(line => !HasMark(line) && IsRow(line));
        return with > without && lines.Count(HasMark) > 1;
    }

    private static bool IsOneNumber(string cell) => ClosingNotes.IsNumber(cell) && !cell.Trim().Contains(' ');

    /// <summary>Whether a line is mostly numbers, or has one right after a comma.</summary>
    private static bool IsRow(string line)
    {
        string[] words = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        bool isMostlyNumbers = words.Count(ClosingNotes.IsNumber) * 2 > words.Length;
        return isMostlyNumbers || line.Split(',').Skip(1).Any(cell => IsOneNumber(cell) && cell[0] != ' ');
    }

    private static string OutsideQuotes(string line) => string.Concat(line.Split('"').Where((_, i) => i % 2 == 0)).Trim(' ');

    private static bool IsAligned(string[] lines, string[] data)
    {
        if (!Most(data, line => line.Contains(',')))
        {
            string[] unspaced = Array.FindAll(data, line => !line.Contains(',') || !HasNumberAfterSpace(line));
            return Most(data, line => line.Contains(' ')) && !PartsTable(',', lines, unspaced);
        }

        // The commas may be decimal ones, as in "60 0,0125".
        return Most(data, HasNumberAfterSpace) && !HeaderHasCommas(lines);
    }

    private static bool HasNumberAfterSpace(string line)
    {
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words is [string first, [>= '0' and <= '9' or '.' or '-', ..], ..] && !first.Contains(',');
    }

    private static bool HeaderHasCommas(string[] lines)
    {
        string? header = lines.TakeWhile(line => line is not [>= '0' and <= '9', ..]).LastOrDefault();
        return header is not null && header.Contains(',');
    }

    private static bool Most(string[] lines, Func<string, bool> test)
    {
        if (lines.Count(test) * 2 > lines.Length)
        {
            return true;
        }

        return lines.Length is > 0 and <= FewLines && test(lines[lines.Length / 2]);
    }
}
