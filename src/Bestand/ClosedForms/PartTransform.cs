using Bestand.Numerics;
using static Bestand.ClosedForms.Polynomials;

namespace Bestand.ClosedForms;

/// <summary>The Laplace transform of one part of a survival, were it never cut: numerator(w) / w^order with w = z − pole.</summary>
/// <param name="Form">The part.</param>
/// <param name="Pole">Its exponent, counted from the largest of all parts.</param>
/// <param name="Numerator">The derivatives of its polynomial at 0, highest first.</param>
internal sealed record PartTransform(PolyExpForm Form, Precise Pole, Precise[] Numerator)
{
    /// <summary>A derivative below this share of the sizes of its terms is the rounding of the life's parameters.</summary>
    private const double VanishingShare = 16 * Instants.Epsilon;

    /// <summary>The pole, as many times as its order.</summary>
    public IEnumerable<Precise> Poles => Enumerable.Repeat(Pole, Numerator.Length);

    public static PartTransform Of(PolyExpForm part, Precise kappa)
    {
        Precise[] derivatives = TimesFactorials(part.Polynomial(kappa.Of(1)));
        return new PartTransform(part, kappa.Of(part.Kappa) - kappa, [.. derivatives.Reverse()]);
    }

    /// <summary>The numerator of the parts' sum over their common denominator, in z.</summary>
    public static Precise[] Sum(PartTransform[] parts) => parts.Select(part => part.Expanded(part.Numerator, parts)).Aggregate(Add);

    /// <summary>What the limiting age cuts off the sum whose numerator is a, over the same denominator and without e^(−s).</summary>
    public static Precise[] CutOff(PartTransform[] parts, Precise[] a) =>
        parts
            .Where(part => part.Form.Ends)
            .Select(part => part.Expanded(part.AtLimit(part.ShareOf(a, parts)), parts))
            .Aggregate<Precise[], Precise[]>([], Add);

    private IEnumerable<Precise> OtherPoles(PartTransform[] parts) =>
        parts.Where(part => !ReferenceEquals(part, this)).SelectMany(part => part.Poles);

    /// <summary>A numerator in w over this part's denominator, as one in z over that of all parts.</summary>
    private Precise[] Expanded(Precise[] numerator, PartTransform[] parts) =>
        Multiply(Shift(numerator, -Pole), WithRoots(OtherPoles(parts), Pole.Of(1)));

    /// <summary>This part's numerator in the partial fractions of the sum whose numerator is a.</summary>
    private Precise[] ShareOf(Precise[] a, PartTransform[] parts)
    {
        int order = Numerator.Length;
        Precise[] others = WithRoots(OtherPoles(parts).Select(other => other - Pole), Pole.Of(1), order);
        return Divide(Shift(a, Pole, order), others, order);
    }

    /// <summary>The derivatives of p at the limiting age, times e^κ. Those that vanish there but for rounding are left out.</summary>
    private Precise[] AtLimit(Precise[] numerator)
    {
        Precise one = Pole.Of(1);
        Precise[] p = OverFactorials([.. numerator.Reverse()]);
        Precise[] there = Shift(p, one);
        Precise[] sizes = Shift(Array.ConvertAll(p, term => one * term.Magnitude), one);
        int order = 1;
        while (order < p.Length - 1 && there[order].Magnitude < VanishingShare * sizes[order].Magnitude)
        {
            order++;
        }

        Precise decay = one.Of(Form.Kappa).Exp();
        return [.. TimesFactorials(there).Skip(order).Reverse().Select(term => term * decay)];
    }
}
