using System.Globalization;
using Bestand.Files;
using Bestand.Studies;

namespace Bestand.Cli.Page;

/// <summary>Gathers a job's questions as it asks them, and the settings that it makes of the files and the answers.</summary>
internal sealed class Interview(IReadOnlyList<CheckedFile> files, IReadOnlyDictionary<string, string> answers, DroppedFiles dropped)
{
    private const string DayId = "day";

    private readonly List<string> asked = ["to"];

    public List<QuestionView> Questions { get; } = [];

    public List<Setting> Settings { get; } = [];

    public IEnumerable<string> Options => Settings.Select(setting => setting.Option).Union(asked);

    public List<DraftFile> MadeFiles { get; } = [];

    /// <summary>What the files lack for this job.</summary>
    public List<string> ToDo { get; } = [];

    /// <summary>Whether every question that needs an answer has a good one.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>The day of the lists, once it has been asked for and given.</summary>
    public DateOnly? Day { get; private set; }

    public DroppedFiles Dropped => dropped;

    public IEnumerable<CheckedFile> All(FileKind kind) => files.Where(file => file.Kind == kind);

    public CheckedFile? File(FileKind kind) => All(kind).FirstOrDefault();

    /// <summary>Asks for the day of the lists, if there are any, and proposes the latest that they show.</summary>
    public void AskDay()
    {
        CheckedFile[] lists = [.. files.Where(file => file.Kind.ReadAs == "initial")];
        if (lists.Length == 0)
        {
            return;
        }

        string proposal = lists.Max(file => file.Table.DayOfExport)?.ToString("dd.MM.yyyy", CultureInfo.InvariantCulture) ?? "";
        string text = answers.GetValueOrDefault(DayId, proposal);
        Day = Typed.Day(text);

        // Years count from their beginning, so those who left in the year of the export would seem to be there still.
        bool hasLeftThatYear = lists.Any(file => file["exit"] is { Kind: ColumnKind.Year } exits && exits.Greatest == $"{Day?.Year}");
        Day = hasLeftThatYear ? new DateOnly(Day!.Value.Year + 1, 1, 1) : Day;
        string taken = hasLeftThatYear ? $"Exits are given by year, so ages are taken at the end of {Day!.Value.Year - 1}."
            : "Ages are taken on this day.";
        Questions.Add(
            new QuestionView(DayId, "Day of the export", "day.month.year", "")
            {
                Help = taken + (proposal.Length > 0 ? $" The files suggest {proposal}." : ""),
                IsOfFiles = true,
                Proposal = proposal,
                Problem = Day is null && text.Trim().Length > 0 ? "This is no day, or could be two. Write it like 30.09.2026." : "",
            }
        );
        if (Day is not { } day)
        {
            ToDo.Add("Give the day of the export.");
            return;
        }

        if (lists.Any(file => file.HasColumnOf(ColumnKind.Date)))
        {
            Set("valuation-date", day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));
        }

        if (Settings.Count == 0 || lists.Any(file => file.HasColumnOf(ColumnKind.Year)))
        {
            Assume("start-year", $"{day.Year}");
        }
    }

    /// <summary>Few registers keep their oldest exits, and a life fitted without knowing that is wrong.</summary>
    public void AskFirstRecordedYear(CheckedFile history)
    {
        string help = $"Its first exit is of {history["exit"]!.Least}. Empty means that no earlier one is missing from it.";
        var since = new Ask("since", "Exits are recorded since", "calendar year", 1800, Day?.Year ?? 3000);
        history.FirstRecordedYear = (int?)Number(since with { IsOptional = true, IsWhole = true, Help = help });
        Questions[^1] = Questions[^1] with { IsOfFiles = true, Value = null };
        if (Questions[^1].Problem.Length > 0)
        {
            ToDo.Add("Correct the year since which exits are recorded.");
        }
    }

    /// <summary>The answer as it was typed, so 2 for 2 %; null if there is no good one.</summary>
    public decimal? Number(Ask ask)
    {
        string text = answers.GetValueOrDefault(ask.Id, "").Trim();
        string problem = text.Length > 0 ? ask.ProblemOf(text) : "";
        decimal? number = text.Length > 0 && problem.Length == 0 ? Typed.Number(text) : null;
        IsComplete &= number is not null || (ask.IsOptional && text.Length == 0);
        Questions.Add(
            new QuestionView(ask.Id, ask.Label, ask.Unit, $"{ask.Scale}")
            {
                Help = ask.Help,
                IsOptional = ask.IsOptional,
                Value = (double?)number,
                Problem = problem,
            }
        );
        return number;
    }

    /// <summary>Asks for the value of an option.</summary>
    public decimal? Set(string option, Ask ask, string name = "")
    {
        asked.Add(option);
        decimal? number = Number(ask);
        if (number is not null)
        {
            Set(option, FormattableString.Invariant($"{name}{number}{(ask.IsPercent ? "%" : "")}"));
        }

        return number;
    }

    /// <summary>Null until one is chosen.</summary>
    public string? Choose(string id, string label, string help, params Choice[] choices)
    {
        Questions.Add(new QuestionView(id, label, "", "") { Help = help, Choices = choices });
        string? chosen = Array.Find(choices, choice => choice.Value == answers.GetValueOrDefault(id))?.Value;
        IsComplete &= chosen is not null;
        return chosen;
    }

    /// <summary>Asks for a word of the report, which may stay empty.</summary>
    public void SetWord(string option, string label, string help)
    {
        asked.Add(option);
        Questions.Add(new QuestionView(option, label, "", "") { Help = help, IsOptional = true });
        if (answers.GetValueOrDefault(option, "").Trim() is { Length: > 0 } word)
        {
            Set(option, word);
        }
    }

    /// <summary>Asks for a life by its mean and its spread, where no file shows one.</summary>
    public string TypedLife()
    {
        decimal? mean = Number(Ask.Span("mean", "Mean life"));
        Ask spread = Ask.Span("sd", "Spread of the life") with { Help = "Its standard deviation. The law is Weibull's." };
        return FormattableString.Invariant($"weibull(mean={mean},sd={Number(spread)})");
    }

    public void Set(string option, string value, string group = "") => Settings.Add(new Setting(option, value, group));

    public void Assume(string option, string value) => Settings.Add(new Setting(option, value) { IsAssumed = true });
}
