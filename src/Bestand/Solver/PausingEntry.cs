using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>
/// Drives a march so that entry stops where it would turn negative, and resumes when the stock needs it again. Each step takes the
/// phase at the front, moves the front on by a panel of entrants or by a pause, and gives the phase there.
/// </summary>
internal sealed class PausingEntry
{
    private readonly BalanceMarch march;
    private readonly Surplus surplus;
    private readonly List<Pause> pauses = [];

    private PausingEntry(BalanceMarch march, Surplus surplus)
    {
        this.march = march;
        this.surplus = surplus;
    }

    private enum Phase
    {
        /// <summary>Members have entered up to the front, so the stock is on its target there.</summary>
        Entering,

        /// <summary>Nobody enters, unless a jump at the front leaves the stock short.</summary>
        Paused,

        /// <summary>A pause has ended at the front.</summary>
        Resuming,
    }

    /// <summary>The share of members that removals have left at the front.</summary>
    private double Thinning => pauses.Count > 0 ? pauses[^1].ThinningAfter : 1;

    /// <summary>Dips and shortfalls of fewer members than this are noise.</summary>
    private double Noise => PauseSearch.Noticeable * march.Scale(Thinning);

    /// <summary>Takes the march to its horizon, and gives the pauses on the way.</summary>
    public static IReadOnlyList<Pause> Run(BalanceMarch march, Surplus surplus, CancellationToken cancellation)
    {
        var entry = new PausingEntry(march, surplus);
        Phase phase = Phase.Entering;
        while (!march.Done)
        {
            cancellation.ThrowIfCancellationRequested();
            phase = entry.Step(phase);
        }

        return entry.pauses;
    }

    private Phase Step(Phase phase)
    {
        // The members who are missing at the front; negative for a surplus.
        double lump = phase == Phase.Entering ? march.DueJump(Thinning) : march.Shortfall(0, fromLeft: false, Thinning);
        bool isShort = lump > Noise;

        // Noise changes no phase: it takes a clear shortfall to end a pause, and a clear surplus to begin one.
        bool enters = phase == Phase.Paused ? isShort : lump >= -Noise;
        return enters ? Enter(lump, isShort) : Wait(afterLump: false);
    }

    /// <summary>Lets the lump enter, and then the next panel up to where the entrants would first fall.</summary>
    private Phase Enter(double lump, bool isShort)
    {
        march.Jump(Math.Max(0, lump), Thinning);
        Panel panel = march.NextPanel(Thinning);
        double stop = Turns.FirstPeak([panel], Noise) ?? panel.End;
        if (stop == panel.End)
        {
            march.Commit(panel, Thinning);
            return Phase.Entering;
        }

        if (stop - panel.Start > PauseSearch.ShortestStretch * panel.End)
        {
            march.Commit(Panel.Through(panel.At, panel.Start, stop), Thinning);
            march.AddBreakpoint(Thinning);
            return Phase.Paused;
        }

        // The entrants would fall at once.
        march.AddBreakpoint(Thinning);
        return Wait(afterLump: isShort);
    }

    /// <summary>Lets nobody enter until the stock needs it, or until the next breakpoint.</summary>
    private Phase Wait(bool afterLump)
    {
        PauseEnd end = surplus == Surplus.Hold ? PauseSearch.UntilShort(march, Thinning) : PauseSearch.UntilRemovalsEnd(march, Thinning);
        bool continuesLast = !afterLump && pauses.Count > 0 && pauses[^1].To == march.Front;
        if (continuesLast)
        {
            pauses[^1] = pauses[^1] with { To = end.Time, ThinningAfter = end.Thinning };
        }
        else
        {
            pauses.Add(new Pause(march.Front, end.Time, Thinning, end.Thinning));
        }

        march.Rest(end.Time, end.Thinning);
        if (!end.Resumes)
        {
            return Phase.Paused;
        }

        march.AddBreakpoint(end.Thinning);
        return Phase.Resuming;
    }
}
