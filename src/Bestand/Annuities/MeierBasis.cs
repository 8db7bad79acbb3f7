using Bestand.Numerics;

namespace Bestand;

/// <summary>Reversionary annuities from Meier's constants: the factor times the annuity at a difference of 3.</summary>
public sealed class MeierBasis
{
    private readonly MeierConstants[] constants;
    private readonly double[] ages;
    private readonly MeierOptions? options;
    private readonly bool remarriage;

    /// <summary>Prepares a basis.</summary>
    /// <param name="constants">The constants by age; each needs E, and for remarriage Ew.</param>
    /// <param name="options">How the formula is read.</param>
    /// <param name="remarriage">Whether the annuities are those after the deduction.</param>
    public MeierBasis(IEnumerable<MeierConstants> constants, MeierOptions? options = null, bool remarriage = false)
    {
        this.constants = [.. constants.OrderBy(own => own.Age)];
        this.options = options;
        this.remarriage = remarriage;
        ages = Array.ConvertAll(this.constants, own => own.Age);
        if (Array.Find(this.constants, own => own.E is null || (remarriage && own.Ew is null)) is { } bare)
        {
            string needed = remarriage ? "E and Ew" : "E";
            throw Require.Bad(
                "bad-annuity-basis",
                $"A factor gives a value only with the annuity {needed}, which the constants of age {bare.Age} lack."
            );
        }
    }

    /// <summary>Whether there are constants for this age, or for two ages around it that are at most a year apart.</summary>
    public bool Covers(double age)
    {
        int i = Instants.Floor(ages, age);
        if (i < 0)
        {
            return false;
        }

        return ages[i] == age || (i + 1 < ages.Length && ages[i + 1] - ages[i] <= 1);
    }

    /// <summary>
    /// The annuity for the member's age and that age less the spouse's, in a straight line between the ages that have constants.
    /// </summary>
    public double Annuity(double age, double ageDifference)
    {
        if (!Covers(age))
        {
            throw Require.Bad("bad-annuity-basis", $"There are no constants for age {age}.");
        }

        int i = Instants.Floor(ages, age);
        double lower = Annuity(constants[i], ageDifference);
        if (ages[i] == age)
        {
            return lower;
        }

        double upper = Annuity(constants[i + 1], ageDifference);
        return lower + (upper - lower) * (age - ages[i]) / (ages[i + 1] - ages[i]);
    }

    private double Annuity(MeierConstants own, double ageDifference) =>
        remarriage
            ? own.FactorWithRemarriage(ageDifference, options)!.Value * own.Ew!.Value
            : own.Factor(ageDifference, options) * own.E!.Value;
}
