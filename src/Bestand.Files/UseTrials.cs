using Bestand.Files.Lives;
using Bestand.Files.Readers;
using Bestand.Files.Tables;

namespace Bestand.Files;

/// <summary>Finds what a table can be read as, by trying the readers that its columns suggest.</summary>
internal sealed class UseTrials(Source file, TableFacts table)
{
    /// <summary>So many questions are answered in a row, each with its first offer.</summary>
    private const int MostAnswers = 4;

    private readonly DateOnly day = table.DayOfExport ?? new DateOnly(DateTime.Today.Year, 12, 31);

    private ListRequest Present => new(ListKind.Present) { ValuationDate = day, StartYear = day.Year };

    private bool IsList =>
        Has("id") || Has("exit") || table.Columns.Any(column => column.Kind == ColumnKind.Date && column.LikelyRole != "year");

    private bool HasYearsAcross => table.Columns.Count(column => ColumnProfile.IsYear(column.Header)) > 1;

    private bool SpeaksOfImprovement => table.Columns.Select(column => column.Header).Append(table.Title).Any(Lexicon.Improvements.IsIn)
        || (Has("age") && table.Columns is [_, _, { Header: "rate" }] && table.Columns.Any(column => column.Kind == ColumnKind.Year));

    public IEnumerable<FileUse> All()
    {
        if (SpeaksOfImprovement && Try(FileContentKind.Improvement, ByAgeReader.ReadImprovement, answersAll: true) is { } improvement)
        {
            return [improvement];
        }

        bool isSeries = (table["year"] is { Kind: not ColumnKind.Number } && !IsList && !Has("age")) || HasYearsAcross;
        if (!isSeries && !IsList && !Has("event") && !Has("count") && Try(FileContentKind.Life, ReadLife, answersAll: true) is { } life)
        {
            return [life];
        }

        if (isSeries || (Has("year") && Has("value")))
        {
            FileUse? target = Has("value") && Lexicon.Entrants.IsIn(table["value"]!.Header) ? null : Series(FileContentKind.Target);
            FileUse? entrants = Has("value") && Lexicon.Stocks.IsIn(table["value"]!.Header) ? null : Series(FileContentKind.Entrants);
            return new[] { target, entrants }.OfType<FileUse>();
        }

        FileUse? records = Records();
        FileUse? members = records is null || Has("start") ? List(FileContentKind.Members, MemberListReader.Read) : null;
        return new[] { records, members, OfFund() }.OfType<FileUse>();
    }

    private static Lifetime ReadLife(Source source) => new LifeReader(source, FractionalAges.Uniform, new Notes(source.Account)).Read();

    private FileUse? Series(FileContentKind kind) =>
        Try(kind, kind == FileContentKind.Target ? SeriesReader.ReadStocks : SeriesReader.ReadEntrants, answersAll: true);

    private bool Has(string role) => table[role] is not null;

    /// <summary>An offer is not followed if it would guess what the values are, or take them from a column of another role.</summary>
    private bool IsPlausible(Offer offer) =>
        offer.Choice.Split('=')[0] is not ("index" or "per" or "kind")
        && !table.Columns.Any(column => column.LikelyRole is "age" or "birth" or "year" && offer.Choice == "column=" + column.Name);

    private FileUse? Records()
    {
        bool hasDates = Has("exit") && Has("start");
        var options = new RecordOptions { Until = hasDates ? day : null, Clock = hasDates && Has("birth") ? Clock.Service : null };
        object Read(Source source) => new RecordReader(source, options, by: null).Read(CancellationToken.None);
        Selector[] named = hasDates ? Named(("start", "start"), ("end", "exit"), ("cause", "cause")) : [];
        FileUse? use = Try(FileContentKind.Records, Read, named: named);
        return use is null ? null : use with { Day = options.Until };
    }

    private FileUse? OfFund()
    {
        if (Has("salary"))
        {
            PlanKind plan = Has("savings") ? PlanKind.Savings : PlanKind.FinalSalary;
            return List(
                Has("savings") ? FileContentKind.Savers : FileContentKind.Employees,
                (source, request) => FundListReader.Members(source, request, plan, needsService: plan == PlanKind.FinalSalary)
            );
        }

        return Has("pension")
            ? List(
                FileContentKind.Pensioners, (source, request) => FundListReader.Pensioners(source, request with { ArePensioners = true })
            )
            : null;
    }

    private FileUse? List(FileContentKind kind, Func<Source, ListRequest, DatedList> read)
    {
        TimesUsed times = default;
        string ages = Has("birth") ? "birth" : "start";
        FileUse? use = Try(
            kind,
            source => times = read(source, Present).TimesUsed,
            answersAll: !IsList && (Has("age") || table.Columns[0].Kind == ColumnKind.Band),
            named: Has("age") ? [] : Named(("age", ages), ("exit", "exit"))
        );
        return use is null ? null : use with { Day = times == default ? null : day, HasYears = times.StartYear };
    }

    private Selector[] Named(params (string Key, string Role)[] roles) =>
        [.. from own in roles where Has(own.Role) select new Selector(Selector.RolePrefix + own.Key, table[own.Role]!.Name)];

    /// <summary>Reads the table as it is, and with the likely columns named unless that reading has taken them all.</summary>
    private FileUse? Try(FileContentKind kind, Func<Source, object> read, bool answersAll = false, Selector[]? named = null)
    {
        string[] own = [.. file.Selectors.List.Select(selector => $"{selector}"), table.Selector];
        FileUse? Attempt(IEnumerable<string> more) =>
            Follow(kind, read, string.Join(',', own.Concat(more).Where(part => part.Length > 0)), answersAll);
        FileUse? plain = Attempt([]);
        bool IsTaken(Selector selector) =>
            plain is not null
                && plain.Reading.Columns.Any(
                    column => column.Role == selector.Role && (column.Header == selector.Value || column.Address == selector.Value)
                );

        return named is null || named.All(IsTaken) ? plain : Attempt(named.Select(selector => $"{selector}")) ?? plain;
    }

    private FileUse? Follow(FileContentKind kind, Func<Source, object> read, string selectors, bool answersAll)
    {
        for (int answers = 0; answers <= MostAnswers; answers++)
        {
            Source source = file.WithOnly(selectors).Afresh(kind == FileContentKind.Records ? Selectors.OfRecords : []);
            try
            {
                read(source);
                source.Selectors.CheckUsed();
                return new FileUse(kind, selectors, new FileReading(source));
            }
            catch (BadInputException problem)
            {
                // Any column could be offered for a role that a table simply lacks.
                if (
                    problem.Finding.Offers.FirstOrDefault(IsPlausible) is not { } first
                    || (problem.Finding.Code == "unclear-column" && !answersAll)
                )
                {
                    return null;
                }

                selectors = first.Selectors;
            }
        }

        return null;
    }
}
