using Bestand.Fleets;

namespace Bestand.Studies;

/// <summary>A row of a projection. Its flows are those since the row before, or since the start if there is none.</summary>
internal sealed class ProjectRow(Projected projected, double? before, double time)
{
    public Projection Projection => projected.Projection;

    public double Time => time;

    public double Entrants => before is { } from ? Projection.Entrants(from, time) : Projection.CumulativeEntrants(time);

    public double Backlog => projected.Fleet![Total.Backlog, time];

    public EntrantSpread? Spread => field ??= projected.Spread(time);

    public CashFlows Flows => field ??= before is { } from ? projected.Valuation!.Between(from, time) : projected.Valuation!.UpTo(time);

    public CashFlows PresentValues => field ??= projected.Valuation!.PresentValue(time);

    public ContentFlows Content(int place) => projected.Contents[place];

    /// <summary>The rise of a running total since the row before.</summary>
    public double RiseOf(Func<double, double> total) => total(time) - (before is { } from ? total(from) : 0);

    public double ExitsBy(string cause) =>
        before is { } from ? Projection.Exits(cause, from, time) : Projection.CumulativeExits(cause, time);
}
