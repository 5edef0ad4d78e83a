namespace FeSurrogate.Facilities.SaltCaverns.Loading;

/// <summary>A linear change of the load, or a steady flow of gas in kg/s, positive inwards.</summary>
internal readonly record struct LoadStep(double Duration, CavernLoad? Load, double Flow = 0, double? WallTemperature = null);

/// <summary>A named part of a cavern's life.</summary>
internal sealed record LoadPhase(string Name, IReadOnlyList<LoadStep> Steps)
{
    /// <summary>Whether a history is read from its records, so that they must be enough to draw it.</summary>
    public bool HasHistory { get; init; }

    private int LeastRecords => HasHistory ? 12 : 4;

    /// <summary>The equal parts into which each step is cut, whose ends are the records. It never depends on a duration.</summary>
    public int PartsPerStep => (LeastRecords + Steps.Count - 1) / Steps.Count;
}
