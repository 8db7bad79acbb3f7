using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Where a roster gives a person's age: as a number, or else as a birth date. Either may be missing.</summary>
internal readonly record struct AgeColumns(int? Age, int? Birth)
{
    /// <summary>The column that is read; null if there is none.</summary>
    public int? Used => Age ?? Birth;

    public bool UsesBirth => Age is null && Birth is not null;
}

/// <summary>Finds the columns of a roster by their headers.</summary>
internal sealed class RosterColumns
{
    public static readonly string[] Ids = ["id", "member", "member id", "nr", "no", "personalnummer", "numero", "matricule", "name"];

    private static readonly string[] Ages = ["age", "member age", "alter"];

    private static readonly string[] Births =
        ["birth date", "date of birth", "born", "dob", "birth", "geburtsdatum", "date de naissance", "naissance"];

    private static readonly string[] Partners =
        ["spouse", "partner", "wife", "husband", "ehegatte", "ehepartner", "ehefrau", "ehemann", "conjoint", "du conjoint", "epouse"];

    private readonly RecordTable table;
    private readonly bool hasValuationDate;

    public RosterColumns(RecordTable table, string? pensionHeader, bool hasValuationDate)
    {
        this.table = table;
        this.hasValuationDate = hasValuationDate;
        Id = table.Find(Ids);
        int? birth = table.Find(Births);
        int? spouseBirth = table.Find(OfSpouse(Births));
        Member = WithAge(birth, Ages);
        Spouse = WithAge(spouseBirth, OfSpouse(Ages));
        Pension = FindPension(pensionHeader);
        if (!hasValuationDate && (Member.Age is null || Spouse.UsesBirth))
        {
            throw Require.Bad($"it gives birth dates, so a valuation date is needed.");
        }

        if (Spouse.Used is null && Array.Find(table.Columns, SpeaksOfSpouse) is { } unknown)
        {
            throw Require.Bad($"the column '{unknown.Name}' is not understood. Head it spouse_age or spouse_birth_date.");
        }
    }

    /// <summary>The headers by which a roster's header row is known.</summary>
    public static string[] Keys => [.. Ages, .. Births];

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

        int?[] used = [Id, Member.Age, Member.Birth, Pension];
        Column[] unused = Array.FindAll(table.Columns, column => !used.Contains(column.Position));
        if (Spouse.Used is null && unused.Length > 0)
        {
            yield return "No column is headed spouse_age or spouse_birth_date, so no spouse is known. "
                + $"These columns are not used: {string.Join(", ", unused.Select(column => Words.Shortened(column.Name)))}.";
        }

        if (hasValuationDate && Member.Birth is null && Spouse.Birth is null)
        {
            yield return "The roster has no birth dates, so its ages are taken as they stand, whatever the valuation date.";
        }

        if (Member.Age is null && table.Find(Ages) is not null)
        {
            yield return "The ages are taken from the birth dates, not from the column of ages.";
        }

        // A unit in brackets, such as "(monthly)", is not applied.
        string pension = table.Columns[Pension].Name;
        if (pension.AsSpan().ContainsAny('(', '['))
        {
            yield return $"The column '{Words.Shortened(pension)}' is taken as yearly amounts, just as they stand.";
        }
    }

    /// <summary>Headers such as "spouse age", "age spouse" and "spouse's age".</summary>
    private static string[] OfSpouse(string[] names)
    {
        var headers = new List<string>();
        foreach (string partner in Partners)
        {
            foreach (string name in names)
            {
                headers.AddRange(partner + name, name + partner, partner + "s" + name);
            }
        }

        return [.. headers];
    }

    /// <summary>Where a file has both ages and birth dates, a valuation date says that the dates are meant.</summary>
    private AgeColumns WithAge(int? birth, string[] ageNames)
    {
        bool datesAreMeant = birth is not null && hasValuationDate;
        return new AgeColumns(datesAreMeant ? null : table.Find(ageNames), birth);
    }

    private int FindPension(string? header)
    {
        const string Advice = "A roster has id, age, spouse_age and pension; #column= names another column as the pension.";
        int? position = header is null
            ? table.Find("pension", "spouse pension", "widow pension", "witwenrente", "rente")
            : Column.Matching(table.Columns, header).FirstOrDefault()?.Position;
        return position ?? throw Require.Bad($"it has no column '{header ?? "pension"}'. {Advice}");
    }

    private bool SpeaksOfSpouse(Column column) => column.Position != Pension && Words.HasAny(column.Name, Partners);
}
