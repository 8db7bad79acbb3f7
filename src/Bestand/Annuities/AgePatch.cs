using System.Numerics.Tensors;
using Bestand.Numerics;
using static Bestand.Numerics.PanelKernels;

namespace Bestand;

/// <summary>
/// A function of the member's and the spouse's age on a square of ages, as a Chebyshev series in both. Under smooth laws it gives any
/// annuity of exact ages to thirteen digits from a few hundred products, where the sum has thousands.
/// </summary>
internal sealed class AgePatch
{
    /// <summary>The side of a square, in years.</summary>
    public const int Side = 8;

    /// <summary>The last terms may be this share of the largest value, or of 1.</summary>
    private const double Tolerance = 2e-14;

    private readonly double firstAge;
    private readonly double firstSpouseAge;

    /// <summary>Row i, column k: the term of T_i in the member's age and T_k in the spouse's.</summary>
    private readonly double[] terms;

    private AgePatch(double firstAge, double firstSpouseAge, double[] terms)
    {
        this.firstAge = firstAge;
        this.firstSpouseAge = firstSpouseAge;
        this.terms = terms;
    }

    /// <summary>The ages at which a side that begins at this age is sampled.</summary>
    public static double[] Ages(double first) => Array.ConvertAll(Chebyshev.Fractions, fraction => first + Side * fraction);

    /// <summary>The patch through values by the places of both ages; null if they are not smooth enough.</summary>
    public static AgePatch? Through(double firstAge, double firstSpouseAge, Func<int, int, double> value)
    {
        int[] places = [.. Enumerable.Range(0, Size + 1)];
        double[][] bySpouse = Array.ConvertAll(places, i => Chebyshev.Interpolate(Array.ConvertAll(places, k => value(i, k))));
        double[][] byBoth = Array.ConvertAll(places, k => Chebyshev.Interpolate(Array.ConvertAll(bySpouse, series => series[k])));
        double allowed = Tolerance * Math.Max(1, bySpouse.Max(series => Math.Abs(series[0])));
        if (!(bySpouse.Max(Chebyshev.Tail) <= allowed && byBoth.Max(Chebyshev.Tail) <= allowed))
        {
            return null;
        }

        return new AgePatch(firstAge, firstSpouseAge, [.. from i in places[..Size] from k in places[..Size] select byBoth[k][i]]);
    }

    public double At(double age, double spouseAge)
    {
        Span<double> ofMember = stackalloc double[Size];
        Span<double> ofSpouse = stackalloc double[Size];
        Span<double> bySpouse = stackalloc double[Size];
        Polynomials(2 * (age - firstAge) / Side - 1, ofMember);
        Polynomials(2 * (spouseAge - firstSpouseAge) / Side - 1, ofSpouse);
        Combine(terms, ofMember, bySpouse);
        return TensorPrimitives.Dot(bySpouse, ofSpouse);
    }

    private static void Polynomials(double x, Span<double> values)
    {
        (double last, double next) = (1, x);
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = last;
            (last, next) = (next, double.MultiplyAddEstimate(2 * x, next, -last));
        }
    }
}
