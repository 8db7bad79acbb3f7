using Bestand.Files;
using Bestand.Files.Readers;
using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>The laws that were fitted to one cause of one group, the best first.</summary>
internal sealed record CauseFits(string Group, Experience Experience, IReadOnlyList<LawFit> All)
{
    public string Cause => All[0].Cause;

    public LawFit[] Found => [.. All.Where(fit => fit.Life is not null)];
}

/// <summary>Fitted laws as a table: a row for each law, or for each parameter.</summary>
internal sealed class LawView(Settings settings, FitGroups groups, string[]? laws)
{
    // Burnham and Anderson's (2002) gaps in AIC, below which a rival has substantial support and above which it has none.
    private const double CloseGap = 2;
    private const double ClearGap = 10;

    private const int MostLeading = 8;
    private const double Half = 0.5;

    private readonly bool byParameter = settings.IsOn(FitOptions.Parameters);

    private readonly double[] shares =
        [.. settings.All(FitOptions.Quantile).SelectMany(own => own.Value)
            .Select(share => FitOptions.Quantile.Blamed(() => Require.Level(share)))];

    public Job Job()
    {
        string[] own = byParameter ? ["parameter", "estimate", "standard_error", "lower", "upper"]
            : shares.Length > 0 ? ["p", "age", "lower", "upper"]
            : ["life", "mean", "log_likelihood", "aic", "median"];
        return new Job(groups.Columns(["cause", "law", .. own]), Solve);
    }

    private static string Margin(LawFit[] found)
    {
        if (found is not [LawFit best, LawFit next, ..])
        {
            return "";
        }

        double gap = next.RankingAic!.Value - best.RankingAic!.Value;
        string verdict = gap switch
        {
            < CloseGap => $"The records cannot tell it from {next.Law}",
            < ClearGap => $"It is somewhat better than {next.Law}",
            _ => $"It is clearly better than {next.Law}",
        };
        string basis = Array.Exists(found, fit => fit.LostExits > 0) ? " without the exits at time 0" : "";
        return $"{verdict}, whose AIC{basis} is higher by {gap:0.0}. ";
    }

    private static double? MeanOf(LawFit fit) => fit.Life!.Mean is var mean && double.IsFinite(mean) ? mean : null;

    private Result Solve()
    {
        CauseFits[] all = [.. groups.Each(FitCauses).SelectMany(own => own.Value.Select(fits => fits with { Group = own.Group }))];
        CauseFits[] found = Array.FindAll(all, fits => fits.Found.Length > 0);
        string[] failures =
        [
            .. from fits in all
            from fit in fits.All
            where fit.Life is null
            select $"{Subject(fits)}{fit.Law} is not fitted: {fit.Problem}.",
        ];
        if (found.Length == 0)
        {
            throw Require.Bad("cannot-fit", $"{groups.Path}: {string.Join('\n', failures)}");
        }

        Array.ForEach(failures, failure => settings.Log.Notice("law-not-fitted", failure));
        NoticeLimits(found);
        string[] lead = [.. found.Take(MostLeading).SelectMany(Verdict)];
        return new Result(found.SelectMany(Rows), () => Summarise(found)) { Lead = lead };
    }

    private CauseFits[] FitCauses(Experience experience) =>
        [
            .. experience
                .Causes.DefaultIfEmpty()
                .Select(cause => new CauseFits("", experience, experience.Fit(cause, laws, settings.Cancellation))),
        ];

    private string Subject(CauseFits fits) => groups.Label(fits.Group) + (groups.Causes.Length > 1 ? $"{fits.Cause}: " : "");

    private string[] Verdict(CauseFits fits)
    {
        double count = fits.Experience.Exits(fits.Cause) - fits.Found[0].LostExits;
        string exits = $"It rests on {Text(count)} {(count == 1 ? "exit" : "exits")}.";
        return
        [
            $"{Subject(fits)}{(fits.Found.Length > 1 ? "The best" : "The fitted")} law is {fits.Found[0].Life}",
            Margin(fits.Found) + exits,
        ];
    }

