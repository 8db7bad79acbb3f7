using System.Numerics;
using System.Runtime.InteropServices;

namespace Bestand.Expressions;

/// <summary>A place in a formula.</summary>
internal readonly record struct Spot(Rule Rule, int Place);

/// <summary>
/// A value for each row of a <see cref="Worksheet"/>. One that is not finite spoils all that depends on it, and is an error only if a
/// result is needed. So both branches of an <c>if</c> can be worked out for all rows.
/// </summary>
internal abstract class Node(Worksheet sheet)
{
    private readonly double[] values = new double[sheet.Capacity];
    private long version = -1;

    /// <summary>Whether all rows have the same value. Only the first vector is then filled.</summary>
    public bool IsUniform { get; protected set; }

    /// <summary>Gives the place of a row, or of a vector, among the values.</summary>
    public int Mask => IsUniform ? 0 : -1;

    public Span<Vector<double>> Vectors => MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());

    protected Worksheet Sheet => sheet;

    protected Span<double> Values => values;

    public double this[int row] => values[row & Mask];

    /// <summary>Itself, with the values that follow from the variables as they are now.</summary>
    public Node Fresh()
    {
        if (version != sheet.Version)
        {
            Work();
            version = sheet.Version;
        }

        return this;
    }

    public void CopyTo(Span<double> rows)
    {
        if (IsUniform)
        {
            rows.Fill(values[0]);
            return;
        }

        values.AsSpan(0, rows.Length).CopyTo(rows);
    }

    /// <summary>Why a row's value is not finite. The spot is null for a variable, which may stand in many.</summary>
    public abstract (Spot? Spot, string Problem) Fault(int row);

    protected abstract void Work();

    /// <summary>The fault of the first spoilt operand, if there is one.</summary>
    protected static (Spot?, string)? FaultAmong(int row, Spot spot, params IEnumerable<Node> operands)
    {
        if (operands.FirstOrDefault(operand => !double.IsFinite(operand.Fresh()[row])) is not { } spoilt)
        {
            return null;
        }

        (Spot? own, string problem) = spoilt.Fault(row);
        return (own ?? spot, problem);
    }

    protected void SetUniform(double value)
    {
        Vectors[0] = new Vector<double>(value);
        IsUniform = true;
    }

    /// <summary>Rows that are sorted mostly agree in their conditions, and what depends on those is then worked out once.</summary>
    protected void NoteIfUniform()
    {
        ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(values.AsSpan(0, sheet.Rows));
        if (!IsUniform && !bits.ContainsAnyExcept(bits[0]))
        {
            SetUniform(values[0]);
        }
    }
}

/// <summary>A value that is put in from outside, or a constant.</summary>
internal sealed class Variable : Node
{
    public Variable(Worksheet sheet, double value = double.NaN)
        : base(sheet) => SetUniform(value);

    public Func<int, string> Explain { get; init; } = _ => "a value is not finite";

    public void Set(double value)
    {
        SetUniform(value);
        Sheet.NoteChange();
    }

    public void Set(ReadOnlySpan<double> rows)
    {
        rows[..Sheet.Rows].CopyTo(Values);
        IsUniform = false;
        NoteIfUniform();
        Sheet.NoteChange();
    }

    public override (Spot? Spot, string Problem) Fault(int row) => (null, Explain(row));

    protected override void Work() { }
}

/// <summary><c>if(condition, then, otherwise)</c>.</summary>
internal sealed class ChoiceNode(Worksheet sheet, Spot spot, Node condition, Node then, Node otherwise) : Node(sheet)
{
    public override (Spot? Spot, string Problem) Fault(int row) =>
        FaultAmong(row, spot, condition, condition[row] != 0 ? then : otherwise)!.Value;

    protected override void Work()
    {
        if (condition.Fresh().IsUniform && double.IsFinite(condition[0]))
        {
            Node taken = (condition[0] != 0 ? then : otherwise).Fresh();
            IsUniform = taken.IsUniform;
            taken.Vectors[..(IsUniform ? 1 : Worksheet.VectorsFor(Sheet.Rows))].CopyTo(Vectors);
            return;
        }

        IsUniform = false;
        Span<Vector<double>> tests = condition.Vectors;
        Span<Vector<double>> ifTrue = then.Fresh().Vectors;
        Span<Vector<double>> ifFalse = otherwise.Fresh().Vectors;
        Span<Vector<double>> results = Vectors[..Worksheet.VectorsFor(Sheet.Rows)];
        (int testMask, int trueMask, int falseMask) = (condition.Mask, then.Mask, otherwise.Mask);
        for (int i = 0; i < results.Length; i++)
        {
            Vector<double> test = tests[i & testMask];
            Vector<long> isFalse = Vector.Equals(test, Vector<double>.Zero);
            results[i] = Vector.ConditionalSelect(isFalse, ifFalse[i & falseMask], ifTrue[i & trueMask]) + ChainNode.Taint(test);
        }
    }
}

/// <summary>A function of one number.</summary>
internal sealed class FunctionNode(Worksheet sheet, Spot spot, string name, Func<double, double> function, Node argument) : Node(sheet)
{
    /// <summary>Says why it has no value for an argument; null if its name says enough.</summary>
    public Func<double, string>? Explain { get; init; }

    public override (Spot? Spot, string Problem) Fault(int row) =>
        FaultAmong(row, spot, argument)
        ?? (spot, Explain?.Invoke(argument[row]) ?? FormattableString.Invariant($"{name}({argument[row]:G6}) is not finite"));

    protected override void Work()
    {
        double last = argument.Fresh()[0];
        SetUniform(Of(last));
        if (argument.IsUniform)
        {
            return;
        }

        Span<double> results = Values[..Sheet.Rows];
        for (int row = 1; row < results.Length; row++)
        {
            results[row] = argument[row] == last ? results[row - 1] : Of(last = argument[row]);
        }

        IsUniform = false;
        NoteIfUniform();
    }

    private double Of(double value) => double.IsFinite(value) ? function(value) : double.NaN;
}

/// <summary>A value from a table. With one key, the second is a constant.</summary>
internal sealed class LookupNode(Worksheet sheet, Spot spot, string name, Lookup table, Node down, Node across) : Node(sheet)
{
    public override (Spot? Spot, string Problem) Fault(int row) =>
        FaultAmong(row, spot, down, across)
        ?? (spot, FormattableString.Invariant($"{name} has no value for {down[row]:G6}{(table.Across.Length > 1 ? " and " : "")}")
            + (table.Across.Length > 1 ? FormattableString.Invariant($"{across[row]:G6}") : ""));

    protected override void Work()
    {
        IsUniform = down.Fresh().IsUniform & across.Fresh().IsUniform;
        Span<double> results = Values[..(IsUniform ? Vector<double>.Count : Sheet.Rows)];
        (int line, int column) = (0, 0);
        (double[] lines, double[] columns, double[] cells) = (table.Down, table.Across, table.Values);
        for (int row = 0; row < results.Length; row++)
        {
            (double first, double second) = (down[row], across[row]);
            line = Lookup.PlaceOf(lines, first, line);
            column = columns.Length == 1 ? 0 : Lookup.PlaceOf(columns, second, column);
            results[row] = double.IsFinite(first + second) ? cells[line * columns.Length + column] : double.NaN;
        }

        NoteIfUniform();
    }
}
