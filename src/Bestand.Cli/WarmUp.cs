using System.Runtime.CompilerServices;
using Bestand.Files;

namespace Bestand.Cli;

/// <summary>
/// A short run spends most of its time in the runtime's compiler: vector kernels and generic code cannot be compiled ahead.
/// A tiny problem on a second core has them compiled while the first core still reads the command line and the files.
/// </summary>
internal static class WarmUp
{
    public static void Begin(string[] args)
    {
        bool canHelp = RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1;
        if (canHelp && args is [("project" or "renewals" or "counts") and string command, _, ..])
        {
            new Thread(() => Solve(command)) { IsBackground = true }.Start();
        }
    }

    private static void Solve(string command)
    {
        ResultValue[] row;
        if (command == "project")
        {
            var options = new ProjectionOptions { EntryAges = [new(1, 1)] };
            var projection = Projection.Of(Law.Ammeter.Until(3), Target.Growing(1, 0.1), 3, options);
            row = [projection.Stock(3), projection.Exits(projection.Causes[0], 1, 3), projection.EntryRate(0), projection.MeanAge(3)];
        }
        else
        {
            var renewals = RenewalFunction.Of(Law.Weibull(3, 1), 3);
            row = [renewals.Expected(3), renewals.Rate(0), renewals.Variance(3)];
        }

        new ResultTable(Array.ConvertAll(row, _ => "t"), [row]).WriteCsv(Stream.Null);
    }
}
