namespace Bestand.Fleets;

/// <summary>Units of one kind and one age that are at or past the exit age.</summary>
/// <param name="Kind">The place of their kind.</param>
/// <param name="Cohort">The point at which they entered; 0 for those of the start.</param>
/// <param name="Mark">A row of the register whose cells they have.</param>
/// <param name="Age">Their age.</param>
/// <param name="Cost">What it costs to replace them all.</param>
internal readonly record struct Due(int Kind, int Cohort, int Mark, double Age, double Cost)
{
    /// <summary>When they entered, in the time since the start.</summary>
    public double Entered { get; init; }
}

/// <summary>A cap on what each period's replacements may cost, in the money of the start.</summary>
/// <param name="Amount">The cap.</param>
/// <param name="Priorities">Ranks those who are due at a time since the start. The highest go first.</param>
internal sealed record Budget(double Amount, Func<IReadOnlyList<Due>, double, double[]> Priorities)
{
    /// <summary>Priorities that differ by this share are equal but for rounding.</summary>
    private const double SamePriority = 1e-12;

    /// <summary>The share of each that some money replaces. Equal priorities get the same.</summary>
    public static double[] Shares(IReadOnlyList<Due> due, double[] priorities, double money)
    {
        int[] order = [.. Enumerable.Range(0, due.Count)];
        Array.Sort((double[])[.. priorities], order);
        var shares = new double[due.Count];
        for (int next = order.Length - 1; next >= 0 && money > 0;)
        {
            int first = next;
            double level = priorities[order[first]];
            double cost = 0;
            for (; next >= 0 && level - priorities[order[next]] <= SamePriority * Math.Abs(level); next--)
            {
                cost += due[order[next]].Cost;
            }

            Array.ForEach(order[(next + 1)..(first + 1)], place => shares[place] = cost <= money ? 1 : money / cost);
            money -= cost;
        }

        return shares;
    }
}
