using Bestand.Numerics;

namespace Bestand.Policies;

/// <summary>Averages a policy's costs over uncertain parameters, by a quadrature that is made finer until a second one agrees.</summary>
internal static class ExpectedCosts
{
    /// <summary>The median life stands for the length of a life. Its ratio to the time that most outlast stands for the spread.</summary>
    private const double Half = 0.5;

    private const double Most = 0.9;

    /// <summary>The quadrature's step, in standard errors.</summary>
    private const double CoarseStep = 1;

    /// <summary>With few failures the costs bend sharply between two draws.</summary>
    private const double FineStep = 0.15;

    public static Replacement Best(Doubt doubt, Func<(Lifetime Life, double Weight)[], Replacement> solve)
    {
        Replacement Along(Func<Lifetime, double> measure, double step) =>
            solve(doubt.Lives(measure, step));
        static double Length(Lifetime drawn) => LogTimeUntil(drawn, Half);
        static double Spread(Lifetime drawn) => Length(drawn) - LogTimeUntil(drawn, Most);

        // The costs change most with the length of the life, so the quadrature is finest along that. One along its spread checks it.
        Replacement coarse = Along(Length, CoarseStep);
        if (Agree(coarse, Along(Spread, CoarseStep)))
        {
            return coarse;
        }

        Replacement fine = Along(Length, FineStep);
        Replacement check = Along(Length, 2 * FineStep);
        fine.Roughness = Agree(fine, check) ? null : AsSecondOpinion(check);
        return fine;
    }

    private static double LogTimeUntil(Lifetime drawn, double survival)
    {
        Lifetime entered = drawn.Entered();
        double level = Math.Log(survival);
        double after = Math.Min(entered.TimeUntil(level), Require.LongestHorizon);
        return Math.Log(Instants.Bisect(t => entered.LogSurvival(t) > level, 0, after));
    }

    private static bool Agree(Replacement one, Replacement other)
    {
        static bool AreClose(double own, double others) => Math.Abs(own - others) <= Replacement.SameAnswer * own;
        static double Interval(Replacement own) => own.BestAge - own.Life.EntryAge ?? 0;
        return AreClose(Interval(one), Interval(other)) && AreClose(one.CostRate, other.CostRate);
    }

    private static string AsSecondOpinion(Replacement check)
    {
        const string Rough = "The records say so little that the average over the parameters is rough";
        string age = check.BestAge is { } best ? FormattableString.Invariant($"the best age {best:G5}") : "no best age";
        return FormattableString.Invariant($"{Rough}: a second quadrature gives {age}, at a cost rate of {check.CostRate:G5}.");
    }
}
