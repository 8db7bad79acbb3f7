using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files;

/// <summary>One member of a <see cref="Roster"/>.</summary>
/// <param name="Id">The member's id; the row's number if the file has no ids.</param>
/// <param name="Age">The member's exact age.</param>
/// <param name="SpouseAge">The spouse's exact age; null if no spouse is known.</param>
/// <param name="Pension">The spouse's yearly pension.</param>
public readonly record struct RosterMember(string Id, double Age, double? SpouseAge, double Pension)
{
    /// <summary>
    /// The member's age less the spouse's; null if no spouse is known. From two birth dates it is the elder's age on the day the
    /// younger was born, so that it does not depend on the valuation date.
    /// </summary>
    public double? AgeDifference => BetweenBirths ?? Age - SpouseAge;

    internal double? BetweenBirths { get; init; }
}

/// <summary>
/// A file of <c>id, age, spouse_age, pension</c>, with <c>birth_date</c> and <c>spouse_birth_date</c> in place of ages if wanted.
/// It is read row by row, so it may be of any length.
/// </summary>
public sealed class Roster
{
    internal static readonly string[] Ids = ["id", "member", "member id", "nr", "no", "personalnummer", "numero", "matricule", "name"];

    private const int MostProblems = 20;

    private static readonly string[] Ages = ["age", "member age", "alter"];
    private static readonly string[] Births =
    [
        "birth date",
        "date of birth",
        "born",
        "dob",
        "birth",
        "geburtsdatum",
        "date de naissance",
        "naissance",
    ];
    private static readonly string[] Partners =
    [
        "spouse",
        "partner",
        "wife",
        "husband",
        "ehegatte",
        "ehepartner",
        "ehefrau",
        "ehemann",
        "conjoint",
        "du conjoint",
        "epouse",
    ];

    private readonly Source source;
    private readonly RecordTable table;
    private readonly DateOnly? valuationDate;
    private readonly int? id,
        age,
        birth,
        spouseAge,
        spouseBirth;
    private readonly int pension;
    private readonly List<string> notes = [];

    private Roster(Source source, DateOnly? valuationDate)
    {
        static string[] OfSpouse(string[] names) =>
            [.. Partners.SelectMany(partner => names.SelectMany(name => new[] { partner + name, name + partner, partner + "s" + name }))];
        (this.source, this.valuationDate, table) = (source, valuationDate, new RecordTable(source, [.. Ages, .. Births]));
        (id, birth, spouseBirth) = (table.Find(Ids), table.Find(Births), table.Find(OfSpouse(Births)));

        // Where a file has both, a valuation date says that the dates are meant.
        age = birth is not null && valuationDate is not null ? null : table.Find(Ages);
        spouseAge = spouseBirth is not null && valuationDate is not null ? null : table.Find(OfSpouse(Ages));
        pension = (
            source["column"] is { } chosen
                ? Column.Matching(table.Columns, chosen).FirstOrDefault()?.Position
                : table.Find("pension", "spouse pension", "widow pension", "witwenrente", "rente")
        )
            ?? throw Require.Bad(
                $"it has no column '{source["column"] ?? "pension"}'. A roster has id, age, spouse_age and pension; #column= names another column as the pension."
            );
        if (valuationDate is null && (age is null || (spouseAge is null && spouseBirth is not null)))
        {
            throw Require.Bad($"it gives birth dates, so a valuation date is needed.");
        }

        if (
            spouseAge is null
            && spouseBirth is null
            && Array.Find(table.Columns, column => column.Position != pension && Partners.Any(partner => Words.Has(column.Name, partner)))
                is { } unknown
        )
        {
            throw Require.Bad($"the column '{unknown.Name}' is not understood. Head it spouse_age or spouse_birth_date.");
        }
    }

    /// <summary>What <see cref="Check"/> found worth telling: footnotes and totals that it left out, and what it had to assume.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>Opens a roster and finds its columns.</summary>
    /// <param name="source">The file, with selectors as for <see cref="InputFile"/>.</param>
    /// <param name="valuationDate">The day on which ages are taken from birth dates.</param>
    public static Roster Open(string source, DateOnly? valuationDate = null)
    {
        var file = new Source(source);
        return file.Read(() => new Roster(file, valuationDate));
    }

    /// <summary>The members in the file's order. The first bad row stops it; <see cref="Check"/> finds them all.</summary>
    public IEnumerable<RosterMember> Members()
    {
        using IEnumerator<Row> rows = table.Rows().GetEnumerator();
        Func<RosterMember?> next = () => rows.MoveNext() ? MemberOf(rows.Current) : null;
        while (source.Read(next) is { } member)
        {
            yield return member;
        }
    }

