using Bestand.Numerics;
using PeterO.Numbers;

namespace Bestand.ClosedForms;

/// <summary>One interval's modes as real terms in x, the time since it began, and the digits that their cancellation calls for.</summary>
internal sealed class RealForm
{
    /// <summary>An interval is judged at the ends of so many steps.</summary>
    private const int ProbeSteps = 16;

    /// <summary>An exponent's real part below this is the rounding of the derivation, and is written as 0.</summary>
    private const double ZeroExponent = 1e-30;

    /// <summary>Where the rate passes through 0, it is measured against the rate nearby over this.</summary>
    private const double NearbyMargin = 10;

    /// <summary>A rate that starts at 0 is measured against what it comes to, up to this many entrants per unit.</summary>
    private const double SmallRate = 1e-3;

    /// <summary>A term that is below this share of the rate at every probe is left out.</summary>
    private const double NegligibleShare = 1e-22;

    /// <summary>A term counts as at most e^this times the rate, so that the sum of them does not overflow.</summary>
    private const double LargestLogShare = 690;

    /// <summary>The roundings of any term, in units of a last written digit: its coefficient's and its products'.</summary>
    private const double RoundingsOfTerm = 1.5;

    /// <summary>So many powers of x add one more.</summary>
    private const double PowersPerRounding = 10;

    /// <summary>t is a double, whose rounding is so many times finer than a written number's.</summary>
    private const double TimeRoundingMargin = 20;

    /// <summary>The relative rounding of a number of 15 digits, with that of a spreadsheet's arithmetic on it.</summary>
    private const double SpreadsheetRounding = 8e-15;

    private readonly double from;
    private readonly double[] probes;
    private readonly List<Term> terms;

    /// <summary>Writes out the modes, and judges them at the probes.</summary>
    /// <param name="modes">The interval's modes, in the form's unit of time.</param>
    /// <param name="unit">That unit.</param>
    /// <param name="from">Where the interval begins.</param>
    /// <param name="probes">The values of x to judge at.</param>
    /// <param name="rate">The exact rate at a time.</param>
    /// <param name="tolerance">The relative error that the digits must hold.</param>
    public RealForm(Mode[] modes, double unit, double from, double[] probes, Func<double, double> rate, double tolerance)
    {
        this.from = from;
        this.probes = probes;
        double[] rates = Array.ConvertAll(probes, x => Math.Abs(rate(from + x)));
        double[] sizes = SizesToMeasureAgainst(rates, unit);
        terms = TermsOf(modes, unit);
        terms.RemoveAll(term => IsNegligible(term, sizes));
        Digits = (int)Math.Ceiling(Math.Log10(Math.Max(1, Sensitivity(sizes)) / tolerance)) + 1;
        SpreadsheetError = SpreadsheetRounding * Sensitivity(Array.ConvertAll(rates, size => Math.Max(1, size)));
    }

    /// <summary>See <see cref="FormulaInterval.Digits"/>.</summary>
    public int Digits { get; }

    /// <summary>See <see cref="FormulaInterval.SpreadsheetError"/>.</summary>
    public double SpreadsheetError { get; }

    /// <summary>Evenly over a limiting age. Without one they go by cubes over a span, since the terms cancel most at its start.</summary>
    public static double[] Probes(SurvivalForm form, Mode[] modes, double endlessSpan)
    {
        var probes = new double[ProbeSteps + 1];
        for (int i = 0; i < probes.Length; i++)
        {
            double share = (double)i / ProbeSteps;
            probes[i] = form.Ends ? form.Unit * share : endlessSpan * Math.Pow(share, 3);
        }

        if (form.Parts.Length == 1)
        {
            return probes;
        }

        // A short life in a mixture gives terms that rise and fade within the first step, so that is halved until they are seen.
        double shortest = form.Unit / modes.Max(mode => mode.Exponent.Magnitude);
        var early = new Stack<double>();
        for (double x = probes[1]; x > shortest; x /= 2)
        {
            early.Push(x / 2);
        }

        return [0, .. early, .. probes[1..]];
    }

