using System.Globalization;
using System.Text.RegularExpressions;
using Bestand.Expressions;
using Bestand.Files;
using Bestand.Files.Readers;

namespace Bestand.Studies;

/// <summary>The options that give names to formulas and tables, and the formulas that stand for numbers in all others.</summary>
internal static partial class Formulas
{
    private const string Unused = "since no formula of this run uses that name";

    public static readonly FormulaOption Let = new("let", "NAME=FORMULA", "Names a formula. Any number can be a formula of such names.")
    {
        IsRepeatable = true,
        IsNamed = true,
        WhenUnused = Unused,
    };

    public static readonly FileOption Table = new("lookup", "NAME=FILE", "Names a table, which formulas call as in merit(service).")
    {
        IsRepeatable = true,
        IsNamed = true,
        WhenUnused = Unused,
    };

    private static readonly string[] Reserved = ["and", "or", "not"];

    [GeneratedRegex(@"^[\p{L}_][\p{L}\p{Nd}_]*$")]
    private static partial Regex Name { get; }

    /// <summary>A day or a fiscal year would pass for a difference or a quotient.</summary>
    [GeneratedRegex(@"^((19|20)\d\d[-/]\d\d([-/]\d\d)?|\d\d?[-/]\d\d?[-/]\d{4})$")]
    private static partial Regex Day { get; }

    /// <summary>What no path has, unless it has a file's ending too.</summary>
    [GeneratedRegex(@"[(*+^<>=\[]|\s[-/]\s")]
    private static partial Regex SignOfFormula { get; }

    [GeneratedRegex(@"#|\.[A-Za-z]\w*$|^-$|^[/\\~]|^\.\.?[/\\]")]
    private static partial Regex SignOfFile { get; }

    /// <summary>Reads the names. A <c>let</c> counts as used once a formula takes it, and a table is read then.</summary>
    public static Definitions DefinitionsOf(Settings settings)
    {
        if (!settings.HasAny(Let, Table))
        {
            return Definitions.None;
        }

        var seen = new HashSet<string>(Definitions.AnyCase);
        Dictionary<Rule, GivenValue> lets = settings.Given[Let].ToDictionary(value => value.RuleOf(Let, NameOf(Let, value, seen)));
        Lookup Read(GivenValue value, int keys) =>
            Table.Blamed(value.Parts.Name, () => settings.Read(
                settings.Read(Table, value).Value,
                source => InputFile.Read(source, file => LookupReader.Read(file, keys)),
                purpose: $"lookup {keys}"
            ));

        var definitions = new Definitions(
            lets.Keys,
            settings.Given[Table].Select(value =>
                KeyValuePair.Create(NameOf(Table, value, seen), (Func<int, Lookup>)(keys => Read(value, keys)))),
            let => settings.Use.Read(lets[let])
        )
        {
            Keys = settings.Key?.Headers ?? [],
        };
        foreach (Rule let in lets.Keys)
        {
            definitions.Check(let);
        }

        return definitions;
    }

    public static bool IsName(string text) => Name.IsMatch(text) && !Reserved.Contains(text, Definitions.AnyCase);

    /// <summary>The value of a <c>let</c> for a cell. No formula can hold a quote, so none could be equal to a text with one.</summary>
    public static string Naming(string name, string cell, bool isNumber) =>
        isNumber ? $"{name}={cell}" : $"{name}='{cell.Replace('\'', '’')}'";

    /// <summary>Checks a name that the user gives to something that formulas are to use.</summary>
    public static string CheckedName(StudyOption option, string name) =>
        IsName(name) ? name
            : throw Require.Bad("bad-value", $"{option} needs {option.ValueName} with a name of letters, digits and _, not '{name}'.");

    /// <summary>Whether the value of an option that takes a number or a file could be a formula, whatever files there are.</summary>
    public static bool MayBeFormula(StudyOption option, string text) => !IsPlain(option, text) && !SignOfFile.IsMatch(text);

