using Bestand.Files;
using Bestand.Numerics;

namespace Bestand.Studies;

/// <summary>The command <c>widow value</c>.</summary>
internal sealed class WidowValueStudy : Study
{
    /// <summary>So many members are valued together while the next are read.</summary>
    private const int BatchSize = 2048;

    /// <summary>The parts of a full batch that the cores share.</summary>
    private const int Slices = 8;

    private static readonly FileOption Members = new(
        "roster",
        "ROSTER",
        "Rows of id, age, spouse_age, pension; or birth_date and spouse_birth_date. A blank spouse is not known."
    )
    {
        IsArgument = true,
    };

    public override string Name => "widow value";

    public override string Purpose => "The value of the survivors' pensions of a roster.";

    private protected override string ExampleLine =>
        "pension/couples.csv --life sult --spouse sult --interest 0.025 --married 0.8 --age-difference 3";

    private protected override IEnumerable<StudyOption> OwnOptions =>
        [Members, .. BasisOptions.All, ListOptions.ValuationDate, .. RosterValuer.Options];

    internal override Job Prepare(Settings settings)
    {
        var valuer = new RosterValuer(settings);
        DateOnly? date = settings.Has(ListOptions.ValuationDate) ? settings.Get(ListOptions.ValuationDate) : null;
        var roster = Roster.Open(settings.Telling(settings.Get(Members)), date);
        Vocabulary words = settings.Words(PopulationKind.People);
        Currency money = settings.Currency();
        return new Job(["id", "annuity", "value"], Solve);

        Result Solve()
        {
            int count = valuer.Check(roster);
            var totals = new RosterTotals(words, money);
            return new Result(Rows(settings.Log, roster, count, valuer, totals), totals.Summary)
            {
                Conclusions = () => [$"Total: {money.Exact(totals.Value)} for {totals.Members:#,0.##} {words.Many}."],
            };
        }
    }

    private static IEnumerable<ResultValue[]> Rows(RunLog log, Roster roster, int count, RosterValuer valuer, RosterTotals totals)
    {
        var annuities = new SpouseAnnuity[BatchSize];

        // The ages of a band are one row, with their mean annuity.
        (int parts, double annuity, double value) = (0, 0, 0);
        long done = 0;
        foreach (List<RosterMember> batch in Batch.Ahead(roster.Members(), BatchSize))
        {
            ValueAll(batch, valuer, annuities);
            for (int i = 0; i < batch.Count; i++)
            {
                RosterMember member = batch[i];
                double own = annuities[i].Reduced * member.Pension * member.Count;
                totals.Add(member, own);
                (parts, annuity, value) = (parts + 1, annuity + annuities[i].Full, value + own);
                if (parts == member.Parts)
                {
                    yield return [member.Id, annuity / parts, value];
                    (parts, annuity, value) = (0, 0, 0);
                    done++;
                }
            }

            log.Observer.OnProgress(done, count, "members");
        }
    }

    private static void ValueAll(List<RosterMember> batch, RosterValuer valuer, SpouseAnnuity[] annuities)
    {
        int slices = batch.Count < BatchSize ? 1 : Slices;
        Batch.For(slices, slice =>
        {
            for (int i = batch.Count * slice / slices; i < batch.Count * (slice + 1) / slices; i++)
            {
                annuities[i] = valuer.AnnuityOf(batch[i]);
            }
        });
    }
}
