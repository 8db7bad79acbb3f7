using Bestand.Numerics;
using static Bestand.Numerics.PanelKernels;

namespace Bestand.Solver;

/// <summary>
/// Solves the balance of the stock, ∫ P(t − s) dE(s) = H(t) − S(t), for the cumulative entrants E, one panel after the other.
/// H is the target and S the surviving starting members. This is the renewal equation E = G + E * dF integrated by parts.
/// In this form it needs no density, so atoms and infinite densities are no special case, and it stays well conditioned
/// on panels far wider than a life. On each panel E′ is a polynomial that meets the balance at 16 Chebyshev points.
/// </summary>
/// <remarks>
/// The march decides nothing about a surplus. It follows the population as if nobody had been removed, and its caller passes the
/// thinning, the share of members that removals have left. The stock to be kept is then the target over the thinning.
/// </remarks>
internal sealed class BalanceMarch
{
    /// <summary>The work, in products of two panels, after which the march gives up the tolerance: some seconds.</summary>
    private const double WorkLimit = 1.5e7;

    /// <summary>The work of a panel on which the stock is in balance already.</summary>
    private const int WorkOfIdlePanel = 5;

    /// <summary>The work of solving for a panel, besides that of the past.</summary>
    private const int WorkOfSolving = 10;

    /// <summary>A lump below the error allowed over this is the rounding of jumps that cancel.</summary>
    private const double LumpMargin = 1000;

    /// <summary>A panel is at most so many times a stay or the last panel, so that none steps over a wave which is still there.</summary>
    private const double WidestGrowth = 3;

    /// <summary>A panel of so many stays sees none of the past, and gives the mean rate.</summary>
    private const double StaysAfterGivingUp = 1000;

    /// <summary>Later it is this share of the time so far, so that any horizon is soon reached.</summary>
    private const double ShareAfterGivingUp = 0.25;

    /// <summary>A panel below this share of a stay is taken to lie at a cusp.</summary>
    private const double CuspWidth = 1e-3;

    /// <summary>Between breakpoints that are closer than this share of a stay, few points are tried first.</summary>
    private const double NarrowWidth = 1.0 / 300;

    /// <summary>Few points serve if their last term is so many times below the error allowed.</summary>
    private const double FewPointsMargin = 100;

    /// <summary>The relative rounding of an imbalance, which is the difference of two stocks.</summary>
    private const double ImbalanceRounding = 2 * Doubles.FewRoundings;

    /// <summary>On a panel wider than so many stays, the stock feels the error of the slope only.</summary>
    private const double StaysOfWidePanel = 64;

    /// <summary>The imbalance between the points is taken to be at most so many times its estimate.</summary>
    private const double ResidualMargin = 3;

    /// <summary>The errors of the fitted curves are estimates, and count so many times.</summary>
    private const double FitMargin = 2;

    private readonly Curve life;
    private readonly Curve target;
    private readonly Curve survivors;
    private readonly double horizon;
    private readonly double meanStay;
    private readonly BreakpointQueue breaks;
    private readonly PanelWidths widths;
    private readonly OwnSurvivors ownSurvivors;

    /// <summary>The entrants up to the front.</summary>
    private CompensatedSum total;

    private double work;
    private double largestStock;
    private bool atBreakpoint = true;

    public BalanceMarch(Curve life, Curve target, Curve survivors, double horizon, double tolerance, double effort)
    {
        this.life = life;
        this.target = target;
        this.survivors = survivors;
        this.horizon = horizon;
        meanStay = life.Area;
        breaks = new BreakpointQueue(Entrants, life, [.. target.Breaks, .. survivors.Breaks], horizon);
        widths = new PanelWidths(Math.Min(meanStay, life.Panels[0].Width), tolerance);
        ownSurvivors = new OwnSurvivors(life);
        Errors = new ErrorBounds(life);
        work = (1 - effort) * WorkLimit;
        largestStock = survivors.At(0);
    }

    public Curve Entrants { get; } = new();

    public ErrorBounds Errors { get; }

    /// <summary>The time up to which the entrants are known.</summary>
    public double Front => Entrants.End;

    public bool Done => Front >= horizon;

    public bool GaveUp => work > WorkLimit;

    /// <summary>The next time where something is not smooth.</summary>
    public double Limit => GaveUp ? horizon : breaks.Limit;

    /// <summary>The largest stock so far, and at least 1: what errors are measured against.</summary>
    public double Scale(double thinning) => Math.Max(largestStock, 1 / thinning);

    /// <summary>The target at a time after the front.</summary>
    public double Target(double offset, bool fromLeft) => target.At(Front + offset, fromLeft);

    /// <summary>The stock at a time after the front if nobody more enters.</summary>
    public double StockWithoutEntry(double offset, bool fromLeft) =>
        survivors.At(Front + offset, fromLeft) + Convolution.At(life, Entrants, Front, offset, fromLeft);

    /// <summary>The members who are missing at a time after the front if nobody more enters.</summary>
    public double Shortfall(double offset, bool fromLeft, double thinning) =>
        Target(offset, fromLeft) / thinning - StockWithoutEntry(offset, fromLeft);

    /// <summary>The lump that must enter at the front to make up for the jumps there.</summary>
    public double DueJump(double thinning)
    {
        if (!atBreakpoint || GaveUp)
        {
            return 0;
        }

        double jump = target.JumpAt(Front) / thinning - survivors.JumpAt(Front);
        for (int i = 1; i < life.JumpTimes.Length; i++)
        {
            jump -= life.JumpSizes[i] * Entrants.JumpAt(Front - life.JumpTimes[i], Instants.Snap(Front));
        }

        return jump;
    }

