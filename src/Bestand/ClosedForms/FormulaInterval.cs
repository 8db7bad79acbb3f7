using System.Globalization;
using Bestand.ClosedForms;
using PeterO.Numbers;

namespace Bestand;

/// <summary>
/// One term of a formula: coefficient·x^power·e^(exponent·x)·cos(frequency·x), or with the sine.
/// The numbers are decimal text, since they may need more digits than a double holds.
/// </summary>
/// <param name="Coefficient">The factor in front.</param>
/// <param name="Power">The power of x.</param>
/// <param name="Exponent">The rate of growth.</param>
/// <param name="Frequency">The angular frequency; 0 for a term that does not oscillate.</param>
/// <param name="IsSine">Whether the last factor is the sine.</param>
public sealed record FormulaTerm(string Coefficient, int Power, string Exponent, string Frequency, bool IsSine);

/// <summary>The entry rate on one interval, as a sum of terms in x = t − <see cref="From"/>.</summary>
public sealed class FormulaInterval
{
    private const int CellLength = 8192,
        SpreadsheetDigits = 15;

    private readonly Mode[] modes;
    private readonly double unit;
    private readonly int index;
    private readonly double tolerance;
    private readonly Lazy<(Term[] Terms, int Digits, double SpreadsheetError)> real;

    internal FormulaInterval(Mode[] modes, PolyExpForm form, int index, double tolerance, double span)
    {
        (this.modes, unit, this.index, this.tolerance) = (modes, form.Unit, index, tolerance);
        (From, To) = (
            Numerics.Instants.Tidy(index * unit, index * unit),
            form.Ends ? Numerics.Instants.Tidy((index + 1) * unit, (index + 1) * unit) : double.PositiveInfinity
        );
        real = new(() => RealTerms(form.Ends ? unit : span));
    }

    /// <summary>Where the interval begins.</summary>
    public double From { get; }

    /// <summary>Where it ends; infinity if the life has no limiting age.</summary>
    public double To { get; }

    /// <summary>The significant digits that the terms' numbers need, and have, to hold the tolerance.</summary>
    public int Digits => real.Value.Digits;

    /// <summary>The terms.</summary>
    public IReadOnlyList<FormulaTerm> Terms => Written(Digits);

    /// <summary>
    /// A bound on |error| / max(1, |value|) when a spreadsheet computes the formula with its 15 digits.
    /// On an interval without end it holds for the first 50 mean lives.
    /// </summary>
    public double SpreadsheetError => real.Value.SpreadsheetError;

    /// <summary>The formula as plain text in x, one term a line.</summary>
    public string ToText() =>
        Join(Terms, "\n", " ", term =>
            string.Join(" * ", Factors(term, "x", "exp", "cos", "sin", " * ").Prepend(term.Coefficient.TrimStart('-')))
        );

    /// <summary>The formula as LaTeX in x, one term a line, for an <c>align</c> environment.</summary>
    public string ToLatex()
    {
        static string Number(string text) =>
            text.Split('E') is [string digits, string power] ? $"{digits}\\cdot 10^{{{power.TrimStart('+')}}}" : text;
        return Join(Terms, " \\\\\n&\\quad ", " ", term => Number(term.Coefficient.TrimStart('-'))
            + (
                term.Power == 0 ? ""
                : term.Power == 1 ? "\\,x"
                : FormattableString.Invariant($"\\,x^{{{term.Power}}}")
            )
            + (term.Exponent == "0" ? "" : $"\\,e^{{{Number(term.Exponent)}\\,x}}")
            + (term.Frequency == "0" ? "" : $"\\{(term.IsSine ? "sin" : "cos")}({Number(term.Frequency)}\\,x)"));
    }

    /// <summary>The formula for a spreadsheet cell, with t in <paramref name="cell"/>. It is refused where it would lose the tolerance or not fit.</summary>
    public string ToSpreadsheet(string cell = "A1")
    {
        string x = From == 0 ? cell : FormattableString.Invariant($"({cell}-{From})");
        string formula =
            "="
            + Join(Written(SpreadsheetDigits), "", "", term =>
                string.Join("*", Factors(term, x, "EXP", "COS", "SIN", "*").Prepend(term.Coefficient.TrimStart('-')))
            );
        return !(SpreadsheetError <= tolerance)
                ? throw Require.Bad(
                    $"From t = {From} on, a spreadsheet could be off by {SpreadsheetError:G2}, more than the tolerance {tolerance}: the terms cancel and need {Digits} digits. Ask for fewer intervals or a wider tolerance, or take the values from a table."
                )
            : formula.Length > CellLength
                ? throw Require.Bad(
                    $"From t = {From} on, the formula has {formula.Length} characters, and a cell holds {CellLength}. Ask for fewer intervals."
                )
            : formula;
    }

