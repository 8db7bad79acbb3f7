using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>Finds the files that an option's value names, without reading them.</summary>
internal static class NamedFiles
{
    /// <summary>Their full paths. They need not exist.</summary>
    public static IEnumerable<string> In(StudyOption option, GivenValue value) =>
        WithSelectors(option, value).Select(file => file.FullPath);

    /// <summary>The same, each with what follows its name.</summary>
    public static IEnumerable<(string FullPath, string Selectors)> WithSelectors(StudyOption option, GivenValue value) =>
        PartsOf(option, value).Select(part => FileOf(ReaderOf(option, value), part, value.Folder)).OfType<(string, string)>();

    /// <summary>The same as they are opened, with their selectors.</summary>
    public static IEnumerable<string> Places(StudyOption option, GivenValue value) =>
        from part in PartsOf(option, value)
        where FileOf(ReaderOf(option, value), part, value.Folder) is not null || part is "-" or ['-', '#', ..]
        select FileOption.PlaceOf(part, value.Folder);

    /// <summary>The value, with each of its files named as a function of the full path says; null leaves a name as it is.</summary>
    public static string Renamed(StudyOption option, GivenValue value, Func<string, string?> nameOf)
    {
        string text = value.Text;
        int done = option.IsNamed && value.Parts.Name.Length > 0 ? text.IndexOf('=') + 1 : 0;
        foreach (string part in PartsOf(option, value))
        {
            int start = text.IndexOf(part, done, StringComparison.Ordinal);
            string renamed =
                FileOf(ReaderOf(option, value), part, value.Folder) is ({ } path, { } selectors) && nameOf(path) is { } name
                    ? name + selectors : part;
            text = text[..start] + renamed + text[(start + part.Length)..];
            done = start + renamed.Length;
        }

        return text;
    }

    private static StudyOption ReaderOf(StudyOption option, GivenValue value) => option.For(option.PartsOf(value).Name);

    private static string[] PartsOf(StudyOption option, GivenValue value)
    {
        option = ReaderOf(option, value);
        if (option is not FileOption || option == OutputOptions.Output)
        {
            return [];
        }

        string text = option.IsNamed ? value.Parts.Value : value.Text.Trim();
        string[] lives = option.Kind == OptionKind.Life ? MixtureText.Lives(text) : [];
        return lives.Length > 0 ? lives : [text];
    }

    /// <summary>Null for a law, a number, a formula, a choice and standard input.</summary>
    private static (string FullPath, string Selectors)? FileOf(StudyOption option, string text, string folder)
    {
        bool isLaw = option.Kind == OptionKind.Life && LawText.Resembles(text);
        bool isFormula = Formulas.MayBeFormula(option, text) && !File.Exists(FileOption.PlaceOf(text, folder));
        bool isNumber = option.Kind == OptionKind.NumberOrFile && (NumberSyntax.Parse(text) is not null || isFormula);
        if (
            isLaw
            || isNumber
            || option.Choices.Contains(text, StringComparer.OrdinalIgnoreCase)
            || text is "" or "-" or ['-', '#', ..] or ['#', ..]
        )
        {
            return null;
        }

        string place = FileOption.PlaceOf(text, folder);
        string path = SourceText.PathIn(place);
        return place.Contains('\0') ? null : (Path.GetFullPath(path), place[path.Length..]);
    }
}
