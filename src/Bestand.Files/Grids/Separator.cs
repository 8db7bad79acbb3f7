namespace Bestand.Files.Grids;

/// <summary>Tells from the first lines of a text what parts its cells.</summary>
internal static class Separator
{
    /// <summary>The marks that no number holds, so that they are tried before the comma.</summary>
    private const string PlainMarks = ";\t|";

    private const string AllMarks = PlainMarks + ", ";

    /// <summary>Among so few lines, titles and footnotes can outvote the data, so the middle line is enough.</summary>
    private const int FewLines = 4;

    /// <summary>So many lines, taken evenly from all, vote as all would.</summary>
    private const int MostVoters = 120;

    /// <summary>The mark that most lines with digits have outside quotes; null for columns aligned by spaces.</summary>
    public static char? Of(string[] lines)
    {
        if (lines is [['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char declared], ..])
        {
            return declared;
        }

        string[] bare = Array.ConvertAll(lines, OutsideQuotes);
        string[] data = Voters([.. bare.Where((line, i) => lines[i].AsSpan().ContainsAnyInRange('0', '9') && !line.StartsWith('#'))]);
        char[] marks = [.. PlainMarks.Where(mark => Array.Exists(data, line => line.Contains(mark)) && !IsWithinCells(mark, bare, data))];
        foreach (char mark in marks)
        {
            if (Most(data, line => line.TrimEnd('\t').Contains(mark)))
            {
                return mark;
            }
        }

        foreach (char mark in marks)
        {
            if (PartsTable(mark, bare, data))
            {
                return mark;
            }
        }

        return IsAligned(bare, data) ? null : ',';
    }

    /// <summary>They come in runs, since some files have a row of one kind after each of another.</summary>
    private static string[] Voters(string[] lines)
    {
        const int Run = 12;
        int runs = MostVoters / Run;
        return lines.Length <= MostVoters
            ? lines
            : [.. Enumerable.Range(0, runs).SelectMany(run => lines.Skip(run * (lines.Length - Run) / (runs - 1)).Take(Run))];
    }

    /// <summary>Whether the mark belongs to the text of cells that another parts, as the bar does in "DE|BEV,30".</summary>
    private static bool IsWithinCells(char mark, string[] lines, string[] data) =>
        AllMarks.Any(rival => rival != mark && YieldsTo(rival, mark, lines, data));

    /// <summary>A mark yields to a rival that parts the header without it, or that sets off the numbers while it sets off none.</summary>
    private static bool YieldsTo(char rival, char mark, string[] lines, string[] data)
    {
        bool IsParted(string line) => IsPartedBeyondProse(line, rival) || SetsOffNumber(line, rival);
        int first = Most(data, IsParted) ? Array.FindIndex(lines, line => line.Contains(mark) && IsParted(line)) : -1;
        if (first < 0)
        {
            return false;
        }

        string above = first > 0 ? lines[first - 1] : "";
        if (above.Contains(mark))
        {
            return false;
        }

        bool HasNumbersByRivalAlone(string line) => SetsOffNumber(line, rival) && !line.Split(mark).Any(ClosingNotes.IsNumber);
        return IsPartedBeyondProse(above, rival) || Most(data, HasNumbersByRivalAlone);
    }

    /// <summary>Any title has spaces, and may have a comma before one.</summary>
    private static bool IsPartedBeyondProse(string line, char mark) =>
        mark != ' ' && line.Trim('\t').Replace(", ", " ", StringComparison.Ordinal).Contains(mark);

    private static bool SetsOffNumber(string line, char mark) => line.Contains(mark) && line.Split(mark).Any(IsOneNumber);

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

    private static string OutsideQuotes(string line) =>
        (line.Contains('"') ? string.Concat(line.Split('"').Where((_, i) => i % 2 == 0)) : line).Trim(' ');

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
