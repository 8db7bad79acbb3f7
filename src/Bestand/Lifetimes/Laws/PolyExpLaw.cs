using Bestand.Numerics;

namespace Bestand;

/// <summary>p(t)·e^(κt) / p(0) for a polynomial p, up to its first zero.</summary>
internal sealed class PolyExpLaw : Lifetime
{
    /// <summary>Stands for the end of a life that has none: every turn of its survival lies before.</summary>
    private const double FarOut = 1e30;

    /// <summary>A rise of the log-survival by this much is its rounding.</summary>
    private const double RiseRounding = 1e-13;

    /// <summary>More than it takes to bisect any interval of doubles down to two neighbours.</summary>
    private const int AllHalvings = 2000;

    private readonly double[] derivative;

    public PolyExpLaw(double[] terms, double kappa)
    {
        Terms = terms;
        Kappa = kappa;
        derivative = Derivative(terms);
        Limit = PositiveZeros(terms) is [double first, ..] ? Instants.Tidy(first, 4 * first) : double.PositiveInfinity;
        if (double.IsInfinity(Limit) && kappa >= 0)
        {
            throw Require.Bad("bad-law", "survival never falls to 0: the polynomial needs a positive zero, or k^b1 must be below 1.");
        }

        RefuseRisingSurvival();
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
        int Sign(double t)
        {
            double value = At(terms, t);
            bool isRounding = Math.Abs(value) <= 4 * Instants.Epsilon * At(sizes, t);
            return isRounding ? 0 : (int)Math.CopySign(1, value);
        }

        // Twice Fujiwara's bound on the zeros.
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
                zeros.Add(Instants.Bisect(t => At(terms, t) * sign > 0, start, stop, AllHalvings));
            }

            start = stop;
        }

        return zeros;
    }

    /// <summary>P′ has the sign of p′ + κp, which can change only at that polynomial's zeros.</summary>
    private void RefuseRisingSurvival()
    {
        double[] slope = [.. Terms.Select((term, i) => (Kappa * term + derivative.ElementAtOrDefault(i)) / Terms[0])];
        double[] turns = [0, .. PositiveZeros(slope).Where(zero => zero < Limit), Math.Min(Limit, FarOut)];
        for (int i = 1; i < turns.Length; i++)
        {
            if (turns[i] < Limit && LogSurvival(turns[i]) > LogSurvival(turns[i - 1]) + RiseRounding)
            {
                throw Require.Bad("bad-law", $"survival rises between t = {turns[i - 1]:G6} and t = {turns[i]:G6}; it must never rise.");
            }
        }
    }
}