    /// <summary>The terms with their numbers rounded to so many digits.</summary>
    public FormulaTerm[] Written(int digits) => [.. terms.Select(term => term.Written(digits))];

    /// <summary>
    /// Conjugate modes have conjugate coefficients, so a pair gives a cosine and a sine. Schulthess's (10) drops the sine.
    /// </summary>
    private static List<Term> TermsOf(Mode[] modes, double unit)
    {
        var terms = new List<Term>();
        foreach (Mode mode in modes.OrderByDescending(mode => mode.Exponent.Rounded.Real))
        {
            Precise exponent = mode.Exponent / unit;
            if (Math.Abs(mode.Exponent.Rounded.Real) < ZeroExponent)
            {
                exponent -= exponent.RealPart;
            }

            // From y to x: one unit for the rate, and one for each power.
            Precise scale = exponent.Of(mode.Copies);
            for (int power = 0; power < mode.Coefficients.Length; power++)
            {
                scale /= unit;
                Precise coefficient = mode.Coefficients[power] * scale;
                terms.Add(new Term(coefficient.Real, power, exponent, IsSine: false));
                terms.Add(new Term(coefficient.Imaginary.Negate(), power, exponent, IsSine: true));
            }
        }

        return terms;
    }

    /// <summary>The rates at the probes, lifted where they are near 0.</summary>
    private static double[] SizesToMeasureAgainst(double[] rates, double unit)
    {
        var sizes = new double[rates.Length];
        double largestLater = 0;
        int last = rates.Length - 1;
        for (int i = last; i >= 0; i--)
        {
            double nearby = Math.Max(rates[Math.Max(0, i - 1)], rates[Math.Min(last, i + 1)]);
            double size = Math.Max(rates[i], nearby / NearbyMargin) + Doubles.Tiny;
            largestLater = Math.Max(largestLater, size);
            sizes[i] = Math.Max(size, Math.Min(SmallRate / unit, largestLater / NearbyMargin));
        }

        return sizes;
    }

    private bool IsNegligible(Term term, double[] sizes)
    {
        if (term.Coefficient.IsZero)
        {
            return true;
        }

        double largestLogShare = probes.Zip(sizes, term.LogShare).Max();
        return largestLogShare < Math.Log(NegligibleShare);
    }

    /// <summary>The largest error of the sum relative to the sizes, for each unit of relative rounding in its numbers.</summary>
    private double Sensitivity(double[] sizes) => probes.Zip(sizes, SensitivityAt).Max();

    private double SensitivityAt(double x, double size)
    {
        double sum = 0;
        foreach (Term term in terms)
        {
            double share = Math.Exp(Math.Min(LargestLogShare, term.LogShare(x, size)));
            double ofExponent = term.Exponent.Magnitude * (x + from / TimeRoundingMargin);
            sum += share * (RoundingsOfTerm + term.Power / PowersPerRounding + ofExponent);
        }

        return sum;
    }

    private sealed record Term(EFloat Coefficient, int Power, Precise Exponent, bool IsSine)
    {
        private readonly double logCoefficient = LogSize(Coefficient);

        /// <summary>The logarithm of the term's amplitude at x over a size.</summary>
        public double LogShare(double x, double size)
        {
            double logPower = Power == 0 ? 0 : Power * Math.Log(x);
            return logCoefficient + logPower + Exponent.Rounded.Real * x - Math.Log(size);
        }

        public FormulaTerm Written(int digits)
        {
            string coefficient = Precise.Text(Coefficient, digits);
            string growth = Precise.Text(Exponent.Real, digits);
            string frequency = Precise.Text(Exponent.Imaginary, digits);
            return new FormulaTerm(coefficient, Power, growth, frequency, IsSine);
        }

        /// <summary>ln |value|, also of one beyond the range of doubles.</summary>
        private static double LogSize(EFloat value)
        {
            int twos = value.Exponent.Add(value.Precision()).ToInt32Checked();
            return Math.Log(Math.Abs(value.ScaleByPowerOfTwo(-twos).ToDouble())) + twos * Math.Log(2);
        }
    }
}
