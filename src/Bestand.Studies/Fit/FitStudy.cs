using Bestand.Files;

namespace Bestand.Studies;

/// <summary>The command <c>fit</c>.</summary>
internal sealed class FitStudy : Study
{
    public override string Name => "fit";

    public override string Purpose => "A life from records of who stayed and who left: fitted laws, the observed curve, or a table by age.";

    private protected override string ExampleLine => "fleet/register.csv --from 2000-01-01 --until 2026-12-31";

    private protected override IEnumerable<StudyOption> OwnOptions => FitOptions.All;

    internal override Job Prepare(Settings settings)
    {
        SwitchOption[] views = Array.FindAll([FitOptions.Parameters, FitOptions.Curve, FitOptions.Table], settings.IsOn);
        if (views.Length > 1)
        {
            throw Require.Bad("option-conflict", $"{views[0]} and {views[1]} cannot be used together.");
        }

        settings.Refuse($"and {views.FirstOrDefault()} cannot be used together", views.Length > 0 ? [FitOptions.Quantile] : []);
        bool fitsLaws = !settings.IsOn(FitOptions.Curve) && !settings.IsOn(FitOptions.Table);
        string[]? laws = fitsLaws ? settings.Laws() : null;
        var groups = new FitGroups(settings, settings.Groups(fitsLaws));
        if (settings.IsOn(FitOptions.Curve))
        {
            bool hasInspections = groups.Experiences.Any(experience => experience.HasInspections);
            return hasInspections ? new InspectedView(settings, groups).Job() : new CurveView(settings, groups).Job();
        }

        return fitsLaws ? new LawView(settings, groups, laws).Job() : new TableView(settings, groups).Job();
    }
}

/// <summary>The groups of a fit, and what they add to its columns and messages.</summary>
internal sealed class FitGroups(Settings settings, SortedDictionary<string, Experience> all)
{
    private readonly string? header = settings.Find(FitOptions.By);

    public IEnumerable<Experience> Experiences => all.Values;

    /// <summary>The causes of any group.</summary>
    public string[] Causes { get; } = [.. all.Values.SelectMany(own => own.Causes).Distinct().Order(StringComparer.Ordinal)];

    public string Path => new Files.Tables.Source(settings.Get(FitOptions.Records).Place).Name;

    public string[] Columns(string[] own)
    {
        if (own.Contains(header))
        {
            throw Require.Bad(
                "option-conflict",
                $"{FitOptions.By} {header} has the name of a column of the result. Name the column by its letter."
            );
        }

        return header is null ? own : [header, .. own];
    }

    public ResultValue[] Row(string group, ResultValue[] own) => header is null ? own : [group, .. own];

    /// <summary>What goes in front of a sentence about a group.</summary>
    public string Label(string group) => header is null ? "" : $"{header} = {group}: ";

    /// <summary>Something of each group. A group that has none gets a notice, unless no group has.</summary>
    public List<(string Group, T Value)> Each<T>(Func<Experience, T> make)
    {
        var made = new List<(string, T)>();
        var problems = new List<Finding>();
        foreach ((string group, Experience experience) in all)
        {
            try
            {
                made.Add((group, make(experience)));
            }
            catch (BadInputException problem)
            {
                problems.Add(problem.Finding.After(Label(group)));
            }
        }

        if (made.Count == 0)
        {
            throw BadInputException.Of(problems[0] with { File = Path });
        }

        problems.ForEach(problem => settings.Log.Warn("group-left-out", $"{problem.Text} The group is left out."));
        return made;
    }
}
