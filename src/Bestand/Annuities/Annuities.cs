using System.Numerics.Tensors;
using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// Annuities of 1 a year on a member and a spouse, whose lives are independent and counted in years. Ages are exact and may be
/// fractional. An instance can be shared between threads, and grows faster as it meets the same whole ages again.
/// </summary>
public sealed class Annuities
{
    private const int Scratch = 2048,
        KeptAges = 128;

    [ThreadStatic]
    private static double[]? workspace;

    private readonly AnnuitantLife member;
    private readonly AnnuitantLife spouse;
    private readonly AnnuityTerms terms;
    private readonly int firstPayment;
    private readonly int lastPayment;
    private readonly double[] reversionaries = new double[KeptAges * KeptAges];
    private double[] payments = [];

    /// <summary>Prepares the annuities of a basis.</summary>
    /// <param name="member">The member's life.</param>
    /// <param name="spouse">The spouse's life.</param>
    /// <param name="terms">How the annuities are paid.</param>
    public Annuities(Lifetime member, Lifetime spouse, AnnuityTerms terms)
    {
        double Periods(double years, string name) =>
            Math.Abs(years * terms.Frequency - Math.Round(years * terms.Frequency)) < 1e-6
                ? Math.Round(years * terms.Frequency)
                : throw Require.Bad($"The {name} of {years} years is not a whole number of the {terms.Frequency} periods a year.");
        (this.terms, firstPayment) = (terms, (int)Periods(terms.Deferment, "deferment") + (terms.InArrears ? 1 : 0));
        double worthless = terms.Interest > 0 ? 50 / Special.Log1p(terms.Interest) * terms.Frequency : 1e9;
        lastPayment = firstPayment + (int)Math.Min(terms.Term is { } term ? Periods(term, "term") - 1 : 1e9, worthless);
        this.member = new AnnuitantLife(member, "member", terms, Math.Max(0, lastPayment));
        this.spouse = new AnnuitantLife(spouse, "spouse", terms, Math.Max(0, lastPayment));
    }

    /// <summary>Whether both lives know these ages.</summary>
    public bool Covers(double age, double spouseAge) => member.Covers(age) && spouse.Covers(spouseAge);

    internal bool CoversMember(double age) => member.Covers(age);

    internal bool CoversSpouse(double spouseAge) => spouse.Covers(spouseAge);

    /// <summary>Whether this age has an annuity for a difference of 3, which factors are relative to.</summary>
    internal bool HasFactors(double age) => Covers(age, age - 3) && Reversionary(age, age - 3) > 0;

    /// <summary>Why the collective method cannot value this age; null if it can.</summary>
    internal string? CollectiveProblem(double age, Marriages marriages)
    {
        double first = spouse.Ultimate.Life.EntryAge,
            step = 1.0 / terms.Frequency,
            last = first + marriages.LargestDifference;
        for (double at = age; at + step < last - 1e-9; at += step)
        {
            if (at + step - marriages.AgeDifference.At(at) is var spouseAge && spouseAge < first - 1e-9 && marriages.Married.At(at) > 0)
            {
                return FormattableString.Invariant(
                    $"this member could leave a spouse aged {spouseAge:G6}, but the spouse's life starts at age {first}."
                );
            }
        }

        return null;
    }

    /// <summary>Paid while the member lives.</summary>
    public double OnMember(double age) => Value(member.From(age, []));

    /// <summary>Paid while the spouse lives.</summary>
    public double OnSpouse(double spouseAge) => Value(spouse.From(spouseAge, []));

    /// <summary>Paid while both live.</summary>
    public double Joint(double age, double spouseAge) => Math.Max(0, OnSpouse(spouseAge) - Reversionary(age, spouseAge));

