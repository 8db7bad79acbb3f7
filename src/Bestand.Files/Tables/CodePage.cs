using System.Text;
using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>The selector <c>encoding</c>, and the warning for text that seems to need it.</summary>
internal static class CodePage
{
    private const string Key = "encoding";

    /// <summary>Central European, Cyrillic, DOS, the old Macintosh, and the Western one that is taken unasked.</summary>
    private static readonly string[] Usual = ["windows-1250", "windows-1251", "cp850", "macintosh", "windows-1252"];

    /// <summary>The sheets of a file, in the encoding that is asked for or else in the one that its bytes show.</summary>
    public static IReadOnlyList<Sheet> Open(Source source, Func<Encoding?, IReadOnlyList<Sheet>> open)
    {
        IReadOnlyList<Sheet> sheets = open(null);
        if (source.Selectors.List.Any(selector => selector.Has(Key)))
        {
            bool IsHeader(string key) =>
                key == Key
                && sheets.Any(sheet => sheet.Rows.Take(Limits.HeaderRows).Any(row => row.Cells.Any(cell => Words.Plain(cell.Text) == Key)));
            source.Selectors.YieldTo(IsHeader);
        }

        if (source.Selectors[Key] is { } name)
        {
            return open(
                TextEncoding.Named(name) ?? throw Require.Bad("bad-selector", $"{Key}={name} is not known. {Spelling.Suggest(name, Usual)}")
            );
        }

        if (sheets is [{ OddWord: { } word }])
        {
            byte[] bytes = TextEncoding.Named(Usual[^1])!.GetBytes(word);
            IEnumerable<Reading> readings = Usual.Select(page => new Reading($"{Key}={page}", TextEncoding.Named(page)!.GetString(bytes)));
            source.Doubt(
                "other-code-page", $"The file is not Unicode, and as Windows-1252 it has words like '{Words.Shortened(word)}'.", readings
            );
        }

        return sheets;
    }
}
