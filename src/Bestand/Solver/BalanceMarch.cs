using Bestand.Numerics;
using static Bestand.Numerics.PanelKernels;

namespace Bestand.Solver;

/// <summary>
/// Solves the balance of the stock, ∫ P(t − s) dE(s) = H(t) − S(t), for the cumulative entrants E, one panel after the other.
/// H is the target and S the surviving starting members. This is the renewal equation E = G + E * dF integrated by parts.
/// In this form it needs no density, so atoms and infinite densities are no special case, and it stays well conditioned
/// on panels far wider than a life. On each panel E′ is a polynomial that meets the balance at 16 Chebyshev points.
/// </summary>
internal sealed class BalanceMarch
{
    /// <summary>The work, in products of two panels, after which the march gives up the tolerance: some seconds.</summary>
    private const double WorkLimit = 1.5e7;

    private readonly Curve life;
    private readonly Curve target;
    private readonly Curve survivors;
    private readonly SeamQueue seams;
    private readonly PanelWidths widths;
    private readonly double horizon;
    private readonly double meanStay;
    private readonly double[] matrix = new double[Size * Size];
    private readonly ErrorBounds errors;
    private double matrixWidth,
        total,
        lost,
        work,
        size;
    private bool atSeam = true;

    public BalanceMarch(Curve life, Curve target, Curve survivors, double horizon, double tolerance, double effort)
    {
        (this.life, this.target, this.survivors, this.horizon, meanStay) = (life, target, survivors, horizon, life.Area);
        seams = new SeamQueue(Entrants, life, [.. target.Seams, .. survivors.Seams], horizon);
        widths = new PanelWidths(Math.Min(meanStay, life.Panels[0].Width), tolerance);
        (work, errors, size) = ((1 - effort) * WorkLimit, new ErrorBounds(life), survivors.At(0));
    }

    public Curve Entrants { get; } = new();

    public ErrorBounds Errors => errors;

    /// <summary>The share of members that removals have left. The march follows the population as if none had been removed.</summary>
    public double Thinning { get; set; } = 1;

    public double Front => Entrants.End;

    public bool Done => Front >= horizon;

    public bool GaveUp => work > WorkLimit;

    /// <summary>The next time where something is not smooth.</summary>
    public double Limit => GaveUp ? horizon : seams.Limit;

    /// <summary>The largest stock so far, and at least 1: what errors are measured against.</summary>
    public double Scale => Math.Max(size, 1 / Thinning);

    private double Allowed => widths.Tolerance * Scale;

    /// <summary>The stock at a time after the front if nobody more enters.</summary>
    public double StockWithoutEntry(double offset, bool fromLeft) =>
        survivors.At(Front + offset, fromLeft) + Convolution.At(life, Entrants, Front, offset, fromLeft);

    /// <summary>The lump that must enter at the front to make up for the jumps there.</summary>
    public double DueJump()
    {
        if (!atSeam || GaveUp)
        {
            return 0;
        }

        double jump = target.JumpAt(Front) / Thinning - survivors.JumpAt(Front);
        for (int i = 1; i < life.JumpTimes.Length; i++)
        {
            jump -= life.JumpSizes[i] * Entrants.JumpAt(Front - life.JumpTimes[i], Instants.Snap(Front));
        }

        return jump;
    }

    public void Jump(double lump)
    {
        if (Math.Abs(lump) > Allowed / 1000)
        {
            Entrants.AddJump(lump);
            Raise(lump);
        }
    }

    public void MarkSeam()
    {
        seams.AddHere(Allowed);
        widths.Cap(3 * meanStay);
    }

    /// <summary>The widest next panel that holds the tolerance. It counts once it is committed.</summary>
    public Panel Next()
    {
        while (true)
        {
            if (GaveUp)
            {
                // A panel this wide sees none of the past, and gives the mean rate.
                widths.Force(Math.Max(1000 * meanStay, Front / 4));
            }

            double limit = Limit,
                stop = widths.EndFrom(Front, limit),
                wanted = target.At(stop, true) / Thinning,
                peak = Math.Max(Scale, Math.Abs(wanted));
            Panel panel = Collocate(stop);

            // Rounding of the stock and of the times, which the target's slope and a cusp magnify.
            double change = Math.Abs(wanted - target.At(Front) / Thinning) + (panel.Width < 1e-3 * meanStay ? Math.Abs(panel.Rise) : 0);
            double noise = 8 * Instants.Epsilon * (peak + stop * change / panel.Width) + 2 * target.Error * peak;
            if (GaveUp || widths.Accept(panel, Residual(panel), widths.Tolerance * peak + noise, stop == limit))
            {
                // Widths grow slowly past a life's length, so that no panel steps over a wave which is still there.
                widths.Cap(3 * Math.Max(meanStay, panel.Width));
                return panel;
            }
        }
    }

