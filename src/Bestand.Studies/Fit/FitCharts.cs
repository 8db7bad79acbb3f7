using Bestand.Fitting;
using Bestand.Numerics;

namespace Bestand.Studies;

/// <summary>What one group's records show, beside what was made of them.</summary>
/// <param name="experience">The records.</param>
/// <param name="subject">What goes in front of a title.</param>
/// <param name="unit">The word for the unit of time, if it is known.</param>
internal sealed class FitCharts(Experience experience, string subject, string? unit)
{
    public const int MostGroups = 8;

    private const int LawsDrawn = 3;
    private const int Bands = 15;
    private const int CellsPerBand = 20;

    /// <summary>Exposures come by whole age, and cannot be parted further.</summary>
    private int CellsInBand => IsByYear ? (int)Math.Ceiling(Span / Bands) : CellsPerBand;

    private int Cells => IsByYear ? (int)Span : Bands * CellsPerBand;

    private double Width => Span / Cells;

    private double Span => experience.LastAge - experience.FirstAge;

    private bool IsByYear => experience.Exposures.Length > 0;

    private double[] Edges =>
        field ??= [.. Enumerable.Range(0, Cells + 1).Select(i => Math.Min(experience.LastAge, experience.FirstAge + i * Width))];

    private Tally Seen => field ??= new Tally(experience, experience.FirstAge, Width, Cells);

    private string AgeLabel => (experience.Clock == Clock.Service ? "Service" : "Age") + (unit is null ? "" : $" ({unit}s)");

    public IEnumerable<Chart> OfLaws(CauseFits fits)
    {
        (LawFit Fit, double[] Forces)[] laws = [.. fits.Found.Take(LawsDrawn).Select(fit => (fit, Forces(fit)))];
        double[] exits = Seen.Exits[fits.Cause];
        Trace[] observed = IsByYear ? ByYears(exits) : Observed(new ObservedCurve(experience.Records, [fits.Cause]));
        yield return new Chart(
            subject + "Survival",
            AgeLabel,
            "Share still there",
            [.. observed, .. InColours(laws.Select(law => Survival(law.Fit.Law, law.Forces)))]
        )
        {
            Caption = Caption(),
        };

        Trace crude = new(
            "Observed",
            [.. InBands(exits).Zip(InBands(Seen.Exposure), (own, time) => (own.Middle, own.Sum / time.Sum))],
            Mark.Reference
        );
        Trace Force(LawFit fit, double[] forces) => new(fit.Law, [.. forces.Select((force, i) => (Edges[i] + Width / 2, force))]);
        yield return new Chart(
            subject + "Force of exit",
            AgeLabel,
            "Exits per unit of exposure",
            [.. InColours(laws.Select(law => Force(law.Fit, law.Forces))), crude]
        );

        double[] expected = [.. laws[0].Forces.Zip(Seen.Exposure, (force, time) => force * time)];
        Trace line = new($"Expected by {laws[0].Fit.Law}", [.. InBands(expected).Select(band => (band.Middle, band.Sum))], Mark.Reference);
        Trace bars = new("Actual", [.. InBands(exits).Select(band => (band.End, band.Sum))], Mark.Bars);
        yield return new Chart(subject + "Actual and expected exits", AgeLabel, "Exits", [bars, line]);
    }

    public IEnumerable<Chart> OfCurve(ObservedCurve curve)
    {
        yield return new Chart(subject + "Survival", AgeLabel, "Share still there", Observed(curve));
        if (curve.Causes.Count > 1)
        {
            Trace[] causes = [.. curve.Causes.Select((cause, j) => Trace.Of(cause, Edges, t => curve.At(t)?.Incidences[j]))];
            yield return new Chart(subject + "Incidence of each cause", AgeLabel, "Share that has left", causes);
        }
    }

