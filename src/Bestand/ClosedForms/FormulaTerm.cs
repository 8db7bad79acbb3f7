namespace Bestand;

/// <summary>
/// One term of a formula: coefficient·x^power·e^(exponent·x)·cos(frequency·x), or with the sine.
/// The numbers are decimal text, since they may need more digits than a double holds.
/// </summary>
/// <param name="Coefficient">The factor in front.</param>
/// <param name="Power">The power of x.</param>
/// <param name="Exponent">The rate of growth.</param>
/// <param name="Frequency">The angular frequency; 0 for a term that does not oscillate.</param>
/// <param name="IsSine">Whether the last factor is the sine.</param>
public sealed record FormulaTerm(string Coefficient, int Power, string Exponent, string Frequency, bool IsSine);
