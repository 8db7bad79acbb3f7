using Bestand.Studies;

namespace Bestand.Reports;

/// <summary>A chart in a page. Unseen strips lie over it, and the style sheet shows the values of the one under the pointer.</summary>
internal static class ChartFigure
{
    /// <summary>It is drawn twice, since one that is only scaled down cannot be read on a phone.</summary>
    public static void AddChart(this Markup page, Chart chart, int number)
    {
        Drawing wide = SvgChart.Draw(chart, width: 820, height: 340, $"wide{number}");
        Drawing narrow = SvgChart.Draw(chart, width: 360, height: 320, $"narrow{number}");
        page.Add("<figure>");
        page.Element("h2", chart.Title);
        page.Add($"<div class=\"chart\"><div class=\"wide\">{wide.Svg}</div>\n<div class=\"narrow\">{narrow.Svg}</div>");
        page.Add($"<div class=\"values\" aria-hidden=\"true\" style=\"--wide:{wide.Margins};--narrow:{narrow.Margins}\">");
        page.Add(string.Concat(Strips([.. Readout.Of(chart)], wide.Across)));
        page.Add("</div></div>");
        page.Caption(chart.Caption);
        page.Add("</figure>");
    }

    /// <summary>Widths are in that of the middle strip, which most share. Strips without values fill the rest of the axis.</summary>
    private static IEnumerable<string> Strips(Readout[] readouts, (double From, double To) axis)
    {
        if (readouts is [Readout only])
        {
            readouts = [only with { From = axis.From, To = axis.To }];
        }

        double usual = readouts.Select(readout => readout.To - readout.From).ElementAtOrDefault(readouts.Length / 2);
        if (!(usual > 0))
        {
            yield break;
        }

        string Width(double from, double to) =>
            $"{Math.Max(0, to - from) / usual:0.##}" is not "1" and string own ? $" style=\"flex:{own}\"" : "";
        yield return $"<i{Width(axis.From, readouts[0].From)}></i>";
        foreach ((double from, double to, string[] lines) in readouts)
        {
            string side = from + to > axis.From + axis.To ? " class=\"r\"" : "";
            yield return $"<i{Width(from, to)}{side} data-v=\"{string.Join('\n', lines.Select(Markup.Escaped))}\"></i>";
        }

        yield return $"<i{Width(readouts[^1].To, axis.To)}></i>";
    }
}
