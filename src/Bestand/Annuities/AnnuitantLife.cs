using System.Collections.Concurrent;
using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// The member's or the spouse's life in an annuity. A select table gives each age the rates of its own year of selection.
/// </summary>
internal sealed class AnnuitantLife
{
    private readonly Lifetime life;
    private readonly double? selectDuration;
    private readonly Func<Lifetime, PaymentSurvival> atPaymentDates;
    private readonly ConcurrentDictionary<(int Age, int Selected), PaymentSurvival> selected = new();

    public AnnuitantLife(Lifetime life, string who, AnnuityTerms terms, int lastPayment)
    {
        this.life = life;
        selectDuration = life.Clock == Clock.Age ? null : terms.SelectDuration;
        Func<double, double, double>? improvement = terms.Improvement?.Factors(startTime: 0);
        atPaymentDates = own => new PaymentSurvival(own, who, terms.Frequency, lastPayment, improvement);
        Ultimate = atPaymentDates(life.ByAttainedAge());
    }

    /// <summary>The survival of somebody of whom only the age is known.</summary>
    public PaymentSurvival Ultimate { get; }

    public bool Covers(double age)
    {
        try
        {
            return Of(age).Covers(age);
        }
        catch (BadInputException)
        {
            // The select table has no row for that year of selection.
            return false;
        }
    }

    /// <summary>The probabilities to be alive at dates 0, 1, …; see <see cref="PaymentSurvival.From"/>.</summary>
    public ReadOnlySpan<double> From(double age, Span<double> scratch) => Of(age).From(age, scratch);

    /// <inheritdoc cref="PaymentSurvival.WidePieceAt"/>
    public AgePiece? WidePieceAt(double age) => Of(age).WidePieceAt(age);

    private PaymentSurvival Of(double age)
    {
        if (selectDuration is not { } duration)
        {
            return Ultimate;
        }

        int wholeAge = (int)Require.Finite(age, "An age");
        int selectedAt = Instants.WholeYears(age - duration);
        int service = Math.Max(0, wholeAge - selectedAt);
        return selected.GetOrAdd((wholeAge, selectedAt), _ => atPaymentDates(life.From(wholeAge, service)));
    }
}
