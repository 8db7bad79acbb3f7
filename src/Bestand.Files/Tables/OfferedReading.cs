namespace Bestand.Files;

/// <summary>One way to read a file that leaves several.</summary>
/// <param name="Path">The file.</param>
/// <param name="Selectors">All that must follow its <c>#</c> to pick this reading.</param>
/// <param name="Remark">What helps to choose; it may be empty.</param>
public sealed record OfferedReading(string Path, string Selectors, string Remark)
{
    /// <summary>The readings that an error lists after its first line; none if it is of another kind.</summary>
    public static IReadOnlyList<OfferedReading> In(Exception? problem) =>
        problem is null ? [] : problem.Data[nameof(OfferedReading)] as OfferedReading[] ?? In(problem.InnerException);

    internal static BadInputException Error(string message, OfferedReading[] readings) =>
        new(message) { Data = { [nameof(OfferedReading)] = readings } };
}