    /// <summary>Paid while the spouse lives after the member's death: Σ v^k·ₖp_y·(1 − ₖp_x).</summary>
    public double Reversionary(double age, double spouseAge)
    {
        if (age != (int)age || spouseAge != (int)spouseAge || (uint)(int)age >= KeptAges || (uint)(int)spouseAge >= KeptAges)
        {
            return Compute(age, spouseAge);
        }

        ref double kept = ref reversionaries[(int)age * KeptAges + (int)spouseAge];
        return kept > 0 ? kept : kept = Compute(age, spouseAge);
    }

    /// <summary>The widow's annuity factor (Meier 1961): the reversionary annuity at an age difference over that at a difference of 3.</summary>
    public double Factor(double age, double ageDifference) =>
        Reversionary(age, age - 3) is > 0 and var standard
            ? Reversionary(age, age - ageDifference) / standard
            : throw Require.Bad($"At age {age} the annuity for a difference of 3 is 0, so there is no factor.");

    /// <summary>
    /// The spouse's annuity of a member whose spouse is not known, by the collective method: of those who die in a period,
    /// the share married at its beginning leave a spouse who is there at its end, on ultimate rates.
    /// </summary>
    public double Collective(double age, Marriages marriages, AgeGapRule? rule = null)
    {
        Span<double> room = workspace ??= new double[2 * Scratch],
            scratch = room[Scratch..];
        ReadOnlySpan<double> alive = member.From(age, room[..Scratch]);
        double total = 0,
            step = 1.0 / terms.Frequency;
        foreach (double difference in marriages.AgeDifference.Values.Distinct())
        {
            double Widowed(ReadOnlySpan<double> alive, int date) =>
                date < alive.Length && marriages.AgeDifference.At(age + (date - 1) * step) == difference
                    ? (alive[date - 1] - alive[date]) * marriages.Married.At(age + (date - 1) * step)
                    : 0;
            int first = 1;
            while (first < alive.Length && Widowed(alive, first) == 0)
            {
                first++;
            }

            double spouseAge = Instants.Tidy(age + first * step - difference, age + first * step);
            if (first == alive.Length || (spouseAge >= spouse.Ultimate.Life.EntryAge && !spouse.Ultimate.Covers(spouseAge)))
            {
                continue;
            }

            ReadOnlySpan<double> surviving = spouse.Ultimate.From(spouseAge, scratch),
                paid = Payments(first + surviving.Length);
            double present = 0,
                value = 0;
            for (int k = 0; k < surviving.Length && surviving[k] > 0; k++)
            {
                present = (k == 0 ? 0 : present * (surviving[k] / surviving[k - 1])) + Widowed(alive, first + k);
                value += present * paid[first + k];
            }

            total += value * (rule?.Share(difference) ?? 1);
        }

        return total;
    }

    private double Compute(double age, double spouseAge)
    {
        Span<double> room = workspace ??= new double[2 * Scratch];
        ReadOnlySpan<double> alive = member.From(age, room[..Scratch]),
            surviving = spouse.From(spouseAge, room.Slice(Scratch, Scratch));
        int both = Math.Min(alive.Length, surviving.Length);
        ReadOnlySpan<double> paid = Payments(surviving.Length);
        return Vectors.DotOfComplement(alive[..both], surviving, paid)
            + (both < surviving.Length ? TensorPrimitives.Dot(surviving[both..], paid[both..]) : 0);
    }

    private double Value(ReadOnlySpan<double> probabilities) => TensorPrimitives.Dot(probabilities, Payments(probabilities.Length));

    /// <summary>The present value of the payment at each date; 0 where none is due.</summary>
    private ReadOnlySpan<double> Payments(int count)
    {
        double[] known = payments;
        if (known.Length < count)
        {
            known = new double[Math.Max(count, 2 * known.Length)];
            for (int k = firstPayment; k < known.Length && k <= lastPayment; k++)
            {
                known[k] = Math.Min(1e250, Math.Exp(-Special.Log1p(terms.Interest) * k / terms.Frequency)) / terms.Frequency;
            }

            payments = known;
        }

        return known.AsSpan(0, count);
    }
}
