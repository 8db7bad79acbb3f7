namespace Bestand.Files.Tables;

/// <summary>Where a selector was given.</summary>
internal enum Origin
{
    /// <summary>After this use of the file.</summary>
    Own,

    /// <summary>For every use of the file. It gives way to an own one of its key, and need not bear on this reading.</summary>
    File,

    /// <summary>After another use of the file. It only says what a column holds.</summary>
    OtherUse,
}

internal sealed record Selector(string Key, string Value, Origin Origin = Origin.Own)
{
    /// <summary>What a selector begins with that names the column for a role.</summary>
    public const string RolePrefix = "column.";

    /// <summary>The role that it names a column for; null if it names none.</summary>
    public string? Role =>
        Key.StartsWith(RolePrefix, StringComparison.OrdinalIgnoreCase) ? Key[RolePrefix.Length..].ToLowerInvariant() : null;

    public bool NamesColumn => Role is not null || Key is "index" or "column";

    /// <summary>Whether it computes its column, as <c>column.salary==13*pay</c> does.</summary>
    public bool IsFormula => NamesColumn && Value is ['=', _, ..];

    /// <summary>The header of the column that it names.</summary>
    public string Header => IsFormula ? $"computed {Role ?? Key}" : Value;

    public bool Has(string key) => Key.Equals(key, StringComparison.OrdinalIgnoreCase);

    public override string ToString() => $"{Key}={Value}";
}

/// <summary>The selectors of one reading: which are keys and which filters, and which have had an effect.</summary>
/// <param name="list">All of them.</param>
/// <param name="ownKeys">The keys that are no filters in this reading, although they are in others.</param>
/// <param name="account">Hears of those that have no effect.</param>
internal sealed class Selectors(IReadOnlyList<Selector> list, string[] ownKeys, Account account)
{
    public static readonly string[] Reserved = ["sheet", "column", "index", "kind", "per", "decimal", "dates", "rates", "clock"];

    /// <summary>The keys of records. Given for every use of a file, they are no filters in its other readings either.</summary>
    public static readonly string[] OfRecords = ["law", "cause", "until", "from", "ages", "bad-rows", "still-there", "ignore-cause"];

    /// <summary>Keys that are filters if the table has a header of their name, as they were before they were keys.</summary>
    private static readonly string[] Yielding = ["beyond", "bad-rows", "encoding", "hidden", "amounts", "shift", "across", "covariate"];

    private readonly Selector[] inForce = [.. list.Where(selector => IsInForce(selector, list))];
    private readonly HashSet<string> keysAsked = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> yielded = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<Selector> met = [];

    public IReadOnlyList<Selector> List => list;

    public IReadOnlyList<Selector> InForce => inForce;

    /// <summary>The selectors that keep only rows with some value under some header.</summary>
    public IEnumerable<Selector> Filters => inForce.Where(selector => !IsKey(selector));

    /// <summary>The headers or letters that this use's own selectors give a role.</summary>
    public IEnumerable<string> NamedColumns =>
        inForce.Where(selector => selector is { NamesColumn: true, Origin: Origin.Own }).Select(selector => selector.Header);

    /// <summary>The columns that have been named for a role elsewhere.</summary>
    public IEnumerable<Selector> Hints => list.Where(selector => selector is { Role: not null, Origin: not Origin.Own });

    /// <summary>Those that have had an effect.</summary>
    public IEnumerable<Selector> Used => inForce.Where(selector => !IsKey(selector) || keysAsked.Contains(selector.Key)).Union(met);

    /// <summary>The value of a key that takes one; null if it has none.</summary>
    public string? this[string key]
    {
        get
        {
            string[] values = [.. All(key)];
            if (values.Distinct().Count() > 1)
            {
                account.Warn("selector-overridden", $"The selector {key} is given more than once, and only {key}={values[^1]} is used.");
            }

            return values.LastOrDefault();
        }
    }

    public static bool IsReserved(string key) => IsAmong(key, Reserved) || new Selector(key, "").Role is not null;

    /// <summary>Whether it is a key in some kind of file, and so most likely no header.</summary>
    public static bool IsKnownKey(string key) => IsReserved(key) || IsAmong(key, OfRecords) || IsAmong(key, Yielding);

    public bool Has(string key) => All(key).Any();

    public IEnumerable<string> All(string key) => Given(key).Select(selector => selector.Value);

    /// <summary>What the selectors say of a role's column.</summary>
    public string[] ColumnsFor(Role role) => [.. GivenFor(role).Select(selector => selector.Header)];

    public Selector[] GivenFor(Role role)
    {
        Selector[] given = [.. Given(role.LongKey), .. role.ShortKey is { } key ? Given(key) : []];
        return Array.FindAll(given, selector => selector.Origin == given.Min(other => other.Origin));
    }

    /// <summary>The value of a selector that has a few fixed choices, in lower case.</summary>
    public string? Choice(string key, params string[] choices)
    {
        string? value = this[key]?.ToLowerInvariant();
        return value is null || choices.Contains(value)
            ? value
            : throw Require.Bad("bad-selector", $"{key}={value} is not known here. Choose from: {string.Join(", ", choices)}.");
    }

    /// <summary>Notes a filter that has kept a row, or a hint that has given a column its role.</summary>
    public void NoteMet(Selector selector)
    {
        // A long list is filtered on a thread of its own.
        lock (met)
        {
            met.Add(selector);
        }
    }

    /// <summary>Makes a filter of each selector whose key gives way to one of these headers.</summary>
    public void YieldTo(Func<string, bool> isHeader) =>
        yielded.UnionWith(inForce.Select(own => own.Key).Where(key => IsAmong(key, Yielding) && !IsAmong(key, ownKeys) && isHeader(key)));

    /// <summary>After a reading, refuses a role that this kind of file lacks, and tells of any other key that had no effect.</summary>
    public void CheckUsed()
    {
        foreach (Selector idle in inForce.Except(Used).Where(selector => selector.Origin == Origin.Own))
        {
            if (idle.Role is not null)
            {
                string advice = Spelling.Suggest(idle.Key, keysAsked.Where(key => new Selector(key, "").Role is not null));
                throw Require.Bad("bad-selector", $"{idle.Key} names no role that is read here. {advice}");
            }

            account.Notice("selector-unused", $"The selector {idle} has no effect here.");
        }

        bool HasRival(Selector filter) => met.Any(other => other.Has(filter.Key));
        foreach (Selector idle in Filters.Where(filter => !met.Contains(filter) && HasRival(filter)))
        {
            account.Warn("filter-unmet", $"The filter {idle} keeps no row.");
        }
    }

    private static bool IsInForce(Selector selector, IReadOnlyList<Selector> all) =>
        selector.Origin == Origin.Own
        || (selector.Origin == Origin.File && !all.Any(other => other.Origin == Origin.Own && other.Has(selector.Key)));

    private static bool IsAmong(string key, string[] keys) => keys.Contains(key, StringComparer.OrdinalIgnoreCase);

    private bool IsKey(Selector selector) =>
        IsReserved(selector.Key)
        || IsAmong(selector.Key, selector.Origin == Origin.File ? OfRecords : ownKeys)
        || (IsAmong(selector.Key, Yielding) && !yielded.Contains(selector.Key));

    private IEnumerable<Selector> Given(string key)
    {
        keysAsked.Add(key);
        return inForce.Where(selector => selector.Has(key) && !yielded.Contains(key));
    }
}
