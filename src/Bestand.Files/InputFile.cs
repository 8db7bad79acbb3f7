using System.Diagnostics.CodeAnalysis;
using Bestand.Files.Lives;
using Bestand.Files.Readers;
using Bestand.Files.Tables;

namespace Bestand.Files;

/// <summary>
/// Reads tables from CSV, text, xlsx, xls, ods and XTbML. A source is a path, <c>-</c> for standard input, or
/// <c>PATH#key=value,key=value</c> to say which part is meant; a stream is read through an <see cref="InputSource"/>.
/// Whatever is wrong or has two readings is a <see cref="BadInputException"/>.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The first argument always tells the overloads apart.")]
public static class InputFile
{
    /// <summary>A life table, a select table or a table of several causes; or with <c>law=</c>, a law fitted to records.</summary>
    public static LifeFile ReadLife(InputSource source, FractionalAges fractional = FractionalAges.Uniform) =>
        ReadLife(source, fractional, cause: null, CancellationToken.None);

    /// <inheritdoc cref="ReadLife(InputSource, FractionalAges)"/>
    public static LifeFile ReadLife(string source, FractionalAges fractional = FractionalAges.Uniform) =>
        ReadLife(InputSource.FromPath(source), fractional);

    /// <summary>A table of several causes, which is of the given kind unless <c>kind=</c> says otherwise.</summary>
    public static DecrementTable ReadDecrements(InputSource source, DecrementKind kind = DecrementKind.Dependent) =>
        Read(source, file => DecrementsIn(file, kind));

    /// <inheritdoc cref="ReadDecrements(InputSource, DecrementKind)"/>
    public static DecrementTable ReadDecrements(string source, DecrementKind kind = DecrementKind.Dependent) =>
        ReadDecrements(InputSource.FromPath(source), kind);

    /// <summary>Rows of <c>age, count</c> or <c>age, share</c>. Without such a column each row is one member.</summary>
    public static IReadOnlyList<AgeGroup> ReadAgeGroups(InputSource source) => ReadList(source, new ListRequest(ListKind.Any)).Groups;

    /// <inheritdoc cref="ReadAgeGroups(InputSource)"/>
    public static IReadOnlyList<AgeGroup> ReadAgeGroups(string source) => ReadAgeGroups(InputSource.FromPath(source));

    /// <summary>Age groups, with each row's time since entry from a column <c>service</c>, if there is one.</summary>
    public static IReadOnlyList<AgeGroup> ReadMembers(InputSource source) => ReadMembers(source, valuationDate: null, startYear: null);

    /// <summary>
    /// Members from a list that may give dates of birth, installation, hire and exit, or calendar years, in place of ages.
    /// </summary>
    /// <param name="source">The file.</param>
    /// <param name="valuationDate">The day on which ages and service are taken from dates.</param>
    /// <param name="startYear">The year in which they are taken from calendar years.</param>
    public static IReadOnlyList<AgeGroup> ReadMembers(InputSource source, DateOnly? valuationDate, int? startYear) =>
        ReadList(
            source,
            new ListRequest(ListKind.Present)
            {
                WithService = true,
                ValuationDate = valuationDate,
                StartYear = startYear,
            }
        ).Groups;

    /// <inheritdoc cref="ReadMembers(InputSource)"/>
    public static IReadOnlyList<AgeGroup> ReadMembers(string source) => ReadMembers(InputSource.FromPath(source));

    /// <summary>
    /// A fund's active members: an age or a birth date, <c>salary</c>, an optional <c>count</c> and <c>service</c>, and as the plan
    /// needs it <c>savings</c> or <c>accrued_pension</c>.
    /// </summary>
    /// <param name="source">The file.</param>
    /// <param name="plan">The kind of plan.</param>
    /// <param name="valuationDate">The day on which ages and service are taken from dates.</param>
    /// <param name="startYear">The year in which they are taken from calendar years.</param>
    public static IReadOnlyList<FundMember> ReadFundMembers(
        InputSource source,
        PlanKind plan,
        DateOnly? valuationDate = null,
        int? startYear = null
    )
    {
        var request = new ListRequest(ListKind.Present) { WithService = true, ValuationDate = valuationDate, StartYear = startYear };
        return Read(source, file => FundListReader.Members(file, request, plan, plan == PlanKind.FinalSalary)).People;
    }

