namespace FeSurrogate.Uncertainty.Calibration;

/// <summary>Measured values. Those of one name share one unknown noise.</summary>
internal sealed record Measurements(string Name, double[] Values)
{
    /// <summary>For a series in time: when each value was read.</summary>
    public double[]? Times { get; init; }

    /// <summary>For a series in time: the variance that a law with a relative error of 1 adds on the way to each value.</summary>
    public double[]? Drift { get; init; }

    /// <summary>For a series in time: the variance that a poorly known load adds on the way to each value, whatever the law.</summary>
    public double[]? LoadError { get; init; }

    public double Spread { get; } = Math.Max(Math.Max(Values.Max() - Values.Min(), 1e-3 * Values.Max(Math.Abs)), 1e-100);
}
