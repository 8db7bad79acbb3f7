namespace Bestand.Fitting;

/// <summary>
/// The mean and the standard deviation of weighted logarithms. They are summed as distances from the first, which keeps their digits.
/// </summary>
internal sealed class LogMoments
{
    private double first;
    private double distances;
    private double squares;

    public double Weight { get; private set; }

    public double Mean => first + distances / Weight;

    public double Deviation => Math.Sqrt(Math.Max(0, squares - distances * distances / Weight) / Weight);

    public void Add(double value, double weight)
    {
        if (weight == 0)
        {
            return;
        }

        double log = Math.Log(value);
        first = Weight == 0 ? log : first;
        Weight += weight;
        distances += weight * (log - first);
        squares += weight * (log - first) * (log - first);
    }
}
