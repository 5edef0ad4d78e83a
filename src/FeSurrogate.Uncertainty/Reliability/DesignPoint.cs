using FeSurrogate.Uncertainty.Sampling;

namespace FeSurrogate.Uncertainty.Reliability;

/// <summary>A most likely point of one failure mode's limit state, with the unit vector from safety to failure there.</summary>
internal sealed record DesignPoint(double[] Point, double[] Direction, bool Converged)
{
    public int Mode { get; init; }

    /// <summary>The distance from the origin to the tangent plane; negative if the origin is on its failing side.</summary>
    public double Beta => Point.Dot(Direction);
}
