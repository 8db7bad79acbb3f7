namespace Bestand.Studies;

/// <summary>The option that carries the uncertainty of fitted parameters into a result.</summary>
internal static class DoubtOptions
{
    public static readonly SwitchOption Doubt = new("doubt", "Adds the uncertainty of a law that is fitted to records.");

    /// <summary>The doubt about the members' life; null if it is not asked for.</summary>
    public static Doubt? DoubtOfMembers(this Settings settings) => settings.DoubtAbout(lives => lives.Members());

    /// <summary>The doubt about a life that is read from the options in this way; null if it is not asked for.</summary>
    public static Doubt? DoubtAbout(this Settings settings, Func<LifeInputs, Lifetime> life)
    {
        if (!settings.IsOn(Doubt))
        {
            return null;
        }

        if (settings.Unit is { HasOtherLives: true })
        {
            throw Require.Bad("option-conflict", $"{Doubt} is about one life, and these units have several.");
        }

        var fits = new List<LawFit>();
        Lifetime Noted(LawFit fit)
        {
            fits.Add(fit);
            return fit.Covariates.Length == 0 ? fit.Life!
                : throw Require.Bad("option-conflict", $"{Doubt} is not available for a life with covariates.");
        }

        life(new LifeInputs(settings, Noted));
        if (fits.Count == 0)
        {
            throw Require.Bad(
                "bad-value",
                $"{Doubt} needs a life that is fitted to records, such as {LifeOptions.Life} \"records.csv#law=weibull\"."
            );
        }

        settings.Log.Assume(
            "The uncertainty of the fitted parameters is included by quadrature, whose error is not part of the accuracy stated. "
                + "Whether the law has the right form is not in doubt."
        );

        // The life is made in the same way each time, so its fits come in the same order.
        return new Doubt(fits, drawn => life(new LifeInputs(settings, NextOf(new Queue<Lifetime>(drawn)))));
    }

    private static Func<LawFit, Lifetime> NextOf(Queue<Lifetime> laws) => _ => laws.Dequeue();
}
