using Bestand.Files;

namespace Bestand.Studies;

/// <summary>The command <c>calibrate</c>.</summary>
internal sealed class CalibrateStudy : Study
{
    public override string Name => "calibrate";

    public override string Purpose => "The numbers, such as a mean life, that make a projection meet what was observed.";

    internal override Headline Headline => new("rmse", "Root of the mean square");

    private protected override string ExampleLine =>
        "--life weibull(shape=k,mean=m) --free k=1..6 --free m=5..40 --discrete --by region --entrants material/sales.csv "
        + "--observed material/stock.csv --observed-at 2025";

    private protected override IEnumerable<StudyOption> OwnOptions => ProjectStudy.AllOptions;

    internal override Job Prepare(Settings settings)
    {
        var grouping = new Grouping(settings, InnerOptions);
        string[] names = [.. grouping.Groups.SelectMany(group => group.Settings.Given[CalibrationOptions.Free])
            .Select(free => free.Parts.Name).Distinct()];
        string[] columns = grouping.Checked([.. grouping.Columns, .. names, .. names.Select(name => "se_" + name), "rmse", "life"]);
        if (columns.Distinct().Count() < columns.Length)
        {
            throw Require.Bad("ambiguous-name", $"{CalibrationOptions.Free} cannot have the name of a column of the result, such as life.");
        }

        return new Job(columns, Solve);

        Result Solve()
        {
            Calibrated[] fits = grouping.Each((group, _) => new Calibrated(group.Settings, isProjected: false));
            var summary = new CalibrationSummary([.. grouping.Groups.Zip(fits, (group, fit) => (group.Name, fit))]);
            summary.Tell(settings.Log, withNumbers: false);
            grouping.Absorb();
            return new Result(grouping.Groups.Zip(fits, (group, fit) => RowOf(group, fit, names)),
                summary.Make)
            { Conclusions = summary.Sentences };
        }
    }

    private static ResultValue[] RowOf(GroupOfRun group, Calibrated fit, string[] names)
    {
        FittedNumber?[] numbers =
            Array.ConvertAll(names, name => fit.Numbers.ElementAtOrDefault(Array.FindIndex(fit.Free, free => free.Name == name)));
        return
        [
            .. group.Key.Select(value => (ResultValue)value),
            .. numbers.Select(number => (ResultValue)number?.Value),
            .. numbers.Select(number => (ResultValue)number?.StandardError),
            fit.RootMeanSquare,
            fit.Life,
        ];
    }
}
