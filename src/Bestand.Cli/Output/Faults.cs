namespace Bestand.Cli.Output;

/// <summary>Words a failure that is not the input's, without a stack trace.</summary>
internal static class Faults
{
    public static Finding FindingOf(Exception failure)
    {
        if (failure is IOException or UnauthorizedAccessException)
        {
            return new Finding("outside-failure", Severity.Error, failure.Message);
        }

        string text = $"Bestand failed unexpectedly, which is a fault of its own: {failure.GetType().Name}: {failure.Message}";
        return new Finding("own-fault", Severity.Error, text);
    }
}
