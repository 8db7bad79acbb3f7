using System.Numerics.Tensors;
using Bestand.Numerics;
using Bestand.Solver;
using static Bestand.Numerics.PanelKernels;

namespace Bestand.Counts;

/// <summary>
/// The counts of the positions that an <see cref="AgeRun"/> holds. At one time they are a smooth function of the age, but for a few
/// jumps and cusps. So where the ages are many, it is interpolated between a few.
/// </summary>
internal sealed class RunCounts(AgeRun run, CountingRule rule)
{
    /// <summary>Up to so many ages are as quick one by one.</summary>
    private const int FewAges = 2 * Size;

    /// <summary>The rounding of the probabilities, which no interpolation follows.</summary>
    private const double Noise = 4e-15;

    /// <summary>A panel's end that is within this share of an age from a breakpoint is that breakpoint.</summary>
    private const double SameAge = 1e-14;

    private readonly Curve present =
        run.Life.SurvivalSignal().Fit(Balance.Padded(rule.End + run.Leads[^1]), rule.Tolerance * AgeRun.LeastSurvival);
    private readonly double[] limits = Array.ConvertAll(run.Members, member => member.Life.Limit);
    private readonly Curve?[] stays = new Curve?[run.Members.Length];

    /// <summary>Puts each member's counts at a time at its place among all groups.</summary>
    public void Into(double t, PositionCounts[] all)
    {
        // The counts jump where one more renewal is sure to have come, and bend where either end of the time meets a breakpoint.
        double longestStay = Math.Min(rule.LongestStay, double.MaxValue);
        double SureRenewals(int member) => Math.Floor(Math.Max(-1, (t - limits[member]) / longestStay));
        double[] breaks = run.Life.Breaks();
        (double, int, int) PieceOf(int member) =>
            (SureRenewals(member), Instants.Floor(breaks, run.Leads[member]), Instants.Floor(breaks, run.Leads[member] + t));
        Span<PositionCounts> counts = all.AsSpan(run.First, run.Members.Length);
        int first = 0;
        (double, int, int) piece = PieceOf(0);
        for (int next = 1; next <= counts.Length; next++)
        {
            if (next == counts.Length || PieceOf(next) != piece)
            {
                Fill(first, t, counts[first..next]);
                first = next;
                piece = PieceOf(Math.Min(next, counts.Length - 1));
            }
        }
    }

    /// <summary>The counts at up to 16 places, from a series for each tail.</summary>
    private static void Interpolate(double[][] series, ReadOnlySpan<double> places, double error, Span<PositionCounts> counts)
    {
        Span<double> values = series.Length <= Size ? stackalloc double[series.Length * Size] : new double[series.Length * Size];
        for (int count = 0; count < series.Length; count++)
        {
            places.CopyTo(values[(count * Size)..]);
            Evaluate(series[count], values.Slice(count * Size, Size));
        }

        Span<double> tails = stackalloc double[series.Length];
        for (int member = 0; member < places.Length; member++)
        {
            for (int count = 0; count < tails.Length; count++)
            {
                tails[count] = values[count * Size + member];
            }

            counts[member] = PositionCounts.FromTails(fewest: 0, tails, error);
        }
    }

    /// <summary>For the members from a first on.</summary>
    private void Fill(int first, double t, Span<PositionCounts> counts)
    {
        if (counts.Length <= FewAges)
        {
            for (int i = 0; i < counts.Length; i++)
            {
                counts[i] = rule.TailsAfter(StayOf(first + i), t).ToCounts();
            }
        }
        else if (!TryInterpolate(first, t, counts))
        {
            int half = counts.Length / 2;
            Fill(first, t, counts[..half]);
            Fill(first + half, t, counts[half..]);
        }
    }

    private bool TryInterpolate(int first, double t, Span<PositionCounts> counts)
    {
        int last = first + counts.Length - 1;
        (double from, double to) = (run.Leads[first], run.Leads[last]);
        Curve StayAt(int point) =>
            point is 0 or Size ? StayOf(point == 0 ? first : last) : StayAfter(Chebyshev.Point(point, from, to), breaks: [], until: t);
        Tails[] samples = [.. Enumerable.Range(0, Size + 1).Select(point => rule.TailsAfter(StayAt(point), t))];
        double[] SeriesOf(int count) =>
            Chebyshev.Interpolate(Array.ConvertAll(samples, own => count < own.Values.Count ? own.Values[count] : 0));
        double[][] series = [.. Enumerable.Range(0, samples.Max(own => own.Values.Count)).Select(SeriesOf)];
        double error = series.Max(Chebyshev.Tail);
        if (from == to || !(error <= rule.Tolerance + Noise))
        {
            return false;
        }

        error += samples.Max(own => own.Error);
        Span<double> places = stackalloc double[Size];
        for (int done = 0; done < counts.Length; done += Size)
        {
            int count = Math.Min(Size, counts.Length - done);
            for (int i = 0; i < count; i++)
            {
                places[i] = 2 * (run.Leads[first + done + i] - from) / (to - from) - 1;
            }

            Interpolate(series, places[..count], error, counts[done..]);
        }

        return true;
    }

    private Curve StayOf(int member) => stays[member] ??= StayAfter(run.Leads[member], run.Members[member].Life.Breaks(), rule.End);

    /// <summary>1 − P(lead + t) / P(lead) up to past a time, from the panels of the youngest's P.</summary>
    /// <param name="lead">The member's age less the youngest's.</param>
    /// <param name="breaks">The breakpoints of the member's own life, which have no rounding from the lead.</param>
    /// <param name="until">The time.</param>
    private Curve StayAfter(double lead, double[] breaks, double until)
    {
        double scale = 1 / present.At(lead);
        var stay = new Curve { Error = present.Error * scale, Final = 1 - present.Final * scale };
        double snap = SameAge * (run.Life.EntryAge + lead + until);
        ReadOnlySpan<Panel> panels = present.Panels;
        for (int i = present.Locate(lead + snap); i < panels.Length && stay.End <= until + snap; i++)
        {
            double[] values = panels[i].Start < lead ? panels[i].From(lead) : [.. panels[i].Values];
            TensorPrimitives.Multiply(values, -scale, values);
            values[0] += 1;
            stay.Add(new Panel(stay.End, Instants.Snapped(breaks, panels[i].End - lead, snap), values));
            if (present.Breaks.Contains(panels[i].End))
            {
                stay.AddBreakpoint();
                stay.AddJump(-present.JumpAt(panels[i].End) * scale);
            }
        }

        return stay;
    }
}