    /// <summary>Lets a lump enter at the front.</summary>
    public void Jump(double lump, double thinning)
    {
        if (Math.Abs(lump) > Allowed(thinning) / LumpMargin)
        {
            Entrants.AddJump(lump);
            total = total.Plus(lump);
        }
    }

    /// <summary>The widest next panel that holds the tolerance. It counts once it is committed.</summary>
    public Panel NextPanel(double thinning)
    {
        while (true)
        {
            if (GaveUp)
            {
                widths.Force(Math.Max(StaysAfterGivingUp * meanStay, ShareAfterGivingUp * Front));
            }

            double limit = Limit;
            Panel panel = Collocate(widths.EndFrom(Front, limit), thinning);
            if (GaveUp || widths.Accept(panel, Residual(panel), AllowedWithNoise(panel, thinning), panel.End == limit))
            {
                widths.Cap(WidestGrowth * Math.Max(meanStay, panel.Width));
                return panel;
            }
        }
    }

    /// <summary>Goes on to the end of a panel of entrants.</summary>
    public void Commit(Panel panel, double thinning)
    {
        largestStock = Math.Max(Scale(thinning), Math.Abs(target.At(panel.End, fromLeft: true)) / thinning);
        double ofPanel = ResidualMargin * CurveFit.Lasting(Residual(panel), Allowed(thinning), panel);
        double ofFits = FitMargin * (2 * life.Error + target.Error + survivors.Error);
        double ofInputs = (ofFits + Doubles.FewRoundings) * largestStock;

        // The mean rate misses a wave, which moves the entrants by up to the whole stock either way.
        double ofMissedWave = GaveUp ? 2 * largestStock : 0;
        Errors.Add(panel, ofPanel + ofInputs, ofMissedWave);
        Append(panel, thinning);
    }

    /// <summary>Goes on to a time with nobody entering.</summary>
    public void Rest(double stop, double thinning)
    {
        Errors.Keep();
        Append(new Panel(Front, stop, Chebyshev.Antiderivative(new double[Size], total.Value)), thinning);
    }

    /// <summary>Makes the front a breakpoint, because entry stops or resumes there.</summary>
    public void AddBreakpoint(double thinning)
    {
        breaks.AddHere(Allowed(thinning));
        widths.Cap(WidestGrowth * meanStay);
    }

    private double Allowed(double thinning) => widths.Tolerance * Scale(thinning);

    /// <summary>The tolerance, plus the rounding of the stock and of the times, which the target's slope and a cusp magnify.</summary>
    private double AllowedWithNoise(Panel panel, double thinning)
    {
        double wanted = target.At(panel.End, fromLeft: true) / thinning;
        double peak = Math.Max(Scale(thinning), Math.Abs(wanted));
        double riseAtCusp = panel.Width < CuspWidth * meanStay ? Math.Abs(panel.Rise) : 0;
        double change = Math.Abs(wanted - target.At(Front) / thinning) + riseAtCusp;
        double noise = ImbalanceRounding * (peak + panel.End * change / panel.Width) + FitMargin * target.Error * peak;
        return widths.Tolerance * peak + noise;
    }

    /// <summary>How far the stock is off between the points.</summary>
    private double Residual(Panel panel) => panel.Error * Math.Min(1, StaysOfWidePanel * meanStay / panel.Width);

    private void Append(Panel panel, double thinning)
    {
        bool arrives = panel.End >= Limit;
        Entrants.Add(panel);
        total = total.Plus(panel.Rise);
        Entrants.Final = total.Value;
        atBreakpoint = arrives && !GaveUp && breaks.Arrive(Allowed(thinning));
        if (atBreakpoint)
        {
            widths.Cap(WidestGrowth * meanStay);
        }
    }

    /// <summary>The panel up to a time whose entrants make up for the shortfall at each of its points.</summary>
    private Panel Collocate(double stop, double thinning)
    {
        double width = stop - Front;

        // This holds the shortfalls until the solution replaces them.
        var slopes = new double[Size];
        double sampled = SampleShortfalls(stop, thinning, slopes);
        bool balanced = !slopes.AsSpan().ContainsAnyExcept(0.0);
        if (balanced)
        {
            work += WorkOfIdlePanel;
        }
        else
        {
            int panelsWithinLife = Entrants.Panels.Length - Entrants.Locate(Front - life.End);
            work += WorkOfSolving + sampled * Math.Min(life.Panels.Length, panelsWithinLife);
            ownSurvivors.SolveForSlopes(width, slopes);
        }

        return new Panel(Front, stop, Chebyshev.Antiderivative(slopes, total.Value), slopes);
    }

    /// <summary>Gives the shortfall at a panel's points after the first, and returns the share of them that had to be worked out.</summary>
    private double SampleShortfalls(double stop, double thinning, Span<double> shortfalls)
    {
        double width = stop - Front;
        Span<double> samples = stackalloc double[Size + 1];

        // A point takes the side of a jump that faces into the panel.
        double At(int point) => Shortfall(width * Chebyshev.Fractions[point], fromLeft: point > Size / 2, thinning);
        bool isNarrow = stop == Limit && width < NarrowWidth * meanStay;
        for (int i = 0; isNarrow && i <= Size; i += FewPoints.Stride)
        {
            samples[i] = At(i);
        }

        bool fewServe = isNarrow && FewPoints.TryFillIn(samples, Allowed(thinning) / FewPointsMargin);
        for (int i = 1; !fewServe && i <= Size; i++)
        {
            samples[i] = At(i);
        }

        samples[1..].CopyTo(shortfalls);
        return fewServe ? 1.0 / FewPoints.Stride : 1;
    }
}