    /// <summary>Goes on to a time with nobody entering.</summary>
    public void Rest(double stop)
    {
        errors.Keep();
        Append(new Panel(Front, stop, Chebyshev.Antiderivative(new double[Size], total)));
    }

    public void Commit(Panel panel)
    {
        size = Math.Max(Scale, Math.Abs(target.At(panel.End, true)) / Thinning);
        double inputs = (4 * life.Error + 2 * target.Error + 2 * survivors.Error + 4 * Instants.Epsilon) * size;
        errors.Add(panel, 3 * CurveFit.Lasting(Residual(panel), Allowed, panel) + inputs, GaveUp ? 2 * size : 0);
        Append(panel);
    }

    private void Append(Panel panel)
    {
        bool arrives = panel.End >= Limit;
        Entrants.Add(panel);
        Raise(panel.Rise);
        Entrants.Final = total;
        atSeam = arrives && !GaveUp && seams.Arrive(Allowed);
        if (atSeam)
        {
            widths.Cap(3 * meanStay);
        }
    }

    /// <summary>How far the stock is off between the points: a panel much wider than a life feels the error of its slope only.</summary>
    private double Residual(Panel panel) => panel.Error * Math.Min(1, 64 * meanStay / panel.Width);

    private void Raise(double rise)
    {
        double term = rise - lost,
            next = total + term;
        (lost, total) = (next - total - term, next);
    }

    private Panel Collocate(double stop)
    {
        double width = stop - Front;
        var slopes = new double[Size];
        bool balanced = true;
        for (int i = 0; i < Size; i++)
        {
            // A point takes the side of a jump that faces into the panel.
            double offset = width * Chebyshev.Fractions[i + 1];
            bool fromLeft = i >= Size / 2;
            slopes[i] = target.At(Front + offset, fromLeft) / Thinning - StockWithoutEntry(offset, fromLeft);
            balanced &= slopes[i] == 0;
        }

        work += balanced ? 5 : 10 + Math.Min(life.Panels.Length, Entrants.Panels.Length - Entrants.Locate(Front - life.End));
        if (!balanced)
        {
            Span<double> copy = stackalloc double[Size * Size];
            OwnSurvivors(width).CopyTo(copy);
            Solve(copy, slopes);
        }

        return new Panel(Front, stop, Chebyshev.Antiderivative(slopes, total), slopes);
    }

    /// <summary>Row i, column k: how many of those who enter on the panel at the rate T_k are there at point i.</summary>
    private double[] OwnSurvivors(double width)
    {
        if (width == matrixWidth)
        {
            return matrix;
        }

        matrixWidth = width;
        Array.Clear(matrix);
        ReadOnlySpan<Panel> pieces = life.Panels;
        Span<double> partial = stackalloc double[Size];
        for (int i = 0; i < Size; i++)
        {
            double offset = width * Chebyshev.Fractions[i + 1];
            Span<double> row = matrix.AsSpan(i * Size, Size);
            for (int j = 0; j < pieces.Length && pieces[j].Start < offset;)
            {
                Panel piece = pieces[j];
                int level = Blocks.LevelFrom(pieces, j, offset);
                double end = Math.Min(offset, pieces[j + (1 << level) - 1].End),
                    length = end - piece.Start;
                if (piece.End > offset)
                {
                    GaussTerms(piece.Values, length / piece.Width - 1, length / piece.Width, length / 2, partial);
                }

                AddMoments(
                    piece.End > offset ? partial : Blocks.Rule(pieces, j, level, Blocks.Values),
                    (2 * offset - piece.Start - end) / width - 1,
                    -length / width,
                    row
                );
                j += 1 << level;
            }
        }

        for (int i = 0; i < matrix.Length; i++)
        {
            matrix[i] *= 2 / width;
        }

        return matrix;
    }
}
