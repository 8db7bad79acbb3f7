using Bestand.Projections;

namespace Bestand.Studies;

/// <summary>The columns that follow the time in every table of <c>project</c>.</summary>
internal static class UsualColumns
{
    public const int Count = 6;
    public const int Stock = 0;
    public const int MeanAge = 5;

    public static readonly string[] Names = ["stock", "entrants", "exits", "cumulative_entrants", "entry_rate", "mean_age"];

    /// <summary>Their numbers in the row of one of some times; NaN for none.</summary>
    public static void Fill(Projection projection, double[] times, int index, Span<double> numbers)
    {
        Flows flows = projection.FlowsAt(index == 0 ? null : times[index - 1], times[index]);
        (numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]) = flows;
    }
}
