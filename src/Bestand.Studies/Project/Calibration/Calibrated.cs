using Bestand.Files.Readers;

namespace Bestand.Studies;

/// <summary>A warning about a fit. Its first words may hold for many groups, and the rest for one.</summary>
internal sealed record FitWarning(string Code, string Common, string Rest = ".");

/// <summary>A run whose free names have been fitted to what was observed.</summary>
internal sealed class Calibrated
{
    /// <summary>A fit that misses by less than this share of the mean observation is good, whatever else holds.</summary>
    private const double SmallMiss = 0.05;

    /// <summary>One that misses more must explain this share of the observations' variance, or miss only by scatter.</summary>
    private const double LeastExplained = 0.8;

    /// <summary>Residuals that follow each other with this correlation are no scatter. Fewer than so many cannot show it.</summary>
    private const double Systematic = 0.3;

    private const int FewResiduals = 8;

    private readonly BoundedFit fit;

    /// <summary>Fits.</summary>
    /// <param name="settings">The options.</param>
    /// <param name="isProjected">Whether a projection follows, which will tell of the options itself.</param>
    public Calibrated(Settings settings, bool isProjected)
    {
        settings.Refuse("links groups, and each is calibrated alone", GroupOptions.Move, GroupOptions.FillFrom);
        Free = settings.FreeNumbers();
        Model = new ObservedModel(settings);
        var trials = new Trials(settings, Free, Model);
        fit = BoundedFit.Of(Free, trials.Quickest(), settings.Cancellation);
        Dictionary<StudyOption, GivenValue[]> found = trials.LayerOf([.. fit.Numbers.Select(number => number.Value)]);
        Settings = settings.With(found);
        Pairs = Model.Pairs(isProjected ? trials.Quietly(found) : Settings);
        RelativeMiss = RootMeanSquare / Pairs.Average(pair => pair.Observed);
        Fits = !(RelativeMiss > SmallMiss) || ExplainsOrScatters();
        if (Array.Find(found[Formulas.Let], value => !settings.Use.IsUsed(value)) is { } idle)
        {
            throw Require.Bad("free-name-unused",
                $"{CalibrationOptions.Free} {idle.Parts.Name} is in no formula that bears on what was observed.");
        }
    }

    public FreeNumber[] Free { get; }

    public IReadOnlyList<FittedNumber> Numbers => fit.Numbers;

    public double RootMeanSquare => fit.RootMeanSquare;

    public ObservedModel Model { get; }

    public (double Observed, double Fitted)[] Pairs { get; }

    /// <summary>The options, in which each free name has its number.</summary>
    public Settings Settings { get; }

    /// <summary>
    /// The life with its numbers, as an option takes it; null if it is given by its causes, or a fitted number changes it.
    /// </summary>
    public string? Life =>
        Settings.Given[LifeOptions.Life] is [.., GivenValue given] && !FitsAdjustment ? Settings.WithNumbers(LifeOptions.Life, given)
            : null;

    /// <summary>The miss as a share of the mean observation.</summary>
    public double RelativeMiss { get; }

    public bool Fits { get; }

    public FitWarning[] Warnings => field ??= [.. FindWarnings()];

    /// <summary>The numbers in words.</summary>
    public string InWords => string.Join(", ", Free.Zip(Numbers, (free, number) => $"{free.Name} = {number.Value:G6}"));

    private bool FitsAdjustment =>
        Settings.Definitions.NamesIn(Settings.FormulasOf(LifeOptions.Adjustments)).Overlaps(Free.Select(free => free.Name));

    /// <summary>Null if nothing is free or observed.</summary>
    public static Calibrated? IfAskedFor(Settings settings) =>
        settings.HasAny(CalibrationOptions.Free, CalibrationOptions.Observed) ? new Calibrated(settings, isProjected: true) : null;

    private bool ExplainsOrScatters()
    {
        double mean = Pairs.Average(pair => pair.Observed);
        double squares = fit.Residuals.Sum(residual => residual * residual);
        double explained = 1 - squares / Pairs.Sum(pair => (pair.Observed - mean) * (pair.Observed - mean));
        double correlation = fit.Residuals.Zip(fit.Residuals.Skip(1), (one, next) => one * next).Sum() / squares;
        return explained >= LeastExplained || (Pairs.Length >= FewResiduals && correlation < Systematic);
    }

    private IEnumerable<FitWarning> FindWarnings()
    {
        foreach ((FreeNumber free, FittedNumber number) in Free.Zip(Numbers).Where(own => own.Second.IsOnBound))
        {
            string place = FormattableString.Invariant($"{free.Name} = {number.Value}");
            yield return new FitWarning("on-bound", $"{place} lies on the bound of its range, and has no standard error");
        }

        if (Free.Where((_, place) => !Numbers[place].IsDetermined).Select(free => free.Name).ToList() is [_, ..] open)
        {
            string problem = open.Count > 1 ? $"cannot tell {string.Join(" and ", open)} apart" : $"say nothing of {open[0]}";
            yield return new FitWarning("not-determined",
                $"The observations {problem}: other values fit as well, and there is no standard error");
        }

        if (!Fits)
        {
            bool areShares = Model.Kind == Observed.Survival || Model.IsPerEntrant;
            bool hasImports = areShares && Pairs.Any(pair => pair.Observed > 1 + SmallMiss);
            string imports = hasImports ? " More are observed than entered, which no life can give." : "";
            string miss = $": at its best it misses by {Prose.RoundedPercent(RelativeMiss)} of the mean observation.";
            yield return new FitWarning("does-not-fit", "The law does not fit", miss + imports);
        }
    }
}
