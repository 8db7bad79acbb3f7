using System.Collections.Concurrent;
using System.Numerics.Tensors;
using Bestand.Numerics;

namespace Bestand;

/// <summary>
/// Annuities of 1 a year on a member and a spouse, whose lives are independent and counted in years. Ages are exact and may be
/// fractional. An instance can be shared between threads, and grows faster as it meets the same whole ages again.
/// </summary>
public sealed class Annuities
{
    /// <summary>The member's age less the spouse's, for the annuity that Meier's factors are relative to.</summary>
    internal const int StandardDifference = 3;

    /// <summary>Room for one life's survival: monthly dates for 170 years.</summary>
    private const int Scratch = 2048;

    /// <summary>Annuities are kept for whole ages below this, which covers human lives.</summary>
    private const int KeptAges = 128;

    private const int PatchesOnSide = KeptAges / AgePatch.Side;

    /// <summary>Room for the member's survival, and after it for the spouse's.</summary>
    [ThreadStatic]
    private static double[]? workspace;

    private readonly AnnuitantLife member;
    private readonly AnnuitantLife spouse;
    private readonly PaymentSchedule payments;

    /// <summary>The years from one payment date to the next.</summary>
    private readonly double step;

    /// <summary>By the member's whole age and then the spouse's; 0 until it is known.</summary>
    private readonly double[] reversionaries = new double[KeptAges * KeptAges];

    /// <summary>By the square of both ages; null for lives that cannot be smooth, and for a square that has not been asked for.</summary>
    private readonly Lazy<AgePatch?>?[]? patches;

    /// <summary>The annuities between the nodes of two pieces, by the member's node and then the spouse's.</summary>
    private readonly ConcurrentDictionary<(AgePiece Member, AgePiece Spouse), double[]> ofPieces = new();

    /// <summary>Prepares the annuities of a basis.</summary>
    /// <param name="member">The member's life.</param>
    /// <param name="spouse">The spouse's life.</param>
    /// <param name="terms">How the annuities are paid.</param>
    public Annuities(Lifetime member, Lifetime spouse, AnnuityTerms terms)
    {
        payments = new PaymentSchedule(terms);
        step = 1.0 / terms.Frequency;
        int lastPayment = Math.Max(0, payments.Last);
        this.member = new AnnuitantLife(member, "member", terms, lastPayment);
        this.spouse = new AnnuitantLife(spouse, "spouse", terms, lastPayment);
        bool mayBeSmooth = terms.Improvement is null && Array.TrueForAll([member, spouse], life => life.Clock == Clock.Age && life.Breaks().Length == 0);
        patches = mayBeSmooth ? new Lazy<AgePatch?>?[PatchesOnSide * PatchesOnSide] : null;
    }

    /// <summary>Whether both lives know these ages.</summary>
    public bool Covers(double age, double spouseAge) => member.Covers(age) && spouse.Covers(spouseAge);

    internal bool CoversMember(double age) => member.Covers(age);

    internal bool CoversSpouse(double spouseAge) => spouse.Covers(spouseAge);

    /// <summary>Whether this age has an annuity for a difference of 3, which factors are relative to.</summary>
    internal bool HasFactors(double age) => Covers(age, age - StandardDifference) && Reversionary(age, age - StandardDifference) > 0;

