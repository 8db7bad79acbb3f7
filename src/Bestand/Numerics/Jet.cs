using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Row = System.Runtime.Intrinsics.Vector256<double>;

namespace Bestand.Numerics;

/// <summary>A value with its first and second derivatives by four variables. Arithmetic carries them along, exact to rounding.</summary>
internal readonly struct Jet
{
    public const int Variables = 4;

    private readonly Row slopes;
    private readonly Square curvatures;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Jet(double value, Row slopes, in Square curvatures)
    {
        Value = value;
        this.slopes = slopes;
        this.curvatures = curvatures;
    }

    public double Value { get; }

    /// <summary>How large it is with all its derivatives. A series may stop only when they are all negligible.</summary>
    public double Size => Math.Abs(Value) + Vector256.Sum(Vector256.Abs(slopes) + curvatures.Sizes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Jet(double constant) => new(constant, default, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet operator +(in Jet a, in Jet b) => new(a.Value + b.Value, a.slopes + b.slopes, a.curvatures + b.curvatures);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet operator -(in Jet a) => a * -1.0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet operator -(in Jet a, in Jet b) => a + b * -1.0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet operator *(in Jet a, double factor) => new(a.Value * factor, a.slopes * factor, a.curvatures * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet operator *(in Jet a, in Jet b) =>
        new(
            a.Value * b.Value,
            a.slopes * b.Value + b.slopes * a.Value,
            a.curvatures * b.Value + b.curvatures * a.Value + Square.Outer(a.slopes, b.slopes) + Square.Outer(b.slopes, a.slopes)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet operator /(in Jet a, in Jet b) => a * b.Inverse();

    public static Jet Variable(int index, double value) => new(value, Row.Zero.WithElement(index, 1), default);

    public double Slope(int index) => slopes[index];

    public double Curvature(int one, int other) => curvatures[one][other];

    /// <summary>The chain rule, for a function with this value, slope and curvature at <see cref="Value"/>.</summary>
    public Jet Through(double value, double slope, double curvature) =>
        new(value, slopes * slope, curvatures * slope + Square.Outer(slopes * curvature, slopes));

    public Jet Inverse()
    {
        double inverse = 1 / Value;
        return Through(inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
    }

    public Jet Exp()
    {
        double power = Math.Exp(Value);
        return Through(power, power, power);
    }

    public Jet Log() => Through(Math.Log(Value), 1 / Value, -1 / (Value * Value));

    /// <summary>ln(1 − e^(−x)): the logarithm of the chance to leave under a cumulative force x.</summary>
    public Jet LogChanceToLeave()
    {
        double odds = 1 / Special.Expm1(Value);
        return Through(-Special.Log1p(odds), odds, -odds * (1 + odds));
    }

    private readonly record struct Square(Row A, Row B, Row C, Row D)
    {
        public Row Sizes => Vector256.Abs(A) + Vector256.Abs(B) + Vector256.Abs(C) + Vector256.Abs(D);

        public Row this[int row] =>
            row switch
            {
                0 => A,
                1 => B,
                2 => C,
                _ => D,
            };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Square operator +(in Square x, in Square y) => new(x.A + y.A, x.B + y.B, x.C + y.C, x.D + y.D);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Square operator *(in Square x, double factor) => new(x.A * factor, x.B * factor, x.C * factor, x.D * factor);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Square Outer(Row down, Row across) => new(across * down[0], across * down[1], across * down[2], across * down[3]);
    }
}
