using System.Text.RegularExpressions;

namespace Bestand.Expressions;

/// <summary>A formula that has been parsed, with the key that it was given under. It can be shared between threads.</summary>
internal sealed partial class Rule
{
    public const int MostCharacters = 10_000;
    public const int MostLevels = 64;

    /// <summary>So many characters on each side of a place show where it is.</summary>
    private const int QuotedAround = 30;

    private readonly OptionName? option;

    /// <summary>Parses a formula.</summary>
    /// <param name="option">The option that has it; null for a selector.</param>
    /// <param name="name">Its name among the option's values, or the selector; it may be empty.</param>
    /// <param name="text">The formula.</param>
    public Rule(OptionName? option, string name, string text)
    {
        this.option = option;
        Name = name;
        Text = Spaces.Replace(text, " ").Trim();
        if (!Text.Contains('/') && NumberSyntax.Parse(Text) is { } number)
        {
            // Thousands of keys and trials name plain numbers.
            Root = new NumberLiteral(0, number);
            return;
        }
        if (Text.Length > MostCharacters)
        {
            throw TooLong();
        }

        (Syntax? root, int place) = BracketDepth(Text) <= MostLevels ? Grammar.Parse(Text) : throw TooDeep();
        Root = root ?? throw Error("bad-formula", WhatIsWrongAt(place), place);
    }

    /// <summary>A table by age, where a formula could stand.</summary>
    public Rule(OptionName option, Lookup byAge)
    {
        this.option = option;
        Name = "";
        Text = "";
        Root = new TableSyntax(byAge, new NameSyntax(0, "age"));
    }

    public string Name { get; }

    public string Text { get; }

    public Syntax Root { get; }

    /// <summary>The names that it uses itself, without those in its <c>let</c>s.</summary>
    public NameSyntax[] Names => field ??= [.. Root.All().OfType<NameSyntax>()];

    /// <summary>What a message calls it.</summary>
    public Phrase Key => option is null ? Name : (Phrase)$"{option}{(Name.Length > 0 ? " " : "")}{Name}";

    [GeneratedRegex(@"\s*[\r\n]\s*")]
    private static partial Regex Spaces { get; }

    [GeneratedRegex(@"'[^']*'|\[[^\]]*\]")]
    private static partial Regex Quoted { get; }

    /// <summary>The parts of a text between the commas that stand outside all brackets and quotes.</summary>
    public static List<string> SplitAtCommas(string text)
    {
        var parts = new List<string>();
        foreach (string piece in text.Split(','))
        {
            if (parts.Count > 0 && IsOpen(parts[^1]))
            {
                parts[^1] += "," + piece;
                continue;
            }

            parts.Add(piece);
        }

        return parts;
    }

    /// <summary>Whether the beginning of a formula has a bracket or a text still open.</summary>
    public static bool IsOpen(string text)
    {
        string bare = Quoted.Replace(NumberSyntax.WithoutGroupMarks(text), "");
        return bare.AsSpan().Count('(') > bare.AsSpan().Count(')') || bare.AsSpan().ContainsAny('\'', '[');
    }

    public BadInputException TooLong() =>
        Error("bad-formula", $"it is longer than {MostCharacters:N0} characters, with the formulas that it names.");

    public BadInputException TooDeep() =>
        Error("bad-formula", $"it is more than {MostLevels} levels deep, with the formulas that it names.");

    /// <summary>An error about it, or about one place in it.</summary>
    public BadInputException Error(string code, Phrase problem, int? place = null)
    {
        string where = place is { } at && Text.Length > 0 ? FormattableString.Invariant($"at character {at + 1} of \"{Around(at)}\": ")
            : "";
        string selector = option is null ? $"{Name}: " : "";
        var finding = new Finding(code, Severity.Error, (Phrase)$"{selector}{where}{problem}");
        return BadInputException.Of(finding with { Option = option, Name = option is null || Name.Length == 0 ? null : Name });
    }

    /// <summary>Every bracket that could open a level counts, so that the parser is safe whatever is wrong with the rest.</summary>
    private static int BracketDepth(string text)
    {
        int depth = 0;
        int deepest = 0;
        foreach (char letter in Quoted.Replace(NumberSyntax.WithoutGroupMarks(text), ""))
        {
            depth = Math.Max(0, depth + (letter == '(' ? 1 : 0) - (letter == ')' ? 1 : 0));
            deepest = Math.Max(deepest, depth);
        }

        return deepest;
    }

    private string Around(int place)
    {
        int from = Math.Max(0, place - QuotedAround);
        int to = Math.Min(Text.Length, place + QuotedAround);
        return (from > 0 ? "…" : "") + Text[from..to] + (to < Text.Length ? "…" : "");
    }

    private string WhatIsWrongAt(int place)
    {
        if (place >= Text.Length)
        {
            return IsOpen(Text) ? "a bracket or a quote is not closed." : "the formula ends too early.";
        }

        string advice = Text[place] switch
        {
            '=' => " To compare, write == or !=.",
            '&' or '|' or '!' => " Write and, or, not.",
            '"' => " Text stands in single quotes.",
            ',' => " Numbers are written like 1234.5.",
            ';' => " Commas part the arguments.",
            _ => "",
        };
        return $"'{Text[place]}' cannot stand here.{advice}";
    }
}
