using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>Members who share a life and an age, with the retirees and spouses they have left behind.</summary>
internal sealed class Cohort
{
    private readonly PeriodRules rules;
    private readonly double firstAge;
    private readonly PeriodRates? rates;

    /// <summary>The spouses by how much younger they are than the cohort.</summary>
    private readonly List<(double Difference, double Count)> spouses = [];

    private int periods;
    private double largest;

    public Cohort(PeriodRules rules, Lifetime life) => (this.rules, firstAge, rates) = (rules, life.EntryAge, rules.RatesOf(life));

    private Cohort(PeriodRules rules, double age) => (this.rules, firstAge) = (rules, age);

    public double Members { get; set; }

    public double Retirees { get; private set; }

    public double Spouses => spouses.Count == 0 ? 0 : spouses.Sum(group => group.Count);

    public double Age => firstAge + periods * rules.Period;

    public bool IsGone => Math.Abs(Members) + Math.Abs(Retirees) + Math.Abs(Spouses) <= 1e-22 * largest;

    public static Cohort OfRetirees(PeriodRules rules, Group group) => new(rules, group.Life.EntryAge) { Retirees = group.Count };

    public static Cohort OfSpouses(PeriodRules rules, Group group) => new(rules, group.Life.EntryAge) { spouses = { (0, group.Count) } };

    public void Scale(double factor)
    {
        (Members, Retirees, largest) = (Members * factor, Retirees * factor, largest * factor);
        for (int i = 0; i < spouses.Count; i++)
        {
            spouses[i] = (spouses[i].Difference, spouses[i].Count * factor);
        }
    }

    /// <summary>Goes through the period that starts at time t. Retirees and spouses join their stocks at its end.</summary>
    public void Advance(double t, double[] exits)
    {
        double age = Age,
            retiring = 0,
            dying = 0;
        largest = periods == 0 ? Math.Abs(Members) + Retirees + Spouses : largest;
        if (Members != 0)
        {
            Span<double> leaving = stackalloc double[exits.Length];
            double staying = rules.Leave(rates!, periods, age, t, leaving);
            for (int j = 0; j < exits.Length; j++)
            {
                exits[j] += Members * leaving[j];
            }

            (retiring, dying) = (Members * Total(leaving, rules.Plan.Retiring), Members * Total(leaving, rules.Plan.Dying));
            Members *= staying;
        }

        periods++;
        if (rules.Plan.Options.Retirees is { } retirees)
        {
            double deaths = Retirees == 0 ? 0 : Retirees * rules.Mortality(retirees.Life, age, t);
            bool joins = retiring != 0 && Plan.CanFollow(retirees.Life, Age, "retirees");
            (Retirees, dying) = (Retirees - deaths + (joins ? retiring : 0), dying + deaths + (joins ? 0 : retiring));
        }

        if (rules.Plan.Options.Spouses is { } basis)
        {
            AdvanceSpouses(basis, age, t, dying);
        }
    }

    private static double Total(Span<double> leaving, int[] causes)
    {
        double total = 0;
        foreach (int cause in causes)
        {
            total += leaving[cause];
        }

        return total;
    }

    private void AdvanceSpouses(Spouses basis, double age, double t, double dying)
    {
        double difference = basis.Marriages.AgeDifference.At(age),
            widowed = dying * basis.Marriages.Married.At(age);
        widowed = widowed != 0 && Plan.CanFollow(basis.Life, Age - difference, "spouses") ? widowed : 0;
        for (int i = 0; i < spouses.Count; i++)
        {
            (double own, double count) = spouses[i];
            spouses[i] = (
                own,
                (count == 0 ? 0 : count * (1 - rules.Mortality(basis.Life, age - own, t))) + (own == difference ? widowed : 0)
            );
            widowed = own == difference ? 0 : widowed;
        }

        if (widowed != 0)
        {
            spouses.Add((difference, widowed));
        }
    }
}
