using Bestand.Cli.Options;
using Bestand.Cli.Reports;
using Bestand.Files;

namespace Bestand.Cli.Commands;

internal static class ProjectCommand
{
    private static readonly Flag AgeBand = new("age-band", "WIDTH", "The width of the age structure's bands. Default: 1.");

    public static readonly CommandSpec Spec = new(
        "project",
        "How many must enter and when, who leaves and why, and what it costs.",
        "bestand project --life sult --entry-age 25 --exit-age 65 --size 1000 --growth 0.02 --to 50 --step 5",
        Flags.Scenario,
        [.. Flags.ForLife, .. Flags.ForTime, .. ProjectRequest.OwnFlags, Flags.AgeStructure, AgeBand, Flags.Each, .. Flags.ForOutput],
        Prepare
    );

    private static Job Prepare(Settings settings)
    {
        var request = new ProjectRequest(settings);
        double band = settings.Number(AgeBand, Require.Positive) ?? 1;
        bool byAge = settings.Has(Flags.AgeStructure);
        settings.Refuse("has no effect without --age-structure", byAge ? [] : [AgeBand]);
        List<ProjectColumn> columns = ProjectColumn.For(request);
        string[] names = byAge ? ["t", "age", "count"] : [.. columns.Select(column => column.Name)];
        return new Job(names, () =>
        {
            var projection = Projection.Of(request.Life, request.Target, request.Horizon, request.Options);
            Valuation? valuation = request.Terms is { } terms ? projection.Value(terms) : null;
            Notices(settings, request, projection);
            if (valuation is not null && !byAge)
            {
                settings.Log.Reached(valuation.Error, request.Options.Tolerance);
            }

            IEnumerable<ResultValue[]> Rows()
            {
                var row = new ProjectRow(projection, valuation);
                double error = 0;
                foreach (double t in request.Times)
                {
                    row.MoveTo(t);
                    error = Math.Max(error, projection.RelativeError(t));
                    var values = new ResultValue[columns.Count];
                    for (int i = 0; i < values.Length; i++)
                    {
                        values[i] = columns[i].Value(row);
                    }

                    yield return values;
                }

                settings.Log.Reached(error, request.Options.Tolerance);
            }

            IEnumerable<ResultValue[]> Ages(double t)
            {
                settings.Log.Reached(projection.RelativeError(t), request.Options.Tolerance);
                return projection.AgeStructure(t, band).Select(group => (ResultValue[])[t, group.Age, group.Count]);
            }

            var report = new ProjectReport(request, projection, valuation, TimeAxis.UnitOf(settings, request.Life));
            return new Answer(new ResultTable(names, byAge ? request.Times.SelectMany(Ages) : Rows()), report.Build)
            {
                Footer = report.Footer,
            };
        });
    }

    private static void Notices(Settings settings, ProjectRequest request, Projection projection)
    {
        if (request.Target.Falls || request.Options.Start.Total is not null)
        {
            NoticeSurplus(settings.Log, request, projection);
        }

        if (request.Levels.Length > 0 && projection.NoSpreadReason is { } reason)
        {
            settings.Log.Notice($"The spread of the entrants is left empty, since {reason}.");
        }
        else if (request.Levels.Length > 0 && !projection.Spread(request.Horizon)!.IsExact)
        {
            settings.Log.Assume("The quantiles of the entrants are approximated from three cumulants; their standard deviation is exact.");
        }
    }

    private static void NoticeSurplus(RunLog log, ProjectRequest request, Projection projection)
    {
        if (projection.Surpluses is [_, ..] spans)
        {
            string when =
                string.Join(
                    ", ",
                    spans
                        .Take(12)
                        .Select(span =>
                            span.From == span.To ? $"at {span.From:0.####}"
                            : span.To >= request.Horizon ? $"from {span.From:0.####} to the end"
                            : $"from {span.From:0.####} to {span.To:0.####}"
                        )
                ) + (spans.Count > 12 ? ", …" : "");
            log.Notice(
                request.Options.Surplus == Surplus.Hold
                    ? $"The target falls faster than members leave. Nobody enters and the stock is above its target {when}. See --surplus."
                    : $"The target falls faster than members leave. Nobody enters and members are removed pro rata {when}."
            );
        }
        else if (
            request.Options.Surplus == Surplus.Allow
            && request
                .Times.Where((t, i) => (i == 0 ? projection.CumulativeEntrants(t) : projection.Entrants(request.Times[i - 1], t)) < 0)
                .ToArray()
                is [double first, ..]
        )
        {
            log.Notice($"The entrants are negative, first in the row of {first}: that many would have to be taken out.");
        }
    }
}
