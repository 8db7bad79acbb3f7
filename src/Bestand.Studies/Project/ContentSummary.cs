using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>What a report says of the contents of one projection, or of several groups.</summary>
/// <param name="first">The request whose times and contents are spoken of.</param>
/// <param name="groups">The groups; one without a name if there are none.</param>
internal sealed class ContentSummary(ProjectRequest first, (string Name, ProjectRequest Request, Projected Projected)[] groups)
{
    private readonly TimeAxis axis = first.Axis;

    private double LastStart => Math.Max(axis.Start, axis.End - 1);

    /// <summary>How much of the first content leaves a group in the last unit of time; null if there is no content.</summary>
    public double? Outflow(int group) => first.Contents is [Content main, ..] && FlowsOf(group, main) is { } flows ? Last(flows) : null;

    public IEnumerable<string> Sentences() =>
        from content in first.Contents
        select $"Counted in {Label(content)}, the stock is {Text(Total(content, flows => flows.Stock(axis.End)))} in {axis.At(axis.End)}"
            + (axis.End > axis.Start ? $", and that {axis.Unit}'s outflow is {Text(Total(content, Last))}." : ".");

    public IEnumerable<Figure> Figures() =>
        first.Contents.SelectMany(content => Figure.Known(
            ("exits_" + content.Name, $"Outflow in {axis.At(axis.End)}, in {Label(content)}", axis.End > axis.Start ? Total(content, Last)
                : null),
            ("stock_" + content.Name, $"Stock in {axis.At(axis.End)}, in {Label(content)}", Total(content, flows => flows.Stock(axis.End)))
        ));

    /// <summary>The outflow of each content: in all, or of some groups.</summary>
    public IEnumerable<Chart> Charts(int[]? shown = null)
    {
        double[] ends = axis.End > axis.Start ? axis.Bars() : [];
        Trace Bars(string name, Func<double, double> left) =>
            new(name, [.. ends.Zip(ends.Skip(1), (from, to) => (to, (left(to) - left(from)) / (to - from)))], Mark.Bars);

        return from content in first.Contents
               where ends.Length > 1
               let traces = (shown ?? [0])
                   .Select(place => Bars(shown is null ? "Outflow" : groups[place].Name, t => FlowsOf(place, content)?.Left(t) ?? 0))
               select new Chart($"Outflow in {Label(content)}", axis.Label, $"{Capitalised(Label(content))} per {axis.Unit}",
                   [.. traces])
               { CutsLumps = true };
    }

    private static string Label(Content content) => content.Name.Replace('_', ' ');

    private double Last(ContentFlows flows) => flows.Left(axis.End) - flows.Left(LastStart);

    private ContentFlows? FlowsOf(int group, Content content) =>
        groups[group].Projected.Contents.ElementAtOrDefault(Array.FindIndex(groups[group].Request.Contents, own =>
            own.Name == content.Name));

    private double Total(Content content, Func<ContentFlows, double> amount) =>
        Enumerable.Range(0, groups.Length).Sum(group => FlowsOf(group, content) is { } flows ? amount(flows) : 0);
}
