using System.Globalization;
using System.Net;
using System.Text;
using OxyPlot;

namespace Bestand.Reports;

/// <summary>
/// Takes what the plotter draws as SVG. Shapes of one style share a path, which is far shorter than the plotter's own export.
/// </summary>
/// <param name="id">What its ids start with, since several charts share a page.</param>
/// <param name="usualSize">The size of letters that the chart as a whole has.</param>
internal sealed class SvgCanvas(string id, double usualSize) : RenderContextBase
{
    // The plotter's own measure is too narrow for what browsers draw, and legends would be cut.
    private const double WiderBy = 1.25;
    private const double SideRoom = 0.3;
    private const double LineHeight = 1.1;

    private readonly PdfRenderContext measurer = new(1, 1, OxyColors.White);
    private readonly StringBuilder svg = new();
    private readonly List<OxyRect> clips = [];
    private SvgPath path = new();
    private string style = "";
    private int openClips;

    public override int ClipCount => openClips;

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Add([.. points], StyleOf(OxyColors.Undefined, stroke, thickness, edgeRenderingMode, dashArray), isClosed: false);

    public override void DrawLineSegments(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        string own = StyleOf(OxyColors.Undefined, stroke, thickness, edgeRenderingMode, dashArray);
        for (int i = 1; i < points.Count; i += 2)
        {
            Add([points[i - 1], points[i]], own, isClosed: false);
        }
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Add([.. points], StyleOf(fill, stroke, thickness, edgeRenderingMode, dashArray), isClosed: true);

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        if (string.IsNullOrEmpty(text))
        {
            return;
        }

        EndPath();
        svg.Append(CultureInfo.InvariantCulture, $"<text x=\"{p.X:0.#}\" y=\"{p.Y + fontSize * Baseline(verticalAlignment):0.#}\"")
            .Append(Anchor(horizontalAlignment))
            .Append(rotation == 0 ? "" : $" transform=\"rotate({rotation} {p.X:0.#} {p.Y:0.#})\"")
            .Append(fontSize == usualSize ? "" : $" font-size=\"{fontSize}\"")
            .Append(fontWeight > FontWeights.Normal ? " font-weight=\"bold\">" : ">")
            .Append(WebUtility.HtmlEncode(text))
            .Append("</text>");
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        if (string.IsNullOrEmpty(text))
        {
            return OxySize.Empty;
        }

        double width = measurer.MeasureText(text, fontFamily, fontSize, fontWeight).Width;
        return new OxySize(WiderBy * width + SideRoom * fontSize, LineHeight * fontSize);
    }

    public override void PushClip(OxyRect clippingRectangle)
    {
        EndPath();
        if (!clips.Contains(clippingRectangle))
        {
            OxyRect box = clippingRectangle;
            svg.Append(CultureInfo.InvariantCulture, $"<clipPath id=\"{id}-{clips.Count}\">")
                .Append(
                    CultureInfo.InvariantCulture,
                    $"<rect x=\"{box.Left:0.#}\" y=\"{box.Top:0.#}\" width=\"{box.Width:0.#}\" height=\"{box.Height:0.#}\"/></clipPath>"
                );
            clips.Add(box);
        }

        svg.Append(CultureInfo.InvariantCulture, $"<g clip-path=\"url(#{id}-{clips.IndexOf(clippingRectangle)})\">");
        openClips++;
    }

    public override void PopClip()
    {
        EndPath();
        svg.Append("</g>");
        openClips--;
    }

    /// <summary>All that was drawn.</summary>
    public string Content()
    {
        EndPath();
        return svg.ToString();
    }

    /// <summary>How far the letters' baseline lies below the point of a text, in their size.</summary>
    private static double Baseline(VerticalAlignment alignment) =>
        alignment switch
        {
            VerticalAlignment.Top => 0.85,
            VerticalAlignment.Middle => 0.35,
            _ => -0.2,
        };

    private static string Anchor(HorizontalAlignment alignment) =>
        alignment switch
        {
            HorizontalAlignment.Center => " text-anchor=\"middle\"",
            HorizontalAlignment.Right => " text-anchor=\"end\"",
            _ => "",
        };

    private static string Paint(string what, OxyColor colour) =>
        $" {what}=\"#{colour.R:x2}{colour.G:x2}{colour.B:x2}\""
        + (colour.A == byte.MaxValue ? "" : $" {what}-opacity=\"{(double)colour.A / byte.MaxValue:0.##}\"");

    /// <summary>Empty for a shape that would not show.</summary>
    private static string StyleOf(OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edges, double[]? dashes)
    {
        bool isStroked = stroke.IsVisible() && thickness > 0;
        if (!isStroked && !fill.IsVisible())
        {
            return "";
        }

        string inside = fill.IsVisible() ? Paint("fill", fill) : " fill=\"none\"";
        string outline = isStroked ? $"{Paint("stroke", stroke)} stroke-width=\"{thickness:0.#}\"" : "";
        string dashed = dashes is [_, ..]
            ? $" stroke-dasharray=\"{string.Join(' ', dashes.Select(dash => $"{dash * thickness:0.#}"))}\""
            : "";
        bool isCrisp = edges is EdgeRenderingMode.PreferSharpness or EdgeRenderingMode.PreferSpeed;
        return inside + outline + dashed + (isCrisp ? " shape-rendering=\"crispEdges\"" : "");
    }

    private void Add(ReadOnlySpan<ScreenPoint> points, string own, bool isClosed)
    {
        if (own.Length == 0 || points.Length < 2)
        {
            return;
        }

        if (own != style)
        {
            EndPath();
            style = own;
        }

        path.Add(points, isClosed);
    }

    private void EndPath()
    {
        if (!path.IsEmpty)
        {
            svg.Append(CultureInfo.InvariantCulture, $"<path{style} d=\"{path}\"/>");
            path = new SvgPath();
        }
    }
}
