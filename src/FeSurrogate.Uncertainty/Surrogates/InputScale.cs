using System.Runtime.CompilerServices;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Uncertainty.Surrogates;

/// <summary>Maps one input, or its logarithm, to zero mean and unit spread over the training runs.</summary>
/// <param name="LogAbove">
/// 0 for no logarithm. Otherwise the value below which the logarithm goes on as its tangent, so that every query has an answer.
/// </param>
/// <param name="Centre">The mean over the runs.</param>
/// <param name="Factor">One over the standard deviation; 0 for an input that never varied.</param>
internal readonly record struct InputScale(double LogAbove, double Centre, double Factor)
{
    public bool IsLogarithmic => LogAbove > 0;

    public static InputScale Of(double[] values, bool logarithmic)
    {
        var plain = new InputScale(logarithmic ? values.Min() / 2 : 0, 0, 1);
        double[] mapped = Array.ConvertAll(values, plain.Apply);
        double mean = mapped.Average();
        double spread = Math.Sqrt(mapped.Average(value => (value - mean) * (value - mean)));
        return plain with { Centre = mean, Factor = mapped.Max() > mapped.Min() && spread > 0 ? 1 / spread : 0 };
    }

    /// <summary>
    /// Takes the logarithm if the values are positive and lean far to the right, as those of a wide lognormal variable do.
    /// </summary>
    public static InputScale Of(double[] values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        double low = sorted[0];
        double high = sorted[^1];
        double median = sorted[sorted.Length / 2];
        return Of(values, low > 0 && high - median > 2 * (median - low));
    }

    public double Apply(double value) => Apply<OneLane>(value).Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Apply<T>(T value)
        where T : struct, ILanes<T>
    {
        if (IsLogarithmic)
        {
            T logarithm = InlineLog.Of(T.IfGreater(LogAbove, value, LogAbove, value));
            value = T.IfGreater(LogAbove, value, logarithm + value / LogAbove - 1, logarithm);
        }
        return (value - Centre) * Factor;
    }
}
