namespace FeSurrogate.Mechanics.Stepping;

/// <summary>
/// The rate of a result of equilibrium, from the equilibrium a moment earlier on the tangent of the state and the load.
/// </summary>
internal static class BackwardDifference
{
    /// <summary>A change of less than this share of the value is too near the rounding of the solves.</summary>
    private const double LeastChange = 1e-7;

    private const double MostLengthening = 1e6;

    /// <summary>
    /// The share of a load step to look back by: the one that was tried, or where that changed the value too little, a longer one.
    /// </summary>
    public static double Resolving(double share, double value, double earlierValue) =>
        share * Math.Clamp(LeastChange * Math.Abs(value) / (Math.Abs(value - earlierValue) + double.Epsilon), 1, MostLengthening);
}
