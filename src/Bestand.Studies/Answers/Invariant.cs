using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Bestand.Studies;

/// <summary>Column names, notices and reports are the same in every locale, whatever the calling program's is.</summary>
internal static class Invariant
{
    public static T Run<T>(Func<T> work)
    {
        CultureInfo own = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = own;
        }
    }

    /// <summary>A value that is worked out when it is first asked for.</summary>
    public static Lazy<T> Later<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] T>(
        Func<T> work
    ) => new(() => Run(work));
}
