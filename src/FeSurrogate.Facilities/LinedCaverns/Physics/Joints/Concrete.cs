using FeSurrogate.Numerics;

namespace FeSurrogate.Facilities.LinedCaverns.Physics.Joints;

/// <summary>Concrete that softens as it cracks (Damasceno 2022, eq. 2.28 to 2.30).</summary>
internal sealed record Concrete(
    double Young,
    double Poisson,
    double CompressiveStrength,
    double PeakStrain,
    double TensileStrength,
    double FractureEnergy
)
{
    /// <summary>How much stronger than the weakest a line that may crack can be.</summary>
    private const double StrengthScatter = 0.2;

    private const double GoldenSection = 0.6180339887;

    /// <summary>The width at which a crack carries no more stress.</summary>
    public double CriticalWidth => 5.14 * FractureEnergy / TensileStrength;

    public static double UsualFractureEnergy(double compressiveStrength) => 73 * Math.Pow(compressiveStrength / 1e6, 0.18);

    /// <summary>
    /// The concrete of one of the lines that may crack, counted from the joint's, which is the weakest. Among equal lines, rounding and the
    /// mesh would choose which cracks. The golden section spreads the strengths evenly, and gives no neighbours nearly the same.
    /// </summary>
    public Concrete OnLine(int number) =>
        this with
        {
            TensileStrength = TensileStrength * (1 + StrengthScatter * (number * GoldenSection % 1)),
        };

    /// <summary>The stress across an opening crack, and its slope by the width.</summary>
    public (double Stress, double Slope) Softening(double width)
    {
        const double Decay = 6.93;
        double y = width / CriticalWidth;
        if (y >= 1)
            return (0, 0);
        double fading = Math.Exp(-Decay * y);
        double cubic = 1 + 27 * y * y * y;
        double closing = 28 * Math.Exp(-Decay);
        return (
            TensileStrength * (cubic * fading - closing * y),
            TensileStrength / CriticalWidth * ((81 * y * y - Decay * cubic) * fading - closing)
        );
    }

    /// <summary>Stress over strain on the rising branch in compression, s / f_c = (k x − x²) / (1 + (k − 2) x).</summary>
    public double SecantModulus(double compression)
    {
        double k = 1.05 * Young * PeakStrain / CompressiveStrength;
        double share = compression / CompressiveStrength;
        if (k <= 1)
            throw new ComputationException("the concrete's curve has no peak: young times peak_strain must exceed compressive_strength");
        if (share >= 1)
            throw new ComputationException("the gas crushes the cracked concrete, as max_pressure is above its compressive_strength");
        double b = k - share * (k - 2);
        return CompressiveStrength / PeakStrain * (b + Math.Sqrt(b * b - 4 * share)) / 2;
    }
}
