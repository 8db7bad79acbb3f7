namespace Bestand.Cli.Output;

/// <summary>How a run ends.</summary>
internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>A file could not be written, or the like.</summary>
    public const int OutsideFailure = 1;

    public const int BadInput = 2;

    /// <summary>The results are written, but are less accurate than was asked.</summary>
    public const int ToleranceMissed = 3;
}
