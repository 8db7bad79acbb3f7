namespace Bestand.Files.Grids;

/// <summary>The first and last columns of merged cells, counted from 0, and the numbers of their first and last rows.</summary>
internal readonly record struct MergedRange(int Column, int LastColumn, int Top, int Bottom);
