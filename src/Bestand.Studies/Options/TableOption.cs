namespace Bestand.Studies;

/// <summary>An option whose values are NAME.KEY=VALUE. In a scenario, each name has a table such as <c>[exit.NAME]</c>.</summary>
internal sealed class TableOption : StudyOption
{
    private readonly Dictionary<string, StudyOption> readers;

    /// <param name="name">The option's name.</param>
    /// <param name="purpose">Its help.</param>
    /// <param name="keys">For each key, an option of the same name that reads its value.</param>
    public TableOption(string name, string purpose, params (string Key, StudyOption Reader)[] keys)
        : base(name, "NAME.KEY=VALUE", $"{purpose} Its keys: {string.Join(", ", keys.Select(own => own.Key))}.")
    {
        readers = keys.ToDictionary(own => own.Key, own => own.Reader);
        IsRepeatable = true;
        IsNamed = true;
    }

    public override OptionKind Kind => OptionKind.Formula;

    /// <summary>The values by their names, in the order given, and then by their keys.</summary>
    public IEnumerable<(string Name, Dictionary<string, GivenValue> Keys)> Tables(IEnumerable<GivenValue> values) =>
        values.GroupBy(value => Parted(value).Name, StringComparer.OrdinalIgnoreCase).Select(table => (table.Key, KeysOf(table)));

    internal override StudyOption For(string name) => readers.GetValueOrDefault(KeyIn(name), this);

    private static string KeyIn(string name) => name[(name.LastIndexOf('.') + 1)..].ToLowerInvariant().Replace('_', '-');

    private Dictionary<string, GivenValue> KeysOf(IEnumerable<GivenValue> values)
    {
        var keys = new Dictionary<string, GivenValue>();
        foreach (GivenValue value in values.Where(value => !keys.TryAdd(Parted(value).Key, value)))
        {
            throw Wrong(value, "it is given twice.");
        }

        return keys;
    }

    private (string Name, string Key) Parted(GivenValue value)
    {
        string name = value.Parts.Name;
        if (name.LastIndexOf('.') <= 0)
        {
            throw Wrong(value, $"it must be written {ValueName}, or stand in a table [{Name}.NAME].");
        }

        return readers.ContainsKey(KeyIn(name))
            ? (name[..name.LastIndexOf('.')], KeyIn(name))
            : throw Wrong(value, $"there is no key '{KeyIn(name)}'. {Spelling.Suggest(KeyIn(name), readers.Keys)}");
    }

    public BadInputException Wrong(GivenValue value, Phrase problem) =>
        BadInputException.Of(new Finding("bad-value", Severity.Error, problem) { Option = OptionName, Name = value.Parts.Name });
}
