namespace Bestand.Studies;

/// <summary>The options that name a cause, and their reading.</summary>
internal static class CauseOptions
{
    public static readonly NumberOption Scale = new("scale-cause", "NAME=FACTOR", "Multiplies the force of one cause.")
    {
        Unit = OptionUnit.Factor,
        Range = NumberRange.NotNegative,
        IsRepeatable = true,
        IsNamed = true,
    };

    public static readonly TextOption Drop = new("drop-cause", "NAME", "Leaves one cause out.") { IsRepeatable = true };

    public static readonly ChoiceOption<CauseRole> Role = new(
        "cause-role",
        "NAME=ROLE",
        "What a cause means: death, retirement, early-retirement or other.",
        ("death", CauseRole.Death),
        ("retirement", CauseRole.Retirement),
        ("early-retirement", CauseRole.EarlyRetirement),
        ("other", CauseRole.Other)
    )
    {
        DefaultInWords = "by its name",
        IsRepeatable = true,
        IsNamed = true,
    };

    /// <summary>A life after <c>--cause-role</c>.</summary>
    public static Lifetime WithRoles(this Settings settings, Lifetime life)
    {
        string[] dropped = [.. settings.Scalings().Where(scaling => scaling.Factor == 0).Select(scaling => scaling.Name)];
        string[] kept = [.. life.Causes.Except(dropped, StringComparer.OrdinalIgnoreCase)];
        foreach ((string name, CauseRole role, GivenValue given) in settings.All(Role))
        {
            if (!settings.SetAsideIfAbsent(given, name, kept))
            {
                life = Role.Blamed(() => life.WithRole(name, role));
            }
        }

        return life;
    }

    /// <summary>Tells the roles that were taken from names, if one of the causes that matter here got its role so.</summary>
    public static void NoticeRoles(this Settings settings, Lifetime life, Func<Cause, bool> matters)
    {
        Cause[] told = [.. life.CauseList.Where(cause => cause.HasRoleFromName)];
        bool namesAreRoles = Array.TrueForAll(told, cause => cause.Name == Role.WordFor(cause.Role));
        if (told.Any(matters) && !namesAreRoles)
        {
            string roles = string.Join(", ", told.Select(cause => $"{cause.Name}={Role.WordFor(cause.Role)}"));
            settings.Log.NoticeOnce("roles-from-names", $"The causes' roles are taken from their names: {roles}. {Role} sets them.");
        }
    }

    /// <summary>Roles bear on who reaches an exit age, and on what these options ask for; on nothing else.</summary>
    public static void SetAsideIdleRoles(this Settings settings, Lifetime life, params StudyOption[] users)
    {
        if (life.ExitAge is null && !settings.HasAny(users))
        {
            settings.SetAside("without an exit age, retirees, spouses or an improvement", Role);
        }
    }

    /// <summary>A life after <c>--scale-cause</c> and <c>--drop-cause</c>.</summary>
    public static Lifetime WithCausesScaled(this Settings settings, Lifetime life)
    {
        foreach (Scaling scaling in settings.InOrder(life.Causes, life.RowSweptBy))
        {
            life = scaling.Option.Blamed(() => life.WithCauseScaled(scaling.Name, scaling.Factor));
        }

        return life;
    }

    /// <summary>A table after <c>--scale-cause</c> and <c>--drop-cause</c>.</summary>
    public static DecrementTable WithCausesScaled(this Settings settings, DecrementTable table)
    {
        foreach (Scaling scaling in settings.InOrder(table.Causes, table.RowSweptBy))
        {
            table = scaling.Option.Blamed(() => table.WithCauseScaled(scaling.Name, scaling.Factor));
        }

        return table;
    }

    /// <summary>
    /// Sets aside a value that names a cause which other options bring or take away, and which this run does not have. One
    /// case of a batch may lack what the next has, so that is no error; a name that no option could bring stays one.
    /// </summary>
    public static bool SetAsideIfAbsent(this Settings settings, GivenValue given, string name, IReadOnlyList<string> causes)
    {
        if (CauseWords.Find(causes, name) >= 0 || !settings.IsOptionalCause(name))
        {
            return false;
        }

        settings.Use.SetAside(given, $"without a cause '{name}'");
        return true;
    }

    /// <summary>Whether other options bring or take away a cause of this name.</summary>
    public static bool IsOptionalCause(this Settings settings, string name)
    {
        string[] optional = [Cause.Retirement.Name, Projections.Plan.Removed, .. settings.Scalings().Select(scaling => scaling.Name)];
        return CauseWords.Find(optional, name) >= 0;
    }

    private static IEnumerable<Scaling> Scalings(this Settings settings) =>
        [
            .. settings.All(Scale).Select(entry => new Scaling(Scale, entry.Name, entry.Value, entry.Given)),
            .. settings.All(Drop).Select(entry => new Scaling(Drop, entry.Value, 0, entry.Given)),
        ];

    /// <summary>
    /// The scalings that count, in an order that does not depend on how they were typed: first that of a cause which sweeps a
    /// table's last row, since that row has no forces to scale until it is gone, and then by the causes' order.
    /// </summary>
    private static IEnumerable<Scaling> InOrder(this Settings settings, IReadOnlyList<string> causes, Func<int, int?> rowSweptBy)
    {
        var byCause = settings
            .Scalings()
            .GroupBy(scaling => scaling.Option.Blamed(() => CauseWords.IndexOf(causes, scaling.Name)))
            .OrderBy(own => rowSweptBy(own.Key) is null)
            .ThenBy(own => own.Key);
        foreach (IGrouping<int, Scaling> own in byCause)
        {
            Scaling combined = settings.Combined([.. own]);
            settings.NoticeSweep(rowSweptBy(own.Key), combined);
            yield return combined;
        }
    }

    /// <summary>One cause's factors multiply, unless it is dropped.</summary>
    private static Scaling Combined(this Settings settings, Scaling[] own)
    {
        if (Array.Find(own, scaling => scaling.Factor == 0) is { } dropping)
        {
            foreach (Scaling idle in own.Where(scaling => scaling != dropping))
            {
                settings.Use.SetAside(idle.Given, $"since '{dropping.Name}' is dropped");
            }

            return dropping;
        }

        Scaling product = own[0] with { Factor = own.Aggregate(1.0, (factor, scaling) => factor * scaling.Factor) };
        if (own.Length > 1)
        {
            settings.Log.Notice(
                "factors-multiplied",
                $"{Scale} names '{product.Name}' {own.Length} times, and the factors multiply to {product.Factor:G12}."
            );
        }

        return product;
    }

    private static void NoticeSweep(this Settings settings, int? row, Scaling scaling)
    {
        if (row is null || scaling.Factor == 1)
        {
            return;
        }

        string remedy =
            scaling.Factor == 0
                ? "Without it, the other causes take what they would have taken had those members been exposed for a whole year, not half."
                : "That year is not scaled.";
        settings.Log.NoticeOnce("row-swept", $"In the table's row for {row} everybody leaves, most by {scaling.Name}. {remedy}");
    }

    private sealed record Scaling(StudyOption Option, string Name, double Factor, GivenValue Given);
}
