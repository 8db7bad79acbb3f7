using Bestand.Cli.Options;
using Bestand.Cli.Reports;
using Bestand.Files;

namespace Bestand.Cli.Commands;

internal static class FormulaCommand
{
    private static readonly Flag Intervals =
            new("intervals", "N", "For how many multiples of the limiting age the formula is shown. Default: 2."),
        Notation = new("as", "text|latex|spreadsheet", "How the formula is written. Default: text. --format json or csv gives its terms."),
        Cell = new("cell", "CELL", "The spreadsheet's cell that holds t. Default: A1.");

    public static readonly CommandSpec Spec = new(
        "formula",
        "The entry rate in closed form, for a life that is a polynomial times an exponential; with --at or --to, its values.",
        "bestand formula --life 'achard(m=2,omega=100)' --growth 0.01 --intervals 2",
        null,
        [
            Flags.Life,
            Flags.EntryAge,
            Flags.Growth,
            Intervals,
            Notation,
            Cell,
            Flags.At,
            Flags.To,
            Flags.Step,
            Flags.Tolerance,
            .. Flags.ForOutput,
        ],
        settings => Job.Done(Run(settings))
    );

    private static Answer Run(Settings settings)
    {
        Lifetime life = settings.Entered(settings.Life(Flags.Life));
        double[]? times = Array.Exists([Flags.At, Flags.To, Flags.Step], settings.Has) ? settings.Times() : null;
        string notation = settings.Choice(Notation, "text", "latex", "spreadsheet") ?? "text",
            cell = settings.Text(Cell) ?? "A1";
        if (times is not null)
        {
            settings.Refuse("is for showing the formula; with --at or --to its values are shown", Notation, Cell, Intervals);
        }

        settings.Refuse("is for --as spreadsheet", notation == "spreadsheet" ? [] : [Cell]);
        if (
            cell.Length == 0
            || !cell.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '$' or '_')
            || char.IsAsciiDigit(cell[0])
        )
        {
            throw new BadInputException($"--cell needs a cell such as B2, or a name, not '{cell}'.");
        }

        int intervals = times is null ? (int)(settings.Whole(Intervals, 1, 1000) ?? 2) : EntryFormula.IntervalsFor(life, times[^1]);
        var formula = EntryFormula.Of(
            life,
            settings.Number(Flags.Growth, (rate, name) => Require.Above(rate, -1, name)) ?? 0,
            intervals,
            settings.Tolerance()
        );
        var text = new FormulaText(formula);
        settings.Log.Assume("The stock starts new, time is continuous, and the rate is per starting member.");
        if (formula.Growth < 0 && Timing.Grid(0, text.Span(life), text.Span(life) / 50).SkipLast(1).Any(t => formula.Rate(t) < 0))
        {
            settings.Log.Notice(
                "The stock shrinks faster than members leave, so the entry rate is negative at times. The command project stops entry there."
            );
        }

        Report Report() => RenewalReports.OfFormula(formula, text, life, times?[^1], TimeAxis.UnitOf(settings, life));
        return times is not null
            ? new Answer(new ResultTable(["t", "entry_rate"], times.Select(t => (ResultValue[])[t, formula.Rate(t)])), Report)
            {
                Footer = text.Behaviour,
            }
            : new Answer(text.Terms(), Report)
            {
                Document = format =>
                    format == "json" ? text.Json()
                    : format != "table" ? null
                    : notation == "latex" ? text.Latex()
                    : notation == "text" ? text.Plain()
                    : text.Spreadsheet(cell),
            };
    }
}
