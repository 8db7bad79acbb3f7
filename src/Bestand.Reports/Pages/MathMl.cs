using Bestand.Studies;

namespace Bestand.Reports;

/// <summary>Typesets a closed form. Each term has a line, and keeps all its digits, which their cancellation needs.</summary>
internal static class MathMl
{
    private const string X = "<mi>x</mi>";
    private const string T = "<mi>t</mi>";
    private const string Minus = "<mo>−</mo>";
    private const string Times = "<mo>·</mo>";

    public static void AddFormula(this Markup page, ClosedForm form)
    {
        page.Element("h2", "Formula");
        page.Element("p", form.Subject);
        foreach (FormulaInterval interval in form.Intervals)
        {
            page.Add($"<p>{Condition(interval)}:</p>");
            page.Add("<div class=\"formula\" tabindex=\"0\"><math display=\"block\"><mtable>");
            IEnumerable<string> terms = interval.Terms.Select(Term).DefaultIfEmpty("<mn>0</mn>");
            foreach ((int place, string term) in terms.Index())
            {
                string left = place == 0 ? $"<mi>φ</mi>{InBrackets(T)}<mo>=</mo>" : "";
                page.Add($"<mtr><mtd>{left}</mtd><mtd>{term}</mtd></mtr>");
            }

            page.Add("</mtable></math></div>");
        }

        foreach (string remark in form.Remarks)
        {
            page.Element("p", remark);
        }
    }

    private static string Condition(FormulaInterval interval)
    {
        string from = Number($"{interval.From}");
        string range = double.IsFinite(interval.To)
            ? $"{from}<mo>≤</mo>{T}<mo>&lt;</mo>{Number($"{interval.To}")}"
            : $"{T}<mo>≥</mo>{from}";
        string shift = interval.From == 0 ? "" : Minus + from;
        return $"For <math>{range}</math>, with <math>{X}<mo>=</mo>{T}{shift}</math>";
    }

    private static string Term(FormulaTerm term, int place)
    {
        List<string> factors = [Number(term.Coefficient.TrimStart('-'))];
        if (term.Power > 0)
        {
            factors.Add(term.Power == 1 ? X : Raised(X, $"<mn>{term.Power}</mn>"));
        }

        if (term.Exponent != "0")
        {
            factors.Add(Raised("<mi mathvariant=\"normal\">e</mi>", Number(term.Exponent) + Times + X));
        }

        if (term.Frequency != "0")
        {
            factors.Add($"<mi>{(term.IsSine ? "sin" : "cos")}</mi>{InBrackets(Number(term.Frequency) + Times + X)}");
        }

        string plus = place > 0 ? "<mo>+</mo>" : "";
        return (term.Coefficient[0] == '-' ? Minus : plus) + string.Join(Times, factors);
    }

    private static string Number(string text) =>
        text switch
        {
            ['-', .. string size] => Minus + Number(size),
            _ when text.Split('E') is [string digits, string power] => Number(digits)
                + Times
                + Raised("<mn>10</mn>", Number(power.TrimStart('+'))),
            _ => $"<mn>{text}</mn>",
        };

    private static string Raised(string basis, string exponent) => $"<msup>{basis}<mrow>{exponent}</mrow></msup>";

    private static string InBrackets(string inside) => $"<mrow><mo stretchy=\"false\">(</mo>{inside}<mo stretchy=\"false\">)</mo></mrow>";
}