    /// <summary>
    /// A fund's retirees, spouses or deferred members: an age or a birth date, <c>pension</c> and an optional <c>count</c>.
    /// </summary>
    /// <param name="source">The file.</param>
    /// <param name="valuationDate">The day on which ages are taken from dates.</param>
    /// <param name="startYear">The year in which they are taken from calendar years.</param>
    public static IReadOnlyList<Pensioner> ReadPensioners(InputSource source, DateOnly? valuationDate = null, int? startYear = null)
    {
        var request = new ListRequest(ListKind.Present) { ArePensioners = true, ValuationDate = valuationDate, StartYear = startYear };
        return Read(source, file => FundListReader.Pensioners(file, request)).People;
    }

    /// <summary>Rows of <c>t, stock</c>.</summary>
    public static Target ReadTarget(InputSource source) => Read(source, SeriesReader.ReadStocks);

    /// <inheritdoc cref="ReadTarget(InputSource)"/>
    public static Target ReadTarget(string source) => ReadTarget(InputSource.FromPath(source));

    /// <summary>Rows of <c>t, entrants</c>.</summary>
    public static Target ReadEntrants(InputSource source) => Read(source, SeriesReader.ReadEntrants);

    /// <inheritdoc cref="ReadEntrants(InputSource)"/>
    public static Target ReadEntrants(string source) => ReadEntrants(InputSource.FromPath(source));

    /// <summary>Rows of an age and a value. Of several columns, the one with one of these names is read.</summary>
    public static ByAge ReadByAge(InputSource source, params string[] names) =>
        Read(source, file => ByAgeReader.Read(file, Term.Of(names)));

    /// <inheritdoc cref="ReadByAge(InputSource, string[])"/>
    public static ByAge ReadByAge(string source, params string[] names) => ReadByAge(InputSource.FromPath(source), names);

    /// <summary>Yearly rates of improvement by age, or by age down and calendar year across.</summary>
    public static Improvement ReadImprovement(InputSource source) => Read(source, ByAgeReader.ReadImprovement);

    /// <inheritdoc cref="ReadImprovement(InputSource)"/>
    public static Improvement ReadImprovement(string source) => ReadImprovement(InputSource.FromPath(source));

    /// <summary>Meier's constants: <c>age, b, c, f, k</c>, and optionally <c>b_older, c_older, k_older, E, Ew</c>.</summary>
    public static IReadOnlyList<MeierConstants> ReadMeierConstants(InputSource source) => Read(source, MeierReader.Read);

    /// <inheritdoc cref="ReadMeierConstants(InputSource)"/>
    public static IReadOnlyList<MeierConstants> ReadMeierConstants(string source) => ReadMeierConstants(InputSource.FromPath(source));

    /// <summary>
    /// Lives by time of entry, from rows of a time and some parameters of a law. Each row holds from its time on, and the first
    /// also before.
    /// </summary>
    /// <param name="source">The file.</param>
    /// <param name="law">The law, such as <c>weibull(shape=3,scale=40)</c>, whose parameters the file's columns replace.</param>
    public static IReadOnlyList<(double From, Lifetime Life)> ReadCohortLaws(InputSource source, string law) =>
        LivesOf(ReadCohorts(source, LawText.Parse(law)));

    /// <inheritdoc cref="ReadCohortLaws(InputSource, string)"/>
    public static IReadOnlyList<(double From, Lifetime Life)> ReadCohortLaws(string source, string law) =>
        LivesOf(ReadCohorts(source, LawText.Parse(law)));

    /// <summary>Records of durations, inspections or dates, or deaths and exposures. They are streamed.</summary>
    public static Experience ReadExperience(InputSource source, RecordOptions? options = null, CancellationToken cancellation = default) =>
        ReadGroups(source, by: null, options, cancellation).Values.Single();

    /// <summary>The same, apart for each value of the column with this header.</summary>
    public static IReadOnlyDictionary<string, Experience> ReadExperienceBy(
        InputSource source,
        string header,
        RecordOptions? options = null,
        CancellationToken cancellation = default
    ) => ReadGroups(source, header ?? throw new ArgumentNullException(nameof(header)), options, cancellation);

    internal static SortedDictionary<string, Experience> ReadGroups(
        InputSource source,
        string? by,
        RecordOptions? options,
        CancellationToken cancellation
    ) => Read(source, file => new RecordReader(file, options ?? new RecordOptions(), by).Read(cancellation), Selectors.OfRecords);

