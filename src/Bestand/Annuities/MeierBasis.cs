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
        (this.constants, this.options, this.remarriage) = ([.. constants.OrderBy(own => own.Age)], options, remarriage);
        ages = Array.ConvertAll(this.constants, own => own.Age);
        if (Array.Find(this.constants, own => own.E is null || (remarriage && own.Ew is null)) is { } bare)
        {
            throw Require.Bad(
                $"A factor gives a value only with the annuity E{(remarriage ? " and Ew" : "")}, which the constants of age {bare.Age} lack."
            );
        }
    }

    /// <summary>Whether there are constants for this age, or for two ages around it that are at most a year apart.</summary>
    public bool Covers(double age) =>
        Instants.Floor(ages, age) is >= 0 and var i && (ages[i] == age || (i + 1 < ages.Length && ages[i + 1] - ages[i] <= 1));

    /// <summary>The annuity for the member's age and that age less the spouse's, in a straight line between the ages that have constants.</summary>
    public double Annuity(double age, double ageDifference)
    {
        int i = Covers(age) ? Instants.Floor(ages, age) : throw Require.Bad($"There are no constants for age {age}.");
        double At(MeierConstants own) =>
            remarriage
                ? own.FactorWithRemarriage(ageDifference, options)!.Value * own.Ew!.Value
                : own.Factor(ageDifference, options) * own.E!.Value;
        double lower = At(constants[i]);
        return ages[i] == age ? lower : lower + (At(constants[i + 1]) - lower) * (age - ages[i]) / (ages[i + 1] - ages[i]);
    }
}