    /// <summary>The same for a report, whose table has the digits to paste.</summary>
    private string[] RoundedVerdict(CauseFits fits)
    {
        LawFit best = fits.Found[0];
        string which = fits.Found.Length > 1 ? "best" : "fitted";
        string parameters = string.Join(", ", best.Parameters.Select(parameter => $"{parameter.Name} {Text(parameter.Estimate)}"));
        IEnumerable<string> quantiles =
            from share in shares
            let own = best.Quantile(share)
            where own is not null
            select $"Under it, {Percent(share)} have left by the age of {Text(own.Age)} (95 % bounds: {Text(own.Lower)} to "
                + $"{Text(own.Upper)}).";
        string subject = Subject(fits).TrimEnd(':', ' ');
        string opening = subject.Length > 0 ? $"For {subject}, the" : "The";
        return [$"{opening} {which} law is {best.Law}, with {parameters}.", Verdict(fits)[^1], .. quantiles];
    }

    private void NoticeLimits(CauseFits[] found)
    {
        foreach (IGrouping<string, CauseFits> group in found.GroupBy(fits => fits.Group))
        {
            Experience experience = group.First().Experience;
            foreach (Finding finding in FittedLife.Unseen(experience, [.. group.Select(fits => fits.Found[0])]))
            {
                settings.Log.Tell(finding.After(groups.Label(group.Key)));
            }

            foreach (Finding finding in group.SelectMany(fits => FittedLife.LostAtZero(fits.Found).Select(own => own.After(Subject(fits)))))
            {
                settings.Log.Tell(finding);
            }

            if (experience.Covariates.Count > 0)
            {
                settings.Log.Notice(
                    "covariates-at-zero",
                    "The lives, their means and their parameters are those of a member whose covariates are all 0."
                );
            }

            if (experience is { HasInspections: true, Causes.Count: > 1 })
            {
                settings.Log.Notice(
                    "inspections-approximate",
                    "An exit between two inspections censors the other causes at the first of them, which is approximate."
                );
            }
        }
    }

    private IEnumerable<ResultValue[]> Rows(CauseFits fits)
    {
        IEnumerable<ResultValue[]> Cells(LawFit fit)
        {
            if (byParameter)
            {
                return fit.Parameters.Select(own => (ResultValue[])[own.Name, own.Estimate, own.StandardError, own.Lower, own.Upper]);
            }

            return shares.Length > 0
                ? from share in shares let own = fit.Quantile(share) select (ResultValue[])[share, own?.Age, own?.Lower, own?.Upper]
                : [[fit.Life!.ToString(), MeanOf(fit), fit.LogLikelihood, fit.Aic, fit.Quantile(Half)?.Age]];
        }

        return from fit in fits.Found from cells in Cells(fit) select groups.Row(fits.Group, [fit.Cause, fit.Law, .. cells]);
    }

    private Summary Summarise(CauseFits[] found)
    {
        CauseFits first = found[0];
        string? unit = settings.Find(OutputOptions.UnitWord);
        return new Summary("A life from records")
        {
            Sentences = [.. found.Take(MostLeading).SelectMany(RoundedVerdict)],
            Figures = Figure.Known(
                ("mean_life", $"{Subject(first)}Mean life under {first.Found[0].Law}", MeanOf(first.Found[0])),
                ("median_life", "Its median", first.Found[0].Quantile(Half)?.Age),
                ("exits", $"{Subject(first)}Exits seen", first.Experience.Exits(first.Cause)),
                ("last_age", "Last age seen", first.Experience.LastAge)
            ),
            Charts = () => found.Take(MostLeading).SelectMany(fits => new FitCharts(fits.Experience, Subject(fits), unit).OfLaws(fits)),
        };
    }
}
