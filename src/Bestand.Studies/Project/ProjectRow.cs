namespace Bestand.Studies;

/// <summary>A row of a projection. Its flows are those since the row before, or since the start if there is none.</summary>
internal sealed class ProjectRow(
    Projection projection,
    Valuation? valuation,
    Func<double, EntrantSpread?> spread,
    double? before,
    double time
)
{
    public Projection Projection => projection;

    public double Time => time;

    public double Entrants => before is { } from ? projection.Entrants(from, time) : projection.CumulativeEntrants(time);

    public double Exits => before is { } from ? projection.Exits(from, time) : projection.CumulativeExits(time);

    public EntrantSpread? Spread => field ??= spread(time);

    public CashFlows Flows => field ??= before is { } from ? valuation!.Between(from, time) : valuation!.UpTo(time);

    public CashFlows PresentValues => field ??= valuation!.PresentValue(time);

    public static IEnumerable<ProjectRow> All(
        Projection projection,
        Valuation? valuation,
        Func<double, EntrantSpread?> spread,
        double[] times
    ) => times.Select((t, i) => new ProjectRow(projection, valuation, spread, i == 0 ? null : times[i - 1], t));

    public double ExitsBy(string cause) =>
        before is { } from ? projection.Exits(cause, from, time) : projection.CumulativeExits(cause, time);
}
