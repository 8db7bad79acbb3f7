namespace Bestand.Studies;

/// <summary>One run with an input changed.</summary>
/// <param name="Input">The input's value in it.</param>
/// <param name="Change">By how much the figure changes; null if the study refuses that value, or then has no such figure.</param>
public readonly record struct Trial(double Input, double? Change);

/// <summary>What one input does to a figure.</summary>
/// <param name="Name">The input, with its group, cause or parameter.</param>
/// <param name="Lower">The run with a lower value.</param>
/// <param name="Higher">The run with a higher one.</param>
public sealed record Effect(string Name, Trial Lower, Trial Higher)
{
    internal double Size => Math.Max(Math.Abs(Lower.Change ?? 0), Math.Abs(Higher.Change ?? 0));
}

/// <summary>The numbers of a scenario by their effect on one figure of its answer. Each alone is made a tenth lower and higher.</summary>
public sealed class Ranking
{
    private Ranking(Figure figure, IReadOnlyList<Effect> effects)
    {
        Figure = figure;
        Effects = effects;
    }

    /// <summary>The figure of the scenario as it stands.</summary>
    public Figure Figure { get; }

    /// <summary>The largest first. Files, inputs of 0, and numbers that only steer the output are not among them.</summary>
    public IReadOnlyList<Effect> Effects { get; }

    /// <summary>Runs the scenario twice for each of its numbers.</summary>
    /// <param name="scenario">The scenario.</param>
    /// <param name="figure">The place of the figure among the answer's <see cref="Answer.Figures"/>.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Ranking Of(Scenario scenario, int figure, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        IReadOnlyList<Figure> FiguresOf(Scenario run) => run.Run(new FewRows(), cancellation).Figures;
        IReadOnlyList<Figure> figures = FiguresOf(scenario);
        if (figure < 0 || figure >= figures.Count)
        {
            throw Require.Bad("out-of-range", $"The answer has {figures.Count} figures, and none at the place {figure}.");
        }

        Trial Tried(Lever lever, double value)
        {
            try
            {
                Scenario changed = scenario.WithOnly(scenario.Study, lever.SettingsAt(value));
                return new Trial(value, figures[figure].Among(FiguresOf(changed))?.ChangeFrom(figures[figure]));
            }
            catch (BadInputException)
            {
                return new Trial(value, Change: null);
            }
        }

        IEnumerable<Effect> effects = Lever
            .AllOf(scenario)
            .Select(lever => new Effect(lever.Name, Tried(lever, lever.Lower), Tried(lever, lever.Higher)));
        return new Ranking(figures[figure], [.. effects.OrderByDescending(effect => effect.Size)]);
    }

    /// <summary>Only the figures are wanted, so a long table is not kept.</summary>
    private sealed class FewRows : RunObserver
    {
        public override bool TakesRows => true;
    }
}
