using Bestand.Files;

namespace Bestand.Studies;

/// <summary>The command <c>formula</c>.</summary>
internal sealed class FormulaStudy : Study
{
    /// <summary>The times at which a shrinking stock's rate is looked at for its sign.</summary>
    private const int Probes = 50;

    private static readonly NumberOption Intervals = new(
        "intervals",
        "N",
        "For how many multiples of the limiting age the formula is shown."
    )
    {
        Range = NumberRange.Whole(1, 1000),
        Default = "2",
        SteersOutput = true,
    };

    private static readonly ChoiceOption<Notation> WrittenAs = new(
        "as",
        "How the formula is written. The formats json and csv give its terms.",
        ("text", Notation.Text),
        ("latex", Notation.Latex),
        ("spreadsheet", Notation.Spreadsheet)
    )
    {
        Default = "text",
    };

    private static readonly TextOption Cell = new("cell", "CELL", "The spreadsheet's cell that holds t.") { Default = "A1" };

    private enum Notation
    {
        Text,
        Latex,
        Spreadsheet,
    }

    public override string Name => "formula";

    public override string Purpose =>
        "The entry rate in closed form, for a polynomial times an exponential, or a mixture of such; at given times, its values.";

    private protected override string ExampleLine => "--life achard(m=2,omega=100) --growth 0.01 --intervals 2";

    private protected override IEnumerable<StudyOption> OwnOptions =>
        [
            LifeOptions.Life,
            LifeOptions.OneEntryAge,
            SharedOptions.Growth,
            Intervals,
            WrittenAs,
            Cell,
            .. TimeOptions.OfRows,
            TimeOptions.Tolerance,
        ];

    internal override Job Prepare(Settings settings)
    {
        Lifetime life = settings.Entered(settings.LifeIn(LifeOptions.Life));
        settings.Log.Assume("The stock starts new, time is continuous, and the rate is per starting member.");
        return settings.HasAny(TimeOptions.OfRows) ? ForValues(settings, life) : ForFormula(settings, life);
    }

    private static Job ForValues(Settings settings, Lifetime life)
    {
        double[] times = settings.Times();
        settings.Refuse(
            $"is for showing the formula; with {TimeOptions.At} or {TimeOptions.To} its values are shown",
            WrittenAs,
            Cell,
            Intervals
        );
        return new Job(["t", "entry_rate"], Solve);

        Result Solve()
        {
            FormulaText text = Derive(settings, life, EntryFormula.IntervalsFor(life, times[^1]));
            var axis = new TimeAxis(0, times[^1] > 0 ? times[^1] : text.Span, null, settings.UnitOfTime(life));
            IEnumerable<ResultValue[]> rows = times.Select(t => new ResultValue[] { t, text.Formula.Rate(t) });
            return new Result(rows, () => Summarise(text, axis)) { Conclusions = text.Behaviour };
        }
    }

    private static Job ForFormula(Settings settings, Lifetime life)
    {
        Func<FormulaText, string> write = Writer(settings);
        return new Job(FormulaData.TermColumns, Solve);

        Result Solve()
        {
            FormulaText text = Derive(settings, life, (int)settings.Get(Intervals));
            var axis = new TimeAxis(0, text.Span, null, settings.UnitOfTime(life));
            return new Result(FormulaData.Terms(text.Formula), () => Summarise(text, axis))
            {
                Text = () => write(text),
                Json = () => FormulaData.Json(text.Formula),
            };
        }
    }

    private static Func<FormulaText, string> Writer(Settings settings)
    {
        Notation notation = settings.Get(WrittenAs);
        if (notation != Notation.Spreadsheet)
        {
            settings.Refuse($"is for {WrittenAs} spreadsheet", Cell);
            return text => notation == Notation.Latex ? text.Latex() : text.Plain();
        }

        string cell = settings.Get(Cell);
        bool isName =
            cell.Length > 0 && !char.IsAsciiDigit(cell[0]) && cell.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '$' or '_');
        return isName
            ? text => text.Spreadsheet(cell)
            : throw Require.Bad("option-conflict", $"{Cell} needs a cell such as B2, or a name, not '{cell}'.");
    }

    private static FormulaText Derive(Settings settings, Lifetime life, int intervals)
    {
        double growth = settings.Get(SharedOptions.Growth);
        var formula = EntryFormula.Of(life, growth, intervals, settings.Get(TimeOptions.Tolerance), settings.Cancellation);
        var text = new FormulaText(formula, life);
        if (growth < 0 && TimeOptions.Grid(0, text.Span, text.Span / Probes).SkipLast(1).Any(t => formula.Rate(t) < 0))
        {
            settings.Log.Notice(
                "negative-entrants",
                "The stock shrinks faster than members leave, so the entry rate is negative at times. "
                    + "The command project stops entry there."
            );
        }

        return text;
    }

    /// <summary>The long run, without the plain-text notation that a terminal gets.</summary>
    private static IEnumerable<string> InWords(EntryFormula formula, TimeAxis axis)
    {
        yield return formula.LongRunRate is { } rate
            ? $"In the long run it is {Prose.Text(rate)} per member of the stock of that time."
            : "It has no steady state, since the stock shrinks faster than members leave, or than the wave dies away.";
        if (formula.Wave is { } wave)
        {
            yield return $"It swings with a period of {Prose.Text(wave.Period)} {axis.Units}, "
                + $"and the swing halves every {Prose.Text(wave.HalfLife)}.";
        }

        yield return formula.SettlingTime is { } time
            ? $"From {axis.At(time)} on it stays within 1 % of its long-run path."
            : "It does not come to stay within 1 % of a long-run path.";
    }

    private static Summary Summarise(FormulaText text, TimeAxis axis)
    {
        EntryFormula formula = text.Formula;
        string course = formula.Growth == 0 ? "stays level" : $"grows by {Prose.Percent(formula.Growth)} per {axis.Unit}";
        string first = Prose.Text(formula.Rate(0));
        Chart Wave()
        {
            Trace rate = Trace.Of("Entry rate", axis.Times().SkipLast(1), t => formula.Rate(t));
            return axis.Wave("Entrants per starting member", rate, t => formula.LongRunRate * Math.Pow(1 + formula.Growth, t));
        }

        return new Summary("The entry rate in closed form")
        {
            Sentences =
            [
                $"A stock that starts new and {course} needs entrants at a rate that begins at {first} per starting member.",
                .. InWords(formula, axis),
            ],
            Figures = Figure.Known(
                ("long_run_rate", "Long-run entry rate per member", formula.LongRunRate),
                ("wave_period", "Period of the wave", formula.Wave?.Period),
                ("wave_half_life", "Half-life of the wave", formula.Wave?.HalfLife),
                ("settling_time", "Within 1 % from time", formula.SettlingTime)
            ),
            Charts = () => [Wave()],
            Formula = new("The entry rate per starting member is φ.", formula.Intervals, [.. text.Structure()]),
        };
    }
}
