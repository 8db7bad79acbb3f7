using Bestand.Files.Grids;
using Bestand.Files.Lives;
using Bestand.Files.Tables;

namespace Bestand.Files;

/// <summary>A life as it was read from a file.</summary>
public sealed class LifeFile
{
    internal LifeFile(Lifetime life, Notes notes) => (Life, Notes, Notices) = (life, notes.All, notes.Surprising);

    /// <summary>The life.</summary>
    public Lifetime Life { get; }

    /// <summary>What was read, from where and under which assumptions, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Those of the notes that a user should see without asking, such as ages that have no value.</summary>
    public IReadOnlyList<string> Notices { get; }
}

/// <summary>
/// Reads tables from CSV, text, xlsx, xls, ods and XTbML. A source is a path, <c>-</c> for standard input, or
/// <c>PATH#key=value,key=value</c> to say which part is meant. Whatever is wrong or has two readings is a <see cref="BadInputException"/>.
/// </summary>
public static class InputFile
{
    private static readonly string[] Counts =
    [
        "count",
        "share",
        "members",
        "number",
        "n",
        "weight",
        "anzahl",
        "anteil",
        "nombre",
        "effectif",
        "part",
    ];

    /// <summary>A life table, a select table, or a table of several causes.</summary>
    public static LifeFile ReadLife(string source, FractionalAges fractional = FractionalAges.Uniform) =>
        Read(source, file => new LifeReader(file, fractional).Read());

    /// <summary>A table of several causes, which is of the given kind unless <c>kind=</c> says otherwise.</summary>
    public static DecrementTable ReadDecrements(string source, DecrementKind kind = DecrementKind.Dependent) =>
        Read(source, file =>
            CauseTables.Read(new Layout(file, LifeReader.IndexNames, mayRunAcross: true).Pick(), LifeReader.CauseKind(file) ?? kind, new())
        );

    /// <summary>Rows of <c>age, count</c> or <c>age, share</c>. Without such a column each row is one member.</summary>
    public static IReadOnlyList<AgeGroup> ReadAgeGroups(string source) => ReadGroups(source, withService: false);

    /// <summary>As <see cref="ReadAgeGroups"/>, with each row's time since entry from a column <c>service</c>, if there is one.</summary>
    public static IReadOnlyList<AgeGroup> ReadMembers(string source) => ReadGroups(source, withService: true);

    private static List<AgeGroup> ReadGroups(string source, bool withService) => Read(source, file =>
        {
            IndexedTable table = new Layout(file, Words.Ages).Pick();
            Column? counts = file["column"] is not null
                ? table.Single()
                : Array.Find(table.Columns, column => column.Position != table.Index && Words.Is(column.Name, Counts));
            Column? service = withService
                ? Array.Find(table.Columns, column => column.Position != table.Index && Words.Is(column.Name, Words.Services))
                : null;
            Column[] others = Array.FindAll(table.Values, column => column != service && !Words.Is(column.Name, ["id"]));
            if (file["column"] is null && table.Values.Count(column => Words.Is(column.Name, Counts)) > 1)
            {
                table.Single(Counts);
            }

            // A roster's other numbers are no counts.
            bool isRoster = table.Columns.Any(column => Words.Is(column.Name, Readers.RosterColumns.Ids));
            counts ??=
                isRoster || others.Length == 0 ? null
                : others is [{ Labels: [] } unnamed] ? unnamed
                : throw table.Ambiguous(
                    others,
                    "no column is headed count or share. For one member a row, leave only the ages, or add a column id."
                );
            return table.Rows.ConvertAll(row => AgeGroupIn(table, row, counts, service));
        });

    /// <summary>Rows of <c>t, stock</c>.</summary>
    public static Target ReadTarget(string source) =>
        Read(source, file => Target.Path(Series(file, "stock", "target", "size", "bestand", "sollbestand", "effectif")));

    /// <summary>Rows of <c>t, entrants</c>.</summary>
    public static Target ReadEntrants(string source) =>
        Read(source, file => Target.FromEntrants(Series(file, "entrants", "inflow", "entries", "eintritte", "zugang", "entrees")));

    /// <summary>Rows of an age and a value. Of several columns, the one with one of these names is read.</summary>
    public static ByAge ReadByAge(string source, params string[] names) => Read(source, file =>
        {
            IndexedTable table = new Layout(file, Words.Ages, mayRunAcross: true).Pick();
            return ByAgeFrom(table, table.Single(names) ?? throw NoValues(table), 1);
        });

    /// <summary>Yearly rates of improvement by age, or by age down and calendar year across.</summary>
    public static Improvement ReadImprovement(string source) => Read(source, file =>
        {
            IndexedTable table = new Layout(file, Words.Ages).Pick();
            if (
                table.Sheet.ContentType.Length > 0
                    ? !LifeReader.IsScale(table)
                    : table.Values.Any(column => table.MeaningOf(column) is Quantity.Q or Quantity.L)
            )
            {
                throw Require.Bad($"it is a life table or the like, not a scale of mortality improvement.");
            }

            ByAge Rates(Column column) =>
                ByAgeFrom(table, column, new AgeColumn(table, column, new()).Unit(atMostOne: true, hasSurvivors: true, new()));
            double[] years = Array.ConvertAll(table.Values, column => AgeLabel.Of(new Cell(column.Name))?.From ?? 0);
            return years.Length < 2 || years.Any(year => year < 1000)
                    ? Improvement.ForAges(Rates(table.Single("improvement", "rate") ?? throw NoValues(table)))
                : years.Select((year, i) => year - i).Distinct().Count() == 1
                    ? Improvement.ForAgesAndYears((int)years[0], table.Values.Select(Rates))
                : throw Require.Bad($"the calendar years across must follow each other without a gap.");
        });

