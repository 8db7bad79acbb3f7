namespace Bestand.Policies;

/// <summary>The cost rate by the length of the cycle: of one life, or averaged over the lives that a doubt allows.</summary>
/// <param name="likeliest">The cycle of the life itself, whose shape stands for all.</param>
/// <param name="parts">The cycles with their weights, which add up to 1.</param>
internal sealed class CostCurve(Cycle likeliest, (Cycle Cycle, double Weight)[] parts)
{
    public Cycle Likeliest => likeliest;

    public double Average(Func<Cycle, double> quantity) => parts.Sum(part => part.Weight * quantity(part.Cycle));

    public CostPoint At(double t)
    {
        double rate = 0;
        double slope = 0;
        foreach ((Cycle cycle, double weight) in parts)
        {
            CostPoint own = cycle.At(t);
            rate += weight * own.Rate;
            slope += weight * own.Slope;
        }

        return new CostPoint(rate, slope);
    }
}
