namespace Bestand.ClosedForms;

/// <summary>The errors for a life that has no formula.</summary>
internal static class NoFormula
{
    private const string Advice = "The commands renewals and project solve any life numerically.";

    public static BadInputException Because(string reason) =>
        Require.Bad("no-closed-form", $"There is no formula for this life: {reason}. {Advice}");

    public static BadInputException ForThisLaw()
    {
        const string Laws = "dormoy, exponential, demoivre, achard with whole m, jecklin-leimbacher, polyexp and gamma with whole shape";
        return Require.Bad(
            "no-closed-form",
            $"This life has no closed form. There is one for {Laws}, and for their mixtures, without an exit age. {Advice}"
        );
    }
}
