using FeSurrogate.Numerics.Dense;
using FeSurrogate.Uncertainty.Distributions;

namespace FeSurrogate.Uncertainty.Surrogates.Kriging;

/// <summary>
/// Replaces bounds on the components of a normal vector by noisy observations that have the same effect on its mean and covariance
/// (Minka 2001; Rasmussen and Williams 2006, section 3.6).
/// </summary>
internal static class ExpectationPropagation
{
    private const int Sweeps = 3;

    /// <summary>A bound that holds by this many standard deviations changes nothing.</summary>
    public const double Slack = 3.5;

    /// <summary>
    /// For each bound, the value and precision of its stand-in; the precision is 0 if it needs none. The deviance is minus twice the log
    /// probability that all bounds hold. The means and the covariance are overwritten.
    /// </summary>
    public static (double[] Values, double[] Precisions, double Deviance) Run(double[] means, Matrix covariance, Observation[] bounds)
    {
        var precisions = new double[bounds.Length];
        var shifts = new double[bounds.Length];
        double deviance = 0;
        double Clearance(int site) => bounds[site].Side * (means[site] - bounds[site].Value) / Math.Sqrt(covariance[site, site]);
        int[] order = [.. Enumerable.Range(0, bounds.Length).OrderBy(Clearance)];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach (int site in order)
            {
                double variance = covariance[site, site];
                double cavityVariance = 1 / (1 / variance - precisions[site]);
                if (!(variance > 0 && cavityVariance > 0 && double.IsFinite(cavityVariance)))
                    continue;
                double cavityMean = cavityVariance * (means[site] / variance - shifts[site]);
                double deviation = Math.Sqrt(cavityVariance);
                double clearance = bounds[site].Side * (cavityMean - bounds[site].Value) / deviation;
                if (clearance > Slack && precisions[site] == 0)
                    continue;
                if (sweep == 0)
                    deviance -= 2 * StandardNormal.LogCdf(clearance);

                // The moments of the truncated normal distribution.
                double hazard = StandardNormal.Hazard(-clearance);
                double newMean = cavityMean + bounds[site].Side * deviation * hazard;
                double newVariance = cavityVariance * Math.Clamp(1 - hazard * (hazard + clearance), 1e-4, 1);
                precisions[site] = 1 / newVariance - 1 / cavityVariance;
                shifts[site] = newMean / newVariance - cavityMean / cavityVariance;
                Move(means, covariance, site, newMean, newVariance);
            }
        }

        return ([.. shifts.Zip(precisions, (shift, precision) => precision > 0 ? shift / precision : 0)], precisions, deviance);
    }

    /// <summary>Gives one component a new mean and variance, and lets the others follow by their covariance with it.</summary>
    private static void Move(double[] means, Matrix covariance, int site, double mean, double variance)
    {
        double[] shared = [.. covariance.Row(site)];
        double before = shared[site];
        RowOperations.AddScaled(means, shared, (mean - means[site]) / before);
        for (int row = 0; row < shared.Length; row++)
            RowOperations.AddScaled(covariance.Row(row), shared, shared[row] * (variance - before) / (before * before));
    }
}
