namespace Bestand.Cli.Options;

/// <summary>Reads the options that name a cause.</summary>
internal static class CauseOptions
{
    /// <summary>The roles as they are typed, in the order of <see cref="CauseRole"/>.</summary>
    private static readonly string[] Roles = ["other", "death", "retirement", "early-retirement"];

    /// <summary>A life after <c>--cause-role</c>.</summary>
    public static Lifetime WithRoles(this Settings settings, Lifetime life)
    {
        foreach ((int place, (string name, string word)) in settings.Pairs(Flags.CauseRole).Index())
        {
            int role = CauseWords.Find(Roles, word.Replace('_', '-'));
            if (role < 0)
            {
                throw new BadInputException($"{Flags.CauseRole}: there is no role '{word}'. {Spelling.Suggest(word, Roles)}");
            }

            if (!settings.SetAsideIfAbsent(Flags.CauseRole, place, name, life.Causes))
            {
                life = Settings.For(Flags.CauseRole, () => life.WithRole(name, (CauseRole)role));
            }
        }

        return life;
    }

    /// <summary>Tells the roles that were taken from names, if one of the causes that matter here got its role so.</summary>
    public static void UseRoles(this Settings settings, Lifetime life, Func<Cause, bool> matters)
    {
        Cause[] told = [.. life.CauseList.Where(cause => cause.HasRoleFromName)];
        bool namesAreRoles = Array.TrueForAll(told, cause => cause.Name == Roles[(int)cause.Role]);
        if (told.Any(matters) && !namesAreRoles)
        {
            string roles = string.Join(", ", told.Select(cause => $"{cause.Name}={Roles[(int)cause.Role]}"));
            settings.Log.NoticeOnce($"The causes' roles are taken from their names: {roles}. {Flags.CauseRole} sets them.");
        }
    }

    /// <summary>A life after <c>--scale-cause</c> and <c>--drop-cause</c>.</summary>
    public static Lifetime WithCausesScaled(this Settings settings, Lifetime life)
    {
        foreach ((Flag flag, string name, double factor) in settings.Scalings())
        {
            settings.NoticeSweep(Settings.For(flag, () => life.RowSweptBy(life.IndexOf(name))), name, factor);
            life = Settings.For(flag, () => life.WithCauseScaled(name, factor));
        }

        return life;
    }

    /// <summary>A table after <c>--scale-cause</c> and <c>--drop-cause</c>.</summary>
    public static DecrementTable WithCausesScaled(this Settings settings, DecrementTable table)
    {
        foreach ((Flag flag, string name, double factor) in settings.Scalings())
        {
            settings.NoticeSweep(Settings.For(flag, () => table.RowSweptBy(table.IndexOf(name))), name, factor);
            table = Settings.For(flag, () => table.WithCauseScaled(name, factor));
        }

        return table;
    }

    /// <summary>
    /// Sets aside a value that names a cause which other options bring or take away, and which this run does not have. One
    /// row of a batch may lack what the next has, so that is no error; a name that no option could bring stays one.
    /// </summary>
    public static bool SetAsideIfAbsent(this Settings settings, Flag flag, int place, string name, IReadOnlyList<string> causes)
    {
        if (CauseWords.Find(causes, name) >= 0)
        {
            return false;
        }

        string[] optional = [Cause.Retirement.Name, Projections.Plan.Removed, .. settings.Scalings().Select(scaling => scaling.Name)];
        if (CauseWords.Find(optional, name) < 0)
        {
            return false;
        }

        settings.SetAside($"without a cause '{name}'", flag, place);
        return true;
    }

    private static IEnumerable<(Flag Flag, string Name, double Factor)> Scalings(this Settings settings) =>
        [
            .. settings.Pairs(Flags.ScaleCause).Select(pair => (Flags.ScaleCause, pair.Name, Settings.Parse(Flags.ScaleCause, pair.Value))),
            .. settings.Texts(Flags.DropCause).Select(name => (Flags.DropCause, name.Trim(), 0.0)),
        ];

    private static void NoticeSweep(this Settings settings, int? row, string name, double factor)
    {
        if (row is null || factor == 1)
        {
            return;
        }

        string remedy =
            factor == 0
                ? "Without it, the other causes take what they would have taken had those members been exposed for a whole year, not half."
                : "That year is not scaled.";
        settings.Log.NoticeOnce($"In the table's row for {row} everybody leaves, most by {name}. {remedy}");
    }
}
