using Bestand.Files;

namespace Bestand.Studies;

/// <summary>What a study hands to the run that makes its <see cref="Answer"/>.</summary>
/// <param name="Rows">The rows. They are gone through once, and may be worked out as they are.</param>
/// <param name="Summary">The words and figures. Like the rest, it is asked for only if it is wanted, and only after the rows.</param>
internal sealed record Result(IEnumerable<ResultValue[]> Rows, Func<Summary> Summary)
{
    public Func<IEnumerable<string>> Conclusions { get; init; } = () => [];

    /// <summary>The lines that a person reads before the table.</summary>
    public IReadOnlyList<string> Lead { get; init; } = [];

    public Pivot? Pivot { get; init; }

    /// <summary>Makes the further sheets of a workbook.</summary>
    public Func<IEnumerable<(string Name, Files.ResultTable Table)>> Sheets { get; init; } = () => [];

    public Func<string>? Text { get; init; }

    public Func<string>? Json { get; init; }
}

/// <summary>A study whose options have been read, so that its columns are known, but which has solved nothing yet.</summary>
internal sealed record Job(IReadOnlyList<string> Columns, Func<Result> Solve);
