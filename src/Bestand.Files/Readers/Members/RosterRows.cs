using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>The rows of a roster: a list of members, each with a spouse's age and pension.</summary>
internal sealed class RosterRows
{
    private static readonly Role Id = new(
        "id",
        Role.Named(Term.Of("id")),
        column => column.IsId,
        column => HeaderWords.IsNumbering(column.Header),
        column => HeaderWords.IsName(column.Header)
    )
    {
        TakesFirst = true,
    };

    /// <summary>Beside the member's own pension, the spouse's is the one that is valued.</summary>
    private static readonly Role Pension = new(
        "pension",
        column => column.Is(Lexicon.SurvivorsPensions + Compounds(Lexicon.Survivors, Lexicon.Pensions)),
        column => column.Mentions(Lexicon.SurvivorsPensions) || (column.Mentions(Lexicon.Survivors) && column.Mentions(Lexicon.Pensions)),
        Role.Named(Lexicon.Pensions)
    )
    {
        ShortKey = "column",
    };

    private readonly ListRequest request;
    private ElapsedTime? spouse;
    private AgeBands? spouseBands;

    public RosterRows(Source source, DateOnly? valuationDate)
    {
        request = new ListRequest(ListKind.Present)
        {
            ArePensioners = true,
            HasOnlyDeaths = true,
            ValuationDate = valuationDate,
        };
        Role age = AgeRole("age", Lexicon.OwnAges, Lexicon.BirthDates) with { ShortKey = "index" };
        var schema = new ListSchema(
            new RowAxis(age, Lexicon.OwnAges + Lexicon.BirthDates)
            {
                TakesDates = true,
                Repeats = true,
                IsOneTable = true,
            }
        )
        {
            Used = "valued",
            Id = Id,
            Count = new Role("count", Role.Named(Lexicon.SureCounts)),
            Amounts = [new Amount(Pension, Lexicon.Pensions, IsYearly: true)],
        };
        Members = new MemberRows(source, schema, request, FindSpouse);
        Age.RequireStart();
        spouse?.RequireStart();
    }

    public MemberRows Members { get; }

    /// <summary>The columns to blame for what is wrong with a member, and with a spouse.</summary>
    public (int Member, int Spouse) Places => (Table.Index, spouse?.Column.Position ?? Table.Index);

    private Role SpouseAge =>
        AgeRole("spouse_age", Compounds(Lexicon.Partners, Lexicon.OwnAges), Compounds(Lexicon.Partners, Lexicon.BirthDates));

    private ListTable Table => Members.Table;

    private ElapsedTime Age => Members.Columns.Age;

    /// <summary>Adds a row's couples: one, or one for each pair of whole ages of its bands.</summary>
    public void AddCouples(Row row, List<AgeGroup> ages, List<RosterMember> couples)
    {
        double pension = Members.AmountIn(row, 0);
        string id = IdIn(row);
        (double First, double Last)? spouses = SpouseIn(row);
        int width = spouses is var (first, last) ? (int)(last - first) + 1 : 1;
        double? betweenBirths = Age.IsDates && spouse is { IsDates: true } ? Age.Until(spouse, row) : null;
        foreach (AgeGroup own in ages)
        {
            CheckAge(row, Table.Index, own.Age, "");
            for (int years = 0; years < width; years++)
            {
                couples.Add(
                    new RosterMember(id, own.Age, spouses?.First + years, pension)
                    {
                        Count = own.Count / width,
                        BetweenBirths = betweenBirths,
                        Parts = ages.Count * width,
                    }
                );
            }
        }
    }

