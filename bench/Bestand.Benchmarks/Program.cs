using System.Text.Json;
using BenchmarkDotNet.Running;
using Bestand.Benchmarks;
using Bestand.Studies;

if (args is ["scenario", string study, string path])
{
    // Each run reads the scenario and its files anew.
    Console.WriteLine(JsonSerializer.Serialize(Timing.Best(() => Scenario.Load(Catalog.All.Single(own => own.Name == study), path).Run())));
    return;
}

if (args is ["sliders", string tool, string examples])
{
    await Sliders.Print(tool, examples);
    return;
}

if (args is not ["quick", .. string[] chosen])
{
    BenchmarkSwitcher.FromTypes([typeof(Jobs)]).Run(args.Length > 0 ? args : ["--filter", "*"]);
    return;
}

var best = new Dictionary<string, double>();
var errors = new Dictionary<string, double>();
foreach (
    (string name, Func<object> run, Func<object, double> error) in new Jobs().All.Where(job =>
        chosen.Length == 0 || chosen.Contains(job.Name)
    )
)
{
    errors[name] = Bestand.Benchmarks.Accuracy.Checked(name, error(run()));
    best[name] = Timing.Best(run);
}

Console.WriteLine("errors " + JsonSerializer.Serialize(errors));
Console.WriteLine(JsonSerializer.Serialize(best));
