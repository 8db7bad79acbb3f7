namespace Bestand.Studies;

/// <summary>The options for the retirees and the spouses of a projection, and their reading.</summary>
internal static class PensionerOptions
{
    public static readonly FileOption RetireeLife = new("retirees", "LIFE", "Follows those who retire, on this life.", OptionKind.Life);

    public static readonly TextOption RetireOn = new("retire-on", "CAUSE", "A cause that makes a retiree.")
    {
        DefaultInWords = "those whose role does",
        IsRepeatable = true,
    };

    public static readonly FileOption InitialRetirees = new("initial-retirees", "FILE", "The retirees at the start: rows of age[,count].");

    public static readonly FileOption InitialSpouses = new(
        "initial-spouses",
        "FILE",
        "The surviving spouses at the start: rows of age[,count]."
    );

    public static readonly StudyOption[] All =
    [
        RetireeLife,
        RetireOn,
        InitialRetirees,
        SharedOptions.Spouse,
        SharedOptions.Married,
        SharedOptions.AgeDifference,
        InitialSpouses,
    ];

    public static Retirees? Retirees(this Settings settings, Lifetime members, double start)
    {
        if (!settings.Has(RetireeLife))
        {
            settings.Refuse($"needs {RetireeLife}, the life of the retirees", RetireOn, InitialRetirees, MoneyOptions.Pension);
            return null;
        }

        return new Retirees(settings.Followed(RetireeLife, "retirees'"))
        {
            Causes = settings.RetiringCauses(members),
            Initial = settings.AgeGroups(InitialRetirees, ListOptions.Pensioners, start),
        };
    }

    public static Spouses? Spouses(this Settings settings, Lifetime members, double start)
    {
        if (!settings.Has(SharedOptions.Spouse))
        {
            StudyOption[] needing = [SharedOptions.Married, SharedOptions.AgeDifference, InitialSpouses, MoneyOptions.SpousePension];
            settings.Refuse($"needs {SharedOptions.Spouse}, the life of the spouses", needing);
            return null;
        }

        Lifetime life = settings.Followed(SharedOptions.Spouse, "spouses'");
        Marriages marriages = settings.Marriages() ?? throw SharedOptions.Married.Missing();
        settings.NoticeRoles(members, _ => true);
        if (!settings.Has(RetireeLife) && members.CauseList.Any(cause => cause.MakesRetiree))
        {
            settings.Log.NoticeOnce(
                "spouses-of-members-only",
                $"Only the spouses of those who die as members are counted. Add {RetireeLife} for the retirees' spouses too."
            );
        }

        return new Spouses(life, marriages) { Initial = settings.AgeGroups(InitialSpouses, ListOptions.Pensioners, start) };
    }

    public static string[] RetiringCauses(this Settings settings, Lifetime members)
    {
        Entry<string>[] named = settings.All(RetireOn);
        if (named.Length == 0)
        {
            settings.NoticeRoles(members, cause => cause.MakesRetiree);
        }

        // If none of them is left, they stay, so that the error names one.
        Entry<string>[] present = Array.FindAll(named, cause => !settings.SetAsideIfAbsent(cause.Given, cause.Value, members.Causes));
        string Spelt(Entry<string> cause) => members.Causes[CauseWords.IndexOf(members.Causes, cause.Value)];
        return RetireOn.Blamed(() => Array.ConvertAll(present.Length > 0 ? present : named, Spelt));
    }

    public static Lifetime Followed(this Settings settings, FileOption option, string whose)
    {
        Lifetime life = settings.LifeByAge(option);
        settings.NoticeClosing(life, whose, isPensioners: true);
        return life;
    }
}
