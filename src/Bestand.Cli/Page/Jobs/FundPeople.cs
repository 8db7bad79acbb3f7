using Bestand.Files;
using static Bestand.Cli.Page.FundFiles;

namespace Bestand.Cli.Page;

/// <summary>Shares a fund's lists out by sex and by kind of pension, and gives each part its mortality.</summary>
internal sealed class FundPeople(Interview ask)
{
    private static readonly (string Kind, string Option)[] KindsOfPension =
    [
        ("retiree", "initial-retirees"),
        ("spouse", "initial-spouses"),
        ("deferred", "initial-deferred"),
    ];

    private readonly CheckedFile members = ask.File(Members)!;
    private readonly CheckedFile? pensioners = ask.File(Pensioners);
    private string? builtIn;
    private decimal? ageDifference;

    /// <summary>A fund whose lists do not all give the sex is one group, whose name is empty.</summary>
    private string[] Sexes => members.Has("sex") && pensioners?.Has("sex") != false ? ["men", "women"] : [""];

    public void AskMortality()
    {
        if (ask.File(Mortality) is null)
        {
            const string Help = "For a real fund, drop its own table among the files.";
            builtIn = ask.Choose("mortality", "Mortality", Help, new Choice("sult", "The Standard Ultimate Life Table of the textbooks"));
        }
        else if (Sexes.Any(sex => LifeOf(sex) is null))
        {
            string roles = Sexes is [""] ? "of all, or give each list a column of the sex" : "of men and of women, or that of all";
            ask.ToDo.Add($"Say which columns have the mortality {roles}.");
        }
    }

    public void AskSpouses()
    {
        decimal? share =
            ask.Number(Ask.Percent("spouse-share", "Spouse's pension", "of the member's") with { Help = "0 if there is none." });
        bool hasSpouses = pensioners?.CategoryOf("kind")?.Meaning("spouse").Length > 0;
        if (share > 0)
        {
            ask.Set("married", Ask.Percent("married", "Share who leave a spouse", "of those who die"));
            string label = Sexes is [""] ? "Member's age less the spouse's" : "Husband's age less the wife's";
            ageDifference = ask.Number(new Ask("difference", label, "years", -20, 20));
        }
        else if (hasSpouses)
        {
            ask.Assume("married", "0");
            ageDifference = 0;
        }

        if (ageDifference is not null)
        {
            ask.Set("spouse-share", FormattableString.Invariant($"{share}%"));
        }
    }

    public void Set()
    {
        foreach (string sex in Sexes)
        {
            (string Option, string? File)[] lists =
            [
                ("initial", Part(members, sex, kind: null)),
                .. KindsOfPension.Select(own => (own.Option, Part(pensioners, own.Kind == "spouse" ? Other(sex) : sex, own.Kind))),
            ];
            if (lists.Any(list => list.File is not null))
            {
                SetGroup(sex, lists.Where(list => list.File is not null)!);
            }
        }
    }

    /// <summary>The spouses that men leave are women.</summary>
    private static string Other(string sex) =>
        sex switch
        {
            "men" => "women",
            "women" => "men",
            _ => sex,
        };

    private void SetGroup(string sex, IEnumerable<(string Option, string File)> lists)
    {
        if (sex.Length > 0)
        {
            ask.Set("group", sex);
        }

        (string Option, string Value)[] lives = [("life", LifeOf(sex) ?? ""), ("retirees", LifeOf(sex) ?? "")];
        string difference = FormattableString.Invariant($"{(sex == "women" ? -ageDifference : ageDifference)}");
        (string, string)[] ofSpouses = ageDifference is null ? [] : [("spouse", LifeOf(Other(sex)) ?? ""), ("age-difference", difference)];
        foreach ((string option, string value) in lists.Concat(lives).Concat(ofSpouses))
        {
            ask.Set(option, value, sex);
        }
    }

    private string? LifeOf(string sex)
    {
        IEnumerable<string> lives =
            from role in new[] { sex, "all" }
            from table in ask.All(Mortality)
            where role.Length > 0 && table.Has(role)
            select table.With("column=" + table[role]!.Name);
        return builtIn ?? lives.FirstOrDefault();
    }

    /// <summary>The rows of one sex and one kind; null if there are none.</summary>
    private string? Part(CheckedFile? list, string sex, string? kind)
    {
        string? ofSex = sex.Length > 0 ? list?.CategoryOf("sex")!.Filter(sex) : null;
        Category? kinds = kind is null ? null : list?.CategoryOf("kind");
        if (list is null || ofSex == "" || (kinds is null && kind is not (null or "retiree")))
        {
            return null;
        }

        // A filter that keeps no row is an error, so only the values that this sex has are named.
        TableFacts rows = ask.Dropped.Inspect(list.File.Name, list.With(list.Table.Selector, ofSex ?? "")).Tables[0];
        IEnumerable<string> present = rows.Columns.Where(column => column.Address == kinds?.Column.Address)
            .SelectMany(column => column.Values)
            .Select(value => value.Text);
        string[] ofKind =
        [
            .. kinds?.Meaning(kind!).Select(value => value.Text).Intersect(present).Select(text => $"{kinds.Column.FilterKey}={text}")
            ?? [],
        ];
        return kinds is not null && ofKind.Length == 0 ? null : list.With([ofSex ?? "", .. ofKind]);
    }
}
