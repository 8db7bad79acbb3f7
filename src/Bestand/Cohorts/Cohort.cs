namespace Bestand.Cohorts;

/// <summary>People in one state who share a schedule, an age and a service.</summary>
internal sealed class Cohort
{
    /// <summary>A cohort is dropped once this share of it is left: less than the rounding of any total that it was part of.</summary>
    private const double Negligible = 1e-22;

    private readonly double firstAge;
    private readonly double firstService;
    private readonly double period;
    private double largest;

    /// <summary>Those who have moved here in the present period. They join at its end.</summary>
    private double arriving;

    /// <summary>The sums of their amounts.</summary>
    private double[]? arrivingAmounts;

    public Cohort(People people, double period, int amounts, int routes)
    {
        ExitSchedule = people.ExitSchedule;
        firstAge = people.Age;
        firstService = people.Service;
        this.period = period;
        Count = people.Count;
        largest = Math.Abs(Count);
        Amounts = amounts == 0 ? [] : new double[amounts];
        people.Amounts.CopyTo(Amounts, 0);
        Successors = routes == 0 ? [] : new Successor[routes];
    }

    public ExitSchedule ExitSchedule { get; }

    /// <summary>The periods that it has been on its schedule.</summary>
    public int Periods { get; private set; }

    public double Count { get; private set; }

    /// <summary>For each head.</summary>
    public double[] Amounts { get; }

    public double Age => firstAge + Periods * period;

    public double Service => firstService + Periods * period;

    /// <summary>How many came from outside to make it up, those included who left before its first row.</summary>
    public double Entered { get; init; }

    /// <summary>The service that they had at the row in which they entered.</summary>
    public double ServiceAtFirstRow { get; init; }

    public bool IsGone => Math.Abs(Count) <= Negligible * largest;

    /// <summary>Whether its state has let it go, so that later arrivals need a new cohort.</summary>
    public bool IsDropped { get; set; }

    /// <summary>
    /// For each move of its state, and then for each state that fills vacancies from it: the cohort that its last leavers joined, which
    /// is nearly always the one for the next.
    /// </summary>
    public Successor[] Successors { get; }

    public void Scale(double factor)
    {
        Count *= factor;
        largest *= Math.Abs(factor);
    }

    /// <summary>Ends a period after which this share is left.</summary>
    public void GrowOlder(double staying)
    {
        Count *= staying;
        Periods++;
    }

    public void Expect(double count, ReadOnlySpan<double> amounts)
    {
        arriving += count;
        if (amounts.Length > 0)
        {
            arrivingAmounts ??= new double[amounts.Length];
            Numerics.Vectors.AddScaled(amounts, count, arrivingAmounts);
        }
    }

    /// <summary>Takes in those who were expected. The amounts become the mean over everybody.</summary>
    public void Welcome()
    {
        double total = Count + arriving;
        for (int k = 0; arrivingAmounts is not null && total != 0 && k < Amounts.Length; k++)
        {
            Amounts[k] = (Count * Amounts[k] + arrivingAmounts[k]) / total;
        }

        Count = total;
        largest = Math.Max(largest, Math.Abs(Count));
        arriving = 0;
        arrivingAmounts = null;
    }

    /// <summary>A cohort that leavers join, and how much younger it is.</summary>
    internal readonly record struct Successor(Cohort? Cohort, double AgeGap);
}
