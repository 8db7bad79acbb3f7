using System.Globalization;

namespace Bestand.Studies;

/// <summary>The ways from numbers for the free names to the residuals.</summary>
internal sealed class Trials(Settings settings, FreeNumber[] free, ObservedModel model)
{
    /// <summary>The quickest way that serves these options.</summary>
    public Func<double[], double[]> Quickest()
    {
        try
        {
            return ByLawAlone() ?? ByAllOptions;
        }
        catch (BadInputException)
        {
            // Other numbers may be good. If none are, the search says why.
            return ByAllOptions;
        }
    }

    /// <summary>A <c>let</c> for each free name.</summary>
    public Dictionary<StudyOption, GivenValue[]> LayerOf(double[] numbers)
    {
        static GivenValue Let(FreeNumber name, double number) =>
            new(string.Create(CultureInfo.InvariantCulture, $"{name.Name}={number:R}"), "") { IsAssumed = true };
        return new() { [Formulas.Let] = [.. free.Zip(numbers, Let)] };
    }

    /// <summary>The options with a layer on top, which tell nothing.</summary>
    public Settings Quietly(Dictionary<StudyOption, GivenValue[]> layer) => settings.With(layer, new RunLog(new RunObserver()));

    private double[] ByAllOptions(double[] numbers) =>
        Array.ConvertAll(model.Pairs(Quietly(LayerOf(numbers))), pair => pair.Fitted - pair.Observed);

    /// <summary>Null unless the free names are in the law and nowhere else, and the observations are sums of its survival.</summary>
    private Func<double[], double[]>? ByLawAlone()
    {
        if (settings.Given[LifeOptions.Life] is not [.., GivenValue given])
        {
            return null;
        }

        double[] middle = Array.ConvertAll(free, number => (number.Low + number.High) / 2);
        string life = Quietly(LayerOf(middle)).WithNumbers(LifeOptions.Life, given);

        // The law now has its numbers, so a name of this second layer is used only if it stands elsewhere too.
        Dictionary<StudyOption, GivenValue[]> layer = LayerOf(middle);
        layer[LifeOptions.Life] = [new GivenValue(life, given.Folder)];
        Settings others = Quietly(layer);
        if (others.SeeksBestExitAge() || FreeLaw.Of(settings, free, life) is not { } law)
        {
            return null;
        }

        if (model.AsSums(others) is not ({ } sums, double entryAge) || Array.Exists(layer[Formulas.Let], settings.Use.IsUsed))
        {
            return null;
        }

        return others.HasAny(LifeOptions.Adjustments)
            ? numbers => sums.Residuals(others.Adjusted(law.At(numbers)).From(entryAge))
            : numbers => sums.Residuals(law.At(numbers).From(entryAge));
    }
}
