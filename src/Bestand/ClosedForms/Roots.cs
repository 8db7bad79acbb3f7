using System.Numerics;

namespace Bestand.ClosedForms;

/// <summary>The roots of a real polynomial with leading coefficient 1.</summary>
internal static class Roots
{
    /// <summary>Rounding scatters a root of high multiplicity widely, so roots this near, for their size, are tried as one first.</summary>
    private const double WidestCluster = 0.1;

    /// <summary>Roots nearer than this are one as doubles, so the attempts end there.</summary>
    private const double NarrowestCluster = 1e-17;

    /// <summary>The angle of the first start. Off the real axis, the starts are no conjugates, which could never become real.</summary>
    private const double FirstAngle = 0.4;

    /// <summary>The rounds for simple roots. A multiple root gains about a bit a round, so there is one more for each bit.</summary>
    private const int FewestRounds = 60;

    /// <summary>The last bits that evaluating a polynomial may lose, for each degree.</summary>
    private const int RoundingsPerDegree = 8;

    /// <summary>A value is judged to no more bits than this, since its size is taken as a double.</summary>
    private const int MostBitsJudged = 1000;

    /// <summary>Of roots nearer than this share of their circle, the difference as doubles has too few digits.</summary>
    private const double NearInDoubles = 1e-6;

    /// <summary>A root whose imaginary part is below this share of it is real.</summary>
    private const double RealWithin = 1e-15;

    /// <summary>The relative rounding of a coefficient that comes from a few doubles.</summary>
    private const double CoefficientRounding = 1e-14;

    /// <summary>
    /// All roots, a multiple one repeated and complex ones in exact conjugate pairs; null if the precision does not suffice.
    /// Roots that only the rounding of the life's parameters keeps apart are made one.
    /// </summary>
    public static Precise[]? Of(Precise[] terms, CancellationToken cancellation)
    {
        Precise[] roots = terms.Length == 1 ? [] : Aberth(terms, cancellation);
        int tried = -1;
        for (double reach = WidestCluster; reach > NarrowestCluster; reach /= 10)
        {
            List<List<Precise>> clusters = Clusters(roots, reach);
            if (clusters.Count == tried)
            {
                continue;
            }

            Precise[] merged = Paired(clusters);
            if (Reproduce(merged, terms))
            {
                return merged;
            }

            tried = clusters.Count;
        }

        return null;
    }

    /// <summary>Aberth's simultaneous iteration from a circle: Newton's step, with the other roots divided out.</summary>
    private static Precise[] Aberth(Precise[] terms, CancellationToken cancellation)
    {
        int degree = terms.Length - 1;
        int bits = terms[0].Bits;
        Precise[] slopes = [.. terms.Skip(1).Select((term, i) => term * (i + 1))];
        double[] sizes = Array.ConvertAll(terms, term => term.Magnitude);
        double radius = Math.Pow(sizes[0], 1.0 / degree);
        double noise = Math.ScaleB(RoundingsPerDegree * degree, -Math.Min(bits, MostBitsJudged));
        Complex[] rounded = Circle(radius, degree);
        Precise[] roots = Array.ConvertAll(rounded, terms[0].Of);
        var settled = new bool[degree];
        for (int round = 0; round < FewestRounds + bits && settled.Contains(false); round++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < degree; i++)
            {
                if (settled[i])
                {
                    continue;
                }

                Precise value = Polynomials.At(terms, roots[i]);
                settled[i] = value.Magnitude <= noise * SizeAt(sizes, rounded[i].Magnitude);
                if (!settled[i])
                {
                    Complex others = PullOfOthers(roots, rounded, i, radius);
                    roots[i] -= value / (Polynomials.At(slopes, roots[i]) - value * value.Of(others));
                    rounded[i] = roots[i].Rounded;
                }
            }
        }

        return roots;
    }

    private static Complex[] Circle(double radius, int count) =>
        [.. Enumerable.Range(0, count).Select(i => Complex.FromPolarCoordinates(radius, FirstAngle + 2 * Math.PI * i / count))];

    /// <summary>Σ |term_k|·x^k: what the rounding of a polynomial's value is relative to.</summary>
    private static double SizeAt(double[] sizes, double x)
    {
        double sum = sizes[^1];
        for (int k = sizes.Length - 2; k >= 0; k--)
        {
            sum = sum * x + sizes[k];
        }

        return sum;
    }

    /// <summary>Σ 1/(root_i − root_j) over the other roots.</summary>
    private static Complex PullOfOthers(Precise[] roots, Complex[] rounded, int i, double radius)
    {
        Complex sum = 0;
        for (int j = 0; j < roots.Length; j++)
        {
            if (j != i)
            {
                Complex gap = rounded[i] - rounded[j];
                sum += 1 / (gap.Magnitude > NearInDoubles * radius ? gap : (roots[i] - roots[j]).Rounded);
            }
        }

        return sum;
    }

    private static List<List<Precise>> Clusters(Precise[] roots, double reach)
    {
        var clusters = new List<List<Precise>>();
        foreach (Precise root in roots)
        {
            List<Precise>? home = clusters.Find(cluster => (cluster[0] - root).Magnitude <= reach * root.Magnitude);
            if (home is null)
            {
                clusters.Add([root]);
            }
            else
            {
                home.Add(root);
            }
        }

        return clusters;
    }

    /// <summary>Each root as its cluster's mean. The clusters below the real axis give way to the conjugates of those above.</summary>
    private static Precise[] Paired(List<List<Precise>> clusters)
    {
        var roots = new List<Precise>();
        foreach (List<Precise> cluster in clusters)
        {
            Precise mean = cluster.Aggregate((sum, root) => sum + root) / cluster.Count;
            double height = mean.Rounded.Imaginary / mean.Magnitude;
            for (int copy = 0; copy < cluster.Count; copy++)
            {
                if (Math.Abs(height) < RealWithin)
                {
                    roots.Add(mean.RealPart);
                }
                else if (height > 0)
                {
                    roots.Add(mean);
                    roots.Add(mean.Conjugate);
                }
            }
        }

        return [.. roots];
    }

    /// <summary>Whether the roots give the polynomial back to within the rounding of a double in each coefficient.</summary>
    private static bool Reproduce(Precise[] roots, Precise[] terms)
    {
        if (roots.Length != terms.Length - 1)
        {
            return false;
        }

        Precise[] rebuilt = Polynomials.WithRoots(roots, terms[0].Of(1));
        double radius = Math.Pow(terms[0].Magnitude, 1.0 / Math.Max(1, roots.Length));
        bool IsClose(int i)
        {
            double size = Math.Max(terms[i].Magnitude, Math.Pow(radius, roots.Length - i));
            return (rebuilt[i] - terms[i]).Magnitude <= CoefficientRounding * size;
        }

        return Enumerable.Range(0, terms.Length).All(IsClose);
    }
}
