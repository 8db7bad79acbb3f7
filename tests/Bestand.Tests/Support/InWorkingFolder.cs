namespace Bestand.Tests.Support;

/// <summary>The working folder belongs to the whole process, so the tests that change it run alone.</summary>
[CollectionDefinition(nameof(InWorkingFolder), DisableParallelization = true)]
public sealed class InWorkingFolder
{
    internal static Outcome Run(string folder, string[] args)
    {
        string before = Environment.CurrentDirectory;
        Environment.CurrentDirectory = folder;
        try
        {
            return Outcome.Of(args);
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
    }
}
