using Bestand.Cli.Options;
using Bestand.Cli.Output;
using Bestand.Cli.Reports;
using Bestand.Files;

namespace Bestand.Cli.Commands;

/// <summary>A command that gives a result.</summary>
/// <param name="Name">Its name; two words for one in a group.</param>
/// <param name="Summary">What it answers.</param>
/// <param name="Example">A command line that works as it stands.</param>
/// <param name="Argument">What may follow its name without a flag.</param>
/// <param name="Flags">Its options.</param>
/// <param name="Prepare">Reads the settings, but solves nothing yet.</param>
internal sealed record CommandSpec(string Name, string Summary, string Example, Flag? Argument, Flag[] Flags, Func<Settings, Job> Prepare);

/// <summary>A command whose settings have been read, so that its columns are known.</summary>
internal sealed record Job(IReadOnlyList<string> Columns, Func<Answer> Run)
{
    public static Job Done(Answer answer) => new(answer.Table.Columns, () => answer);
}

/// <summary>What a command gives. The report is made only if it is asked for, and after the table's rows have been gone through.</summary>
internal sealed record Answer(ResultTable Table, Func<Report> Report)
{
    /// <summary>The lines after the table on a terminal.</summary>
    public Func<IEnumerable<string>>? Footer { get; init; }

    /// <summary>How a terminal and a report show the table as a grid.</summary>
    public Pivot? Pivot { get; init; }

    /// <summary>The result as a whole text in some format, where it is no table; null for the formats in which it is one.</summary>
    public Func<string, string?>? Document { get; init; }
}
