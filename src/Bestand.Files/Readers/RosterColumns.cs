using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Where a roster gives a person's age: as a number, or else as a birth date. Either may be missing.</summary>
internal readonly record struct AgeColumns(int? Age, int? Birth)
{
    /// <summary>The column that is read; null if there is none.</summary>
    public int? Used => Age ?? Birth;

    public bool UsesBirth => Age is null && Birth is not null;
}

/// <summary>The columns of a roster, each in its role.</summary>
internal sealed class RosterColumns
{
    private static readonly string[] Ages = ["age", "member age", "alter", "current age"];
    private static readonly string[] Pensions = ["pension", "rente"];
    private static readonly string[] Survivors =
    [
        .. PersonWords.Partners,
        "widow",
        "widower",
        "survivor",
        "survivors",
        "veuve",
        "reversion",
    ];
    private static readonly string[] SurvivorsPensions =
    [
        "witwenrente",
        "witwerrente",
        "ehegattenrente",
        "partnerrente",
        "hinterlassenenrente",
    ];

    private static readonly Role IdRole = new(
        "id",
        Role.Named("id"),
        column => HeaderWords.IsId(column.Header),
        column => HeaderWords.IsNumbering(column.Header),
        column => HeaderWords.IsName(column.Header)
    )
    {
        TakesFirst = true,
    };

    /// <summary>Beside the member's own pension, the spouse's is the one that is valued.</summary>
    private static readonly Role PensionRole = new(
        "pension",
        column => column.Is([.. SurvivorsPensions, .. Compounds(Survivors, Pensions)]),
        column => column.Mentions(SurvivorsPensions) || (column.Mentions(Survivors) && column.Mentions(Pensions)),
        Role.Named(Pensions)
    )
    {
        ShortKey = "column",
    };

    private readonly RecordTable table;
    private readonly bool hasValuationDate;

    public RosterColumns(RecordTable table, bool hasValuationDate)
    {
        this.table = table;
        this.hasValuationDate = hasValuationDate;
        ColumnRoles roles = table.Roles;
        Id = roles.Assign(IdRole)?.Position;
        Member = AgesOf(AgeRole("age", Ages, PersonWords.BirthDates) with { ShortKey = "index" }, isNeeded: true);
        Spouse = AgesOf(AgeRole("spouse_age", OfSpouse(Ages), OfSpouse(PersonWords.BirthDates)), isNeeded: false);
        Pension = (roles.Assign(PensionRole) ?? throw Missing(PensionRole)).Position;
        if (!hasValuationDate && (Member.UsesBirth || Spouse.UsesBirth))
        {
            throw Require.Bad("option-needed", $"it gives birth dates, so a valuation date is needed: give {Mentioned.ValuationDate}.");
        }

        Date = Snapshots.Find(roles, _ => false)?.Column;
    }

    /// <summary>The headers by which a roster's header row is known.</summary>
    public static string[] Keys => [.. Ages, .. PersonWords.BirthDates];

    /// <summary>The column that says on which day the roster was drawn; null if there is none.</summary>
    public Column? Date { get; }

    public int? Id { get; }

    public AgeColumns Member { get; }

    public AgeColumns Spouse { get; }

    public int Pension { get; }

    /// <summary>What a user might not expect of how the file is read, in sentences.</summary>
    public IEnumerable<string> Assumptions()
    {
        if (table.Sheet.IsLegacyText)
        {
            yield return RecordTable.LegacyText;
        }

        foreach (
            string notice in PersonWords.IgnoredStatuses(table.Roles, table.Filtered, [.. PersonWords.Exits, "count", "anzahl", "nombre"])
        )
        {
            yield return notice;
        }

        string[] unused = [.. table.Roles.Free.Select(column => Words.Shortened(column.Column.Name))];
        if (Spouse.Used is null && unused.Length > 0)
        {
            yield return "No column is headed spouse_age or spouse_birth_date, so no spouse is known. "
                + $"These columns are not used: {string.Join(", ", unused)}.";
        }

        if (hasValuationDate && Member.Birth is null && Spouse.Birth is null)
        {
            yield return "The roster has no birth dates, so its ages are taken as they stand, whatever the valuation date.";
        }

        if (Member.UsesBirth && table.Roles.Free.Any(column => column.Is(Ages)))
        {
            yield return "The ages are taken from the birth dates, not from the column of ages.";
        }

        // A unit in brackets, such as "(monthly)", is not applied.
        string pension = table.Columns[Pension].Name;
        if (pension.AsSpan().ContainsAny('(', '[') || Words.HasAny(pension, PersonWords.Monthly))
        {
            yield return $"The column '{Words.Shortened(pension)}' is taken as yearly amounts, just as they stand.";
        }
    }

    /// <summary>Headers such as "spouse age", "age spouse" and "spouse's age".</summary>
    private static string[] Compounds(string[] persons, string[] names) =>
        [
            .. from person in persons
            from name in names
            from header in (string[])[person + name, name + person, person + "s" + name]
            select header,
        ];

    private static string[] OfSpouse(string[] names) => Compounds(PersonWords.Partners, names);

    /// <summary>Where a file has both ages and birth dates, a valuation date says that the dates are meant.</summary>
    private Role AgeRole(string key, string[] ages, string[] births) =>
        hasValuationDate ? new Role(key, Role.Named(births), Role.Named(ages)) : new Role(key, Role.Named(ages), Role.Named(births));

    private AgeColumns AgesOf(Role role, bool isNeeded)
    {
        if (table.Roles.Assign(role) is { } column)
        {
            // The first members may all lack a spouse, and then the header alone tells.
            bool mayHoldDates = hasValuationDate && !column.HasNumbers && !(column.IsEmpty && column.Mentions(Ages));
            bool holdsDates = column.HasDates || mayHoldDates || column.Mentions(PersonWords.BirthDates);
            return holdsDates ? new AgeColumns(null, column.Position) : new AgeColumns(column.Position, null);
        }

        if (isNeeded)
        {
            throw Missing(role);
        }

        ColumnProfile[] unknown = [.. table.Roles.Free.Where(other => other.Mentions(PersonWords.Partners) && !other.Mentions(Pensions))];
        if (unknown.Length > 0 && !table.Roles.IsAsked(role))
        {
            var none = new Reading($"{role.LongKey}={ColumnRoles.None}", "no spouse is known");
            string cause = $"the column '{unknown[0].Header}' is not understood. Head it spouse_age or spouse_birth_date.";
            throw table.Roles.Undecided(role, cause, unknown.Where(other => other.CouldBeAges || other.HasDates), none);
        }

        return default;
    }

    private BadInputException Missing(Role role)
    {
        IEnumerable<ColumnProfile> possible = table.Roles.Free.Where(column => column.HasNumbers);
        return table.Roles.Undecided(role, $"it has no column '{role.Key}'. A roster has id, age, spouse_age and pension.", possible);
    }
}
