using System.Numerics;

namespace Bestand.ClosedForms;

/// <summary>The roots of a real polynomial with leading coefficient 1.</summary>
internal static class Roots
{
    /// <summary>
    /// All roots, a multiple one repeated and complex ones in exact conjugate pairs; null if the precision does not suffice.
    /// Roots that only the rounding of the life's parameters keeps apart are made one.
    /// </summary>
    public static Precise[]? Of(Precise[] terms, CancellationToken cancellation)
    {
        Precise[] roots = terms.Length == 1 ? [] : Aberth(terms, cancellation);
        int tried = -1;
        for (double reach = 0.1; reach > 1e-17; reach /= 10)
        {
            List<List<Precise>> clusters = Clusters(roots, reach);
            if (clusters.Count != tried && Paired(clusters) is var merged && Reproduce(merged, terms))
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
        Precise[] slopes = [.. terms.Skip(1).Select((term, i) => term * (i + 1))];
        double[] sizes = Array.ConvertAll(terms, term => term.Magnitude);
        double radius = Math.Pow(sizes[0], 1.0 / degree),
            noise = Math.ScaleB(8 * degree, -Math.Min(terms[0].Bits, 1000));
        Complex[] near = [.. Enumerable.Range(0, degree).Select(i => Complex.FromPolarCoordinates(radius, 0.4 + 2 * Math.PI * i / degree))];
        Precise[] roots = Array.ConvertAll(near, terms[0].Of);
        var settled = new bool[degree];
        for (int round = 0; round < 60 + terms[0].Bits && settled.Contains(false); round++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int i in Enumerable.Range(0, degree).Where(i => !settled[i]))
            {
                Precise value = Polynomials.At(terms, roots[i]);
                if (settled[i] = value.Magnitude <= noise * sizes.Reverse().Aggregate((sum, size) => sum * near[i].Magnitude + size))
                {
                    continue;
                }

                Complex others = 0;
                foreach (int j in Enumerable.Range(0, degree).Where(j => j != i))
                {
                    others += 1 / ((near[i] - near[j]).Magnitude > 1e-6 * radius ? near[i] - near[j] : (roots[i] - roots[j]).Rounded);
                }

                roots[i] -= value / (Polynomials.At(slopes, roots[i]) - value * value.Of(others));
                near[i] = roots[i].Rounded;
            }
        }

        return roots;
    }

    private static List<List<Precise>> Clusters(Precise[] roots, double reach)
    {
        var clusters = new List<List<Precise>>();
        foreach (Precise root in roots)
        {
            List<Precise>? home = clusters.Find(cluster => (cluster[0] - root).Magnitude <= reach * root.Magnitude);
            if (home is null)
            {
                clusters.Add(home = []);
            }

            home.Add(root);
        }

        return clusters;
    }

    private static Precise[] Paired(List<List<Precise>> clusters) =>
        [
            .. clusters.SelectMany(cluster =>
            {
                Precise mean = cluster.Aggregate((sum, root) => sum + root) / cluster.Count;
                double height = mean.Rounded.Imaginary / mean.Magnitude;
                Precise[] kept =
                    Math.Abs(height) < 1e-15 ? [mean.RealPart]
                    : height > 0 ? [mean, mean.Conjugate]
                    : [];
                return cluster.SelectMany(_ => kept);
            }),
        ];

    /// <summary>Whether the roots give the polynomial back to within the rounding of a double in each coefficient.</summary>
    private static bool Reproduce(Precise[] roots, Precise[] terms)
    {
        if (roots.Length != terms.Length - 1)
        {
            return false;
        }

        Precise[] rebuilt = Polynomials.WithRoots(roots, terms[0].Of(1));
        double radius = Math.Pow(terms[0].Magnitude, 1.0 / Math.Max(1, roots.Length));
        return terms
            .Select((term, i) => (rebuilt[i] - term).Magnitude <= 1e-14 * Math.Max(term.Magnitude, Math.Pow(radius, roots.Length - i)))
            .All(close => close);
    }
}