    /// <summary>Why the collective method cannot value this age; null if it can.</summary>
    internal string? CollectiveProblem(double age, Marriages marriages)
    {
        double youngest = spouse.Ultimate.Life.EntryAge;
        double safeFrom = youngest + marriages.LargestDifference;
        for (double at = age; at + step < safeFrom - AnnuityTerms.AgeRounding; at += step)
        {
            double spouseAge = at + step - marriages.AgeDifference.At(at);
            if (spouseAge < youngest - AnnuityTerms.AgeRounding && marriages.Married.At(at) > 0)
            {
                return FormattableString.Invariant(
                    $"this member could leave a spouse aged {spouseAge:G6}, but the spouse's life starts at age {youngest}."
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
        if (!IsKept(age) || !IsKept(spouseAge))
        {
            double? interpolated = ByPieces(age, spouseAge) ?? PatchAt(age, spouseAge)?.At(age, spouseAge);
            return interpolated is { } value ? Math.Max(0, value) : Compute(age, spouseAge);
        }

        ref double kept = ref reversionaries[(int)age * KeptAges + (int)spouseAge];
        if (!(kept > 0))
        {
            kept = Compute(age, spouseAge);
        }

        return kept;
    }

    /// <summary>
    /// The widow's annuity factor (Meier 1961): the reversionary annuity at an age difference over that at a difference of 3.
    /// </summary>
    public double Factor(double age, double ageDifference)
    {
        double standard = Reversionary(age, age - StandardDifference);
        if (!(standard > 0))
        {
            throw Require.Bad(
                "bad-annuity-basis",
                $"At age {age} the annuity for a difference of {StandardDifference} is 0, so there is no factor."
            );
        }

        return Reversionary(age, age - ageDifference) / standard;
    }

    /// <summary>
    /// The spouse's annuity of a member whose spouse is not known, by the collective method: of those who die in a period,
    /// the share married at its beginning leave a spouse who is there at its end, on ultimate rates.
    /// </summary>
    public double Collective(double age, Marriages marriages, AgeGapRule? rule = null)
    {
        Span<double> room = Workspace();
        ReadOnlySpan<double> alive = member.From(age, room[..Scratch]);
        double total = 0;
        foreach (double difference in marriages.AgeDifference.Values.Distinct())
        {
            if (CollectiveAt(difference, age, alive, marriages, room[Scratch..]) is { } value)
            {
                total += value * (rule?.Share(difference) ?? 1);
            }
        }

        return total;
    }

    private static bool IsKept(double age) => age == (int)age && (uint)(int)age < KeptAges;

    private static double[] Workspace()
    {
        workspace ??= new double[2 * Scratch];
        return workspace;
    }

    /// <summary>The part of the collective annuity that goes to spouses of one age difference; null if there are none.</summary>
    private double? CollectiveAt(double difference, double age, ReadOnlySpan<double> alive, Marriages marriages, Span<double> scratch)
    {
        // The probability that the member dies in the period before a date, and leaves such a spouse.
        double Widowed(ReadOnlySpan<double> alive, int date)
        {
            double ageBefore = age + (date - 1) * step;
            if (date >= alive.Length || marriages.AgeDifference.At(ageBefore) != difference)
            {
                return 0;
            }

            return (alive[date - 1] - alive[date]) * marriages.Married.At(ageBefore);
        }

        int first = 1;
        while (first < alive.Length && Widowed(alive, first) == 0)
        {
            first++;
        }

        double spouseAge = Instants.Tidy(age + first * step - difference, age + first * step);
        if (first == alive.Length || IsPastSpousesLife(spouseAge))
        {
            return null;
        }

        // These spouses are all of one age, so one stock follows them: last date's survivors, plus those newly widowed.
        ReadOnlySpan<double> surviving = spouse.Ultimate.From(spouseAge, scratch, firstDate: first);
        ReadOnlySpan<double> paid = payments.Values(first + surviving.Length);
        double present = 0;
        double value = 0;
        for (int k = 0; k < surviving.Length && surviving[k] > 0; k++)
        {
            double survivors = k == 0 ? 0 : present * (surviving[k] / surviving[k - 1]);
            present = survivors + Widowed(alive, first + k);
            value += present * paid[first + k];
        }

        return value;
    }

    private bool IsPastSpousesLife(double spouseAge) => spouseAge >= spouse.Ultimate.Life.EntryAge && !spouse.Ultimate.Covers(spouseAge);

    /// <summary>The annuity is linear in each survival, and so has the same weights as they have.</summary>
    private double? ByPieces(double age, double spouseAge)
    {
        if (member.WidePieceAt(age) is not { } own || spouse.WidePieceAt(spouseAge) is not { } other)
        {
            return null;
        }

        double[] atNodes = ofPieces.GetOrAdd((own, other), static (pair, basis) => basis.AtNodes(pair.Member, pair.Spouse), this);
        Span<double> ofMember = stackalloc double[AgePiece.Nodes];
        Span<double> ofSpouse = stackalloc double[AgePiece.Nodes];
        own.Weigh(age, ofMember);
        other.Weigh(spouseAge, ofSpouse);
        double annuity = 0;
        for (int node = 0; node < AgePiece.Nodes; node++)
        {
            annuity += ofMember[node] * TensorPrimitives.Dot(atNodes.AsSpan(node * AgePiece.Nodes, AgePiece.Nodes), ofSpouse);
        }

        return annuity;
    }

    private double[] AtNodes(AgePiece own, AgePiece other) =>
        [.. from alive in own.Survivals from surviving in other.Survivals select Sum(alive, surviving)];

    private AgePatch? PatchAt(double age, double spouseAge)
    {
        if (patches is null || age is not (>= 0 and < KeptAges) || spouseAge is not (>= 0 and < KeptAges))
        {
            return null;
        }

        int row = (int)age / AgePatch.Side;
        int column = (int)spouseAge / AgePatch.Side;
        return (patches[row * PatchesOnSide + column] ??= PatchLater(row * AgePatch.Side, column * AgePatch.Side)).Value;
    }

    private Lazy<AgePatch?> PatchLater(double firstAge, double firstSpouseAge) => new(() => Patch(firstAge, firstSpouseAge));

    private AgePatch? Patch(double firstAge, double firstSpouseAge)
    {
        if (!Covers(firstAge, firstSpouseAge) || !Covers(firstAge + AgePatch.Side, firstSpouseAge + AgePatch.Side))
        {
            return null;
        }

        double[][] alive = member.Ultimate.OnSideFrom(firstAge);
        double[][] surviving = spouse.Ultimate.OnSideFrom(firstSpouseAge);
        return AgePatch.Through(firstAge, firstSpouseAge, (i, k) => Sum(alive[i], surviving[k]));
    }

    private double Compute(double age, double spouseAge)
    {
        Span<double> room = Workspace();
        return Sum(member.From(age, room[..Scratch]), spouse.From(spouseAge, room[Scratch..]));
    }

    private double Sum(ReadOnlySpan<double> alive, ReadOnlySpan<double> surviving)
    {
        ReadOnlySpan<double> paid = payments.Values(surviving.Length);
        int both = Math.Min(alive.Length, surviving.Length);
        double withinMembersLife = Vectors.DotOfComplement(alive[..both], surviving, paid);
        double beyondIt = both < surviving.Length ? TensorPrimitives.Dot(surviving[both..], paid[both..]) : 0;
        return withinMembersLife + beyondIt;
    }

    private double Value(ReadOnlySpan<double> probabilities) => TensorPrimitives.Dot(probabilities, payments.Values(probabilities.Length));
}
