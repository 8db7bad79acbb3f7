using Bestand.Numerics;

namespace Bestand;

/// <summary>A survival that runs straight between points. Whoever is left at the last point leaves there.</summary>
internal sealed class SurvivalCurve : Lifetime
{
    /// <summary>Slopes within this share of each other differ by the rounding of the points.</summary>
    private const double SameSlopeWithin = 1e-12;

    private readonly double[] times;
    private readonly double[] survivals;

    public SurvivalCurve(IEnumerable<(double Age, double Survivors)> points)
    {
        (double Age, double Survivors)[] sorted = [.. points.OrderBy(point => point.Age)];
        if (sorted is not [(_, > 0), _, ..])
        {
            throw Require.Bad("bad-life", "A survival curve needs at least two points, and survivors at the first.");
        }

        foreach (((double before, double earlier), (double age, double survivors)) in sorted.Zip(sorted.Skip(1)))
        {
            if (!(Require.Finite(age) > Require.NotNegative(before, "An age") && Require.NotNegative(survivors) <= Require.Finite(earlier)))
            {
                throw Require.Bad(
                    "bad-life",
                    $"At {age} the curve must be later than at {before}, and not higher than its {earlier} there."
                );
            }
        }

        int end = Array.FindIndex(sorted, point => point.Survivors == 0);
        sorted = end < 0 ? sorted : sorted[..(end + 1)];
        EntryAge = sorted[0].Age;
        times = Array.ConvertAll(sorted, point => Instants.Between(EntryAge, point.Age));
        survivals = Array.ConvertAll(sorted, point => point.Survivors / sorted[0].Survivors);
    }

    public override double EntryAge { get; }

    public override double Limit => times[^1];

    public override IReadOnlyList<double> Breakpoints => times[1..];

    /// <summary>Whether nobody is left to leave at the last point.</summary>
    public bool FallsToZero => survivals[^1] == 0;

    /// <summary>Whether the points from an age on lie on one line.</summary>
    public bool IsStraightFrom(double age)
    {
        int next = Instants.Floor(times, Instants.Between(EntryAge, age)) + 1;
        double last = Fall(times.Length - 1);
        return Enumerable.Range(next, times.Length - next).All(point => Math.Abs(Fall(point) - last) <= SameSlopeWithin * last);
    }

    public override double LogSurvival(double t) => Math.Log(Survival(t));

    public override double Survival(double t)
    {
        if (t <= 0 || t >= Limit)
        {
            return t <= 0 ? 1 : 0;
        }

        int next = Instants.Floor(times, t) + 1;
        return survivals[next] + Fall(next) * (times[next] - t);
    }

    public override double Force(double t) =>
        t < Limit ? Fall(Instants.Floor(times, Math.Max(0, t)) + 1) / Survival(t) : double.PositiveInfinity;

    /// <summary>The density on the line that ends at a point.</summary>
    private double Fall(int point) => (survivals[point - 1] - survivals[point]) / (times[point] - times[point - 1]);
}
