using FeSurrogate.Uncertainty.Sampling;

namespace FeSurrogate.Uncertainty.Reliability.Simulation;

/// <summary>A sampling density made of unit normal distributions, each with its centre and its share.</summary>
internal sealed class Mixture(List<(double[] Centre, double Share)> parts)
{
    // A root evens the shares, so that a part that was underrated is still sampled.
    private readonly double[] shares = [.. parts.Select(part => Math.Sqrt(part.Share) / parts.Sum(other => Math.Sqrt(other.Share)))];

    /// <summary>Draws one point, and returns the standard normal density there over the mixture's.</summary>
    public double Draw(PointSet points, int sample, RandomStream random)
    {
        int chosen = 0;
        for (double left = random.NextUniform() - shares[0]; left > 0 && chosen < shares.Length - 1; left -= shares[chosen])
            chosen++;
        var point = new double[points.Dimension];
        for (int coordinate = 0; coordinate < point.Length; coordinate++)
            points[sample, coordinate] = point[coordinate] = parts[chosen].Centre[coordinate] + random.NextNormal();
        double ratio = 0;
        for (int part = 0; part < shares.Length; part++)
            ratio += shares[part] * Math.Exp(parts[part].Centre.Dot(point) - 0.5 * parts[part].Centre.Dot(parts[part].Centre));
        return 1 / ratio;
    }
}
