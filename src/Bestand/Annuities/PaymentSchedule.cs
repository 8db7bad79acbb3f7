using Bestand.Numerics;

namespace Bestand;

/// <summary>The dates on which an annuity is paid, counted in periods from the valuation, and each payment's present value.</summary>
internal sealed class PaymentSchedule
{
    /// <summary>A time within this part of a period of a date is that date, as 0.0833333 years are one month.</summary>
    private const double PeriodRounding = 1e-6;

    /// <summary>A payment that is discounted by more than e^this is worth nothing.</summary>
    private const double LogWorthless = 50;

    /// <summary>Stands for payments without end, and still fits a whole number.</summary>
    private const double Endless = 1e9;

    /// <summary>At a negative interest a present value stops here, so that times a survival of 0 it is still 0.</summary>
    private const double LargestValue = 1e250;

    private readonly AnnuityTerms terms;
    private readonly int first;

    /// <summary>The present values so far. Threads that race to extend them compute the same numbers.</summary>
    private double[] values = [];

    public PaymentSchedule(AnnuityTerms terms)
    {
        this.terms = terms;
        int deferred = (int)Periods(terms.Deferment, "deferment");
        first = terms.InArrears ? deferred + 1 : deferred;
        double untilTermEnds = terms.Term is { } term ? Periods(term, "term") - 1 : Endless;
        double netRate = Special.Log1p(terms.Interest) - Special.Log1p(terms.Indexation);
        double untilWorthless = netRate > 0 ? LogWorthless / netRate * terms.Frequency : Endless;
        Last = first + (int)Math.Min(untilTermEnds, untilWorthless);
    }

    /// <summary>The date of the last payment that counts; before the first if the term is 0.</summary>
    public int Last { get; }

    /// <summary>The present value of the payment at each of so many dates; 0 where none is due.</summary>
    public ReadOnlySpan<double> Values(int count)
    {
        double[] known = values;
        if (known.Length < count)
        {
            known = new double[Math.Max(count, 2 * known.Length)];
            for (int k = first; k < known.Length && k <= Last; k++)
            {
                int rises = (terms.InArrears ? k - 1 : k) / terms.Frequency;
                double value = Math.Exp(Special.Log1p(terms.Indexation) * rises - Special.Log1p(terms.Interest) * k / terms.Frequency);
                known[k] = Math.Min(LargestValue, value) / terms.Frequency;
            }

            values = known;
        }

        return known.AsSpan(0, count);
    }

    private double Periods(double years, string name)
    {
        double periods = years * terms.Frequency;
        return Math.Abs(periods - Math.Round(periods)) < PeriodRounding
            ? Math.Round(periods)
            : throw Require.Bad(
                "bad-annuity-basis",
                $"The {name} of {years} years is not a whole number of the {terms.Frequency} periods a year."
            );
    }
}
