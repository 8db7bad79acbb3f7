using System.Collections.Concurrent;
using Bestand.Cli.Options;
using Bestand.Cli.Output;
using Bestand.Cli.Reports;
using Bestand.Files;
using Bestand.Files.Tables;
using Bestand.Numerics;

namespace Bestand.Cli.Commands;

internal sealed class WidowValueCommand
{
    private const int BatchSize = 2048,
        Slices = 8;

    private static readonly Flag Members =
            new(
                "roster",
                "ROSTER",
                "Rows of id, age, spouse_age, pension; or birth_date and spouse_birth_date. A blank spouse is not known."
            )
            {
                IsArgument = true,
            },
        ValuationDate = new("valuation-date", "DATE", "The day on which ages are taken from birth dates, such as 2026-12-31."),
        Reduction =
            new("reduction", "RATE", "The pension falls by this share, such as 1%, for each year by which the spouse is too young."),
        ReductionBeyond = new("reduction-beyond", "YEARS", "The age difference up to which the pension does not fall."),
        StartedYears = new("started-years", "", "The reduction counts started years, not full ones."),
        Remarriage = new("remarriage", "", "With --constants, values after Meier's deduction.");

    public static readonly CommandSpec Spec = new(
        "widow value",
        "The value of the survivors' pensions of a roster.",
        "bestand widow value pension/couples.csv --life sult --spouse sult --interest 0.025 --married 0.8 --age-difference 3",
        Members,
        [
            .. WidowOptions.ForBasis,
            ValuationDate,
            Flags.Married,
            Flags.AgeDifference,
            Reduction,
            ReductionBeyond,
            StartedYears,
            WidowOptions.Constants,
            Remarriage,
            .. WidowOptions.ForFormula,
            .. Flags.ForOutput,
        ],
        settings => Job.Done(new WidowValueCommand(settings).Run())
    );

    private readonly Settings settings;
    private readonly MeierBasis? formula;
    private readonly Annuities? basis;
    private readonly Marriages? marriages;
    private readonly AgeGapRule? rule;
    private readonly ConcurrentDictionary<double, (double Annuity, double Reduced)> collective = new();
    private readonly RosterTotals totals = new();
    private int collectiveAges;
    private bool lacksSpouse;

    private WidowValueCommand(Settings settings)
    {
        (this.settings, marriages) = (settings, settings.Marriages());
        if (settings.MeierConstants() is { } constants)
        {
            formula = Settings.For(WidowOptions.Constants, () =>
                new MeierBasis(constants, settings.Formula(), settings.Switch(Remarriage))
            );
            settings.Refuse("has no effect without --remarriage", settings.Switch(Remarriage) ? [] : WidowOptions.ForDeduction);
            settings.Refuse(
                "has no effect with --constants, unless --married asks for the collective method",
                marriages is null ? WidowOptions.ForBasis : []
            );
        }
        else
        {
            settings.Refuse("needs --constants", Remarriage);
        }

        basis = formula is null || marriages is not null ? settings.Basis() : null;
        if (Array.Exists([Reduction, ReductionBeyond, StartedYears], settings.Has))
        {
            rule = new AgeGapRule(
                settings.Number(Reduction, (rate, name) => Require.Within(rate, 0, 0.5, name + ", as a fraction such as 0.01 or as 1%,"))
                    ?? throw Settings.Missing(Reduction),
                settings.Number(ReductionBeyond, Require.NotNegative) ?? throw Settings.Missing(ReductionBeyond),
                settings.Switch(StartedYears)
            );
        }
    }

    private Answer Run()
    {
        DateOnly? date =
            settings.Text(ValuationDate) is not { } text ? null
            : CellReader.Dates(text) is var (dayFirst, monthFirst)
            && (dayFirst is null || monthFirst is null || dayFirst == monthFirst)
            && (dayFirst ?? monthFirst) is { } day
                ? day
            : throw new BadInputException(
                $"--valuation-date '{text}' is no date, or its day and month could be either way round. Write it like 2026-12-31."
            );
        var roster = Roster.Open(settings.Source(Members), date);
        int count = roster.Check(MemberProblem, SpouseProblem);
        if (!lacksSpouse)
        {
            settings.SetAside("since every member's spouse is known", Flags.Married, Flags.AgeDifference);
        }

        foreach (string note in roster.Notes)
        {
            settings.Log.Notice(note);
        }

        return new Answer(new ResultTable(["id", "annuity", "value"], Rows(roster, count)), () => WidowReports.OfRoster(totals))
        {
            Footer = () => [$"Total: {totals.Value:N2} for {totals.Members:N0} members."],
        };
    }

    private IEnumerable<ResultValue[]> Rows(Roster roster, int count)
    {
        using var progress = new Progress(settings.Log.Terminal, "members", count);
        var values = new (double Annuity, double Reduced)[BatchSize];
        foreach (List<RosterMember> batch in Batch.Ahead(roster.Members(), BatchSize))
        {
            int slices = batch.Count < BatchSize ? 1 : Slices;
            Batch.For(slices, slice =>
            {
                for (int i = batch.Count * slice / slices; i < batch.Count * (slice + 1) / slices; i++)
                {
                    values[i] = Annuity(batch[i]);
                }
            });
            for (int i = 0; i < batch.Count; i++)
            {
                totals.Add(batch[i], values[i].Reduced * batch[i].Pension);
                yield return [batch[i].Id, values[i].Annuity, values[i].Reduced * batch[i].Pension];
            }

            progress.Advance(batch.Count);
        }
    }

    /// <summary>The spouse's annuity of 1, and the same after the fund's reduction.</summary>
    private (double Annuity, double Reduced) Annuity(RosterMember member)
    {
        if (member.SpouseAge is { } spouseAge)
        {
            double annuity = formula?.Annuity(member.Age, member.Age - spouseAge) ?? basis!.Reversionary(member.Age, spouseAge);
            return (annuity, annuity * (rule?.Share(member.AgeDifference!.Value) ?? 1));
        }

        if (!collective.TryGetValue(member.Age, out (double, double) known))
        {
            double annuity = basis!.Collective(member.Age, marriages!);
            known = (annuity, rule is null ? annuity : basis.Collective(member.Age, marriages!, rule));
            if (Interlocked.Increment(ref collectiveAges) < 100_000)
            {
                collective[member.Age] = known;
            }
        }

        return known;
    }

    private string? MemberProblem(RosterMember member) =>
        formula is not null && member.SpouseAge is not null
            ? formula.Covers(member.Age)
                ? null
                : $"the constants have no row for age {member.Age:G6}, nor one on each side within a year."
            : basis?.CoversMember(member.Age) != false
                ? null
                : $"the member's life does not cover the age {member.Age:G6}.";

    private string? SpouseProblem(RosterMember member)
    {
        if (member.SpouseAge is { } age)
        {
            if (formula is not null)
            {
                settings.NoticeFormulaRange(member.Age - age);
            }

            return formula is not null || basis!.CoversSpouse(age) ? null : $"the spouse's life does not cover the age {age:G6}.";
        }

        lacksSpouse = true;
        return marriages is null
            ? "no spouse is given. Add --married and --age-difference to value such members by the collective method."
            : basis!.CollectiveProblem(member.Age, marriages);
    }
}
