namespace Bestand.Expressions;

/// <summary>What takes two numbers to one.</summary>
internal enum Operator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    And,
    Or,
}

/// <summary>A part of a formula as it was written.</summary>
/// <param name="Place">How many characters stand before it.</param>
internal abstract record Syntax(int Place)
{
    public virtual IEnumerable<Syntax> Parts => [];

    /// <summary>Itself and all within it. It keeps a stack of its own, since the depth has not been checked yet.</summary>
    public IEnumerable<Syntax> All()
    {
        var waiting = new Stack<Syntax>([this]);
        while (waiting.TryPop(out Syntax? next))
        {
            yield return next;
            foreach (Syntax part in next.Parts)
            {
                waiting.Push(part);
            }
        }
    }
}

internal sealed record NumberLiteral(int Place, double Value) : Syntax(Place);

internal sealed record TextLiteral(int Place, string Text) : Syntax(Place);

internal sealed record NameSyntax(int Place, string Name, bool IsBracketed = false) : Syntax(Place);

internal sealed record CallSyntax(int Place, string Name, Syntax[] Arguments) : Syntax(Place)
{
    public override IEnumerable<Syntax> Parts => Arguments;
}

/// <summary>One level deeper: what stands in brackets, or a power within an exponent.</summary>
internal sealed record NestedSyntax(int Place, Syntax Inner) : Syntax(Place)
{
    public override IEnumerable<Syntax> Parts => [Inner];
}

/// <summary>Operands that are joined from the left. However long, it is one level.</summary>
internal sealed record ChainSyntax(Syntax First, ChainLink[] Links) : Syntax(First.Place)
{
    public override IEnumerable<Syntax> Parts => Links.Select(link => link.Operand).Prepend(First);
}

internal sealed record ChainLink(int Place, Operator Operator, Syntax Operand);

/// <summary>A table that an option gives in place of a formula.</summary>
internal sealed record TableSyntax(Lookup Table, Syntax Key) : Syntax(0)
{
    public override IEnumerable<Syntax> Parts => [Key];
}
