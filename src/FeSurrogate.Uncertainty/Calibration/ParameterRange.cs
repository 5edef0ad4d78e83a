namespace FeSurrogate.Uncertainty.Calibration;

/// <summary>A parameter to fit within a range. One whose range spans more than a factor of 20 is fitted by its logarithm.</summary>
internal sealed record ParameterRange(double Low, double High, double Guess)
{
    public bool IsLogarithmic => Low > 0 && High > 20 * Low;

    /// <summary>The range's width, in the parameter's logarithm if that is what is fitted.</summary>
    public double Width => IsLogarithmic ? Math.Log(High / Low) : High - Low;

    public double FromUnit(double share) => IsLogarithmic ? Low * Math.Exp(share * Width) : Low + share * Width;

    public double ToUnit(double value) => (IsLogarithmic ? Math.Log(value / Low) : value - Low) / Width;
}
