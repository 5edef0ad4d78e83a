using FeSurrogate.Numerics;

namespace FeSurrogate.Facilities.LinedCaverns;

/// <summary>A rock mass as a continuum. Strengths are positive, and angles are in radians.</summary>
internal readonly record struct RockProperties(
    double Young,
    double Poisson,
    double TensileStrength,
    ShearStrength Peak,
    ShearStrength Residual,
    double DilationAngle
)
{
    /// <summary>1 / 2G: the hoop strain of a long elastic cavern for each pascal inside it.</summary>
    public double Compliance => (1 + Poisson) / Young;

    public void RequireWeakerResidual()
    {
        if (Residual.Exceeds(Peak))
            throw new ComputationException("the rock's residual strength is above its peak strength");
    }

    /// <summary>The ratio of the plastic strain increments in the ground response curve (Damasceno 2022, eq. 3.3).</summary>
    public double FlowRatio(double frictionAngle)
    {
        double slipAngle = Math.PI / 4 + frictionAngle / 2;
        return DilationAngle < slipAngle
            ? Math.Tan(slipAngle) / Math.Tan(slipAngle - DilationAngle)
            : throw new ComputationException(
                "the dilation angle is at least 45° plus half the friction angle, where the flow rule has no meaning; "
                    + "if it is random, give it an upper end"
            );
    }
}
