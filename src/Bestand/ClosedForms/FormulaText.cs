using System.Text;

namespace Bestand.ClosedForms;

/// <summary>Writes a sum of terms as plain text, as LaTeX or for a spreadsheet.</summary>
internal static class FormulaText
{
    private static readonly Notation PlainNotation = new("exp", "cos", "sin", " * ");
    private static readonly Notation SpreadsheetNotation = new("EXP", "COS", "SIN", "*");

    public static string Plain(IReadOnlyList<FormulaTerm> terms) =>
        Sum(terms, between: "\n", afterSign: " ", term => Product(term, "x", PlainNotation));

    public static string Latex(IReadOnlyList<FormulaTerm> terms) => Sum(terms, between: " \\\\\n&\\quad ", afterSign: " ", LatexProduct);

    /// <summary>With <paramref name="x"/> for the time since the interval began.</summary>
    public static string Spreadsheet(IReadOnlyList<FormulaTerm> terms, string x) =>
        "=" + Sum(terms, between: "", afterSign: "", term => Product(term, x, SpreadsheetNotation));

    private static string Sum(IReadOnlyList<FormulaTerm> terms, string between, string afterSign, Func<FormulaTerm, string> unsigned)
    {
        if (terms.Count == 0)
        {
            return "0";
        }

        var written = new List<string>();
        foreach (FormulaTerm term in terms)
        {
            bool isNegative = term.Coefficient[0] == '-';
            bool needsSign = isNegative || written.Count > 0;
            string sign = isNegative ? "-" : "+";
            written.Add(needsSign ? sign + afterSign + unsigned(term) : unsigned(term));
        }

        return string.Join(between, written);
    }

    private static string Product(FormulaTerm term, string x, Notation notation)
    {
        List<string> factors = [term.Coefficient.TrimStart('-')];
        if (term.Power > 0)
        {
            factors.Add(term.Power == 1 ? x : FormattableString.Invariant($"{x}^{term.Power}"));
        }

        if (term.Exponent != "0")
        {
            factors.Add($"{notation.Exp}({term.Exponent}{notation.Times}{x})");
        }

        if (term.Frequency != "0")
        {
            string function = term.IsSine ? notation.Sin : notation.Cos;
            factors.Add($"{function}({term.Frequency}{notation.Times}{x})");
        }

        return string.Join(notation.Times, factors);
    }

    private static string LatexProduct(FormulaTerm term)
    {
        var text = new StringBuilder(LatexNumber(term.Coefficient.TrimStart('-')));
        if (term.Power > 0)
        {
            text.Append(term.Power == 1 ? @"\,x" : FormattableString.Invariant($@"\,x^{{{term.Power}}}"));
        }

        if (term.Exponent != "0")
        {
            text.Append(@"\,e^{").Append(LatexNumber(term.Exponent)).Append(@"\,x}");
        }

        if (term.Frequency != "0")
        {
            text.Append(term.IsSine ? @"\sin(" : @"\cos(").Append(LatexNumber(term.Frequency)).Append(@"\,x)");
        }

        return text.ToString();
    }

    private static string LatexNumber(string text) =>
        text.Split('E') is [string digits, string power] ? $@"{digits}\cdot 10^{{{power.TrimStart('+')}}}" : text;

    /// <summary>The names of the functions, and the sign of a product.</summary>
    private sealed record Notation(string Exp, string Cos, string Sin, string Times);
}