    /// <summary>Reads the whole file and returns the number of members. Bad rows are reported together, the first 20 with line and cell.</summary>
    /// <param name="memberProblem">Says what is wrong with a member's age, or null.</param>
    /// <param name="spouseProblem">Says what is wrong with a member's spouse, or null.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public int Check(
        Func<RosterMember, string?>? memberProblem = null,
        Func<RosterMember, string?>? spouseProblem = null,
        CancellationToken cancellation = default
    ) =>
        source.Read(() =>
        {
            var problems = new List<string>();
            int count = 0,
                bad = 0;
            notes.Clear();
            notes.AddRange(Assumptions());
            void Skipped(Row row) =>
                notes.AddRange(
                    notes.Count < MostProblems ? [$"Row {row.Number} is no member and is left out: {Words.Shortened(row.Text)}"] : []
                );
            foreach (Row row in Numerics.Batch.Ahead(table.Rows(Skipped), 2048).SelectMany(batch => batch))
            {
                cancellation.ThrowIfCancellationRequested();
                count++;
                if (
                    Problem(row, memberProblem, spouseProblem) is { } problem
                    && ++bad <= MostProblems
                    && !(problem.Contains('\n') && problems.Exists(earlier => earlier.Contains('\n')))
                )
                {
                    problems.Add(problem);
                }

                if (bad >= 1000)
                {
                    break;
                }
            }

            return bad == 0
                ? count
                : throw Require.Bad(
                    $"{(bad >= 1000 ? "at least " : "")}{bad} {(bad == 1 ? "row is" : "rows are")} bad{(bad > problems.Count ? "; the first are" : "")}:\n{string.Join('\n', problems)}"
                );
        });

    /// <summary>Whole years, and the days since the last birthday as a share of the days to the next.</summary>
    private static double AgeOn(DateOnly born, DateOnly day)
    {
        int years = day.Year - born.Year - (born.AddYears(day.Year - born.Year) > day ? 1 : 0);
        int last = born.AddYears(years).DayNumber;
        return years + (day.DayNumber - last) / (double)(born.AddYears(years + 1).DayNumber - last);
    }

    private IEnumerable<string> Assumptions()
    {
        if (table.Sheet.IsLegacyText)
        {
            yield return RecordTable.LegacyText;
        }

        string[] unused =
        [
            .. table
                .Columns.Where(column => !((int?[])[id, age, birth, pension]).Contains(column.Position))
                .Select(column => Words.Shortened(column.Name)),
        ];
        if (spouseAge is null && spouseBirth is null && unused.Length > 0)
        {
            yield return $"No column is headed spouse_age or spouse_birth_date, so no spouse is known. These columns are not used: {string.Join(", ", unused)}.";
        }

        if (valuationDate is not null && birth is null && spouseBirth is null)
        {
            yield return "The roster has no birth dates, so its ages are taken as they stand, whatever the valuation date.";
        }

        if (age is null && table.Find(Ages) is not null)
        {
            yield return "The ages are taken from the birth dates, not from the column of ages.";
        }

        if (table.Columns[pension].Name.AsSpan().ContainsAny('(', '['))
        {
            yield return $"The column '{Words.Shortened(table.Columns[pension].Name)}' is taken as yearly amounts, just as they stand.";
        }
    }

    private string? Problem(Row row, Func<RosterMember, string?>? memberProblem, Func<RosterMember, string?>? spouseProblem)
    {
        try
        {
            RosterMember member = MemberOf(row);
            return memberProblem?.Invoke(member) is { } own ? table.Reader.Wrong(row, age ?? birth ?? 0, own).Message
                : spouseProblem?.Invoke(member) is { } other ? table.Reader.Wrong(row, spouseAge ?? spouseBirth ?? age ?? 0, other).Message
                : null;
        }
        catch (BadInputException problem)
        {
            return problem.Message;
        }
    }

    private RosterMember MemberOf(Row row)
    {
        table.CheckWidth(row);
        double amount = table.Reader.Number(row, pension, "the pension");
        return new RosterMember(
            id is { } column
                ? row[column].IsBlank
                    ? throw table.Reader.Wrong(row, column, "the id is missing.")
                    : row[column].Text
                : Words.Of(row.Number),
            AgeIn(row, age, birth) ?? throw table.Reader.Wrong(row, age ?? birth ?? 0, "the member's age is missing."),
            AgeIn(row, spouseAge, spouseBirth),
            amount is >= 0 and < 1e100 && !NumberText.HasUnit(row[pension].Text)
                ? amount
                : throw table.Reader.Wrong(row, pension, $"the pension must be an amount of 0 or more, not {row[pension].Text}.")
        )
        {
            BetweenBirths = BetweenBirths(row),
        };
    }

    private double? BetweenBirths(Row row)
    {
        if (age is not null || spouseAge is not null || birth is null || spouseBirth is null)
        {
            return null;
        }

        if (table.Reader.Date(row, birth.Value) is not { } born || table.Reader.Date(row, spouseBirth.Value) is not { } spouseBorn)
        {
            return null;
        }

        return born <= spouseBorn ? AgeOn(born, spouseBorn) : -AgeOn(spouseBorn, born);
    }

    private double? AgeIn(Row row, int? ageColumn, int? birthColumn)
    {
        if (ageColumn is { } column)
        {
            double? years = table.Reader.Optional(row, column);
            return years is <= 0 or > 150
                ? throw table.Reader.Wrong(
                    row,
                    column,
                    $"{row[column].Text} is no age. For a spouse who is not known, leave the cell blank."
                )
                : years;
        }

        return birthColumn is not { } dates || table.Reader.Date(row, dates) is not { } born ? null
            : born <= valuationDate && valuationDate.Value.Year < 9999 ? AgeOn(born, valuationDate.Value)
            : throw table.Reader.Wrong(row, dates, $"the birth date {row[dates].Text} is after the valuation date.");
    }
}
