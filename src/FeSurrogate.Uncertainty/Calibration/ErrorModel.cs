using MathNet.Numerics.Statistics;

namespace FeSurrogate.Uncertainty.Calibration;

/// <summary>
/// The errors of measurements against a law: each gauge's white noise, and in a series a random walk in proportion to what the series
/// gains. That is the local level model (Durbin and Koopman 2012, chapter 2). The walk weighs a slow stage as much as a fast one, as far
/// as the noise allows. All series share its size, so that none gains weight by being fitted at the others' cost.
/// </summary>
internal sealed class ErrorModel
{
    private const double FirstNoise = 0.01;

    // Below this share of a set's spread, residuals are the error of the time stepping.
    private const double LeastNoise = 1e-5;

    // A shorter series can be fitted exactly by chance, so it is not believed to be quieter than the others.
    private const int FewestForOwnNoise = 10;
    private const int FewestForRoughness = 7;

    private readonly Dictionary<string, double> noise;
    private readonly double lawError;
    private readonly double seriesWeight = 1;

    /// <summary>Weights for a first fit, from the sets' spreads alone.</summary>
    public ErrorModel(IEnumerable<Measurements> sets) =>
        noise = sets.GroupBy(set => set.Name).ToDictionary(group => group.Key, group => FirstNoise * SpreadOf(group));

    /// <summary>The most likely errors, given the residuals of a fit of this many parameters.</summary>
    public ErrorModel(IReadOnlyList<(Measurements Set, double[] Misfit)> residuals, double fitted)
    {
        var series = residuals.Where(entry => entry.Set.Drift is not null).ToArray();
        var most = series.ToDictionary(entry => entry.Set.Name, entry => MostNoise(entry.Set, entry.Misfit));
        (double Noise, double Deviance) Likeliest((Measurements Set, double[] Misfit) entry, double error) =>
            LikeliestNoise(entry.Set, entry.Misfit, error, most[entry.Set.Name]);
        double[] candidates = [0, .. Enumerable.Range(0, 27).Select(step => 1e-4 * Math.Pow(1.5, step))];
        lawError = candidates.MinBy(error => series.Sum(entry => Likeliest(entry, error).Deviance));
        noise = series.ToDictionary(entry => entry.Set.Name, entry => Likeliest(entry, lawError).Noise);
        double[] relative = [.. series.Select(entry => noise[entry.Set.Name] / entry.Set.Spread).Order()];
        foreach (var (set, _) in series.Where(entry => entry.Misfit.Length < FewestForOwnNoise))
            noise[set.Name] = Math.Max(noise[set.Name], relative[relative.Length / 2] * set.Spread);
        foreach (var group in residuals.Where(entry => entry.Set.Drift is null).GroupBy(entry => entry.Set.Name))
        {
            double meanSquare = group.SelectMany(entry => entry.Misfit).Average(error => error * error);
            noise[group.Key] = Math.Max(Math.Sqrt(meanSquare), LeastNoise * SpreadOf(group.Select(entry => entry.Set)));
        }

        // Errors that still follow each other, as under a law of the wrong form, are worth (1 - ρ) / (1 + ρ) as many independent ones.
        double[][] whitened = [.. series.Select(entry => Whiten(entry.Set, entry.Misfit))];
        double squares = whitened.Sum(BoundedLeastSquares.Cost);
        double following = squares > 0 ? Math.Max(0, whitened.Sum(own => own.Zip(own.Skip(1), (a, b) => a * b).Sum()) / squares) : 0;
        IndependentShare = (1 - following) / (1 + following);
        seriesWeight = Math.Sqrt(IndependentShare);

        int points = residuals.Sum(entry => entry.Misfit.Length);
        Freedom = Math.Max(1, residuals.Sum(entry => IndependentPoints(entry.Set)) - fitted);
        Correction = Math.Sqrt(points / Math.Max(1, points - fitted));
    }

