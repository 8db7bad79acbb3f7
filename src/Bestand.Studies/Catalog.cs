using Bestand.Files;
using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>The studies that there are. Each is a command of the tool.</summary>
public static class Catalog
{
    /// <summary>How many must enter and when, who leaves and why, and what it costs.</summary>
    public static Study Project { get; } = new ProjectStudy();

    /// <summary>A pension fund's liabilities, cash flows and funding ratio.</summary>
    public static Study Fund { get; } = new FundStudy();

    /// <summary>The numbers that make a projection meet what was observed.</summary>
    public static Study Calibrate { get; } = new CalibrateStudy();

    /// <summary>The best age for a planned replacement.</summary>
    public static Study Replace { get; } = new ReplaceStudy();

    /// <summary>The renewal function of one position.</summary>
    public static Study Renewals { get; } = new RenewalsStudy();

    /// <summary>The distribution of the number of renewals.</summary>
    public static Study Counts { get; } = new CountsStudy();

    /// <summary>The entry rate in closed form.</summary>
    public static Study Formula { get; } = new FormulaStudy();

    /// <summary>A life from records of who stayed and who left.</summary>
    public static Study Fit { get; } = new FitStudy();

    /// <summary>Independent probabilities of exit from dependent ones, and back.</summary>
    public static Study Decrements { get; } = new DecrementsStudy();

    /// <summary>The spouse's annuity and the widow's annuity factor.</summary>
    public static Study WidowFactors { get; } = new WidowFactorsStudy();

    /// <summary>Meier's constants, fitted to a basis.</summary>
    public static Study WidowFit { get; } = new WidowFitStudy();

    /// <summary>The value of the survivors' pensions of a roster.</summary>
    public static Study WidowValue { get; } = new WidowValueStudy();

    /// <summary>How a file or a law was understood.</summary>
    public static Study Table { get; } = new TableStudy();

    /// <summary>All of them, in the order of the help.</summary>
    public static IReadOnlyList<Study> All { get; } =
        [Project, Fund, Replace, Renewals, Counts, Formula, Fit, Calibrate, Decrements, WidowFactors, WidowFit, WidowValue, Table];

    /// <summary>The study that a scenario's file is written for: the first of those that know most of its keys.</summary>
    public static Study For(string scenarioPath)
    {
        ArgumentNullException.ThrowIfNull(scenarioPath);
        return new Source(scenarioPath).Read(() => ForText(ScenarioFile.TextOf(scenarioPath)));
    }

    internal static Study ForText(string toml)
    {
        string[] keys = ScenarioFile.KeysIn(toml);
        int Known(Study study) => keys.Count(key => Term.Of(study.Options.Select(option => option.Name)).Names(key));
        return All.MaxBy(Known)!;
    }
}
