namespace Bestand.Cli.Output;

/// <summary>Words a failure that is not the input's, without a stack trace.</summary>
internal static class Faults
{
    public static string Describe(Exception failure) =>
        failure is IOException or UnauthorizedAccessException
            ? failure.Message
            : $"Bestand failed unexpectedly, which is a fault of its own: {failure.GetType().Name}: {failure.Message}";
}
