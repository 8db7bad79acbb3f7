using Bestand.Files.Readers;
using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>What a report says of one fit, or of one for each group.</summary>
internal sealed class CalibrationSummary((string Name, Calibrated Fit)[] fits)
{
    /// <summary>So many charts fit on two pages.</summary>
    private const int MostDrawn = 6;

    private const int MostListed = 40;
    private const int MostNamed = 8;

    /// <summary>Those that fit worst come first.</summary>
    private readonly (string Name, Calibrated Fit)[] ranked =
        [.. fits.OrderBy(own => own.Fit.Fits).ThenByDescending(own => own.Fit.RelativeMiss)];

    public Summary Make() =>
        new("Calibration")
        {
            Sentences = [.. Sentences()],
            Figures = Figures(),
            Charts = Charts,
            Exhibits = () =>
            fits.Length > 1 ? [Table()] : []
        };

    /// <summary>A projection's summary with the fit that it rests on.</summary>
    public Summary AddTo(Summary projection) =>
        projection with
        {
            Sentences = [.. projection.Sentences, .. Sentences()],
            Figures = [.. projection.Figures, .. Figures()],
            Charts = () => projection.Charts().ToArray() is [Chart main, .. var rest] ? [main, .. Charts(), .. rest] : Charts(),
            Exhibits = () => [.. projection.Exhibits(), .. Make().Exhibits()],
        };

    /// <summary>Gives each fit's warnings. Of many groups, each warning is given once with all their names.</summary>
    /// <param name="common">The log of the whole run.</param>
    /// <param name="withNumbers">Whether to tell the fitted numbers, which the result lacks.</param>
    public void Tell(RunLog common, bool withNumbers)
    {
        if (fits.Length > MostNamed)
        {
            var alike = from own in ranked from warning in own.Fit.Warnings group own.Name by (warning.Code, warning.Common);
            foreach (var names in alike)
            {
                common.Warn(names.Key.Code, $"{names.Key.Common}, in {names.Count():N0} of the {fits.Length:N0} groups: {string.Join("; ", names)}.");
            }

            return;
        }

        foreach ((_, Calibrated fit) in fits)
        {
            Array.ForEach(fit.Warnings, warning => fit.Settings.Log.Warn(warning.Code, warning.Common + warning.Rest));
            if (withNumbers)
            {
                fit.Settings.Log.Notice("calibrated", $"Fitted to {fit.Pairs.Length} observations: {fit.InWords}.");
            }
        }
    }

    public IEnumerable<string> Sentences()
    {
        if (fits is [(_, Calibrated only)])
        {
            string miss = only.Pairs.Length > only.Free.Length || !only.Fits
                ? $", and misses them by {Text(only.RootMeanSquare)} on average" : "";
            yield return $"The fit to {only.Pairs.Length} observations gives {only.InWords}{miss}.";
        }
        else
        {
            yield return $"Each of the {fits.Length:N0} groups has a fit of its own.";
        }

        string[] misfits = [.. ranked.Where(own => !own.Fit.Fits).Select(own => own.Name)];
        if (misfits.Length > 0)
        {
            string more = misfits.Length > MostNamed ? $" and {misfits.Length - MostNamed} more" : "";
            string where = fits.Length > 1 ? $" for {string.Join("; ", misfits.Take(MostNamed))}{more}" : "";
            yield return $"The law does not fit{where}. Do not rely on those numbers.";
        }
    }

    private static Chart ChartOf(string name, Calibrated fit)
    {
        double[] places = Array.ConvertAll(fit.Model.Rows, row => row.From);
        bool isByAge = fit.Model.Kind is Observed.Count or Observed.Survival;
        string what = fit.Model.IsPerEntrant ? "Count for each entrant" : fit.Model.Kind.ToString();
        Trace observed = new("Observed", [.. places.Zip(fit.Pairs, (place, pair) => (place, pair.Observed))], Mark.Dots);
        Trace fitted = new("Fitted", [.. places.Zip(fit.Pairs, (place, pair) => (place, pair.Fitted))]);
        return new Chart($"Observed against fitted{(name.Length > 0 ? ": " : "")}{name}", isByAge ? "Age"
            : "Time of the observation", what, [observed, fitted])
        {
            Caption = $"{fit.InWords}.{(fit.Fits ? "" : " The law does not fit.")}",
        };
    }

    private Figure[] Figures() =>
        fits is [(_, Calibrated only)]
            ? Figure.Known([.. only.Free.Zip(only.Numbers, (free, number) =>
                ("fitted_" + free.Name, $"Fitted {free.Name.Replace('_', ' ')}", (double?)number.Value))])
            : Figure.Known(("misfits", "Groups that the law does not fit", fits.Count(own => !own.Fit.Fits)));

    /// <summary>Of many, the worst and the best.</summary>
    private IEnumerable<Chart> Charts() =>
        (fits.Length > MostDrawn ? [.. ranked[..(MostDrawn / 2)], .. ranked[^(MostDrawn / 2)..]] : fits)
            .Select(own => ChartOf(own.Name, own.Fit));

    private Exhibit Table()
    {
        string[] names = [.. fits.SelectMany(own => own.Fit.Free.Select(free => free.Name)).Distinct()];
        static string Cell(Calibrated fit, string name) =>
            fit.Numbers.ElementAtOrDefault(Array.FindIndex(fit.Free, free => free.Name == name)) is { } number
                ? Text(number.Value) + (number.StandardError is { } error ? $" ± {error:G2}" : number.IsOnBound ? " (bound)" : "")
                : "";

        string[] Row((string Name, Calibrated Fit) own) =>
            [own.Name, .. names.Select(name => Cell(own.Fit, name)), RoundedPercent(own.Fit.RelativeMiss), own.Fit.Fits ? "yes" : "no"];
        return new Exhibit("The fits, the worst first", ["", .. names, "Miss", "Fits"], [.. ranked.Take(MostListed).Select(Row)])
        {
            Caption = "Each number has its standard error. The miss is the root of the mean square, as a share of the mean observation.",
        };
    }
}
