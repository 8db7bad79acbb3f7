using System.Text;
using OxyPlot;

namespace Bestand.Reports;

/// <summary>The data of an SVG path, in steps from point to point, to a tenth of a pixel.</summary>
internal sealed class SvgPath
{
    private const int Tenths = 10;

    /// <summary>Points that are further off the chart are drawn here, and clipped like them.</summary>
    private const double FarOff = 1e7;

    private readonly StringBuilder data = new();
    private (int X, int Y) pen;

    public bool IsEmpty => data.Length == 0;

    public void Add(ReadOnlySpan<ScreenPoint> points, bool isClosed)
    {
        (int X, int Y) first = Rounded(points[0]);
        Step('m', first);
        foreach (ScreenPoint point in points[1..])
        {
            (int X, int Y) next = Rounded(point);
            if (next != pen)
            {
                Step(CommandTo(next), next);
            }
        }

        if (isClosed)
        {
            data.Append('z');
            pen = first;
        }
    }

    public override string ToString() => data.ToString();

    private static (int X, int Y) Rounded(ScreenPoint point) => (Rounded(point.X), Rounded(point.Y));

    private static int Rounded(double pixels) => (int)Math.Round(Tenths * Math.Clamp(pixels, -FarOff, FarOff));

    private char CommandTo((int X, int Y) next)
    {
        if (next.X == pen.X)
        {
            return 'v';
        }

        return next.Y == pen.Y ? 'h' : 'l';
    }

    private void Step(char command, (int X, int Y) to)
    {
        data.Append(command);
        if (command != 'v')
        {
            Write(to.X - pen.X);
        }

        if (command != 'h')
        {
            Write(to.Y - pen.Y);
        }

        pen = to;
    }

    private void Write(int tenths)
    {
        if (tenths < 0)
        {
            data.Append('-');
        }
        else if (char.IsAsciiDigit(data[^1]))
        {
            data.Append(' ');
        }

        (int whole, int tenth) = Math.DivRem(Math.Abs(tenths), Tenths);
        data.Append(whole);
        if (tenth > 0)
        {
            data.Append('.').Append(tenth);
        }
    }
}
