namespace Bestand.Numerics;

/// <summary>Chooses each next panel from the errors of the last ones, as a step-size control does for a differential equation.</summary>
internal sealed class PanelWidths(double first, double tolerance)
{
    private const double Order = 16;
    private const double LargestGrowth = 256;

    /// <summary>Errors are aimed this far below the limit, so that few panels are rejected.</summary>
    private const double Aim = 0.1;

    private double proposal = first;
    private double lastIdeal;
    private double shrink = 1;
    private (double Width, double Error) rejected;
    private int fruitless;

    /// <summary>The relative tolerance in force. It rises if the function turns out to be noisier than that.</summary>
    public double Tolerance { get; private set; } = tolerance;

    /// <summary>Below this width the times inside a panel can hardly be told apart.</summary>
    public static double Narrowest(double start) => Math.Max(1e-290, 5 * Instants.Snap(start));

    /// <summary>The end of the next panel to try; it leaves no sliver before <paramref name="limit"/>.</summary>
    public double EndFrom(double start, double limit)
    {
        double room = limit - start,
            width = Math.Max(proposal, Narrowest(start));
        return room <= 1.05 * width || room <= 2 * Narrowest(start) ? limit : start + Math.Min(width, room / 2);
    }

    public void Cap(double width) => proposal = Math.Min(proposal, width);

    public void Force(double width) => proposal = width;

    /// <summary>Judges a panel by its error against the error allowed, and sets the width of the next attempt.</summary>
    public bool Accept(Panel panel, double error, double allowed, bool endsAtLimit)
    {
        double width = panel.Width,
            ratio = Aim * allowed / error;
        bool narrowest = width <= 2.01 * Narrowest(panel.Start);
        if (!(error <= allowed) && !narrowest)
        {
            // Two failures show how fast the error falls: slowly at a cusp, which then needs a far narrower panel.
            double order = shrink == 1 ? Order : Math.Log(rejected.Error / error) / Math.Log(rejected.Width / width);
            double wanted = Math.Pow(ratio, 1 / Math.Clamp(order, 0.01, Order));
            shrink = double.IsNaN(wanted) ? 0.5 : Math.Clamp(wanted, Math.Min(0.25, Math.Max(1e-20, shrink * shrink)), 0.75);
            (proposal, rejected, lastIdeal) = (width * shrink, (width, error), 0);
            return false;
        }

        double ideal = width * (ratio > 1e5 ? 3 : Math.Max(0.8, Math.Pow(ratio, 1 / Order)));
        ideal =
            double.IsNaN(ideal) ? 3 * width
            : narrowest ? 2 * width
            : ideal;
        double trend = lastIdeal > 0 ? ideal / lastIdeal : 1;
        double next = Math.Min(ideal * (trend is > 0.7 and < 1.4 ? 1 : Math.Max(trend, 0.5)), LargestGrowth * width);
        (proposal, lastIdeal, shrink) = endsAtLimit ? (Math.Max(proposal, ideal), 0, 1) : (next, ideal, 1);

        // Panel after panel that gains nothing but noise: the tolerance is out of reach, and the error estimate will say so.
        fruitless = !endsAtLimit && (narrowest || Math.Abs(panel.Rise) < 1000 * allowed) ? fruitless + 1 : 0;
        if (fruitless > 100)
        {
            (Tolerance, fruitless) = (Tolerance * 10, 0);
        }

        return true;
    }
}
