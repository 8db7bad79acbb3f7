using Bestand.Cli.Commands;
using Bestand.Cli.Options;
using Bestand.Cli.Output;

namespace Bestand.Cli;

/// <summary>One run of a command: its settings from the scenario and the flags, its answer, and where that goes.</summary>
internal sealed class Execution(CommandSpec spec, Dictionary<Flag, string[]> flags, Terminal terminal)
{
    public int Run()
    {
        var files = new InputFiles();
        var log = new RunLog(terminal);
        var settings = new Settings(files, log);
        if (flags.Remove(Flags.Scenario, out string[]? scenario))
        {
            settings = settings.Overridden(Scenario.Read(files.Note(scenario[0]), spec.Flags), Path.GetDirectoryName(scenario[0]) ?? "");
        }

        settings = settings.Overridden(flags, "");

        // A scenario's title and unit describe it, whether or not a report is written.
        foreach (Flag describing in ((Flag[])[Flags.Title, Flags.Unit]).Where(flag => !flags.ContainsKey(flag)))
        {
            settings.Texts(describing);
        }

        using var delivery = new Delivery(spec, settings, terminal);
        if (flags.ContainsKey(Flags.Unit) && !delivery.Draws)
        {
            settings.SetAside(Flags.Unit.WhenUnused, Flags.Unit);
        }

        var each = settings.Has(Flags.Each) ? new EachRow(spec, settings, terminal) : null;
        Answer answer = each?.Answer() ?? spec.Prepare(settings).Run();
        if (each is null)
        {
            settings.NoticeUnused();
        }

        delivery.Deliver(answer);
        if (log.Shortfall is { } shortfall)
        {
            terminal.Say("warning: " + shortfall);
        }

        if (each is { Failures: > 0 })
        {
            terminal.Say(
                $"error: {each.Failures:N0} of {each.Count:N0} rows failed{(each.Failures < each.Count ? "; the others were written" : "")}."
            );
            return Program.BadInput;
        }

        return log.Shortfall is null ? Program.Done : Program.ToleranceMissed;
    }
}
