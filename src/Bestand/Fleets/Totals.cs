using Bestand.Numerics;

namespace Bestand.Fleets;

/// <summary>What adds up over positions. Flows are running totals from the start.</summary>
internal enum Total
{
    Entrants,
    EntryRate,
    AgeSum,
    Error,
    Backlog,

    /// <summary>Its place is the cause's.</summary>
    Exits,

    // The place of money is 0 as it is paid, and 1 for its present value.
    EntryCosts,
    ExitCosts,
    MoneyError,

    // The place of these is the content's.
    ContentFlow,
    ContentVariance,

    Variance,
    ThirdCumulant,
}

/// <summary>The totals of some positions, by the time since the start. One that was never added is 0.</summary>
internal sealed class Totals
{
    private readonly Dictionary<(Total Total, int Place), List<Func<double, double>>> terms = [];

    public double this[Total total, double t, int place = 0] => terms.GetValueOrDefault((total, place))?.Sum(term => term(t)) ?? 0;

    public void Add(Total total, Func<double, double> term, int place = 0)
    {
        terms.TryAdd((total, place), []);
        terms[(total, place)].Add(term);
    }

    public void Add(Totals others)
    {
        foreach (((Total total, int place), List<Func<double, double>> own) in others.terms)
        {
            own.ForEach(term => Add(total, term, place));
        }
    }

    /// <summary>The same at some rising times, with straight lines between. It keeps nothing of what they came from.</summary>
    public Totals Tabulated(double[] times)
    {
        var table = new Totals();
        foreach ((Total total, int place) in terms.Keys)
        {
            table.Add(total, Through(times, Array.ConvertAll(times, t => this[total, t, place])), place);
        }

        return table;
    }

    private static Func<double, double> Through(double[] times, double[] values) =>
        t =>
        {
            int i = Math.Max(0, Instants.LastReached(times, t));
            bool isAtPoint = i + 1 == times.Length || Instants.HasReached(times[i], t);
            return isAtPoint ? values[i] : values[i] + (values[i + 1] - values[i]) * (t - times[i]) / (times[i + 1] - times[i]);
        };
}