    /// <summary>A value with the number of each of its formulas in its place.</summary>
    public static string WithNumbers(this Settings settings, StudyOption option, GivenValue value) =>
        settings.WithNumbers(option, value, rule => settings.Unit?.NumberOf(rule) ?? Worksheet.NumberOf(rule, settings.Definitions));

    /// <summary>The formulas that stand for numbers in some options.</summary>
    public static List<Rule> FormulasOf(this Settings settings, IEnumerable<StudyOption> options) =>
        [.. options.SelectMany(option => settings.Given[option].SelectMany(value => settings.FormulasOf(option, value)))];

    public static List<Rule> FormulasOf(this Settings settings, StudyOption option, GivenValue value)
    {
        var rules = new List<Rule>();
        double Noted(Rule rule)
        {
            rules.Add(rule);
            return 0;
        }

        settings.WithNumbers(option, value, Noted);
        return rules;
    }

    private static string WithNumbers(this Settings settings, StudyOption option, GivenValue value, Func<Rule, double> numberOf)
    {
        (string name, string text) = option.PartsOf(value);
        string NumberFor(string key, string formula) =>
            IsPlain(option, formula.Trim())
                ? formula
                : numberOf(value.RuleOf(option, key, formula)).ToString("R", CultureInfo.InvariantCulture);

        return option.For(name).Kind switch
        {
            OptionKind.Number => NumberFor(name, text),
            OptionKind.NumberOrFile when settings.IsFormula(option, text, value.Folder) => NumberFor(name, text),
            OptionKind.Numbers => string.Join(',', Rule.SplitAtCommas(text).Select(item =>
                string.Join("..", item.Split("..", 2).Select(end => NumberFor(name, end))))),
            OptionKind.Life => value.LawsOf(option).Filled((_, formula) => NumberFor(name, formula)),
            _ => text,
        };
    }

    /// <summary>A value as a formula that is to be worked out many times.</summary>
    public static Rule RuleOf(this Settings settings, StudyOption option, GivenValue value)
    {
        settings.Use.Read(value);
        return value.RuleOf(option, option.PartsOf(value).Name);
    }

    /// <summary>Null if the option is not given.</summary>
    public static Rule? RuleOf(this Settings settings, FormulaOption option) =>
        settings.Given[option] is [.., GivenValue last] ? settings.RuleOf(option, last) : null;

    /// <summary>The same of an option that also takes a file; null if it has one, or a plain number.</summary>
    public static Rule? RuleIfAny(this Settings settings, FileOption option) =>
        settings.Given[option] is [.., GivenValue last] && settings.IsFormula(option, last.Text.Trim(), last.Folder, seesMore: true)
            ? settings.RuleOf(option, last)
            : null;

    /// <summary>A word or a path without an ending is a file, unless names are in use and there is no such file.</summary>
    private static bool IsFormula(this Settings settings, StudyOption option, string text, string folder, bool seesMore = false)
    {
        if (!MayBeFormula(option, text))
        {
            return false;
        }

        bool isFile = settings.Files.Exists(new Reference(option, text, FileOption.PlaceOf(text, folder), Number: null));
        return settings.Definitions.Let(text) is not null
            || (!isFile && (seesMore || settings.Has(Let) || SignOfFormula.IsMatch(text) || text.Contains('%')));
    }

    /// <summary>One of the option's words, or a number, rightly written or not. The option itself says what is wrong with that.</summary>
    private static bool IsPlain(StudyOption option, string text) =>
        NumberSyntax.Parse(text) is not null
        || option.Choices.Contains(text, StringComparer.OrdinalIgnoreCase)
        || Day.IsMatch(text)
        || text.All(letter => char.IsAsciiDigit(letter) || ".,%'’ ".Contains(letter));

    private static string NameOf(StudyOption option, GivenValue value, HashSet<string> seen)
    {
        string name = CheckedName(option, value.Parts.Name);
        bool isFunction = option == Table && Binder.FunctionNames.Contains(name, Definitions.AnyCase);
        return seen.Add(name) && !isFunction ? name
            : throw Require.Bad("ambiguous-name", $"{option} gives the name '{name}' a second meaning.");
    }
}