    /// <summary>The degrees of freedom with which the errors are known.</summary>
    public double Freedom { get; } = 1;

    /// <summary>The factor by which the errors exceed the residuals, which the fit has shrunk.</summary>
    public double Correction { get; } = 1;

    private double IndependentShare { get; } = 1;

    public double Noise(Measurements set) => Correction * noise[set.Name];

    public double IndependentPoints(Measurements set) =>
        set.Drift is null ? set.Values.Length : Math.Max(1, IndependentShare * set.Values.Length);

    /// <summary>A specimen's residuals as independent ones of unit variance.</summary>
    public double[] Whiten(SpecimenData specimen, double[][] misfit) => [.. specimen.Sets.Zip(misfit, Whiten).SelectMany(own => own)];

    private double[] Whiten(Measurements set, double[] misfit)
    {
        var whitened = new double[misfit.Length];
        Filter(set, misfit, noise[set.Name], lawError, whitened);
        double weight = (set.Drift is null ? 1 : seriesWeight) / Correction;
        return Array.ConvertAll(whitened, value => weight * value);
    }

    private static double SpreadOf(IEnumerable<Measurements> sets) => new Measurements("", [.. sets.SelectMany(set => set.Values)]).Spread;

    /// <summary>The Kalman filter's standardised innovations. Returns -2 ln likelihood, less a constant.</summary>
    private static double Filter(Measurements set, double[] misfit, double noise, double lawError, Span<double> whitened)
    {
        double level = 0;
        double variance = 0;
        double deviance = 0;
        for (int row = 0; row < misfit.Length; row++)
        {
            variance += lawError * lawError * (set.Drift?[row] ?? 0) + (set.LoadError?[row] ?? 0);
            double total = variance + noise * noise;
            double innovation = misfit[row] - level;
            whitened[row] = innovation / Math.Sqrt(total);
            deviance += Math.Log(total) + whitened[row] * whitened[row];
            level += variance / total * innovation;
            variance *= noise * noise / total;
        }
        return deviance;
    }

    /// <summary>
    /// A smooth misfit of a slow stage must not pass for noise. So the noise is at most twice the roughness of the series: the median
    /// distance of a residual from the line through its neighbours (Gasser, Sroka and Jennen-Steinmetz 1986, doi:10.1093/biomet/73.3.625).
    /// </summary>
    private static double MostNoise(Measurements set, double[] misfit)
    {
        const double NormalMedianDistance = 0.6745;
        double[] times = set.Times!;
        double Distance(int row)
        {
            double span = times[row + 1] - times[row - 1];
            double share = span > 0 ? (times[row] - times[row - 1]) / span : 0.5;
            double offLine = misfit[row] - double.Lerp(misfit[row - 1], misfit[row + 1], share);
            return Math.Abs(offLine) / Math.Sqrt(1 + share * share + (1 - share) * (1 - share));
        }
        return misfit.Length < FewestForRoughness
            ? double.PositiveInfinity
            : 2 * Enumerable.Range(1, misfit.Length - 2).Select(Distance).Median() / NormalMedianDistance;
    }

    /// <summary>Scans the noise's logarithm, in ever finer steps round the best value.</summary>
    private static (double Noise, double Deviance) LikeliestNoise(Measurements set, double[] misfit, double lawError, double most)
    {
        var scratch = new double[misfit.Length];
        double least = LeastNoise * set.Spread;
        (double Noise, double Deviance) At(double tried)
        {
            double noise = Math.Max(least, Math.Min(most, tried));
            return (noise, Filter(set, misfit, noise, lawError, scratch));
        }
        var best = Enumerable.Range(0, 7).Select(decade => At(least * Math.Pow(10, decade))).MinBy(trial => trial.Deviance);
        for (double factor = Math.Sqrt(10); factor > 1.01; factor = Math.Sqrt(factor))
            best = new[] { best, At(best.Noise * factor), At(best.Noise / factor) }.MinBy(trial => trial.Deviance);
        return best;
    }
}
