using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>The share of members that removals have left. The solver follows the population as if none had been removed.</summary>
internal static class Thinning
{
    /// <summary>During a pause the members who are left are just the target.</summary>
    public static Signal Of(Target target, Subpopulation whole, Quantity members, double end)
    {
        Inflow inflow = whole.Inflow!;
        Signal unthinned = whole.AsSignal(members);
        double Sample(double t, bool fromLeft)
        {
            if (Pause.At(inflow.Pauses, t, fromLeft) is not { } pause)
            {
                return inflow.ThinningBefore(t);
            }

            double stock = whole.Scale * unthinned.Sample(t, fromLeft);
            return stock > 0 ? Math.Clamp(target.At(t) / stock, pause.ThinningAfter, pause.ThinningBefore) : pause.ThinningAfter;
        }

        IEnumerable<double> endsOfPauses = inflow.Pauses.SelectMany(pause => new[] { pause.From, pause.To });
        return new Signal(Sample, Instants.Distinct([.. unthinned.Breaks, .. target.AsSignal().Breaks, .. endsOfPauses]), end);
    }
}
