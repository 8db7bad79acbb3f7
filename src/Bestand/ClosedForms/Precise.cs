using System.Numerics;
using PeterO.Numbers;

namespace Bestand.ClosedForms;

/// <summary>A complex number of a chosen binary precision.</summary>
internal readonly struct Precise(EFloat real, EFloat imaginary, EContext context)
{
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

    public static Precise operator *(Precise a, Precise b) =>
        b.IsReal
            ? a.With(a.Real.Multiply(b.Real, a.Context), a.Imaginary.Multiply(b.Real, a.Context))
            : a.With(
                a.Real.Multiply(b.Real).Subtract(a.Imaginary.Multiply(b.Imaginary), a.Context),
                a.Real.Multiply(b.Imaginary).Add(a.Imaginary.Multiply(b.Real), a.Context)
            );

    public static Precise operator /(Precise a, Precise b) =>
        b.IsReal
            ? a.With(a.Real.Divide(b.Real, a.Context), a.Imaginary.Divide(b.Real, a.Context))
            : a * b.Conjugate / (b * b.Conjugate).RealPart;

    public static Precise operator *(Precise a, double b) => a * a.Of(b);

    public static Precise operator /(Precise a, double b) => a / a.Of(b);

    private EContext Context => context;

    /// <summary>A double, exactly, at this precision.</summary>
    public Precise Of(Complex value) => With(EFloat.FromDouble(value.Real), EFloat.FromDouble(value.Imaginary));

    /// <summary>e^this: Taylor's series at a small fraction of the argument, squared back up.</summary>
    public Precise Exp()
    {
        int halvings = Math.Max(0, Math.ILogB(Magnitude + 1e-300) + (int)Math.Sqrt(Bits));
        Precise small = this * Math.ScaleB(1, -halvings),
            term = Of(1),
            sum = term;
        for (int k = 1; k * ((int)Math.Sqrt(Bits) - 1) < Bits; k++)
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
    public static string Text(EFloat value, int digits) =>
        value.ToEDecimal().Reduce(EContext.ForPrecisionAndRounding(digits, ERounding.HalfEven)) is var rounded
        && rounded.Exponent.Sign > 0
        && Math.Abs(rounded.ToDouble()) < 1e15
            ? rounded.ToPlainString()
            : rounded.ToString();

    private Precise With(EFloat newReal, EFloat newImaginary) => new(newReal, newImaginary, context);
}
