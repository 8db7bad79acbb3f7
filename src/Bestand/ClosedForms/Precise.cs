using System.Numerics;
using Bestand.Numerics;
using PeterO.Numbers;

namespace Bestand.ClosedForms;

/// <summary>A complex number of a chosen binary precision.</summary>
internal readonly struct Precise(EFloat real, EFloat imaginary, EContext context)
{
    /// <summary>A whole number below this is written out, as a spreadsheet would hold it; a larger one gets an exponent.</summary>
    private const double LargestPlain = 1e15;

    public EFloat Real => real;

    public EFloat Imaginary => imaginary;

    public Complex Rounded => new(real.ToDouble(), imaginary.ToDouble());

    public double Magnitude => Rounded.Magnitude;

    public bool IsReal => imaginary.IsZero;

    public Precise Conjugate => new(real, imaginary.Negate(), context);

    public Precise RealPart => new(real, EFloat.Zero, context);

    public int Bits => context.Precision.ToInt32Checked();

    public static Precise Zero(int bits) => new(EFloat.Zero, EFloat.Zero, EContext.ForPrecisionAndRounding(bits, ERounding.HalfEven));

    public static Precise operator +(Precise a, Precise b) =>
        a.With(a.Real.Add(b.Real, a.Context), a.Imaginary.Add(b.Imaginary, a.Context));

    public static Precise operator -(Precise a) => a.With(a.Real.Negate(), a.Imaginary.Negate());

    public static Precise operator -(Precise a, Precise b) => a + -b;

    public static Precise operator *(Precise a, Precise b)
    {
        if (b.IsReal)
        {
            return a.With(a.Real.Multiply(b.Real, a.Context), a.Imaginary.Multiply(b.Real, a.Context));
        }

        // The products are exact, so each part is rounded once.
        EFloat realPart = a.Real.Multiply(b.Real).Subtract(a.Imaginary.Multiply(b.Imaginary), a.Context);
        EFloat imaginaryPart = a.Real.Multiply(b.Imaginary).Add(a.Imaginary.Multiply(b.Real), a.Context);
        return a.With(realPart, imaginaryPart);
    }

    public static Precise operator /(Precise a, Precise b)
    {
        if (b.IsReal)
        {
            return a.With(a.Real.Divide(b.Real, a.Context), a.Imaginary.Divide(b.Real, a.Context));
        }

        return a * b.Conjugate / (b * b.Conjugate).RealPart;
    }

    public static Precise operator *(Precise a, double b) => a * a.Of(b);

    public static Precise operator /(Precise a, double b) => a / a.Of(b);

    private EContext Context => context;

    /// <summary>A double, exactly, at this precision.</summary>
    public Precise Of(Complex value) => With(EFloat.FromDouble(value.Real), EFloat.FromDouble(value.Imaginary));

    /// <summary>e^this: Taylor's series at a small fraction of the argument, squared back up.</summary>
    public Precise Exp()
    {
        // With an argument near 2^(−√bits), each term gains that many bits, and terms and squarings are about equally many.
        int rootOfBits = (int)Math.Sqrt(Bits);
        int halvings = Math.Max(0, Math.ILogB(Magnitude + Doubles.Tiny) + rootOfBits);
        Precise small = this * Math.ScaleB(1, -halvings);
        Precise term = Of(1);
        Precise sum = term;
        for (int k = 1; k * (rootOfBits - 1) < Bits; k++)
        {
            term = term * small / k;
            sum += term;
        }

        for (int i = 0; i < halvings; i++)
        {
            sum *= sum;
        }

        return sum;
    }

    /// <summary>A real number to so many significant digits, in a notation that programs and spreadsheets read.</summary>
    public static string Text(EFloat value, int digits)
    {
        EDecimal rounded = value.ToEDecimal().Reduce(EContext.ForPrecisionAndRounding(digits, ERounding.HalfEven));
        bool endsInZeros = rounded.Exponent.Sign > 0;
        return endsInZeros && Math.Abs(rounded.ToDouble()) < LargestPlain ? rounded.ToPlainString() : rounded.ToString();
    }

    private Precise With(EFloat newReal, EFloat newImaginary) => new(newReal, newImaginary, context);
}
