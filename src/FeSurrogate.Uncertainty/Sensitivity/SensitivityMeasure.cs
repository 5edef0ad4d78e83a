namespace FeSurrogate.Uncertainty.Sensitivity;

/// <summary>One kind of index, by its name in results.json, with a value for each group of variables.</summary>
internal sealed record SensitivityMeasure(string Name, double[] Values)
{
    /// <summary>Half the width of each value's 95 % interval.</summary>
    public double[]? Reach { get; init; }

    /// <summary>For a vector output, each group's value at each component; NaN where that is constant.</summary>
    public double[][]? Along { get; init; }
}
