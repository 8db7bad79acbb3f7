using Bestand.Numerics;

namespace Bestand;

/// <summary>One life's survival to each payment date, from any age. Whole ages are kept, since most rosters have few of them.</summary>
internal sealed class PaymentSurvival
{
    private readonly Lifetime life;
    private readonly string who;
    private readonly int frequency;
    private readonly int lastPayment;
    private readonly double reach;
    private readonly double[] seams;
    private readonly Lazy<PhaseGrid?> grid;
    private readonly double[]?[] atWholeAges = new double[256][];

    public PaymentSurvival(Lifetime life, string who, int frequency, int lastPayment)
    {
        (this.life, this.who, this.frequency, this.lastPayment) = (life, who, frequency, lastPayment);
        (reach, seams) = (life.Reach, life is LifeTable ? [] : life.Seams());
        grid = new(() => PhaseGrid.Of(this.life, frequency, reach));
    }

    public bool Covers(double age) => life.Covers(age);

    public Lifetime Life => life;

    /// <summary>The probabilities to be alive at dates 0, 1, …; in <paramref name="scratch"/> if they fit and are not kept.</summary>
    public ReadOnlySpan<double> From(double age, Span<double> scratch)
    {
        bool whole = age == (int)age && age is >= 0 and < 256;
        if (whole && atWholeAges[(int)age] is { } kept)
        {
            return kept;
        }

        double since = Instants.Between(life.EntryAge, Require.Finite(age, "An age"));
        double logPresent = since >= 0 && since < life.Limit ? life.LogSurvival(since) : double.NegativeInfinity;
        if (double.IsNegativeInfinity(logPresent))
        {
            throw since < 0
                ? Require.Bad($"The {who} is aged {age:G6}, but that life starts at age {life.EntryAge}.")
                : Require.Bad($"The {who} is aged {age:G6}, but nobody on that life reaches it.");
        }

        // From an age that few reach, the life's own end would cut off more than is negligible.
        int count = Dates(logPresent > -14 ? reach - since : life.From(age).Reach);
        Span<double> survival = whole || count > scratch.Length ? new double[count] : scratch[..count];
        if (!whole && grid.Value?.TryFrom(since * frequency, survival) == true)
        {
            return survival;
        }

        life.SurvivalSteps(since, 1.0 / frequency, survival);
        foreach (double seam in seams)
        {
            // Whoever leaves at a payment date itself is not paid.
            if (Math.Round((seam - since) * frequency) is var k && k > 0 && k < count && Math.Abs((seam - since) * frequency - k) < 1e-9)
            {
                survival[(int)k] = Math.Exp(life.LogSurvival(seam) - logPresent);
            }
        }

        return whole ? atWholeAges[(int)age] = [.. survival] : survival;
    }

    private int Dates(double years) =>
        Math.Min(years * frequency + 2, lastPayment + 1.0) is <= 2e6 and var dates
            ? (int)dates
            : throw Require.Bad($"The {who}'s life is too long for an annuity at this interest. Give a term, or a higher interest.");
}
