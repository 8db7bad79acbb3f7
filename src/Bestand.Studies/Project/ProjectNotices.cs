using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>What the user of <c>project</c> should be told.</summary>
internal sealed class ProjectNotices(Settings settings, ProjectRequest request)
{
    private const int MostSurpluses = 12;

    /// <summary>A first target that passes the starting members by this share of them is the rounding of their sum.</summary>
    private const double TotalRounding = 1e-9;

    private RunLog Log => settings.Log;

    private Vocabulary Words => request.Words;

    private Target Target => request.Target;

    /// <summary>Of a target that ends early, or begins above the starting members.</summary>
    public static void OfTarget(RunLog log, Target target, Start start, double horizon, Vocabulary words, bool isOfKey = false)
    {
        Action<string, Phrase> tell = isOfKey ? log.Notice : log.NoticeOnce;
        if (horizon > target.EndTime)
        {
            tell(
                "target-ends",
                $"{(isOfKey ? "Its series" : "The file")} ends at {target.EndTime}. After that "
                    + $"{(target.GivesEntrants ? words.NoneEnters : "the target stays level")}."
            );
        }

        if (!target.GivesEntrants && start.Total is { } total && target.First > total * (1 + TotalRounding))
        {
            log.Notice(
                "entrants-at-start",
                $"The {total:0.##} starting {words.Many} are fewer than the first target of {target.First:0.##}, "
                    + $"so the rest {words.Entering} at the start."
            );
        }
    }

    /// <summary>Of gaps in the input, of readings that may have been meant otherwise, and of options that were read in vain.</summary>
    public void OfRequest()
    {
        OfTarget(Log, Target, request.Options.Start, request.Horizon, Words, isOfKey: settings.Key is not null);
        if (request.FollowsFormula && Target is { StartTime: 0, GivesEntrants: false })
        {
            OfTimesFromZero();
        }

        if (!request.FollowsFormula && Target is { GivesEntrants: false, First: > 0 })
        {
            OfFirstStock();
        }

        SetAsideIdleOptions();
    }

    public void OfProjection(Projection projection)
    {
        if (projection.Plan.HasFallingTarget || projection.Plan.Links is not null)
        {
            OfSurpluses(projection);
            OfNegativeEntrants(projection);
        }

        if (request.Levels.Length == 0)
        {
            return;
        }

        if (projection.NoSpreadReason is { } reason)
        {
            Log.Notice("no-spread", $"The spread of the {Words.Entrants} is left empty, since {reason}.");
            settings.SetAside("without a spread", DoubtOptions.Doubt);
        }
        else
        {
            OfSpread(projection.Spread(request.Horizon)!);
        }
    }

    /// <summary>Stretches of time in words.</summary>
    public string When(IReadOnlyList<(double From, double To)> spans) =>
        string.Join(", ", spans.Take(MostSurpluses).Select(Span)) + (spans.Count > MostSurpluses ? ", …" : "");

    private void OfSpread(EntrantSpread spread)
    {
        if (!spread.IsExact)
        {
            Log.Assume($"The quantiles of the {Words.Entrants} are approximated from three cumulants; the standard deviation is exact.");
        }

        if (Words.IsMeasured || (request.Options.Start.Total is null && !double.IsInteger(Target.First)))
        {
            Log.Warn(
                "spread-of-an-amount",
                "The spread takes each 1 of the stock as a unit that leaves independently, so it depends on the stock's unit."
            );
        }
    }

    private void OfTimesFromZero()
    {
        if (settings.Given.WasDisplaced(ProjectOptions.Target) || settings.Given.WasDisplaced(ProjectOptions.Entrants))
        {
            Log.Warn(
                "file-overridden",
                $"{ProjectOptions.Size} and {SharedOptions.Growth} take the place of the scenario's file, so times count from 0."
            );
        }
        else if (request.Horizon >= request.Options.Improvement?.StartYear)
        {
            Log.Warn("times-from-zero", $"Times count from 0, not from {ListOptions.StartYear}: this run covers {request.Horizon} years.");
        }
    }

    /// <summary>A series of stocks by calendar year is history, and its first stock was not built in a day.</summary>
    private void OfFirstStock()
    {
        if (!settings.Has(StartOptions.Initial) && ColumnProfile.IsCalendarYear(Target.StartTime))
        {
            Log.Notice(
                "first-stock-new",
                $"The stock of {Target.StartTime} is taken as all new, so few {Words.Leaving} at first. "
                    + $"{StartOptions.Initial} gives its ages, or takes them as steady."
            );
        }
        else if (request.Options.Start == Start.Steady && !Target.IsConstant)
        {
            Log.Notice(
                "steady-start-level",
                $"The steady start has the ages of a stock that was level up to {Target.StartTime}, not of one that grew."
            );
        }
    }

    private void SetAsideIdleOptions()
    {
        settings.SetAsideIdleRoles(request.Life, PensionerOptions.RetireeLife, SharedOptions.Spouse, ImprovementOptions.Improving);
        if (Target.GivesEntrants)
        {
            settings.SetAside($"with {ProjectOptions.Entrants}, where there is no target to exceed", ProjectOptions.SurplusRule);
        }

        if (Target.HasAges && request.Options.Start.Total is null)
        {
            settings.SetAside("since the entrants' file gives their ages", LifeOptions.EntryAge);
        }

        if (request.AgeBand is not null)
        {
            StudyOption[] idle =
            [
                .. TimeOptions.OfRows,
                SharedOptions.Quantile,
                DoubtOptions.Doubt,
                .. settings.Has(StartOptions.Budget) || request.HasBestExitAge ? [] : MoneyOptions.All,
                .. PensionerOptions.All,
                ProjectOptions.Content,
            ];
            settings.SetAside($"on the table of {ProjectOptions.AgeStructure}", idle);
        }
    }

    private void OfSurpluses(Projection projection)
    {
        IReadOnlyList<(double From, double To)> spans = projection.Surpluses;
        if (spans.Count == 0)
        {
            return;
        }

        string when = When(spans);
        string cause = projection.Plan.Links is null
            ? $"The target falls faster than {Words.Many} {Words.Leaving}"
            : "More stay and move in than the target allows";
        string noneEnters = Prose.Capitalised(Words.NoneEnters);
        Phrase held = $"{noneEnters} and the stock is above its target {when}. See {ProjectOptions.SurplusRule}.";
        Phrase removed = $"{noneEnters} and {Words.Many} are removed pro rata {when}.";
        Log.Notice("surplus", $"{cause}. {(request.Options.Surplus == Surplus.Hold ? held : removed)}");
    }

    private string Span((double From, double To) span)
    {
        if (span.From == span.To)
        {
            return $"at {span.From:0.####}";
        }

        return span.To >= request.Horizon ? $"from {span.From:0.####} to the end" : $"from {span.From:0.####} to {span.To:0.####}";
    }

    private void OfNegativeEntrants(Projection projection)
    {
        if (request.Options.Surplus != Surplus.Allow)
        {
            return;
        }

        var plain = new Projected(projection, Valuation: null, projection.Spread, Contents: []);
        if (request.Times.Select((_, index) => plain.Row(request.Times, index)).FirstOrDefault(row => row.Entrants < 0) is { } first)
        {
            Log.Notice(
                "negative-entrants",
                $"The entrants are negative, first in the row of {first.Time}: that many would have to be taken out."
            );
        }
    }
}
