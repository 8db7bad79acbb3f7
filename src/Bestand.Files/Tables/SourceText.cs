using Bestand.Expressions;
using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>Parts <c>PATH#key=value,key=value</c> into the path and its selectors.</summary>
internal static class SourceText
{
    /// <summary>A file's name may hold the mark #, and so may a header. What is on the disk decides, or else the last mark.</summary>
    public static string PathIn(string text)
    {
        int last = text.LastIndexOf('#');
        if (last < 0 || File.Exists(text))
        {
            return text;
        }

        for (int mark = 1; mark < last; mark++)
        {
            if (text[mark] == '#' && File.Exists(text[..mark]))
            {
                return text[..mark];
            }
        }

        // A mark that no selector follows is part of a missing file's name, as in C#/x.csv.
        string before = text[..last];
        bool endsPath = text.AsSpan(last) is "#" || text.AsSpan(last).Contains('=') || before == FileContent.StandardInputPath;
        return endsPath || File.Exists(before) ? before : text;
    }

    /// <summary>The selectors that follow the path and its mark.</summary>
    public static List<Selector> SelectorsIn(string text, string path)
    {
        var selectors = new List<Selector>();
        foreach (string part in path.Length + 1 < text.Length ? text[(path.Length + 1)..].Split(',') : [])
        {
            if (selectors is [.., Selector last] && HoldsFormula(last) && Rule.IsOpen(last.Value))
            {
                selectors[^1] = last with { Value = $"{last.Value},{part.TrimEnd()}" };
            }
            else if (part.Split('=', 2) is [string key, string value])
            {
                selectors.Add(new Selector(key.Trim(), value.Trim()));
            }
            else if (selectors.Count > 0)
            {
                // The comma belongs to the value.
                selectors[^1] = selectors[^1] with { Value = $"{selectors[^1].Value},{part.TrimEnd()}" };
            }
            else
            {
                string advice = $"Write {path}#key=value, with the keys {string.Join(", ", Selectors.Reserved)} or a header.";
                throw Require.Bad("bad-selector", $"{path}: '{part}' is no selector. {advice}");
            }
        }

        return selectors;
    }

    private static bool HoldsFormula(Selector selector) =>
        selector.IsFormula || (selector.Has(ComputedColumns.Where) || selector.Has("law")) && selector.Value.AsSpan().ContainsAny("([=<>");
}
