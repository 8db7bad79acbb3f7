using System.Numerics;
using System.Runtime.CompilerServices;

namespace Bestand.Expressions;

/// <summary>Operands that are joined from the left.</summary>
internal sealed class ChainNode(Worksheet sheet, Node first, (Spot Spot, Operator Operator, Node Operand)[] links) : Node(sheet)
{
    /// <summary>0, or NaN where a value is not finite. It keeps an operator such as min from hiding that.</summary>
    public static Vector<double> Taint(Vector<double> value) => value - value;

    public override (Spot? Spot, string Problem) Fault(int row)
    {
        if (FaultAmong(row, links[0].Spot, first) is { } ofFirst)
        {
            return ofFirst;
        }

        double value = first[row];
        foreach ((Spot spot, Operator own, Node operand) in links)
        {
            double right = operand.Fresh()[row];
            value = Apply(own, new Vector<double>(value), new Vector<double>(right))[0];
            if (!double.IsFinite(value))
            {
                string problem = own == Operator.Divide && right == 0 ? "it divides by zero" : "the result is not a finite number";
                return FaultAmong(row, spot, operand) ?? (spot, problem);
            }
        }

        throw new InvalidOperationException("The row has no fault.");
    }

    protected override void Work()
    {
        Node left = first.Fresh();
        foreach ((_, Operator own, Node operand) in links)
        {
            bool isSettled = left.IsUniform && (own == Operator.And ? left[0] == 0 : own == Operator.Or && left[0] != 0);
            Join(own, left, isSettled ? left : operand.Fresh());
            left = this;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Apply(Operator own, Vector<double> a, Vector<double> b) =>
        own switch
        {
            Operator.Add => a + b,
            Operator.Subtract => a - b,
            Operator.Multiply => a * b,
            Operator.Divide => a / b + Taint(b),
            Operator.And => Vector.ConditionalSelect(IsFalse(a), Vector<double>.Zero, Truth(~IsFalse(b)) + Taint(b)) + Taint(a),
            Operator.Or => Vector.ConditionalSelect(IsFalse(a), Truth(~IsFalse(b)) + Taint(b), Vector<double>.One) + Taint(a),
            _ => Hiding(own, a, b) + Taint(a) + Taint(b),
        };

    /// <summary>The operators that can give a finite result for operands that are not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Hiding(Operator own, Vector<double> a, Vector<double> b) =>
        own switch
        {
            Operator.Min => Vector.MinNative(a, b),
            Operator.Max => Vector.MaxNative(a, b),
            Operator.Less => Truth(Vector.LessThan(a, b)),
            Operator.AtMost => Truth(Vector.LessThanOrEqual(a, b)),
            Operator.Greater => Truth(Vector.GreaterThan(a, b)),
            Operator.AtLeast => Truth(Vector.GreaterThanOrEqual(a, b)),
            Operator.Equal => Truth(Vector.Equals(a, b)),
            Operator.Unequal => Truth(~Vector.Equals(a, b)),
            _ => Power(a, b),
        };

    private static Vector<long> IsFalse(Vector<double> value) => Vector.Equals(value, Vector<double>.Zero);

    private static Vector<double> Truth(Vector<long> holds) => Vector.AsVectorDouble(holds) & Vector<double>.One;

    private static Vector<double> Power(Vector<double> a, Vector<double> b)
    {
        Span<double> powers = stackalloc double[Vector<double>.Count];
        for (int i = 0; i < powers.Length; i++)
        {
            powers[i] = Math.Pow(a[i], b[i]);
        }

        return new Vector<double>(powers);
    }

    /// <summary>It goes backwards, since the left operand may be its own first vector.</summary>
    private void Join(Operator own, Node left, Node right)
    {
        Span<Vector<double>> a = left.Vectors;
        Span<Vector<double>> b = right.Vectors;
        (int leftMask, int rightMask) = (left.Mask, right.Mask);
        IsUniform = left.IsUniform && right.IsUniform;
        Span<Vector<double>> results = Vectors[..(IsUniform ? 1 : Worksheet.VectorsFor(Sheet.Rows))];
        for (int i = results.Length - 1; i >= 0; i--)
        {
            results[i] = Apply(own, a[i & leftMask], b[i & rightMask]);
        }

        if (own >= Operator.Min)
        {
            NoteIfUniform();
        }
    }
}
