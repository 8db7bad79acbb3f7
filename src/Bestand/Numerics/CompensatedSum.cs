namespace Bestand.Numerics;

/// <summary>A sum that keeps what rounding took from it, so that it does not drift however many terms it has.</summary>
/// <param name="Value">The double nearest to the sum.</param>
/// <param name="Remainder">The sum less that double.</param>
internal readonly record struct CompensatedSum(double Value, double Remainder = 0)
{
    /// <summary>The sum with one more term, by Knuth's two-sum.</summary>
    public CompensatedSum Plus(double term)
    {
        double rounded = Value + term;
        double termTaken = rounded - Value;
        double lost = Value - (rounded - termTaken) + (term - termTaken) + Remainder;
        double nearest = rounded + lost;
        return new CompensatedSum(nearest, lost - (nearest - rounded));
    }
}