    /// <summary>Meier's constants: <c>age, b, c, f, k</c>, and optionally <c>b_older, c_older, k_older, E, Ew</c>.</summary>
    public static IReadOnlyList<MeierConstants> ReadMeierConstants(string source) => Read(source, file =>
        {
            IndexedTable table = new Layout(file, Words.Ages).Pick();
            int? Find(string name) =>
                Array.Find(table.Columns, column => column.Labels.Length > 0 && Words.Is(column.Name, [name, name + "x"]))?.Position;
            return Array.ConvertAll(table.Sorted(), row =>
            {
                double? Optional(string name) => Find(name) is { } column ? table.Reader.Optional(row, column) : null;
                double Needed(string name) =>
                    table.Reader.Number(
                        row,
                        Find(name) ?? throw Require.Bad($"it has no column '{name}'. Meier's constants need age, b, c, f and k."),
                        name
                    );
                (double age, double b, double c, double f, double k, double? e, double? ew) = (
                    table.Point(row),
                    Needed("b"),
                    Needed("c"),
                    Needed("f"),
                    Needed("k"),
                    Optional("E"),
                    Optional("Ew")
                );
                (double, double, double)? older = (Optional("b_older") ?? Optional("c_older") ?? Optional("k_older")) is null
                    ? null
                    : (Needed("b_older"), Needed("c_older"), Needed("k_older"));
                return InRow(table, row, () => new MeierConstants(age, f, new(b, c, k))
                {
                    Older = older is var (ob, oc, ok) ? new(ob, oc, ok) : null,
                    E = e,
                    Ew = ew,
                });
            });
        });

    /// <summary>
    /// Lives by time of entry, from rows of a time and some parameters of a law. Each row holds from its time on, and the first also before.
    /// </summary>
    /// <param name="source">The file.</param>
    /// <param name="law">The law, such as <c>weibull(shape=3,scale=40)</c>, whose parameters the file's columns replace.</param>
    public static IReadOnlyList<(double From, Lifetime Life)> ReadCohortLaws(string source, string law) =>
        [.. ReadCohorts(source, LawText.Parse(law)).Select(row => (row.From, row.Life))];

    /// <summary>The same, with each row's law as text.</summary>
    internal static (double From, LawText Law, Lifetime Life)[] ReadCohorts(string source, LawText text)
    {
        return Read(source, file =>
        {
            IndexedTable table = new Layout(file, [.. Words.Times, "cohort", "entry year", "entry", "jahrgang", "cohorte"]).Pick();
            Column[] parameters = table.Values.Length > 0 ? table.Values : throw NoValues(table);
            return Array.ConvertAll(table.Sorted(), row =>
            {
                LawText own = text.With(
                    parameters.Select(column => KeyValuePair.Create(column.Name, table.Reader.Number(row, column.Position, column.Name)))
                );
                return (table.Point(row), own, InRow(table, row, () => own.Build()));
            });
        });
    }

    private static T Read<T>(string source, Func<Source, T> read)
    {
        var file = new Source(source);
        return file.Read(() => read(file));
    }

    private static AgeGroup AgeGroupIn(IndexedTable table, Row row, Column? counts, Column? service)
    {
        double Read(Column column, string what) => NotNegative(table, row, column.Position, table.Reader.Number(row, column.Position, what));
        double age = NotNegative(table, row, table.Index, table.Point(row));
        var group = new AgeGroup(age, counts is null ? 1 : Read(counts, "the count"));
        if (service is null || NumberText.IsMissing(row[service.Position].Text))
        {
            return group;
        }

        double years = Read(service, "the service");
        return years <= age
            ? group with { Service = years }
            : throw table.Reader.Wrong(row, service.Position, $"a service of {Words.Of(years)} is more than the age. Both must be in the same unit.");
    }

    private static T InRow<T>(IndexedTable table, Row row, Func<T> make)
    {
        try
        {
            return make();
        }
        catch (BadInputException problem)
        {
            throw table.Reader.Wrong(row, table.Index, $"in this row, {problem.Message}");
        }
    }

    private static BadInputException NoValues(IndexedTable table) =>
        Require.Bad($"it has no column of numbers beside {table.Columns[table.Index].Name}.");

    private static double NotNegative(IndexedTable table, Row row, int column, double value) =>
        value >= 0 ? value : throw table.Reader.Wrong(row, column, $"{row[column].Text} must not be negative.");

    private static ByAge ByAgeFrom(IndexedTable table, Column column, double unit) =>
        ByAge.From(
            table
                .Sorted()
                .Select(row =>
                    (
                        table.Label(row).From,
                        table.Reader.Number(row, column.Position, column.Name)
                            / (
                                unit == 1
                                && !NumberText.HasUnit(row[column.Position].Text)
                                && column.Name.Contains('%')
                                && row[column.Position].Number is null
                                    ? 100
                                    : unit
                            )
                    )
                )
        );

    private static (double, double)[] Series(Source file, params string[] names)
    {
        IndexedTable table = new Layout(file, Words.Times).Pick();
        Row[] rows = table.Sorted();
        int column = (table.Single(names) ?? throw NoValues(table)).Position;
        return Array.ConvertAll(rows, row =>
            (table.Point(row), NotNegative(table, row, column, table.Reader.Number(row, column, $"the value for {names[0]}")))
        );
    }
}
