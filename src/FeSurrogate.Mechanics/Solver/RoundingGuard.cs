using FeSurrogate.Mechanics.Stepping;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Mechanics.Solver;

/// <summary>
/// Decides whether a body may solve with its factor in single precision. What that does to the stress grows with the
/// whole strain over the elastic one, so it is measured against the exact factor at first, and whenever that ratio has tripled.
/// One miss ends its use.
/// </summary>
internal sealed class RoundingGuard(CreepBody body, bool isWorthwhile)
{
    /// <summary>Of the error that one step may make in the stress.</summary>
    private const double AllowedShare = 0.05;

    private const double GrowthBetweenChecks = 3;

    private AlignedArray? difference;
    private double checkedAt;

    public bool Allows { get; private set; } = isWorthwhile;

    /// <summary>The body must be in equilibrium at the state, and is so again afterwards.</summary>
    public void Check(double fraction, AlignedArray state, double stress, double tolerance)
    {
        if (!Allows)
            return;
        var points = body.Points;
        double strain =
            StateAlgebra.Largest(points.Width, state, points.Stress.Length) + StateAlgebra.Largest(points.Width, points.ThermalStrain);
        double overElastic = 1 + strain * points.Stiffest / stress;
        if (!(overElastic > GrowthBetweenChecks * checkedAt))
            return;
        checkedAt = overElastic;
        var change = difference ??= points.NewArray(points.Stress.Length);
        points.Stress.Span.CopyTo(change.Span);
        Allows = false;
        body.Equilibrate(fraction, state);
        StateAlgebra.Sum(points.Width, change, new(1, change), new(-1, points.Stress));
        Allows = StateAlgebra.Largest(points.Width, change) <= AllowedShare * tolerance * stress;
    }
}
