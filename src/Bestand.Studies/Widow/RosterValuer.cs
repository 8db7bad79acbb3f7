using System.Collections.Concurrent;
using Bestand.Files;

namespace Bestand.Studies;

/// <summary>A spouse's annuity of 1, and the same after the fund's reduction for a much younger spouse.</summary>
internal readonly record struct SpouseAnnuity(double Full, double Reduced);

/// <summary>
/// Values one member after the other: exactly or by Meier's formula if the spouse is known, and else by the collective method.
/// </summary>
internal sealed class RosterValuer
{
    /// <summary>The collective method depends on the age alone, and is remembered for so many.</summary>
    private const int MostAgesKept = 100_000;

    private static readonly NumberOption Reduction = new(
        "reduction",
        "RATE",
        "The pension falls by this share, such as 1%, for each year by which the spouse is too young."
    )
    {
        Unit = OptionUnit.Rate,
        Range = new NumberRange(0, 0.5),
    };

    private static readonly NumberOption ReductionBeyond = new(
        "reduction-beyond",
        "YEARS",
        "The age difference up to which the pension does not fall."
    )
    {
        Unit = OptionUnit.Time,
        Range = NumberRange.NotNegative,
    };

    private static readonly SwitchOption StartedYears = new("started-years", "The reduction counts started years, not full ones.");

    private static readonly SwitchOption Remarriage = new("remarriage", "With Meier's constants, values after Meier's deduction.");

    public static readonly StudyOption[] Options =
    [
        SharedOptions.Married,
        SharedOptions.AgeDifference,
        Reduction,
        ReductionBeyond,
        StartedYears,
        MeierFormulaOptions.Constants,
        Remarriage,
        .. MeierFormulaOptions.OfReading,
    ];

    private readonly Settings settings;
    private readonly Marriages? marriages;
    private readonly MeierBasis? formula;

    /// <summary>Null if the formula values everybody.</summary>
    private readonly Annuities? basis;

    private readonly AgeGapRule? rule;
    private readonly ConcurrentDictionary<double, SpouseAnnuity> collective = new();
    private int collectiveAges;
    private bool lacksSpouse;

    public RosterValuer(Settings settings)
    {
        this.settings = settings;
        marriages = settings.Marriages();
        formula = ReadFormula();
        basis = formula is null || marriages is not null ? settings.Basis() : null;
        if (settings.HasAny(Reduction, ReductionBeyond, StartedYears))
        {
            rule = new AgeGapRule(settings.Get(Reduction), settings.Get(ReductionBeyond), settings.IsOn(StartedYears));
        }
    }

    /// <summary>Reads the whole roster, so that no row is written if any is bad, and returns the number of members.</summary>
    public int Check(Roster roster)
    {
        int count = roster.CheckWith(MemberProblem, SpouseProblem, settings.Cancellation);

        if (!lacksSpouse)
        {
            settings.SetAside("since every member's spouse is known", SharedOptions.Married, SharedOptions.AgeDifference);
        }

        return count;
    }

    /// <summary>May be called from several threads at once.</summary>
    public SpouseAnnuity AnnuityOf(RosterMember member)
    {
        if (member.SpouseAge is not { } spouseAge)
        {
            return collective.TryGetValue(member.Age, out SpouseAnnuity known) ? known : Collective(member.Age);
        }

        double annuity = formula?.Annuity(member.Age, member.Age - spouseAge) ?? basis!.Reversionary(member.Age, spouseAge);
        return new SpouseAnnuity(annuity, annuity * (rule?.Share(member.AgeDifference!.Value) ?? 1));
    }

    private SpouseAnnuity Collective(double age)
    {
        double full = basis!.Collective(age, marriages!);
        var annuity = new SpouseAnnuity(full, rule is null ? full : basis.Collective(age, marriages!, rule));
        if (Interlocked.Increment(ref collectiveAges) < MostAgesKept)
        {
            collective[age] = annuity;
        }

        return annuity;
    }

    private MeierBasis? ReadFormula()
    {
        if (settings.MeierConstants() is not { } constants)
        {
            settings.Refuse($"needs {MeierFormulaOptions.Constants}", Remarriage);
            return null;
        }

        bool deducts = settings.IsOn(Remarriage);
        MeierBasis read = MeierFormulaOptions.Constants.Blamed(() => new MeierBasis(constants, settings.Reading(), deducts));
        if (!deducts)
        {
            settings.Refuse($"has no effect without {Remarriage}", MeierFormulaOptions.OfDeduction);
        }

        if (marriages is null)
        {
            settings.Refuse(
                $"has no effect with {MeierFormulaOptions.Constants}, unless {SharedOptions.Married} asks for the collective method",
                BasisOptions.All
            );
        }

        return read;
    }

    private Phrase? MemberProblem(RosterMember member)
    {
        if (formula is not null && member.SpouseAge is not null)
        {
            return formula.Covers(member.Age)
                ? null
                : $"the constants have no row for age {member.Age:G6}, nor one on each side within a year.";
        }

        return basis is null || basis.CoversMember(member.Age) ? null : $"the member's life does not cover the age {member.Age:G6}.";
    }

    private Phrase? SpouseProblem(RosterMember member)
    {
        if (member.SpouseAge is not { } age)
        {
            lacksSpouse = true;
            Phrase advice =
                $"Add {SharedOptions.Married} and {SharedOptions.AgeDifference} to value such members by the collective method.";
            return marriages is null ? (Phrase)$"no spouse is given. {advice}" : basis!.CollectiveProblem(member.Age, marriages);
        }

        if (formula is not null)
        {
            settings.NoticeFormulaRange(member.Age - age);
            return null;
        }

        return basis!.CoversSpouse(age) ? null : $"the spouse's life does not cover the age {age:G6}.";
    }
}
