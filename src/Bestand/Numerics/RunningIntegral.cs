namespace Bestand.Numerics;

/// <summary>∫ weight(s) d measure(s) over [0, t], for any t. A jump of the measure meets the mean of the weight's two limits.</summary>
internal sealed class RunningIntegral
{
    private readonly Curve weight;
    private readonly Curve measure;
    private readonly double[] edges;
    private readonly double[] totals;

    /// <summary>With <paramref name="weightFromRight"/>, a jump meets the weight's value at that instant instead.</summary>
    public RunningIntegral(Curve weight, Curve measure, bool weightFromRight = true)
    {
        (this.weight, this.measure) = (weight, measure);
        var all = new SortedSet<double> { 0, measure.End };
        foreach (Panel panel in (ReadOnlySpan<Panel>)[.. weight.Panels, .. measure.Panels])
        {
            all.Add(Math.Min(panel.End, measure.End));
        }

        edges = [.. all];
        totals = new double[edges.Length];
        for (int i = 0; i < edges.Length; i++)
        {
            double t = edges[i],
                jump = measure.JumpAt(t, 0);
            double met = weightFromRight || t == 0 ? weight.At(t) : (weight.At(t) + weight.At(t, fromLeft: true)) / 2;
            totals[i] = (i == 0 ? 0 : totals[i - 1] + Between(edges[i - 1], t)) + jump * met;
        }
    }

    public double At(double t)
    {
        t = measure.Snapped(t, Instants.Snap(t));
        return Unsnapped(t);
    }

    /// <summary>For a t that already lies on the right side of every jump.</summary>
    public double Unsnapped(double t)
    {
        int i = Instants.Floor(edges, t);
        return i < 0 ? 0 : totals[i] + (i + 1 < edges.Length && t > edges[i] ? Between(edges[i], t) : 0);
    }

    private double Between(double from, double to)
    {
        Panel mass = measure.Panels[measure.Locate(from)];
        if (from >= weight.End)
        {
            return weight.Final * (mass.At(to) - mass.At(from));
        }

        Panel function = weight.Panels[weight.Locate(from)];
        double length = to - from;
        return length
            / mass.Width
            * PanelKernels.Product(
                function.Values,
                (function.X(from) + function.X(to)) / 2,
                length / function.Width,
                mass.Slopes,
                (mass.X(from) + mass.X(to)) / 2,
                length / mass.Width
            );
    }
}
