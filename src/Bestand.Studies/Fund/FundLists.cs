using Bestand.Files;
using Bestand.Files.Readers;
using Bestand.Files.Tables;
using Bestand.Funds;

namespace Bestand.Studies;

/// <summary>Reads the lists of a fund's people.</summary>
/// <param name="start">The time of the start, which may be a calendar year.</param>
/// <param name="withIds">Whether the members' ids are wanted.</param>
internal sealed class FundLists(double start, bool withIds)
{
    public static readonly FileOption Initial = new(
        "initial",
        "FILE",
        "The active members: an age or a birth date, salary, and by plan savings, service or accrued_pension."
    );

    public static readonly FileOption InitialRetirees = OfPensioners("retirees", "The retirees and the disabled");

    public static readonly FileOption InitialSpouses = OfPensioners("spouses", "The surviving spouses");

    public static readonly FileOption InitialDeferred = OfPensioners("deferred", "Those whose pension begins at the exit age");

    public static readonly StudyOption[] All = [Initial, InitialRetirees, InitialSpouses, InitialDeferred, .. ListOptions.All];

    /// <summary>The members of a plan by its rules, with the cells that those name.</summary>
    public FundList<FundMember> Members(Settings settings, PlanRules rules, LiabilityMethod method)
    {
        HashSet<string> names = rules.Names;
        bool needsService = names.Contains("service") || method == LiabilityMethod.Prorated || rules.LooksBack(method)
            || rules.Exits.Any(exit => exit.Life?.Clock is not (null or Clock.Age));
        names.ExceptWith(["age", "service", PlanRules.Salary]);
        return Read(
            settings,
            Initial,
            new ListRequest(ListKind.Present) { WithIds = withIds, FormulaNames = string.Join('\n', names) },
            (file, request) => FundListReader.Members(file, request, PlanKind.FinalSalary, needsService),
            purpose: $"rules {needsService}"
        );
    }

    public FundList<FundMember> Members(Settings settings, Lifetime life, PlanKind plan, LiabilityMethod method)
    {
        bool needsService = FundChecks.NeedsService(plan, method);
        return Read(
            settings,
            Initial,
            new ListRequest(ListKind.Present) { WithService = life.Clock != Clock.Age, WithIds = withIds },
            (file, request) => FundListReader.Members(file, request, plan, needsService),
            purpose: $"{plan} {needsService}"
        );
    }

    public List<Pensioner> Pensioners(Settings settings, FileOption option) =>
        Read(settings, option, ListOptions.Pensioners, FundListReader.Pensioners, purpose: nameof(Pensioners)).People;

    private static FileOption OfPensioners(string name, string who) =>
        new($"initial-{name}", "FILE", $"{who}: an age or a birth date, and pension.");

    private FundList<T> Read<T>(
        Settings settings,
        FileOption option,
        ListRequest wanted,
        Func<Source, ListRequest, FundList<T>> read,
        string purpose
    )
    {
        if (settings.Find(option) is not { } given)
        {
            return new FundList<T>([], default);
        }

        return settings.ReadList(
            given,
            wanted,
            start,
            (input, request) => InputFile.Read(input, file => read(file, request)),
            purpose
        );
    }
}
