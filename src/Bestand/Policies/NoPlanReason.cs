namespace Bestand.Policies;

/// <summary>Says why no planned replacement beats having no plan.</summary>
internal static class NoPlanReason
{
    public static string Of(
        ReplacementPolicy policy,
        ReplacementCosts costs,
        Optimum optimum,
        double withoutPlan,
        Cycle cycle,
        double entryAge
    )
    {
        string verdict = policy == ReplacementPolicy.MinimalRepair ? "Repairing for ever is best" : "Running to failure is best";
        if (costs.Failure == 0)
        {
            return $"{verdict}: a failure costs nothing.";
        }

        if (policy != ReplacementPolicy.MinimalRepair && costs.Failure <= costs.Planned)
        {
            return $"{verdict}: a failure costs no more than a planned replacement.";
        }

        if (withoutPlan == 0)
        {
            const string Tail = "at great ages the force of failure falls to 0, and the long-run mean with it";
            return optimum.Time is { } early
                ? FormattableString.Invariant(
                    $"{verdict}: {Tail}. If that tail is in doubt, take the local minimum at {entryAge + early:G6}, of {optimum.Rate:G6}."
                )
                : $"{verdict}: {Tail}.";
        }

        if (optimum.Time is { } time && optimum.Rate > withoutPlan * (1 + Replacement.LeastSaving))
        {
            double ratio = optimum.Rate / withoutPlan;
            string more =
                ratio < 2
                    ? FormattableString.Invariant($"{100 * (ratio - 1):G3} % dearer")
                    : FormattableString.Invariant($"{ratio:F1} times as dear");
            return FormattableString.Invariant($"{verdict}: the cost has a local minimum at {entryAge + time:G6}, but that is {more}.");
        }

        return optimum.IntensityRises || cycle.Shape.JumpTimes.Length > 0
            ? $"{verdict}: failures grow likelier with age, but too little or too late for a planned replacement to save anything."
            : $"{verdict}: failures do not grow likelier with age, so a new unit is no safer than an old one.";
    }
}
