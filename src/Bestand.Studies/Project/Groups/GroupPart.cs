namespace Bestand.Studies;

/// <summary>One group of a run: its own options, and what they ask for.</summary>
internal sealed class GroupPart
{
    public GroupPart(string name, Settings settings, (double Start, double? End) calendar, bool serviceCounts)
    {
        Settings = settings;
        Request = ProjectRequest.Read(settings, calendar, serviceCounts);
        Group = settings.Group(name, Request) with { Solver = Request.Fleet is null ? null : stop => Projected.Solve(Request, stop) };
        Notices = new ProjectNotices(settings, Request);
        Notices.OfRequest();
        Causes = [.. Request.Causes.Where(cause => CauseWords.Find([.. Group.Moves.Keys], cause) < 0)];
        foreach (
            Entry<double> cost in settings.All(MoneyOptions.ExitCost).Where(cost => CauseWords.Find([.. Group.Moves.Keys], cost.Name) >= 0)
        )
        {
            settings.Use.SetAside(cost.Given, "on a move between groups, which is no exit");
        }
    }

    public string Name => Group.Name;

    public Settings Settings { get; }

    public ProjectRequest Request { get; }

    public PopulationGroup Group { get; }

    public ProjectNotices Notices { get; }

    /// <summary>The causes by which its members leave the population.</summary>
    public string[] Causes { get; }

    /// <summary>Its projection, with the notices and the accuracy that this gives.</summary>
    public Projected Solved(GroupProjection all)
    {
        Projection projection = all[Name];
        Notices.OfProjection(projection);
        if (all.Shortages(Name) is [_, ..] spans)
        {
            Settings.Log.Notice(
                "too-few-to-promote",
                $"The group {Group.FillFrom} has too few to promote {Notices.When(spans)}, so more are hired."
            );
        }

        var projected = Projected.Of(projection, Request, Settings.Cancellation);
        double error = Math.Max(projection.WorstError(Request.Times), Request.AgeBand is null ? projected.Valuation?.Error ?? 0 : 0);
        Settings.Log.Reached(error, Request.Options.Tolerance);
        return projected;
    }
}
