using System.Collections.Concurrent;
using Bestand.Numerics;

namespace Bestand;

/// <summary>One life's survival to each payment date, from any age. Whole ages are kept, since most rosters have few of them.</summary>
internal sealed class PaymentSurvival
{
    /// <summary>Survival is kept for whole ages below this.</summary>
    private const int KeptAges = 256;

    /// <summary>From an age that fewer than e^this reach, the life's own end would cut off more than is negligible.</summary>
    private const double LogFewReach = -14;

    /// <summary>A breakpoint within this part of a period of a payment date is at that date.</summary>
    private const double DateRounding = 1e-9;

    /// <summary>The reach is found to within a hundredth.</summary>
    private const double SureShareOfReach = 0.9;

    /// <summary>More dates would take too much memory for each age.</summary>
    private const double MostDates = 2e6;

    private readonly Lifetime life;
    private readonly string who;
    private readonly int frequency;
    private readonly int lastPayment;
    private readonly double reach;

    /// <summary>Somebody reaches every age below this, which spares most rows of a roster a look at the life.</summary>
    private readonly double surelyCovered;

    private readonly double[] breaks;
    private readonly Lazy<PhaseGrid?> grid;
    private readonly ImprovedSurvival? improved;
    private readonly AgeInterpolation? byAge;
    private readonly ConcurrentDictionary<double, double[][]> sides = new();
    private readonly double[]?[] atWholeAges = new double[KeptAges][];

    public PaymentSurvival(Lifetime life, string who, int frequency, int lastPayment, Func<double, double, double>? improvement)
    {
        this.life = life;
        this.who = who;
        this.frequency = frequency;
        this.lastPayment = lastPayment;
        reach = life.Reach;
        surelyCovered = life.EntryAge + SureShareOfReach * reach;

        // A table's survival has no jumps.
        breaks = life is LifeTable ? [] : life.Breaks();
        grid = new(() => PhaseGrid.Of(this.life, frequency, reach));
        improved = improvement is null
            ? null
            : new ImprovedSurvival(life, improvement, frequency, (int)Math.Min(lastPayment, MostDates) + 1);
        byAge = improved?.Edges() is { } edges ? new AgeInterpolation(age => improved.From(age, firstDate: 0), edges) : null;
    }

    public bool Covers(double age) => (age >= life.EntryAge && age < surelyCovered) || life.Covers(age);

    public Lifetime Life => life;

    /// <summary>The probabilities to be alive at each date; in <paramref name="scratch"/> if they fit and are not kept.</summary>
    /// <param name="age">The age at the first date.</param>
    /// <param name="scratch">Room for the result.</param>
    /// <param name="firstDate">That date, counted from the valuation. It matters only to an improvement.</param>
    public ReadOnlySpan<double> From(double age, Span<double> scratch, int firstDate = 0) => Find(age, scratch, firstDate, grid);

    /// <summary>The piece for an age under an improvement; null if there is none, or it is too narrow to be shared.</summary>
    public AgePiece? WidePieceAt(double age) => byAge is { HasWidePieces: true } ? PieceAt(age) : null;

    /// <summary>The survival from each of the ages on the side of an <see cref="AgePatch"/>. So few are not worth a grid.</summary>
    public double[][] OnSideFrom(double firstAge) =>
        sides.GetOrAdd(firstAge, first => Array.ConvertAll(AgePatch.Ages(first), age => Find(age, [], 0, phases: null).ToArray()));

    private ReadOnlySpan<double> Find(double age, Span<double> scratch, int firstDate, Lazy<PhaseGrid?>? phases)
    {
        bool whole = age == (int)age && age is >= 0 and < KeptAges && (improved is null || firstDate == 0);
        if (whole && atWholeAges[(int)age] is { } kept)
        {
            return kept;
        }

        double since = Instants.Between(life.EntryAge, Require.Finite(age, "An age"));
        double logPresent = since >= 0 && since < life.Limit ? life.LogSurvival(since) : double.NegativeInfinity;
        if (double.IsNegativeInfinity(logPresent))
        {
            throw since < 0
                ? Require.Bad("bad-annuity-basis", $"The {who} is aged {age:G6}, but that life starts at age {life.EntryAge}.")
                : Require.Bad("bad-annuity-basis", $"The {who} is aged {age:G6}, but nobody on that life reaches it.");
        }

        if (!whole && firstDate == 0 && !scratch.IsEmpty && PieceAt(age) is { } piece && piece.From(age, scratch) is [_, ..] interpolated)
        {
            return interpolated;
        }

        if (improved?.From(age, firstDate) is { } longer)
        {
            RequireFew(longer.Length);
            return whole ? atWholeAges[(int)age] = longer : longer;
        }

        int count = Dates(logPresent > LogFewReach ? reach - since : life.From(age).Reach);
        Span<double> survival = whole || count > scratch.Length ? new double[count] : scratch[..count];
        if (!whole && phases?.Value?.TryFrom(since * frequency, survival) == true)
        {
            return survival;
        }

        life.SurvivalSteps(since, 1.0 / frequency, survival);
        PutBreaksOnDates(since, logPresent, survival);
        if (whole)
        {
            atWholeAges[(int)age] = [.. survival];
        }

        return survival;
    }

    private AgePiece? PieceAt(double age) => Math.Floor(age) >= life.EntryAge && Math.Floor(age) + 1 < surelyCovered ? byAge?.At(age) : null;

    /// <summary>Whoever leaves at a payment date itself is not paid, whichever way that date was rounded.</summary>
    private void PutBreaksOnDates(double since, double logPresent, Span<double> survival)
    {
        foreach (double breakpoint in breaks)
        {
            double periods = (breakpoint - since) * frequency;
            double date = Math.Round(periods);
            if (date > 0 && date < survival.Length && Math.Abs(periods - date) < DateRounding)
            {
                survival[(int)date] = Math.Exp(life.LogSurvival(breakpoint) - logPresent);
            }
        }
    }

    /// <summary>The number of dates up to the first after so many years, or up to the last payment.</summary>
    private int Dates(double years) => RequireFew(Math.Min(years * frequency + 2, lastPayment + 1.0));

    private int RequireFew(double dates) =>
        dates <= MostDates
            ? (int)dates
            : throw Require.Bad(
                "bad-annuity-basis",
                $"The {who}'s life is too long for an annuity at this interest. Give a term, or a higher interest."
            );
}
