namespace Bestand.Policies;

/// <summary>Refuses a life and costs for which no best age can be found.</summary>
internal static class ReplacementChecks
{
    /// <summary>With more interest in a median life, present values underflow.</summary>
    private const double LargestLogDiscount = 500;

    public static Lifetime Checked(Lifetime life, ReplacementCosts costs, ReplacementPolicy policy)
    {
        costs.Check();
        if (!Enum.IsDefined(policy))
        {
            throw Require.Bad("bad-replacement", $"There is no policy {policy}.");
        }

        if (double.IsInfinity(life.Median) || (costs.Interest == 0 && double.IsInfinity(life.Mean)))
        {
            const string Cause = "The life never ends on average: it has no finite mean";
            throw Require.Bad(
                "bad-replacement",
                $"{Cause}, so in the long run its failures cost nothing. Give an interest, or a life that ends."
            );
        }

        if (costs.ForceOfInterest * life.Median > LargestLogDiscount)
        {
            throw Require.Bad(
                "bad-replacement",
                $"At this interest nothing counts after a life of {life.Median:G3}. Give the interest for each unit of its time."
            );
        }

        return life;
    }
}