    /// <summary>A life, which is that of one cause if that is named.</summary>
    internal static LifeFile ReadLife(InputSource source, FractionalAges fractional, string? cause, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(source);
        return FittedLife.IsAsked(source.Source.Afresh())
            ? Read(source, file => FittedIn(file, cause, cancellation), Selectors.OfRecords)
            : Read(source, file => LifeIn(file, fractional));
    }

    internal static MemberList ReadList(InputSource source, ListRequest request) =>
        Read(source, file => MemberListReader.Read(file, request));

    /// <summary>Lives by time of entry, with each row's law as text.</summary>
    internal static (double From, LawText Law, Lifetime Life)[] ReadCohorts(InputSource source, LawText text) =>
        Read(source, file => CohortReader.Read(file, text));

    /// <inheritdoc cref="ReadCohorts(InputSource, LawText)"/>
    internal static (double From, LawText Law, Lifetime Life)[] ReadCohorts(string source, LawText text) =>
        ReadCohorts(InputSource.FromPath(source), text);

    internal static T Read<T>(InputSource source, Func<Source, T> read, params string[] ownKeys)
    {
        ArgumentNullException.ThrowIfNull(source);
        Source file = source.Source.Afresh(ownKeys);
        T content = file.Read(() => read(file));
        file.Read(file.Selectors.CheckUsed);
        source.Tell(file);
        return content;
    }

    private static IReadOnlyList<(double From, Lifetime Life)> LivesOf((double From, LawText Law, Lifetime Life)[] cohorts) =>
        [.. cohorts.Select(cohort => (cohort.From, cohort.Life))];

    private static LifeFile LifeIn(Source file, FractionalAges fractional)
    {
        var notes = new Notes(file.Account);
        try
        {
            Lifetime life = Shifted(new LifeReader(file, fractional, notes).Read(), ShiftOf(file, notes));
            bool isEndOpen = life.Closing is not null && !file.Selectors.Has(TableEnd.Key);
            return new LifeFile(life, notes) { WaysBeyond = isEndOpen ? file.Offers(TableEnd.Readings) : [] };
        }
        catch (BadInputException problem) when (file.Selectors["law"] is { } law)
        {
            throw Require.Bad("bad-table", $"law={law} names no law that can be fitted. {Spelling.Suggest(law, Experience.Laws)}", problem);
        }
        catch (BadInputException) when (FittedLife.HoldsRecords(file))
        {
            Reading[] laws = [new("law=best", "the law of the lowest AIC"), .. Experience.Laws.Select(law => new Reading("law=" + law))];
            throw file.Ask("law-needed", "it holds records, to which a law must be fitted.", laws);
        }
    }

    private static LifeFile FittedIn(Source file, string? cause, CancellationToken cancellation)
    {
        var notes = new Notes(file.Account);
        (LawFit[] fits, CauseCount[] all, CauseCount[] others) = FittedLife.Fit(file, notes, cause, cancellation);
        Lifetime life = cause is null ? FittedLife.Combined(fits, fit => fit.Life!) : fits[0].Life!;
        double shift = ShiftOf(file, notes);
        return new LifeFile(Shifted(life, shift), notes)
        {
            Shift = shift,
            Fits = fits.AsReadOnly(),
            FittedCauses = [.. all.Except(others)],
            OtherCauses = others,
        };
    }

    internal static Lifetime Shifted(Lifetime life, double shift) => shift == 0 ? life : AgeShiftedLife.Of(life, shift);

    private static double ShiftOf(Source file, Notes notes)
    {
        if (file.Selectors["shift"] is not { } text)
        {
            return 0;
        }

        double shift = NumberSyntax.Parse(text) ?? throw Require.Bad("bad-selector", $"shift={text} must be a number of years.");
        notes.Add($"Its rate at an age is the file's at {Math.Abs(shift)} years {(shift < 0 ? "less" : "more")}.");
        return shift;
    }

    private static DecrementTable DecrementsIn(Source file, DecrementKind kind)
    {
        IndexedTable table = new Layout(file, LifeAxis.Rows).Pick();
        var causes = new CauseReader(table, new Meanings(table), new Notes());
        return causes.Read(CauseReader.ChosenKind(file) ?? kind);
    }
}
