namespace FeSurrogate.Mechanics.Materials;

/// <summary>The arrays of one region as one law sweeps them. Each reference is to the region's first point.</summary>
internal readonly ref struct LawSweep(
    PointRange range,
    int stride,
    ref double stress,
    ref double temperature,
    ref double strainRates,
    ref double ownState,
    ref double ownRates
)
{
    public readonly int Count = range.Count;
    public readonly int FirstInRegion = range.FirstInRegion;
    public readonly int Stride = stride;
    public readonly ref double Stress = ref stress;
    public readonly ref double Temperature = ref temperature;
    public readonly ref double StrainRates = ref strainRates;
    public readonly ref double OwnState = ref ownState;
    public readonly ref double OwnRates = ref ownRates;

    /// <summary>The first law sets the strain rates, and later ones add to them.</summary>
    public bool IsFirstLaw { get; init; }
}
