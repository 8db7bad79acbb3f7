using Bestand.ClosedForms;
using Bestand.Numerics;

namespace Bestand;

/// <summary>The entry rate on one interval, as a sum of terms in x = t − <see cref="From"/>.</summary>
public sealed class FormulaInterval
{
    /// <summary>The most characters of a formula in a spreadsheet's cell.</summary>
    private const int CellLength = 8192;

    /// <summary>The digits of a number that a spreadsheet reads.</summary>
    private const int SpreadsheetDigits = 15;

    private readonly Mode[] modes;
    private readonly double unit;
    private readonly int index;
    private readonly double tolerance;
    private readonly Lazy<RealForm> real;

    internal FormulaInterval(Mode[] modes, SurvivalForm form, int index, double tolerance, double endlessSpan)
    {
        this.modes = modes;
        this.index = index;
        this.tolerance = tolerance;
        unit = form.Unit;
        From = Multiple(index);
        To = form.Ends ? Multiple(index + 1) : double.PositiveInfinity;
        real = new(() => new RealForm(modes, unit, From, RealForm.Probes(form, modes, endlessSpan), At, tolerance));
    }

    /// <summary>Where the interval begins.</summary>
    public double From { get; }

    /// <summary>Where it ends; infinity if the life has no limiting age.</summary>
    public double To { get; }

    /// <summary>The significant digits that the terms' numbers need, and have, to hold the tolerance.</summary>
    public int Digits => real.Value.Digits;

    /// <summary>The terms.</summary>
    public IReadOnlyList<FormulaTerm> Terms => real.Value.Written(Digits);

    /// <summary>
    /// A bound on |error| / max(1, |value|) when a spreadsheet computes the formula with its 15 digits.
    /// On an interval without end it holds for the first 50 mean lives.
    /// </summary>
    public double SpreadsheetError => real.Value.SpreadsheetError;

    /// <summary>The formula as plain text in x, one term a line.</summary>
    public string ToText() => FormulaText.Plain(Terms);

    /// <summary>The formula as LaTeX in x, one term a line, for an <c>align</c> environment.</summary>
    public string ToLatex() => FormulaText.Latex(Terms);

    /// <summary>
    /// The formula for a spreadsheet cell, with t in <paramref name="cell"/>. It is refused where it would lose the tolerance or not
    /// fit.
    /// </summary>
    public string ToSpreadsheet(string cell = "A1")
    {
        if (!(SpreadsheetError <= tolerance))
        {
            const string Advice = "Ask for fewer intervals or a wider tolerance, or take the values from a table.";
            FormattableString loss = $"a spreadsheet could be off by {SpreadsheetError:G2}, more than the tolerance {tolerance}";
            throw Require.Bad("no-closed-form", $"From t = {From} on, {loss}: the terms cancel and need {Digits} digits. {Advice}");
        }

        string x = From == 0 ? cell : FormattableString.Invariant($"({cell}-{From})");
        string formula = FormulaText.Spreadsheet(real.Value.Written(SpreadsheetDigits), x);
        if (formula.Length > CellLength)
        {
            const string Advice = "Ask for fewer intervals.";
            throw Require.Bad(
                "no-closed-form",
                $"From t = {From} on, the formula has {formula.Length} characters, and a cell holds {CellLength}. {Advice}"
            );
        }

        return formula;
    }

    internal double At(double t)
    {
        Precise precision = modes[0].Exponent;
        Precise y = precision.Of(t) / unit - precision.Of(index);
        return Derivation.Evaluate(modes, y) / unit;
    }

    /// <summary>So many limiting ages, without the rounding noise of the product.</summary>
    private double Multiple(int count) => Instants.Tidy(count * unit, count * unit);
}
