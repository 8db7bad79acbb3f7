using System.Diagnostics;
using System.Text.Json;
using BenchmarkDotNet.Running;
using Bestand.Benchmarks;

if (args is not ["quick", .. string[] chosen])
{
    BenchmarkSwitcher.FromTypes([typeof(Jobs)]).Run(args.Length > 0 ? args : ["--filter", "*"]);
    return;
}

// Each job is warmed up until the runtime has optimised it, which takes over 30 calls; then its best time counts, as in baseline.py.
var best = new Dictionary<string, double>();
var errors = new Dictionary<string, double>();
foreach (
    (string name, Func<object> run, Func<object, double> error) in new Jobs().All.Where(job =>
        chosen.Length == 0 || chosen.Contains(job.Name)
    )
)
{
    errors[name] = Accuracy.Checked(name, error(run()));
    var warming = Stopwatch.StartNew();
    for (int calls = 0; warming.Elapsed.TotalSeconds < (calls < 45 ? 4 : 1); calls++)
    {
        run();
    }

    best[name] = double.PositiveInfinity;
    for (var measuring = Stopwatch.StartNew(); measuring.Elapsed.TotalSeconds < 1.5;)
    {
        long start = Stopwatch.GetTimestamp();
        run();
        best[name] = Math.Min(best[name], Stopwatch.GetElapsedTime(start).TotalSeconds);
    }
}

Console.WriteLine("errors " + JsonSerializer.Serialize(errors));
Console.WriteLine(JsonSerializer.Serialize(best));
