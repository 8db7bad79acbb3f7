using System.Globalization;
using Bestand.Files;

namespace Bestand.Cli.Output;

/// <summary>A command that runs as it stands, for each use of a file. What the file lacks gets a stand-in, which is named.</summary>
internal static class SuggestedCommands
{
    private const string AnyLaw = "weibull(shape=3,scale=40)";

    private static readonly string[] AnyBasis = ["--life", "sult", "--retirees", "sult", "--exit-age", "65", "--interest", "2%"];
    private static readonly string[] SavingsPlan = ["--plan", "savings", "--credit", "10%", "--conversion-rate", "5%", .. AnyBasis];
    private static readonly string[] SalaryPlan = ["--plan", "final-salary", "--credit", "1/60", .. AnyBasis];
    private static readonly string[] AnyFinances = ["--contribution-rate", "10%", "--assets", "1000000", "--return", "2%"];
    private static readonly string[] ClosedFund = [.. AnyFinances, "--entrants", "0", "--to", "10"];

    public static (string Purpose, string[] Words) For(FileUse use, string path, TableFacts table)
    {
        string file = use.Selectors.Length > 0 ? $"{path}#{use.Selectors}" : path;
        string day = use.Day?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) ?? "";
        string[] start = use.Day is null ? [] : use.HasYears ? ["--start-year", day[..4]] : ["--valuation-date", day];
        string checkDay = use.Day is null ? "" : " Check the day, which is a proposal.";
        string life = table["birth"] is null && table["age"] is null ? AnyLaw : "sult";
        return use.Kind switch
        {
            FileContentKind.Life => ("As a life:", ["table", file]),
            FileContentKind.Records => ("As records, to fit a life." + checkDay, ["fit", file, .. RecordFlags(use, day, table)]),
            FileContentKind.Members => (
                "As those who are there at the start. The life is a stand-in." + checkDay,
                ["project", "--initial", file, .. start, "--life", life, "--discrete", "--to", "10"]
            ),
            FileContentKind.Savers or FileContentKind.Employees => (
                "As a fund's members. The plan, the basis and the assets are stand-ins." + checkDay,
                ["fund", "--initial", file, .. start, .. use.Kind == FileContentKind.Savers ? SavingsPlan : SalaryPlan, .. ClosedFund]
            ),
            FileContentKind.Pensioners => (
                "As a fund's retirees. The plan, the basis and the assets are stand-ins." + checkDay,
                ["fund", "--initial-retirees", file, .. start, .. SalaryPlan, .. ClosedFund]
            ),
            FileContentKind.Improvement => (
                "As an improvement of mortality. The life and the year are stand-ins.",
                [
                    "project",
                    "--improvement",
                    file,
                    "--life",
                    "sult",
                    "--entry-age",
                    "60",
                    "--start-year",
                    "2030",
                    "--discrete",
                    "--to",
                    "10",
                ]
            ),
            FileContentKind.Target =>
                ("As the stock that is wanted. The life is a stand-in.", ["project", "--target", file, "--life", AnyLaw]),
            _ => ("As the entrants of each time. The life is a stand-in.", ["project", "--entrants", file, "--life", AnyLaw, "--discrete"]),
        };
    }

    private static string[] RecordFlags(FileUse use, string day, TableFacts table)
    {
        string[] clock = table["birth"] is null ? [] : ["--clock", "service"];
        return use.Day is null ? [] : ["--until", day, .. clock];
    }
}
