using Bestand.Expressions;

namespace Bestand.Studies;

/// <summary>One value of an option as text, wherever it came from. Two that read alike are still two values.</summary>
/// <param name="text">The value, with its name if it has one.</param>
/// <param name="folder">What a path in it is relative to.</param>
internal class GivenValue(string text, string folder)
{
    private readonly Lock parsing = new();

    /// <summary>Many groups and cases share a value, and its formulas are parsed once for all. Most values have one, or none.</summary>
    private (string Formula, Rule Rule)[] rules = [];

    private LawTemplate? laws;

    public string Text => text;

    public string Folder => folder;

    /// <summary>Whether it is a key of a scenario's file.</summary>
    public bool IsStored { get; init; }

    /// <summary>Whether a program chose it, and not the user.</summary>
    public bool IsAssumed { get; init; }

    /// <summary>The name and the value of NAME=VALUE. The sign in a law or in a selector parts nothing, and gives an empty name.</summary>
    public (string Name, string Value) Parts =>
        text.Split('=', 2) is [string name, string value] && !name.AsSpan().ContainsAny('(', '#')
            ? (name.Trim(), value.Trim())
            : ("", text.Trim());

    /// <summary>The value as a life whose laws may have formulas.</summary>
    public LawTemplate LawsOf(StudyOption option) => laws ??= new LawTemplate(option.PartsOf(this).Text);

    /// <summary>The value as a formula, or else a part of it.</summary>
    public Rule RuleOf(StudyOption option, string name, string? part = null)
    {
        string formula = part ?? option.PartsOf(this).Text;
        lock (parsing)
        {
            foreach ((string known, Rule rule) in rules)
            {
                if (known == formula)
                {
                    return rule;
                }
            }

            rules = [.. rules, (formula, new Rule(option.OptionName, name, formula))];
            return rules[^1].Rule;
        }
    }
}
