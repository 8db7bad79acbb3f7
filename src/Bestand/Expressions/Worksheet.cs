using System.Numerics;

namespace Bestand.Expressions;

/// <summary>Where formulas are worked out for many rows at a time. It belongs to one thread.</summary>
/// <param name="definitions">The names that the user has given.</param>
/// <param name="capacity">The most rows.</param>
internal sealed class Worksheet(Definitions definitions, int capacity = 1)
{
    /// <summary>So many rows of a few hundred values stay within a core's cache.</summary>
    public const int UsualRows = 256;

    public Definitions Definitions => definitions;

    /// <summary>The most rows, as whole vectors.</summary>
    public int Capacity { get; } = VectorsFor(capacity) * Vector<double>.Count;

    public int Rows
    {
        get;
        set
        {
            field = value;
            NoteChange();
        }
    } = 1;

    /// <summary>Counts the changes of variables. A value that was worked out at another count is stale.</summary>
    public long Version { get; private set; }

    /// <summary>Says which a row is, as in "for row 5 at age 40"; empty where there is only one.</summary>
    public Func<int, string> Describe { get; set; } = _ => "";

    public static int VectorsFor(int rows) => (rows + Vector<double>.Count - 1) / Vector<double>.Count;

    /// <summary>The value of a formula that sees only what the user has named.</summary>
    public static double NumberOf(Rule rule, Definitions definitions)
    {
        // Nearly always it is the name of a number, which needs no worksheet.
        if (rule.Root is NameSyntax { IsBracketed: false } name && definitions.Let(name.Name) is { Root: NumberLiteral number } let)
        {
            definitions.NoteUse(let);
            return number.Value;
        }

        return new Scope(new Worksheet(definitions)).Bind(rule).Number();
    }

    public void NoteChange() => Version++;
}
