using System.Globalization;
using System.Text.RegularExpressions;
using Bestand.Numerics;

namespace Bestand.Studies;

/// <summary>One number of a scenario that can be changed alone: an option's value, or a parameter of a law.</summary>
/// <param name="Name">What a chart calls it.</param>
/// <param name="Value">The number as it stands.</param>
/// <param name="IsWhole">Whether it should stay whole.</param>
/// <param name="SettingsAt">All the settings, with another number in its place.</param>
internal sealed partial record Lever(string Name, double Value, bool IsWhole, Func<double, IEnumerable<Setting>> SettingsAt)
{
    private const double Share = 0.1;

    /// <summary>From here on, a tenth of a whole age or count is a whole one.</summary>
    private const double LeastKeptWhole = 10;

    public double Lower => Instants.Tidy(Value - Step, Math.Abs(Value));

    public double Higher => Instants.Tidy(Value + Step, Math.Abs(Value));

    private double Step => IsWhole ? Math.Max(1, Math.Floor(Share * Math.Abs(Value))) : Share * Math.Abs(Value);

    /// <summary>A loading or the like is one even if it is not given, since it alone moves a life that comes from a file.</summary>
    public static IEnumerable<Lever> AllOf(Scenario scenario)
    {
        List<Setting> settings = [.. scenario.Settings];
        foreach (StudyOption factor in scenario.Study.Options.Where(option => option is { Unit: OptionUnit.Factor, Default: "1" }))
        {
            if (!settings.Exists(setting => setting is { Group: "" } && setting.Option == factor.Name))
            {
                settings.Add(new Setting(factor.Name, "1"));
            }
        }

        return Enumerable
            .Range(0, settings.Count)
            .SelectMany(place => In(scenario.Study, settings, place))
            .Where(lever => lever.Value != 0);
    }

    private static IEnumerable<Lever> In(Study study, List<Setting> settings, int place)
    {
        Setting setting = settings[place];
        StudyOption option = Study.Find(setting.Option, study.Options, "name");
        (string cause, string text) = option.IsNamed ? new GivenValue(setting.Value, "").Parts : ("", setting.Value.Trim());
        string ofGroup = setting.Group.Length > 0 ? $"{setting.Group}: " : "";
        string name = ofGroup + NameOf(option, settings) + (cause.Length > 0 ? $", {cause}" : "");
        IEnumerable<Setting> With(int start, int length, double number)
        {
            string changed = text[..start] + number.ToString(CultureInfo.InvariantCulture) + text[(start + length)..];
            return settings.Select((own, i) => i == place ? own with { Value = cause.Length > 0 ? $"{cause}={changed}" : changed } : own);
        }

        if (option.Kind == OptionKind.Life && !text.Contains('#'))
        {
            return from parameter in Parameter().Matches(text)
                   let digits = parameter.Groups[2]
                   let given = NumberSyntax.Parse(digits.Value)
                   where given is not null
                   select new Lever($"{name}, {parameter.Groups[1]}", given.Value, IsWhole: false, number =>
                       With(digits.Index, digits.Length, number)
                   );
        }

        bool isAssumption =
            option is { Kind: OptionKind.Number or OptionKind.NumberOrFile or OptionKind.Formula, SteersOutput: false, Unit: not OptionUnit.CalendarYear };
        if (!isAssumption || NumberSyntax.Parse(text) is not { } value)
        {
            return [];
        }

        bool countsWhole = (option.Unit is OptionUnit.Time or OptionUnit.Count || option.Kind == OptionKind.Formula) && double.IsInteger(value) && value >= LeastKeptWhole;
        return [new Lever(name, value, option.Range.IsWhole || countsWhole, number => With(0, text.Length, number))];
    }

    /// <summary>A loading leaves pensioners alone, so its effect is not that of mortality.</summary>
    private static string NameOf(StudyOption option, List<Setting> settings)
    {
        string[] otherLives = [PensionerOptions.RetireeLife.Name, SharedOptions.Spouse.Name];
        bool isPartial = option == LifeOptions.Loading && settings.Exists(setting => otherLives.Contains(setting.Option));
        return isPartial ? "loading of the members alone" : option.Name.Replace('-', ' ');
    }

    [GeneratedRegex(@"[(,]\s*(\w+)\s*=\s*([^,()\[\]]+)")]
    private static partial Regex Parameter();
}
