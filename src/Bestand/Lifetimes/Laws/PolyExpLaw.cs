using Bestand.Numerics;

namespace Bestand;

/// <summary>p(t)·e^(κt) / p(0) for a polynomial p, up to its first zero.</summary>
internal sealed class PolyExpLaw : Lifetime
{
    private readonly double[] derivative;

    public PolyExpLaw(double[] terms, double kappa)
    {
        (Terms, Kappa, derivative) = (terms, kappa, Derivative(terms));
        Limit = PositiveZeros(terms) is [double first, ..] ? Instants.Tidy(first, 4 * first) : double.PositiveInfinity;
        if (double.IsInfinity(Limit) && kappa >= 0)
        {
            throw Require.Bad($"survival never falls to 0: the polynomial needs a positive zero, or k^b1 must be below 1.");
        }

        // P′ has the sign of p′ + κp, which can change only at that polynomial's zeros.
        double[] slope = [.. terms.Select((term, i) => (kappa * term + (i < derivative.Length ? derivative[i] : 0)) / terms[0])];
        double[] turns = [0, .. PositiveZeros(slope).Where(zero => zero < Limit), Math.Min(Limit, 1e30)];
        for (int i = 1; i < turns.Length; i++)
        {
            if (turns[i] < Limit && LogSurvival(turns[i]) > LogSurvival(turns[i - 1]) + 1e-13)
            {
                throw Require.Bad($"survival rises between t = {turns[i - 1]:G6} and t = {turns[i]:G6}; it must never rise.");
            }
        }
    }

    public double[] Terms { get; }

    public double Kappa { get; }

    public override double Limit { get; }

    public override double LogSurvival(double t) => LogSurvival(0, t);

    public override double Force(double t) => -Kappa - At(derivative, t) / At(Terms, t);

    internal override double LogSurvival(double from, double span) =>
        from + span >= Limit
            ? double.NegativeInfinity
            : Kappa * span + Math.Log(Math.Clamp(At(Terms, from + span) / At(Terms, from), 0, double.MaxValue));

    private static double At(double[] terms, double t)
    {
        double value = 0;
        for (int i = terms.Length - 1; i >= 0; i--)
        {
            value = value * t + terms[i];
        }

        return value;
    }

    private static double[] Derivative(double[] terms) => [.. terms.Skip(1).Select((term, i) => term * (i + 1))];

    /// <summary>The positive zeros, those that only touch included. Between two zeros of the derivative there is at most one.</summary>
    private static List<double> PositiveZeros(double[] terms)
    {
        terms = [.. terms.AsSpan().TrimEnd(0.0)];
        var zeros = new List<double>();
        if (terms.Length < 2)
        {
            return zeros;
        }

        double[] sizes = Array.ConvertAll(terms, Math.Abs);
        int Sign(double t) =>
            At(terms, t) is var value && Math.Abs(value) <= 4 * Instants.Epsilon * At(sizes, t) ? 0
            : value > 0 ? 1
            : -1;
        double bound = 4 * Enumerable.Range(0, terms.Length - 1).Max(i => Math.Pow(sizes[i] / sizes[^1], 1.0 / (terms.Length - 1 - i)));
        double start = 0;
        foreach (double stop in PositiveZeros(Derivative(terms)).Append(bound))
        {
            int sign = Sign(start);
            if (stop > start && Sign(stop) == 0)
            {
                zeros.Add(stop);
            }
            else if (sign * Sign(stop) < 0)
            {
                zeros.Add(Instants.Bisect(t => At(terms, t) * sign > 0, start, stop, 2000));
            }

            start = stop;
        }

        return zeros;
    }
}
