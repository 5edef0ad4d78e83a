namespace FeSurrogate.Uncertainty.Sampling;

/// <summary>Draws from weighted items.</summary>
internal static class Resampling
{
    /// <summary>Systematic resampling, from an <paramref name="offset"/> between 0 and 1: each item drawn, with how often.</summary>
    public static List<(int Index, int Times)> Systematic(double[] weights, int count, double offset)
    {
        List<(int, int)> drawn = [];
        double unit = weights.Sum() / count;
        double carried = offset * unit;
        foreach (var (index, weight) in weights.Index())
        {
            carried += weight;
            int times = (int)(carried / unit);
            carried -= times * unit;
            if (times > 0)
                drawn.Add((index, times));
        }

        return drawn;
    }
}
