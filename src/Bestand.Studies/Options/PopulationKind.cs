namespace Bestand.Studies;

/// <summary>What a population consists of.</summary>
internal enum PopulationKind
{
    People,
    Assets,
    Material,
}
