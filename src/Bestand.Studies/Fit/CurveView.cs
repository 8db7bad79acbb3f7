using Bestand.Files;
using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>The observed curve as a table.</summary>
internal sealed class CurveView(Settings settings, FitGroups groups)
{
    private readonly double[]? times = settings.Has(FitOptions.At) ? settings.Listed(FitOptions.At) : null;

    /// <summary>One cause's incidence is 1 less the survival, so it has no column.</summary>
    private readonly string[] causes = groups.Causes.Length > 1 ? groups.Causes : [];

    public Job Job()
    {
        string[] columns =
        [
            "t",
            "at_risk",
            "survival",
            "standard_error",
            "lower",
            "upper",
            .. causes.Select(cause => "incidence_" + cause),
        ];
        return new Job(groups.Columns(columns), Solve);
    }

    private Result Solve()
    {
        var curves = groups.Each(experience => (Experience: experience, Curve: experience.Curve()));
        foreach ((string group, (Experience experience, ObservedCurve curve)) in curves)
        {
            Notice(groups.Label(group), experience, curve);
        }

        IEnumerable<ResultValue[]> rows =
            from own in curves
            from t in times ?? own.Value.Curve.ExitTimes
            select groups.Row(own.Group, Row(own.Value.Curve, t));
        string? unit = settings.Find(OutputOptions.UnitWord);
        return new Result(rows, () =>
            new Summary("The observed survival")
            {
                Sentences = [.. curves.Take(FitCharts.MostGroups).Select(own => groups.Label(own.Group) + Median(own.Value.Curve))],
                Charts = () =>
                    curves
                        .Take(FitCharts.MostGroups)
                        .SelectMany(own => new FitCharts(own.Value.Experience, groups.Label(own.Group), unit).OfCurve(own.Value.Curve)),
            }
        );
    }

    private static string Median(ObservedCurve curve) =>
        curve.ExitTimes.FirstOrDefault(t => curve.At(t)!.Survival <= 0.5, double.NaN) is >= 0 and double median
            ? $"Half have left by the age of {Time(median)}."
            : "More than half are still there where the records end.";

    private void Notice(string label, Experience experience, ObservedCurve curve)
    {
        Phrase advice = $"Begin later, where more are at risk, with {FitOptions.Ages}.";
        if (curve.EmptiedAt is { } emptied)
        {
            settings.Log.Warn(
                "curve-emptied",
                $"{label}The curve falls to 0 at {emptied:G10}, where the few at risk all left, although others enter later. {advice}"
            );
        }
        else if (curve.GapAt is { } gap)
        {
            settings.Log.Warn(
                "curve-has-gap",
                $"{label}After {gap:G10} nobody is at risk for a while, and the curve takes it that nobody left then. {advice}"
            );
        }

        if (experience.FirstAge > 0)
        {
            settings.Log.Notice(
                "curve-begins-late",
                $"{label}Nobody was seen before {experience.FirstAge:G10}, so the curve is that of those who reach that age."
            );
        }

        if (times is [.., double last] && curve.At(last) is null)
        {
            settings.Log.Notice("records-end", $"{label}The records end at {experience.LastAge:G10}, so later rows are empty.");
        }
    }

    private ResultValue[] Row(ObservedCurve curve, double t)
    {
        CurvePoint? point = curve.At(t);
        ResultValue IncidenceOf(string cause) => point?.Incidences.ElementAtOrDefault(curve.Causes.ToList().IndexOf(cause));
        return [t, curve.AtRisk(t), point?.Survival, point?.StandardError, point?.Lower, point?.Upper, .. causes.Select(IncidenceOf)];
    }
}