    public IEnumerable<Chart> OfTable(ExperienceTable table)
    {
        Trace Rates(string name, ExperienceTable own, Func<ExperienceYear, double?> rate, Mark mark = Mark.Line) =>
            new(name, [.. own.Years.Select(year => ((double)year.Age, rate(year) ?? double.NaN))], mark);
        Trace[] causes = table.Causes.Count > 1 ? [.. table.Causes.Select((cause, j) => Rates(cause, table, year => year.Rates[j]))] : [];
        Trace[] crude = table.Smoothness.Count > 0 ? [Rates("Crude", experience.Table(), year => year.Rate, Mark.Reference)] : [];
        yield return new Chart(
            subject + "Probability to leave",
            AgeLabel,
            "Within a year",
            [Rates("All", table, year => year.Rate), .. causes, .. crude]
        );

        Trace exposure = new(
            "Exposure",
            [(table.Years[0].Age, 0), .. table.Years.Select(year => (year.Age + 1.0, year.Exposure))],
            Mark.Bars
        );
        yield return new Chart(subject + "Exposure", AgeLabel, "Time at risk", [exposure]);
    }

    /// <summary>A law has the same colour in every chart. The first is left to the band.</summary>
    private static IEnumerable<Trace> InColours(IEnumerable<Trace> laws) => laws.Select((law, i) => law with { Colour = i + 1 });

    private string Caption()
    {
        string inspections = experience.HasInspections ? " The observed line puts each exit midway between its two inspections." : "";
        string causes = experience.Causes.Count > 1 ? " It is the survival if this cause acted alone." : "";
        string covariates = experience.Covariates.Count > 0 ? " The laws are drawn for the covariates of those at risk at each age." : "";
        return $"Of those who are there at {Prose.Time(experience.FirstAge)}.{causes}{inspections}{covariates}";
    }

    /// <summary>The mean force in each cell, for the members who are at risk in it.</summary>
    private double[] Forces(LawFit fit)
    {
        Lifetime life = fit.Life!;
        double[] risks =
            fit.Effects.Length == 0 ? Seen.Exposure : new Tally(experience, experience.FirstAge, Width, Cells, fit.Effects).Exposure;
        double Force(double exposure, int i)
        {
            double force = (life.LogSurvival(Edges[i]) - life.LogSurvival(Edges[i + 1])) / Width;
            return fit.Effects.Length == 0 ? force : force * (exposure > 0 ? risks[i] / exposure : 0);
        }

        return [.. Seen.Exposure.Select(Force)];
    }

    private Trace Survival(string name, double[] forces) =>
        new(name, [.. Edges.Zip(Vectors.Cumulative([0, .. forces]), (t, force) => (t, Math.Exp(-force * Width)))]);

    private Trace[] Observed(ObservedCurve curve) =>
        WithBand(
            Edges.Select(curve.At).Select(point => (point?.Lower ?? point?.Survival, point?.Survival, point?.Upper ?? point?.Survival))
        );

    /// <summary>The cumulative force Σ deaths/exposure has the variance Σ deaths/exposure².</summary>
    private Trace[] ByYears(double[] deaths)
    {
        double[] Summed(int power) =>
            Vectors.Cumulative([0, .. deaths.Zip(Seen.Exposure, (count, time) => count > 0 ? count / Math.Pow(time, power) : 0)]);
        (double?, double?, double?) Point(double force, double variance)
        {
            var point = new CurvePoint(Math.Exp(-force), variance, []);
            return (point.Lower, point.Survival, point.Upper);
        }

        return WithBand(Summed(1).Zip(Summed(2), Point));
    }

    private Trace[] WithBand(IEnumerable<(double? Lower, double? Survival, double? Upper)> values)
    {
        var points = Edges.Zip(values).Where(point => point.Second.Survival is not null).ToList();
        return
        [
            new Trace("95 % band", [.. points.Select(point => (point.First, point.Second.Lower ?? 0))], Mark.Band)
            {
                Upper = [.. points.Select(point => (point.First, point.Second.Upper ?? 0))],
            },
            new Trace("Observed", [.. points.Select(point => (point.First, point.Second.Survival!.Value))], Mark.Reference),
        ];
    }

    private IEnumerable<(double Middle, double End, double Sum)> InBands(double[] cells) =>
        from band in cells.Index().Chunk(CellsInBand)
        let end = Edges[band[^1].Index + 1]
        select ((Edges[band[0].Index] + end) / 2, end, band.Sum(cell => cell.Item));
}
