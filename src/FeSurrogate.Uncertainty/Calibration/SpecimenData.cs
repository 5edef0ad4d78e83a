using FeSurrogate.Numerics;

namespace FeSurrogate.Uncertainty.Calibration;

/// <summary>What was measured on one specimen.</summary>
/// <param name="Sets">Its gauges.</param>
/// <param name="Predict">Each set's values for some parameters. It throws <see cref="ComputationException"/> where it cannot.</param>
internal sealed record SpecimenData(IReadOnlyList<Measurements> Sets, Func<double[], double[][]> Predict)
{
    /// <summary>True if each value is from a specimen of its own, so that the residuals are the scatter between specimens.</summary>
    public bool IsMany { get; init; }

    /// <summary>Predicted less measured, for each set; null where the model fails.</summary>
    public double[][]? Misfit(double[] parameters)
    {
        try
        {
            double[][] misfit = [.. Predict(parameters).Zip(Sets, (values, set) => values.Zip(set.Values, (a, b) => a - b).ToArray())];
            return misfit.All(set => set.All(error => Math.Abs(error) < 1e50)) ? misfit : null;
        }
        catch (ComputationException)
        {
            return null;
        }
    }
}
