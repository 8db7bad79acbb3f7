namespace Bestand.Funds;

/// <summary>What one year holds for some members, in expectation. Benefits are valued at its beginning.</summary>
internal sealed class CareerFlow(int exits)
{
    public double[] Benefits { get; } = new double[exits];

    public double Payroll { get; set; }

    /// <summary>The payroll, each member's times their entry-age rate of cost.</summary>
    public double CostOfPayroll { get; set; }

    /// <summary>The benefits, each over the service at its exit.</summary>
    public double PerService { get; set; }

    /// <summary>The same, each times the service in the members' first year.</summary>
    public double ForFirstService { get; set; }

    /// <summary>What exits at the year's beginning add to the prorated normal cost: all if they have no service, and else nothing.</summary>
    public double CorrectionAtStart { get; set; }
}

/// <summary>The years ahead of members who are all there at one time. The present values at every later time follow from them.</summary>
/// <param name="group">The basis and the exits.</param>
/// <param name="start">The years from the fund's start to their first.</param>
internal sealed class CareerFlows(FundGroup group, int start)
{
    private readonly string[] exits = [.. group.ExitNames];
    private readonly List<CareerFlow> flows = [];

    /// <summary>The year that begins so many after their first.</summary>
    public CareerFlow this[int year]
    {
        get
        {
            while (flows.Count <= year)
            {
                flows.Add(new CareerFlow(exits.Length));
            }

            return flows[year];
        }
    }

    /// <summary>Adds the present values to a group's years, and by a method that needs nothing else the liability and the normal cost.</summary>
    public void AddTo(FundYear[] years, LiabilityMethod? method)
    {
        var discounting = new Discounting(group.Basis);
        var ahead = new CareerFlow(exits.Length);
        for (int k = flows.Count - 1; k >= 0; k--)
        {
            int t = start + k;
            double toPay = discounting.Over(t, group.Rules?.PayTime ?? 0);
            StepBack(ahead, flows[k], discounting.Over(t, 1), toPay);
            if (t + 1 >= years.Length)
            {
                continue;
            }

            years[t].AddPresentValues(exits, ahead.Benefits, ahead.Payroll);
            (double liability, double normalCost) = method switch
            {
                LiabilityMethod.EntryAge => (ahead.Benefits.Sum() - ahead.CostOfPayroll, flows[k].CostOfPayroll),
                LiabilityMethod.Prorated => (ahead.ForFirstService + k * ahead.PerService, (ahead.PerService + flows[k].CorrectionAtStart) / toPay),
                _ => (0, 0),
            };
            years[t].LiabilityOfMembers += liability;
            years[t + 1].NormalCost += normalCost;
        }
    }

    /// <summary>Turns the present values at a year's end into those at its beginning.</summary>
    private static void StepBack(CareerFlow ahead, CareerFlow year, double discount, double toPay)
    {
        for (int exit = 0; exit < year.Benefits.Length; exit++)
        {
            ahead.Benefits[exit] = year.Benefits[exit] + discount * ahead.Benefits[exit];
        }

        ahead.Payroll = toPay * year.Payroll + discount * ahead.Payroll;
        ahead.CostOfPayroll = toPay * year.CostOfPayroll + discount * ahead.CostOfPayroll;
        ahead.PerService = year.PerService + discount * ahead.PerService;
        ahead.ForFirstService = year.ForFirstService + discount * ahead.ForFirstService;
    }
}
