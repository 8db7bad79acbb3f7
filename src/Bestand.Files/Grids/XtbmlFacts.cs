using System.Globalization;

namespace Bestand.Files.Grids;

/// <summary>What XTbML, or its CSV export, declares of a table beside its axes and values.</summary>
/// <param name="Place">The table's place in the file, from 0.</param>
/// <param name="Comments">What the publisher says of the whole file.</param>
/// <param name="OnlyDuration">The duration that a table by age alone is for, if it declares one.</param>
internal sealed record XtbmlFacts(int Place, string Comments, int? OnlyDuration)
{
    /// <summary>The name of the whole file's table.</summary>
    public string Title { get; init; } = "";

    /// <summary>Published files misspell it too.</summary>
    public static bool IsDuration(string axis) =>
        axis.Contains("duration", StringComparison.OrdinalIgnoreCase) || Spelling.Nearest(axis, ["duration"]) is not null;

    /// <summary>The one duration of an axis that begins and ends with it; null for any other axis.</summary>
    public static int? DurationOf(string axis, string lowest, string highest)
    {
        bool isOneDuration = IsDuration(axis) && lowest == highest;
        return isOneDuration && int.TryParse(lowest, CultureInfo.InvariantCulture, out int duration) ? duration : null;
    }

    /// <summary>Published tables have the factor 0 whatever their unit, so none of them shows how another would be meant.</summary>
    public static void RequireUnscaled(string scalingFactor, int line)
    {
        if (scalingFactor.Length == 0)
        {
            return;
        }

        bool isNumber = double.TryParse(scalingFactor, NumberStyles.Float, CultureInfo.InvariantCulture, out double factor);
        if (isNumber && factor == 0)
        {
            return;
        }

        string found = isNumber ? factor.ToString(CultureInfo.InvariantCulture) : "no number";
        const string Reason = "so the values are scaled, and the file does not say which way";
        const string Advice = "Save the ages and values as plain CSV, and give their unit with per=.";
        throw Require.Bad("unreadable-file", $"the ScalingFactor at line {line} is {found} instead of 0, {Reason}. {Advice}");
    }
}
