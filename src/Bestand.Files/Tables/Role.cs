namespace Bestand.Files.Tables;

/// <summary>Whether a column could have a role, by its header and its values.</summary>
internal delegate bool Clue(ColumnProfile column);

/// <summary>What a column is for.</summary>
/// <param name="Key">Its name in <c>column.KEY=HEADER</c>, and in the line that says what was read.</param>
/// <param name="Clues">The strongest first. The first that fits any column decides, and if it fits several, the user must.</param>
internal sealed record Role(string Key, params Clue[] Clues)
{
    /// <summary>The selector that is short for it: <c>index</c> for a file's ages or times, and <c>column</c> for its values.</summary>
    public string? ShortKey { get; init; }

    /// <summary>Whether, of columns with the same header, the first serves: tables side by side each have their own ages.</summary>
    public bool MayRepeat { get; init; }

    /// <summary>Whether the first of several columns serves, since the role bears on no number.</summary>
    public bool TakesFirst { get; init; }

    /// <summary>What else a reading needs that gives a column this role, so that an offer works at the first try.</summary>
    public Func<ColumnRoles, ColumnProfile, IEnumerable<Reading>>? Completions { get; init; }

    /// <summary>Whether it is offered by its long key, although it has a short one.</summary>
    public bool IsOfferedInFull { get; init; }

    public string Selector => IsOfferedInFull ? LongKey : ShortKey ?? LongKey;

    public string LongKey => Tables.Selector.RolePrefix + Key;

    /// <summary>The reading in which no column has the role.</summary>
    public Reading None(string remark) => new($"{LongKey}={ColumnRoles.None}", remark);

    public static Clue Named(Term names) => column => column.Is(names);

    /// <summary>A clue for each name, so that an earlier one wins.</summary>
    public static IEnumerable<Clue> Ranked(Term names, Clue values) =>
        names.Select(name => Term.Of(name)).Select(name => new Clue(column => column.Is(name) && values(column)));
}
