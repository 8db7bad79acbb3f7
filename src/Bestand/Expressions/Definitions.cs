namespace Bestand.Expressions;

/// <summary>The names that a user has given to formulas and to tables. It can be shared between threads.</summary>
/// <param name="lets">The formulas.</param>
/// <param name="lookups">By name, what reads a table for so many keys.</param>
/// <param name="onUse">Hears of each <c>let</c> that a formula takes.</param>
internal sealed class Definitions(IEnumerable<Rule> lets, IEnumerable<KeyValuePair<string, Func<int, Lookup>>> lookups, Action<Rule> onUse)
{
    public static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    private readonly Dictionary<string, Rule> formulas = lets.ToDictionary(rule => rule.Name, AnyCase);
    private readonly Dictionary<string, Func<int, Lookup>> readers = new(lookups, AnyCase);
    private readonly Dictionary<(Func<int, Lookup> Reader, int Keys), Lookup?> tables = [];
    private readonly Lock sharing = new();

    public static Definitions None { get; } = new([], [], _ => { });

    /// <summary>The <c>let</c>s that hold a group's keys. Each gives way to the column that it came from.</summary>
    public IReadOnlyCollection<string> Keys { get; init; } = [];

    public IEnumerable<Rule> Lets => formulas.Values;

    public IEnumerable<string> LookupNames => readers.Keys;

    public Rule? Let(string name) => formulas.GetValueOrDefault(name);

    public bool HasLookup(string name) => readers.ContainsKey(name);

    public void NoteUse(Rule let)
    {
        lock (sharing)
        {
            onUse(let);
        }
    }

    /// <summary>A table for so many keys; null while it is being read, so that a file which needs itself is found out.</summary>
    public Lookup? Table(string name, int keys)
    {
        lock (sharing)
        {
            (Func<int, Lookup> Reader, int) call = (readers[name], keys);
            if (tables.TryAdd(call, null))
            {
                try
                {
                    tables[call] = call.Reader(keys);
                }
                catch (BadInputException)
                {
                    tables.Remove(call);
                    throw;
                }
            }

            return tables[call];
        }
    }

    /// <summary>All names that some formulas use, those in their <c>let</c>s and the <c>let</c>s themselves included.</summary>
    public HashSet<string> NamesIn(params IEnumerable<Rule> rules)
    {
        var names = new HashSet<string>(AnyCase);
        var waiting = new Stack<Rule>(rules);
        while (waiting.TryPop(out Rule? rule))
        {
            foreach (NameSyntax used in rule.Names)
            {
                if (names.Add(used.Name) && Let(used.Name) is { } let)
                {
                    waiting.Push(let);
                }
            }
        }

        return names;
    }

    /// <summary>Refuses a formula that names itself, or that is too long or too deep with its <c>let</c>s written out.</summary>
    public void Check(Rule rule) => new Extent(this, rule).Measure(rule.Root, level: 0);

    private sealed class Extent(Definitions definitions, Rule whole)
    {
        private readonly List<Rule> path = [whole];
        private int length = whole.Text.Length;

        public void Measure(Syntax syntax, int level)
        {
            if (level > Rule.MostLevels)
            {
                throw whole.TooDeep();
            }

            if (syntax is NameSyntax { IsBracketed: false } name && definitions.Let(name.Name) is { } let)
            {
                Enter(let, level);
            }

            foreach (Syntax part in syntax.Parts)
            {
                Measure(part, syntax is ChainSyntax ? level : level + 1);
            }
        }

        private void Enter(Rule let, int level)
        {
            if (path.IndexOf(let) is >= 0 and int first)
            {
                throw let.Error("formula-circle",
                    $"it names itself: {string.Join(" → ", path[first..].Append(let).Select(own => own.Name))}.");
            }

            length += let.Text.Length;
            path.Add(length <= Rule.MostCharacters ? let : throw whole.TooLong());
            Measure(let.Root, level + 1);
            path.RemoveAt(path.Count - 1);
        }
    }
}
