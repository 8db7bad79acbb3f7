using System.Text;
using Bestand.Cli.Output;

namespace Bestand.Tests.CommandLine;

public class ProgressTests
{
    [Fact]
    public void ALongRunShowsThatItWorksUntilItsResultsCome()
    {
        using var errors = new MemoryStream();
        using var progress = new ProgressLine(new Terminal(_ => Stream.Null, () => errors, showsOutput: true, showsProgress: true));
        progress.Tick();
        progress.MakeWay();
        progress.Tick();

        string[] lines = Encoding.UTF8.GetString(errors.ToArray()).Split('\r', StringSplitOptions.RemoveEmptyEntries);
        Assert.StartsWith("Working for", lines[0]);
        Assert.Equal(new string(' ', lines[^2].Length), lines[^1]);
    }
}
