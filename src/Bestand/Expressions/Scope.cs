namespace Bestand.Expressions;

/// <summary>What some formulas can see beside the user's own names. Those that share a scope work out each <c>let</c> once.</summary>
/// <param name="sheet">The worksheet.</param>
/// <param name="cells">The columns of a list, if the formulas are worked out for its rows.</param>
internal sealed class Scope(Worksheet sheet, CellVariables? cells = null)
{
    private readonly Dictionary<string, (Node Value, bool HidesColumn)> names = new(Definitions.AnyCase);
    private readonly Dictionary<string, string> withheld = new(Definitions.AnyCase);

    public Worksheet Sheet => sheet;

    /// <summary>Further functions of one number, each of which makes its node of its spot and its argument.</summary>
    public Dictionary<string, Func<Spot, Node, Node>> Functions { get; } = new(Definitions.AnyCase);

    /// <summary>The <c>let</c>s that have been bound here.</summary>
    public Dictionary<(Rule Let, bool AsText), Node> Lets { get; } = [];

    /// <summary>The names of its own that formulas have used.</summary>
    public HashSet<string> Used { get; } = new(Definitions.AnyCase);

    public Variable Declare(string name, bool hidesColumn = false)
    {
        var variable = new Variable(sheet);
        Declare(name, variable, hidesColumn);
        return variable;
    }

    public void Declare(string name, Node value, bool hidesColumn = false) => names[name] = (value, hidesColumn);

    /// <summary>Makes a name an error here, which says why it cannot be seen.</summary>
    public void Withhold(string name, string reason) => withheld[name] = reason;

    public BoundRule Bind(Rule rule, bool asText = false)
    {
        sheet.Definitions.Check(rule);
        return new BoundRule(sheet, rule, new Binder(this, rule).Bind(rule.Root, asText));
    }

    /// <summary>Whether a formula gives text.</summary>
    public bool IsText(Rule rule) => new Binder(this, rule).IsText(rule.Root);

    /// <summary>The <c>let</c> that a name means; null if it means none.</summary>
    public Rule? LetOf(NameSyntax name) =>
        name.IsBracketed || (sheet.Definitions.Keys.Contains(name.Name, Definitions.AnyCase) && ColumnsOf(name).Length > 0)
            ? null
            : sheet.Definitions.Let(name.Name);

    public bool IsTextColumn(NameSyntax name) =>
        !names.ContainsKey(name.Name) && ColumnsOf(name).Any(column => cells!.Columns[column].IsText);

    public void NoteComparison(NameSyntax name, string text) =>
        Array.ForEach(LetOf(name) is null ? ColumnsOf(name) : [], column => cells!.Columns[column].Compared.TryAdd(text, true));

    /// <summary>The value of a name, unless it is a <c>let</c>: that gives null.</summary>
    public Node? Find(NameSyntax name, Rule rule, bool asText)
    {
        int[] columns = ColumnsOf(name);
        bool isColumn = name.IsBracketed && columns.Length > 0;
        bool isOwn = names.TryGetValue(name.Name, out (Node Value, bool HidesColumn) own) && (own.HidesColumn || !isColumn);
        columns = isOwn && own.HidesColumn ? [] : columns;
        string?[] meanings =
        [
            isOwn ? "a name of Bestand's own" : null,
            LetOf(name) is null ? null : "a let",
            .. columns.Select(_ => "a column"),
        ];
        if (meanings.OfType<string>().ToArray() is [string one, string other, ..])
        {
            string advice = one == other ? "" : $" Rename one{(other == "a column" ? $", or write [{name.Name}] for the column" : "")}.";
            throw rule.Error("ambiguous-name", $"'{name.Name}' has two meanings: it is {one} and {other}.{advice}", name.Place);
        }

        if (isOwn)
        {
            Used.Add(name.Name);
            return asText ? throw rule.Error("bad-formula", $"'{name.Name}' is a number, and text is needed.", name.Place) : own.Value;
        }

        if (LetOf(name) is not null)
        {
            return null;
        }

        bool isWithheld = withheld.ContainsKey(name.Name) && !isColumn;
        return columns is [int only] && !isWithheld ? cells!.Of(only, asText) : throw Unknown(name.Name, name.Place, rule, AllNames());
    }

    public BadInputException Unknown(string name, int place, Rule rule, IEnumerable<string> known)
    {
        if (withheld.TryGetValue(name, out string? reason))
        {
            return rule.Error("unknown-name", $"'{name}' cannot be used here: {reason}.", place);
        }

        string advice = known.Any() ? Spelling.Suggest(name, known) : "A number is written like 1234.5.";
        return rule.Error("unknown-name", $"the name '{name}' is not known. {advice}", place);
    }

    private IEnumerable<string> AllNames() =>
        names.Keys.Concat(sheet.Definitions.Lets.Select(let => let.Name))
            .Union(cells?.Columns.Select(column => column.Header).Where(header => header.Length > 0) ?? []);

    private int[] ColumnsOf(NameSyntax name) =>
        [.. Enumerable.Range(0, cells?.Columns.Count ?? 0)
            .Where(column => Definitions.AnyCase.Equals(cells!.Columns[column].Header, name.Name))];
}
