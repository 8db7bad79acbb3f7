using Bestand.Files;
using Bestand.Files.Results;
using OxyPlot;
using OxyPlot.Axes;

namespace Bestand.Reports;

/// <summary>The colours, the text and the axes that all charts share.</summary>
internal static class ChartStyle
{
    private const int LongestText = 90;

    /// <summary>A tick below this is the rounding of 0.</summary>
    private const double TickRounding = 1e-15;

    /// <summary>Just below 1e-4, from where ticks are written without an exponent.</summary>
    private const double SmallestPlainTick = 0.999e-4;

    public const string InkCode = "#1d2733";

    public static readonly OxyColor Ink = OxyColor.Parse(InkCode);
    public static readonly OxyColor Rule = OxyColor.Parse("#e3e7ec");

    /// <summary>Okabe and Ito's palette, which readers with any common colour blindness can tell apart.</summary>
    private static readonly OxyColor[] Palette = Array.ConvertAll(
        ["#0072B2", "#E69F00", "#009E73", "#D55E00", "#56B4E9", "#CC79A7", "#777777", "#C9B800"],
        OxyColor.Parse
    );

    public static OxyColor Colour(int place) => Palette[place % Palette.Length];

    /// <summary>Users' text stays text: the plotter would read <c>_{</c> and <c>^{</c> as markup.</summary>
    public static string Plain(string text, int length = LongestText) =>
        XmlText.Of(Words.Shortened(text, length))
            .Replace("_{", "_ {", StringComparison.Ordinal)
            .Replace("^{", "^ {", StringComparison.Ordinal);

    public static Axis Styled(Axis axis, AxisPosition position, string title)
    {
        axis.Position = position;
        axis.Title = Plain(title);
        axis.TicklineColor = Ink;
        axis.MinorTickSize = 0;
        axis.AxisTitleDistance = 8;
        axis.TickStyle = position == AxisPosition.Left ? TickStyle.None : TickStyle.Outside;
        axis.LabelFormatter = value => Tick(value, mayBeYear: position == AxisPosition.Bottom);
        return axis;
    }

    private static string Tick(double value, bool mayBeYear) =>
        Math.Abs(value) switch
        {
            >= 1e12 => $"{value:0.##e0}",
            >= 1e9 => $"{value / 1e9:0.###} bn",
            >= 1e6 when value % 1e4 == 0 => $"{value / 1e6:0.##} m",
            >= 1000 when !mayBeYear || value >= 1e4 => $"{value:N0}",
            > TickRounding and < SmallestPlainTick => $"{value:0.##e0}",

            // Adding 0 turns a negative zero into a plain one.
            _ => $"{Math.Round(value, 10) + 0.0:0.##########}",
        };
}