    internal double At(double t) => Derivation.Evaluate(modes, modes[0].Exponent.Of(t) / unit - modes[0].Exponent.Of(index)) / unit;

    private static IEnumerable<string> Factors(FormulaTerm term, string x, string exp, string cos, string sin, string times) =>
        new[]
        {
            term.Power == 0 ? ""
            : term.Power == 1 ? x
            : $"{x}^{term.Power.ToString(CultureInfo.InvariantCulture)}",
            term.Exponent == "0" ? "" : $"{exp}({term.Exponent}{times}{x})",
            term.Frequency == "0" ? "" : $"{(term.IsSine ? sin : cos)}({term.Frequency}{times}{x})",
        }.Where(factor => factor.Length > 0);

    private static string Join(IReadOnlyList<FormulaTerm> terms, string between, string afterSign, Func<FormulaTerm, string> unsigned) =>
        terms.Count == 0
            ? "0"
            : string.Join(
                between,
                terms.Select(
                    (term, i) =>
                        (
                            term.Coefficient[0] == '-' ? "-" + afterSign
                            : i == 0 ? ""
                            : "+" + afterSign
                        ) + unsigned(term)
                )
            );

    private FormulaTerm[] Written(int digits) =>
        Array.ConvertAll(real.Value.Terms, term => new FormulaTerm(
            Precise.Text(term.Coefficient, digits),
            term.Power,
            Precise.Text(term.Exponent.Real, digits),
            Precise.Text(term.Exponent.Imaginary, digits),
            term.IsSine
        ));

    /// <summary>Conjugate modes have conjugate coefficients, so each pair gives a cosine and a sine. Schulthess's (10) drops the sine.</summary>
    private (Term[], int, double) RealTerms(double span)
    {
        var terms = new List<Term>();
        foreach ((Precise exponent, Precise[] coefficients) in modes.OrderByDescending(mode => mode.Exponent.Rounded.Real))
        {
            Precise scale = exponent.Of(exponent.IsReal ? 1 : 2),
                rate = exponent / unit;
            rate = Math.Abs(exponent.Rounded.Real) < 1e-30 ? rate - rate.RealPart : rate;
            for (int power = 0; power < coefficients.Length; power++)
            {
                Precise coefficient = coefficients[power] * (scale /= unit);
                terms.AddRange([new(coefficient.Real, power, rate, false), new(coefficient.Imaginary.Negate(), power, rate, true)]);
            }
        }

        double[] xs = [.. Enumerable.Range(0, 17).Select(i => span * Math.Pow(i / 16.0, double.IsFinite(To) ? 1 : 3))];
        double[] values = Array.ConvertAll(xs, x => Math.Abs(At(From + x)));
        double[] sizes =
        [
            .. values.Select(
                (value, i) => Math.Max(value, Math.Max(values[Math.Max(0, i - 1)], values[Math.Min(16, i + 1)]) / 10) + 1e-300
            ),
        ];

        // A rate that starts at 0 is measured against what it comes to.
        sizes = [.. sizes.Select((size, i) => Math.Max(size, Math.Min(1e-3 / unit, sizes[i..].Max() / 10)))];
        terms.RemoveAll(term =>
            term.Coefficient.IsZero || xs.Select((x, i) => term.LogSize(x) - Math.Log(sizes[i])).Max() < Math.Log(1e-22)
        );
        double Sensitivity(Func<int, double> size) =>
            xs.Select(
                    (x, i) =>
                        terms.Sum(term =>
                            Math.Exp(Math.Min(690, term.LogSize(x) - Math.Log(size(i))))
                            * (1.5 + term.Power / 10.0 + term.Exponent.Magnitude * (x + From / 20))
                        )
                )
                .Max();
        int digits = (int)Math.Ceiling(Math.Log10(Math.Max(1, Sensitivity(i => sizes[i])) / tolerance)) + 1;
        return ([.. terms], digits, 8e-15 * Sensitivity(i => Math.Max(1, values[i])));
    }

    private sealed record Term(EFloat Coefficient, int Power, Precise Exponent, bool IsSine)
    {
        private readonly double logCoefficient =
            Math.Log(Math.Abs(Coefficient.ScaleByPowerOfTwo(-Scale(Coefficient)).ToDouble())) + Scale(Coefficient) * Math.Log(2);

        private static int Scale(EFloat value) => value.Exponent.Add(value.Precision()).ToInt32Checked();

        /// <summary>The logarithm of the term's amplitude at x.</summary>
        public double LogSize(double x) => logCoefficient + (Power == 0 ? 0 : Power * Math.Log(x)) + Exponent.Rounded.Real * x;
    }
}
