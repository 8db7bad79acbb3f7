using System.Text;

namespace Bestand;

/// <summary>The text of a life in which laws have formulas for parameters. It is taken apart once, and filled in many times.</summary>
internal sealed class LawTemplate
{
    /// <summary>Stands for a formula while the text is taken apart. No law has it.</summary>
    private const string Gap = "\0";

    private readonly List<(string Key, string Formula)> formulas = [];

    /// <summary>What stands before each formula, and after the last.</summary>
    private readonly string[] pieces;

    public LawTemplate(string text)
    {
        string Noted(string key, string formula)
        {
            formulas.Add((key, formula));
            return Gap;
        }

        pieces = text.Contains(Gap, StringComparison.Ordinal) ? [text] : LawText.WithParameters(text, Noted).Split(Gap);
    }

    /// <summary>Each parameter that is no plain number, with its name.</summary>
    public IReadOnlyList<(string Key, string Formula)> Formulas => formulas;

    /// <summary>The text in which each formula is what a function makes of its parameter's name and itself.</summary>
    public string Filled(Func<string, string, string> change)
    {
        var text = new StringBuilder(pieces[0]);
        for (int i = 0; i < formulas.Count; i++)
        {
            text.Append(change(formulas[i].Key, formulas[i].Formula)).Append(pieces[i + 1]);
        }

        return text.ToString();
    }
}
