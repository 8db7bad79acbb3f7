namespace Bestand.Expressions;

/// <summary>Turns the syntax of one formula into nodes, and sees that text and numbers are not mixed.</summary>
internal sealed class Binder(Scope scope, Rule rule)
{
    private const string If = "if";

    private static readonly Dictionary<string, Func<double, double>> OfOneNumber = new(Definitions.AnyCase)
    {
        ["abs"] = Math.Abs,
        ["floor"] = Math.Floor,
        ["ceil"] = value => Math.Ceiling(value) + 0.0,
        ["round"] = value => Math.Floor(value) + (value - Math.Floor(value) >= 0.5 ? 1 : 0),
        ["exp"] = Math.Exp,
        ["ln"] = Math.Log,
        ["sqrt"] = Math.Sqrt,
    };

    private readonly Worksheet sheet = scope.Sheet;

    public static IEnumerable<string> FunctionNames => [If, "min", "max", .. OfOneNumber.Keys];

    public bool IsText(Syntax syntax) =>
        syntax switch
        {
            TextLiteral => true,
            NestedSyntax nested => IsText(nested.Inner),
            NameSyntax name => scope.LetOf(name) is { } let ? IsText(let.Root) : scope.IsTextColumn(name),
            CallSyntax { Arguments: [_, Syntax then, Syntax otherwise] } call when Is(call, If) => IsText(then) || IsText(otherwise),
            _ => false,
        };

    public Node Bind(Syntax syntax, bool asText = false) =>
        syntax switch
        {
            NestedSyntax nested => Bind(nested.Inner, asText),
            NameSyntax name => scope.Find(name, rule, asText) ?? Let(scope.LetOf(name)!, asText),
            CallSyntax call when Is(call, If) => Choice(call, asText),
            TextLiteral text when asText => new Variable(sheet, CellVariables.CodeOf(text.Text)),
            TextLiteral => throw Bad("text can only be compared, with == or !=, and only with text or a column.", syntax),
            _ when asText => throw Bad("a number stands where text is needed. Text stands in single quotes.", syntax),
            NumberLiteral number => new Variable(sheet, number.Value),
            ChainSyntax chain => Chain(chain),
            TableSyntax table => new LookupNode(sheet, SpotOf(table), "the table", table.Table, Bind(table.Key), new Variable(sheet, 0)),
            _ => Call((CallSyntax)syntax),
        };

    private static bool Is(CallSyntax call, string name) => Definitions.AnyCase.Equals(call.Name, name);

    private static bool IsEquality(Operator own) => own is Operator.Equal or Operator.Unequal;

    private Spot SpotOf(Syntax syntax) => new(rule, syntax.Place);

    private BadInputException Bad(string problem, Syntax syntax) => rule.Error("bad-formula", problem, syntax.Place);

    private Node Let(Rule let, bool asText)
    {
        if (!scope.Lets.TryGetValue((let, asText), out Node? node))
        {
            sheet.Definitions.NoteUse(let);
            node = new Binder(scope, let).Bind(let.Root, asText);
            scope.Lets[(let, asText)] = node;
        }

        return node;
    }

    private ChoiceNode Choice(CallSyntax call, bool asText) =>
        call.Arguments is [Syntax condition, Syntax then, Syntax otherwise]
            ? new ChoiceNode(sheet, SpotOf(call), Bind(condition), Bind(then, asText), Bind(otherwise, asText))
            : throw Bad("if takes a condition, a value if it holds, and one if it does not.", call);

    private ChainNode Chain(ChainSyntax chain)
    {
        // In 20 < age < 30 the second sign would compare a truth with 30.
        bool compares = chain.Links[0].Operator is >= Operator.Less and <= Operator.Unequal;
        if (compares && chain.Links is [ChainLink one, ChainLink next, ..]
            && (chain.Links.Length > 2 || IsEquality(one.Operator) || !IsEquality(next.Operator)))
        {
            throw rule.Error("bad-formula", "comparisons do not chain. Join them with and.", next.Place);
        }

        // A column with some words in it is still compared with a number as a number.
        bool CanBeText(Syntax side) => side is NameSyntax name && scope.LetOf(name) is null || IsText(side);
        Syntax[] sides = [chain.First, chain.Links[0].Operand];
        bool asText = IsEquality(chain.Links[0].Operator) && sides.Any(IsText) && sides.All(CanBeText);
        if (sides.OfType<NameSyntax>().FirstOrDefault() is { } column && sides.OfType<TextLiteral>().FirstOrDefault() is { } literal)
        {
            scope.NoteComparison(column, literal.Text);
        }

        return new ChainNode(
            sheet,
            Bind(chain.First, asText),
            Array.ConvertAll(chain.Links, link => (new Spot(rule, link.Place), link.Operator, Bind(link.Operand, asText)))
        );
    }

    private Node Call(CallSyntax call)
    {
        Spot spot = SpotOf(call);
        if (Is(call, "min") || Is(call, "max"))
        {
            Operator extreme = Is(call, "min") ? Operator.Min : Operator.Max;
            return call.Arguments is [Syntax first, _, ..]
                ? new ChainNode(sheet, Bind(first), [.. call.Arguments.Skip(1).Select(other => (spot, extreme, Bind(other)))])
                : throw Bad($"{call.Name} takes two values or more.", call);
        }

        if (sheet.Definitions.HasLookup(call.Name))
        {
            return scope.Functions.ContainsKey(call.Name)
                ? throw rule.Error("ambiguous-name", $"'{call.Name}' has two meanings: it is a function and a lookup.", call.Place)
                : Lookup(call);
        }

        Node Argument() => call.Arguments is [Syntax only] ? Bind(only) : throw Bad($"{call.Name} takes one value.", call);
        if (OfOneNumber.TryGetValue(call.Name, out Func<double, double>? function))
        {
            return new FunctionNode(sheet, spot, call.Name, function, Argument());
        }

        return scope.Functions.TryGetValue(call.Name, out Func<Spot, Node, Node>? make)
            ? make(spot, Argument())
            : throw scope.Unknown(call.Name, call.Place, rule, [.. sheet.Definitions.LookupNames, .. scope.Functions.Keys, .. FunctionNames]);
    }

    private LookupNode Lookup(CallSyntax call)
    {
        if (call.Arguments.Length is not (1 or 2))
        {
            throw Bad("a lookup takes one key or two.", call);
        }

        Lookup table = sheet.Definitions.Table(call.Name, call.Arguments.Length)
            ?? throw rule.Error("formula-circle", $"the file of {call.Name} cannot be read with its own help.", call.Place);
        Node across = call.Arguments is [_, Syntax second] ? Bind(second) : new Variable(sheet, 0);
        return new LookupNode(sheet, SpotOf(call), call.Name, table, Bind(call.Arguments[0]), across);
    }
}
