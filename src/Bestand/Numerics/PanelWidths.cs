namespace Bestand.Numerics;

/// <summary>Chooses each next panel from the errors of the last ones, as a step-size control does for a differential equation.</summary>
internal sealed class PanelWidths(double first, double tolerance)
{
    /// <summary>The error of a smooth function goes with this power of the width.</summary>
    private const double Order = 16;

    /// <summary>The lowest such power that is believed of a cusp.</summary>
    private const double LowestOrder = 0.01;

    /// <summary>Errors are aimed this far below the limit, so that few panels are rejected.</summary>
    private const double Aim = 0.1;

    /// <summary>Next to time 0 no panel is narrower, so that the times inside it do not underflow.</summary>
    private const double NarrowestAtZero = 1e-290;

    /// <summary>Elsewhere no panel is narrower than so many times the rounding of a time.</summary>
    private const double NarrowestInSnaps = 5;

    /// <summary>A panel may take two narrowest widths to reach its limit; with rounding, up to this many.</summary>
    private const double StillNarrowest = 2.01;

    /// <summary>A panel is stretched by up to this factor if it then reaches its limit.</summary>
    private const double Stretch = 1.05;

    /// <summary>A rejected panel shrinks at least to this share, so that the next attempt differs.</summary>
    private const double MildestShrink = 0.75;

    /// <summary>A first rejection shrinks at most to this share; each further one may square the last.</summary>
    private const double FirstShrink = 0.25;

    /// <summary>Where that squaring ends, so that one step does not leap over all useful widths.</summary>
    private const double HardestShrink = 1e-20;

    /// <summary>An error so many times below the aim is rounding, and says nothing of the ideal width.</summary>
    private const double OnlyRounding = 1e5;

    /// <summary>The growth of a panel whose error says nothing.</summary>
    private const double BlindGrowth = 3;

    /// <summary>A panel that was accepted is followed by one of at least this share, but for a trend.</summary>
    private const double LeastGrowth = 0.8;

    /// <summary>Ideal widths that fall by less than this from panel to panel only scatter.</summary>
    private const double FallingTrend = 0.7;

    /// <summary>Ideal widths that rise by less than this from panel to panel only scatter.</summary>
    private const double RisingTrend = 1.4;

    /// <summary>A falling trend is followed no further than this; rejections do the rest.</summary>
    private const double SteepestFall = 0.5;

    /// <summary>A rising trend, as on leaving a cusp, is followed no further than this.</summary>
    private const double LargestGrowth = 256;

    /// <summary>A panel that rises by less than so many times the error allowed may be following noise.</summary>
    private const double FruitlessRise = 1000;

    /// <summary>After so many such panels in a row, the tolerance is out of reach.</summary>
    private const int MostFruitless = 100;

    /// <summary>The tolerance then gives up one digit.</summary>
    private const double Loosening = 10;

    private double proposal = first;

    /// <summary>The ideal width at the last panel; 0 if a rejection or a limit has broken the trend.</summary>
    private double lastIdeal;

    /// <summary>The share to which the last attempt shrank; 1 if it was accepted.</summary>
    private double shrink = 1;

    private double rejectedWidth;
    private double rejectedError;
    private int fruitless;

    /// <summary>The relative tolerance in force. It rises if the function turns out to be noisier than that.</summary>
    public double Tolerance { get; private set; } = tolerance;

    /// <summary>Below this width the times inside a panel can hardly be told apart.</summary>
    public static double Narrowest(double start) => Math.Max(NarrowestAtZero, NarrowestInSnaps * Instants.Snap(start));

    /// <summary>The end of the next panel to try; it leaves no sliver before <paramref name="limit"/>.</summary>
    public double EndFrom(double start, double limit)
    {
        double room = limit - start;
        double width = Math.Max(proposal, Narrowest(start));
        bool reachesLimit = room <= Stretch * width || room <= 2 * Narrowest(start);
        return reachesLimit ? limit : start + Math.Min(width, room / 2);
    }

    public void Cap(double width) => proposal = Math.Min(proposal, width);

    public void Force(double width) => proposal = width;

    /// <summary>Judges a panel by its error against the error allowed, and sets the width of the next attempt.</summary>
    public bool Accept(Panel panel, double error, double allowed, bool endsAtLimit)
    {
        double width = panel.Width;
        double headroom = Aim * allowed / error;
        bool narrowest = width <= StillNarrowest * Narrowest(panel.Start);
        if (!(error <= allowed) && !narrowest)
        {
            Reject(width, error, headroom);
            return false;
        }

        Propose(width, width * IdealGrowth(headroom, narrowest), endsAtLimit);
        CountFruitless(!endsAtLimit && (narrowest || Math.Abs(panel.Rise) < FruitlessRise * allowed));
        return true;
    }

    /// <summary>The factor on the width that would have put the error on the aim.</summary>
    private static double IdealGrowth(double headroom, bool narrowest)
    {
        double growth = headroom > OnlyRounding ? BlindGrowth : Math.Max(LeastGrowth, Math.Pow(headroom, 1 / Order));
        if (double.IsNaN(growth))
        {
            return BlindGrowth;
        }

        // The narrowest panel is accepted whatever its error, so the next one doubles in order to get away.
        return narrowest ? 2 : growth;
    }

    private void Reject(double width, double error, double headroom)
    {
        // Two failures show how fast the error falls: slowly at a cusp, which then needs a far narrower panel.
        double order = shrink == 1 ? Order : Math.Log(rejectedError / error) / Math.Log(rejectedWidth / width);
        double wanted = Math.Pow(headroom, 1 / Math.Clamp(order, LowestOrder, Order));
        double hardest = Math.Min(FirstShrink, Math.Max(HardestShrink, shrink * shrink));
        shrink = double.IsNaN(wanted) ? 0.5 : Math.Clamp(wanted, hardest, MildestShrink);
        proposal = width * shrink;
        rejectedWidth = width;
        rejectedError = error;
        lastIdeal = 0;
    }

    private void Propose(double width, double ideal, bool endsAtLimit)
    {
        shrink = 1;
        if (endsAtLimit)
        {
            // The limit cut this panel short, so it is no reason for a narrower one.
            proposal = Math.Max(proposal, ideal);
            lastIdeal = 0;
            return;
        }

        double trend = lastIdeal > 0 ? ideal / lastIdeal : 1;
        double followed = trend is > FallingTrend and < RisingTrend ? 1 : Math.Max(trend, SteepestFall);
        proposal = Math.Min(ideal * followed, LargestGrowth * width);
        lastIdeal = ideal;
    }

    /// <summary>
    /// Panel after panel that gains nothing but noise: the tolerance is out of reach, and the error estimate will say so.
    /// </summary>
    private void CountFruitless(bool isFruitless)
    {
        fruitless = isFruitless ? fruitless + 1 : 0;
        if (fruitless > MostFruitless)
        {
            Tolerance *= Loosening;
            fruitless = 0;
        }
    }
}
