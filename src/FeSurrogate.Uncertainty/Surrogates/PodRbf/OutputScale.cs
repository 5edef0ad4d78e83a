using System.Runtime.CompilerServices;
using FeSurrogate.Numerics.Dense;

namespace FeSurrogate.Uncertainty.Surrogates.PodRbf;

/// <summary>
/// Maps an output's components, the logarithms of their magnitudes or their reciprocals to zero mean over the training runs.
/// </summary>
/// <param name="Means">Each component's mean after any transform.</param>
/// <param name="Signs">For a component whose logarithm is taken, its sign; otherwise 0.</param>
/// <param name="ReciprocalAbove">
/// 0 for no reciprocal. Otherwise the reciprocal below which the way back goes on as its tangent, so that it never reaches the pole.
/// </param>
internal sealed record OutputScale(double[] Means, double[] Signs, double ReciprocalAbove = 0)
{
    /// <summary>The reciprocal is undone exactly up to this many times the largest value in training.</summary>
    private const double ReciprocalReach = 4;

    public bool IsReciprocal => ReciprocalAbove > 0;

    public bool IsLogarithmic => Array.Exists(Signs, sign => sign != 0);

    /// <summary>Returns null if logarithms are asked for and a component that varies reaches zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static OutputScale? Of(IReadOnlyList<double[]> runs, bool logarithmic)
    {
        double[] low = [.. runs[0]];
        double[] high = [.. runs[0]];
        double[] sums = new double[low.Length];
        double[] signs = new double[low.Length];
        foreach (double[] run in runs)
        {
            for (int component = 0; component < run.Length; component++)
            {
                low[component] = Math.Min(low[component], run[component]);
                high[component] = Math.Max(high[component], run[component]);
                sums[component] += logarithmic ? Math.Log(Math.Abs(run[component])) : run[component];
            }
        }
        for (int component = 0; component < sums.Length; component++)
        {
            bool varies = high[component] > low[component];
            sums[component] = varies ? sums[component] / runs.Count : low[component];
            if (logarithmic && varies && low[component] <= 0 && high[component] >= 0)
                return null;
            signs[component] = logarithmic && varies ? Math.Sign(low[component]) : 0;
        }
        return new OutputScale(sums, signs);
    }

    /// <summary>
    /// A load over a strength has a pole where the strength vanishes, and its reciprocal has none. Returns null unless all values are
    /// positive.
    /// </summary>
    public static OutputScale? OfReciprocals(IReadOnlyList<double[]> runs)
    {
        if (runs.Any(run => run.Min() < 1e-100))
            return null;
        var scale = Of([.. runs.Select(run => Array.ConvertAll(run, value => 1 / value))], logarithmic: false)!;
        return scale with { ReciprocalAbove = 1 / (ReciprocalReach * runs.Max(run => run.Max())) };
    }

    /// <summary>The centred snapshots, one run to a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix Apply(IReadOnlyList<double[]> runs)
    {
        var snapshots = Matrix.FromRows(runs);
        for (int run = 0; run < runs.Count; run++)
        {
            var row = snapshots.Row(run);
            for (int component = 0; component < row.Length; component++)
                row[component] = Transformed(component, row[component]) - Means[component];
        }
        return snapshots;
    }

    public double Restore(int component, double centred) => Untransformed(component, centred + Means[component]);

    /// <summary>Undoes any logarithm or reciprocal of values that have their mean again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Untransform(int component, Span<double> values)
    {
        if (Signs[component] == 0 && !IsReciprocal)
            return;
        foreach (ref double value in values)
            value = Untransformed(component, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Untransformed(int component, double value)
    {
        if (IsReciprocal)
            return value >= ReciprocalAbove ? 1 / value : (2 - value / ReciprocalAbove) / ReciprocalAbove;
        return Signs[component] == 0 ? value : Signs[component] * Math.Exp(value);
    }

    private double Transformed(int component, double value) =>
        IsReciprocal ? 1 / value
        : Signs[component] == 0 ? value
        : Math.Log(Math.Abs(value));
}
