namespace Bestand.Studies;

/// <summary>A value that may name a file.</summary>
/// <param name="Option">The option that has it.</param>
/// <param name="Text">The value as it was given.</param>
/// <param name="Place">The file with its selectors, if it is one, relative to the working folder.</param>
/// <param name="Number">The number, if it is one and the option takes numbers.</param>
internal sealed record Reference(StudyOption Option, string Text, string Place, double? Number);

/// <summary>An option that takes a file, and by its kind also a law or a number.</summary>
internal sealed class FileOption(string name, string valueName, string purpose, OptionKind kind = OptionKind.File)
    : StudyOption<Reference>(name, valueName, purpose)
{
    public override OptionKind Kind => kind;

    /// <summary>A path as it is opened: standard input, or else below the folder that it was given in.</summary>
    public static string PlaceOf(string text, string folder) => text is "-" or ['-', '#', ..] ? text : Path.Combine(folder, text);

    public override Reference Parse(string text, string folder)
    {
        double? number = kind == OptionKind.NumberOrFile && IsMeantAsNumber(text) ? NumberOption.Read(this, text) : null;
        return new Reference(this, text, PlaceOf(text, folder), number);
    }

    /// <summary>Which law a life has bears on no column, since every law has one cause.</summary>
    internal override string ShapeOf(string text) =>
        kind == OptionKind.Life && text.EndsWith(')') && LawText.Resembles(text) ? "a law" : NumberOption.ShapeOfNumber(text);

    /// <summary>Whether a text is a number, rightly written or not, rather than a path.</summary>
    private static bool IsMeantAsNumber(string text)
    {
        bool endsLikeNumber = text is [.., (>= '0' and <= '9') or '%'];
        bool hasOnlyItsSigns = text.All(letter => char.IsAsciiDigit(letter) || "+-.,eE%".Contains(letter));
        return NumberSyntax.Parse(text) is not null || (endsLikeNumber && hasOnlyItsSigns);
    }
}
