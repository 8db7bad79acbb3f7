using System.Numerics.Tensors;

namespace Bestand.Expressions;

/// <summary>A formula whose names have their values on a <see cref="Worksheet"/>.</summary>
internal sealed class BoundRule(Worksheet sheet, Rule rule, Node root)
{
    public Rule Rule => rule;

    /// <summary>Its values as they are, finite or not.</summary>
    public Node Unchecked => root.Fresh();

    /// <summary>The value of the first row.</summary>
    public double Number() => double.IsFinite(Unchecked[0]) ? root[0] : throw Fault(0);

    /// <summary>Works it out for all rows.</summary>
    /// <param name="values">Takes the values.</param>
    /// <param name="needed">Is 0 for the rows that need none. They get 0 in place of an error. If it is empty, all need one.</param>
    public void Into(Span<double> values, ReadOnlySpan<double> needed = default)
    {
        values = values[..sheet.Rows];
        Unchecked.CopyTo(values);
        if (double.IsFinite(root.IsUniform ? root[0] : TensorPrimitives.Sum<double>(values)))
        {
            return;
        }

        for (int row = 0; row < values.Length; row++)
        {
            if (!double.IsFinite(values[row]))
            {
                values[row] = !needed.IsEmpty && needed[row] == 0 ? 0 : throw Fault(row);
            }
        }
    }

    /// <summary>The same, and refuses a needed value outside a range. One that is not needed becomes 0.</summary>
    public void Into(Span<double> values, ReadOnlySpan<double> needed, double lowest, double highest)
    {
        Into(values, needed);
        for (int row = 0; row < sheet.Rows; row++)
        {
            if (values[row] < lowest || values[row] > highest)
            {
                Phrase range = highest == double.MaxValue ? (Phrase)$"{lowest} or more" : (Phrase)$"from {lowest} to {highest}, as a fraction";
                values[row] = needed[row] == 0 ? 0 : throw Refuse(row, "out-of-range", $"it must be {range}, but is {values[row]:G6}");
            }
            else if (root.IsUniform && row == 0)
            {
                return;
            }
        }
    }

    /// <summary>An error about its value for a row.</summary>
    public BadInputException Refuse(int row, string code, Phrase problem) => rule.Error(code, $"{problem}{Where(row)}.");

    public BadInputException Fault(int row)
    {
        (Spot? own, string problem) = root.Fault(row);
        Spot spot = own ?? new Spot(rule, 0);
        Phrase user = spot.Rule == rule ? "" : (Phrase)$" It is used by {rule.Key}.";
        return spot.Rule.Error("formula-value", $"{problem}{Where(row)}.{user}", spot.Place);
    }

    private string Where(int row) => sheet.Describe(row) is { Length: > 0 } words ? $", {words}" : "";
}
