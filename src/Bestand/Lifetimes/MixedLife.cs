using System.Globalization;
using Bestand.Numerics;

namespace Bestand;

/// <summary>Each entrant has one of several lives, with some probability. Nobody can tell which, so the survivals are averaged.</summary>
internal sealed class MixedLife : Lifetime
{
    /// <summary>Shares such as three of 0.3333333333 add up to 1 within this.</summary>
    private const double ShareRounding = 1e-9;

    private readonly (double Share, Lifetime Life)[] parts;

    private MixedLife((double Share, Lifetime Life)[] parts)
    {
        this.parts = parts;
        Limit = parts.Max(part => part.Life.Limit);
        Breakpoints = Instants.Distinct([.. parts.SelectMany(part => part.Life.Breaks())]);
    }

    public override double EntryAge => parts[0].Life.EntryAge;

    public override double Limit { get; }

    public override IReadOnlyList<double> Breakpoints { get; }

    internal override bool CountsYears => Array.Exists(parts, part => part.Life.CountsYears);

    public static Lifetime Of((double Share, Lifetime Life)[] parts)
    {
        double total = parts.Sum(part => Require.NotNegative(part.Share, "A mixture's share"));
        if (Math.Abs(total - 1) > ShareRounding)
        {
            throw Require.Bad("bad-life", $"The shares of a mixture must add up to 1, not to {total:G10}.");
        }

        if (Array.TrueForAll(parts, part => part.Life is LifeByService))
        {
            return Of(Array.ConvertAll(parts, part => (part.Share, ((LifeByService)part.Life).Rates))).ByService();
        }

        if (Array.Exists(parts, part => part.Life is not { Causes.Count: 1, Clock: Clock.Age, ExitAge: null }))
        {
            throw Require.Bad(
                "bad-life",
                "The lives of a mixture must each have one cause and no exit age, and go all by age or all by service."
            );
        }

        if (Array.Exists(parts, part => part.Life.EntryAge != parts[0].Life.EntryAge))
        {
            throw Require.Bad(
                "bad-life",
                "The shares of a mixture hold at the age at which its lives begin, but they begin at different ages."
            );
        }

        return new MixedLife([.. parts.Where(part => part.Share > 0).Select(part => (part.Share / total, part.Life))]);
    }

    /// <summary>The lives from an age on that somebody reaches, each with its share of those who reach it.</summary>
    public IEnumerable<(double Share, Lifetime Life)> PartsFrom(double age)
    {
        double[] weights = Weights(LogSurvivals(Instants.Between(EntryAge, age)));
        double total = weights.Sum();
        return parts.Zip(weights).Where(pair => pair.Second > 0).Select(pair => (pair.Second / total, pair.First.Life.From(age)));
    }

    public override double LogSurvival(double t)
    {
        double[] logs = LogSurvivals(t);
        double largest = logs.Max();
        if (largest == double.NegativeInfinity)
        {
            return largest;
        }

        // While nearly all are there, the few who have left keep their digits.
        double left = parts.Zip(logs, (part, log) => -part.Share * Special.Expm1(log)).Sum();
        return left < 0.5 ? Special.Log1p(-left) : largest + Math.Log(Weights(logs).Sum());
    }

    public override double Force(double t)
    {
        double[] weights = Weights(LogSurvivals(t));
        return parts.Zip(weights, (part, weight) => weight > 0 ? weight * part.Life.Force(t) : 0).Sum() / weights.Sum();
    }

    public override string ToString() =>
        string.Join('+', parts.Select(part => $"{part.Share.ToString("R", CultureInfo.InvariantCulture)}*{part.Life}"));

    private double[] LogSurvivals(double t) =>
        Array.ConvertAll(parts, part => t < part.Life.Limit ? part.Life.LogSurvival(t) : double.NegativeInfinity);

    /// <summary>How many of each life are still there, up to a common factor.</summary>
    private double[] Weights(double[] logs)
    {
        double largest = logs.Max();
        return [.. parts.Zip(logs, (part, log) => part.Share * Math.Exp(log - largest))];
    }
}
