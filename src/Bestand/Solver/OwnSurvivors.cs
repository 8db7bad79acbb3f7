using Bestand.Numerics;
using static Bestand.Numerics.PanelKernels;

namespace Bestand.Solver;

/// <summary>
/// The balance's equations on one panel. Row i, column k: how many of those who enter on the panel at the rate T_k are there at
/// point i. They depend on the panel's width alone, so those of the last width are kept.
/// </summary>
internal sealed class OwnSurvivors(Curve life)
{
    private readonly double[] matrix = new double[Size * Size];
    private double matrixWidth;

    /// <summary>Replaces the shortfalls at the points by the series of the rate of entry that makes up for them.</summary>
    public void SolveForSlopes(double width, Span<double> shortfalls)
    {
        if (width != matrixWidth)
        {
            Fill(width);
        }

        Span<double> copy = stackalloc double[Size * Size];
        matrix.CopyTo(copy);
        Solve(copy, shortfalls);
    }

    private void Fill(double width)
    {
        matrixWidth = width;
        Array.Clear(matrix);
        Span<double> scratch = stackalloc double[Size];
        for (int i = 0; i < Size; i++)
        {
            FillRow(width * Chebyshev.Fractions[i + 1], width, matrix.AsSpan(i * Size, Size), scratch);
        }

        // A slope is by x, which moves by 2 over the panel.
        for (int i = 0; i < matrix.Length; i++)
        {
            matrix[i] *= 2 / width;
        }
    }

    /// <summary>∫ P(u)·T_k(x at offset − u) du over the stays u from 0 to the offset, a run of the life's panels at a time.</summary>
    private void FillRow(double offset, double width, Span<double> row, Span<double> scratch)
    {
        ReadOnlySpan<Panel> pieces = life.Panels;
        int j = 0;
        while (j < pieces.Length && pieces[j].Start < offset)
        {
            Panel piece = pieces[j];
            int level = Blocks.LevelFrom(pieces, j, offset);
            double end = Math.Min(offset, pieces[j + (1 << level) - 1].End);
            double length = end - piece.Start;
            double centre = (2 * offset - piece.Start - end) / width - 1;
            double radius = -length / width;
            if (piece.End > offset)
            {
                // Only the first part of this piece counts, so no kept rule fits.
                double share = length / piece.Width;
                GaussTerms(piece.Values, centre: share - 1, radius: share, factor: length / 2, scratch);
                AddMoments(scratch, centre, radius, row);
            }
            else
            {
                AddMoments(Blocks.Rule(pieces, j, level, Blocks.Values), centre, radius, row);
            }

            j += 1 << level;
        }
    }
}
