namespace Bestand.Numerics;

/// <summary>∫ weight(s) d measure(s) over [0, t], for any t. The measure's jumps count.</summary>
internal sealed class RunningIntegral
{
    private readonly Curve weight;
    private readonly Curve measure;
    private readonly double[] edges;
    private readonly double[] totals;

    /// <summary>
    /// A jump of the measure meets the weight's value at that instant or, without <paramref name="weightFromRight"/>, the mean of
    /// the weight's two limits.
    /// </summary>
    public RunningIntegral(Curve weight, Curve measure, bool weightFromRight = true)
    {
        this.weight = weight;
        this.measure = measure;
        edges = EdgesOfBoth(weight, measure);
        totals = new double[edges.Length];
        for (int i = 0; i < edges.Length; i++)
        {
            double t = edges[i];
            double before = i == 0 ? 0 : totals[i - 1] + Between(edges[i - 1], t);
            double met = weightFromRight || t == 0 ? weight.At(t) : (weight.At(t) + weight.At(t, fromLeft: true)) / 2;
            totals[i] = before + measure.JumpAt(t, 0) * met;
        }
    }

    public double At(double t) => Unsnapped(measure.Snapped(t, Instants.Snap(t)));

    /// <summary>For a t that already lies on the right side of every jump.</summary>
    public double Unsnapped(double t)
    {
        int i = Instants.Floor(edges, t);
        if (i < 0)
        {
            return 0;
        }

        bool betweenEdges = i + 1 < edges.Length && t > edges[i];
        return betweenEdges ? totals[i] + Between(edges[i], t) : totals[i];
    }

    /// <summary>The sorted edges of both curves' panels, up to the measure's end.</summary>
    private static double[] EdgesOfBoth(Curve weight, Curve measure)
    {
        Panel[] panels = [.. weight.Panels, .. measure.Panels];
        double[] edges = [0, measure.End, .. panels.Select(panel => Math.Min(panel.End, measure.End))];
        Array.Sort(edges);
        return [.. edges.Where((edge, i) => i == 0 || edge > edges[i - 1])];
    }

    /// <summary>The integral between two times that no edge separates.</summary>
    private double Between(double from, double to)
    {
        Panel mass = measure.Panels[measure.Locate(from)];
        if (from >= weight.End)
        {
            return weight.Final * (mass.At(to) - mass.At(from));
        }

        Panel function = weight.Panels[weight.Locate(from)];
        double functionShare = (to - from) / function.Width;
        double massShare = (to - from) / mass.Width;
        double functionCentre = function.Centre(from, to);
        double massCentre = mass.Centre(from, to);
        return massShare * PanelKernels.Product(function.Values, functionCentre, functionShare, mass.Slopes, massCentre, massShare);
    }
}