    /// <summary>Tells what a user might not expect, once the rows are read.</summary>
    public void Tell()
    {
        Account account = Table.Account;
        account.NoticeLegacyText(Table.Sheet);
        spouseBands?.Tell();
        string[] unused = [.. Table.Roles.Free.Select(column => Words.Shortened(column.Column.Name))];
        if (spouse is null && unused.Length > 0)
        {
            const string NoSpouse = "No column is headed spouse_age or spouse_birth_date, so no spouse is known.";
            account.Notice("no-spouses", $"{NoSpouse} These columns are not used: {string.Join(", ", unused)}.");
        }

        if (spouse is null && Table.Roles.IsOpen(SpouseAge))
        {
            bool MayBeSpouses(ColumnProfile column) =>
                column.HasUnknownHeader
                    && (Age.IsDates ? column.HasDates : column.CouldBeAges && column.Numbers.Min() >= ListRequest.WorkingAge);
            Table.Roles.Suspect(SpouseAge, Table.Unused.Where(MayBeSpouses), "it is written as the members' own is", "no spouse is known");
        }

        if (request.ValuationDate is not null && !Members.TimesUsed.ValuationDate && spouse is not { IsDates: true })
        {
            account.Notice(
                "option-unused",
                "The roster has no birth dates, so its ages are taken as they stand, whatever the valuation date."
            );
        }

        if (Age.IsDates && Table.Roles.Free.Any(column => column.Is(Lexicon.OwnAges)))
        {
            account.Notice("ages-from-dates", "The ages are taken from the birth dates, not from the column of ages.");
        }

        if (account[RowFate.Left] > 0)
        {
            string dead = Words.Counted(account[RowFate.Left], "row");
            account.Warn(
                "dead-left-out",
                $"The members of {dead} have left or died, and are left out. A pension that is being paid is not valued."
            );
        }

        foreach (ColumnProfile column in Table.Roles.Free.Where(IsSpousesDeath))
        {
            account.Warn("unused-column", $"The column {Words.Shortened(column.Header)} is not used: every spouse is taken to be alive.");
        }
    }

    private static bool IsSpousesDeath(ColumnProfile column) =>
        !column.IsEmpty && column.Mentions(Lexicon.Partners) && column.Mentions(Lexicon.DatesOfDeath);

    /// <summary>Headers such as "spouse age", "age spouse" and "spouse's age".</summary>
    private static Term Compounds(Term persons, Term names) =>
        Term.Of(
            from person in persons
            from name in names
            from header in (string[])[person + name, name + person, person + "s" + name]
            select header
        );

    /// <summary>Where a file has both ages and birth dates, a valuation date says that the dates are meant.</summary>
    private Role AgeRole(string key, Term ages, Term births) =>
        request.ValuationDate is null
            ? new Role(key, Role.Named(ages), Role.Named(births))
            : new Role(key, Role.Named(births), Role.Named(ages));

    private void FindSpouse(ListTable table)
    {
        Role role = SpouseAge;
        if (table.Roles.Assign(role) is { } column)
        {
            spouse = new ElapsedTime(column, table.Reader, request);
            spouseBands = new AgeBands(table, column.Position);
            return;
        }

        ColumnProfile[] unknown =
        [
            .. table.Roles.Free.Where(other => other.Mentions(Lexicon.Partners) && !other.Mentions(Lexicon.Pensions)),
        ];
        if (unknown.Length > 0 && !table.Roles.IsAsked(role))
        {
            string cause = $"the column '{unknown[0].Header}' is not understood. Head it spouse_age or spouse_birth_date.";
            throw table.Roles.Undecided(
                role,
                cause,
                unknown.Where(other => other.CouldBeAges || other.HasDates),
                role.None("no spouse is known")
            );
        }
    }

    private string IdIn(Row row)
    {
        if (Members.Rows.Id is not { } column)
        {
            return Words.Of(row.Number);
        }

        return row[column.Position] is { IsBlank: false } id
            ? id.Text
            : throw Table.Reader.Wrong(row, column.Position, "the id is missing.");
    }

    private (double First, double Last)? SpouseIn(Row row)
    {
        (double First, double Last)? span = spouse is { IsMoments: true } && spouse.In(row) is var age
            ? (age is { } exact ? (exact, exact) : null)
            : spouseBands?.In(row);
        if (span is var (first, _))
        {
            CheckAge(row, Places.Spouse, first, " For a spouse who is not known, leave the cell blank.");
        }

        return span;
    }

    private void CheckAge(Row row, int column, double age, string advice)
    {
        if (age is <= 0 or > AgeLabel.OldestAge)
        {
            string problem = age < 0 && DateText.IsDate(row[column]) ? "is after the valuation date" : "is no age";
            throw Table.Reader.Wrong(row, column, $"{row[column].Text} {problem}.{advice}");
        }
    }
}
