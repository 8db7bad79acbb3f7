namespace Bestand.Funds;

/// <summary>The running sum of a yearly amount, where each year of age has the amount of its beginning.</summary>
internal sealed class SumOverAges
{
    /// <summary>Past the oldest row of any table, the amount is level.</summary>
    private readonly int oldest;

    private readonly double[] amounts;
    private readonly double[] sums;

    /// <summary>The sum of a table's values, or of a function of them.</summary>
    public SumOverAges(ByAge table, Func<double, double> amountOf)
    {
        oldest = (int)Math.Ceiling(Math.Min(table.Ages[^1], FundChecks.OldestAge + Prospects.MostYears));
        amounts = [.. Enumerable.Range(0, oldest + 1).Select(age => amountOf(table.At(age)))];
        sums = new double[oldest + 1];
        for (int age = 0; age < oldest; age++)
        {
            sums[age + 1] = sums[age] + amounts[age];
        }
    }

    /// <summary>From age 0 on. A part of a year counts pro rata.</summary>
    public double UpTo(double age)
    {
        int whole = (int)Math.Clamp(Math.Floor(age), 0, oldest);
        return sums[whole] + (age - whole) * amounts[whole];
    }

    /// <summary>Over so many years before an age.</summary>
    public double Before(double age, double years) => oldest == 0 ? years * amounts[0] : UpTo(age) - UpTo(age - years);
}
