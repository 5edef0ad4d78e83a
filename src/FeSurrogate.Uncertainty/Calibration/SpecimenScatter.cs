using MathNet.Numerics.LinearAlgebra;

namespace FeSurrogate.Uncertainty.Calibration;

/// <summary>
/// The variance of each parameter between specimens, in the unit box, by restricted maximum likelihood (Harville 1977).
/// The iteration is that of Wood and Fasiolo (2017), doi:10.1111/biom.12666.
/// </summary>
/// <param name="Variances">Zero for a parameter that all specimens share.</param>
/// <param name="Freedom">For each parameter, the degrees of freedom that the specimens give its variance.</param>
/// <param name="FittedEffects">How many parameters the specimens' own values amount to.</param>
/// <param name="Deviance">-2 ln restricted likelihood, less a constant.</param>
internal sealed record SpecimenScatter(double[] Variances, double[] Freedom, double FittedEffects, double Deviance)
{
    /// <summary>A scatter that leaves each specimen nearly free.</summary>
    public const double Wide = 0.01;

    // Chance alone gains this much deviance once in a thousand times.
    private const double ClearEvidence = 9.5;
    private const double LeastFreedom = 0.5;
    private const double FlatPrior = 1e-4;
    private const int MostIterations = 60;

    public static SpecimenScatter None(int parameters) => new(new double[parameters], new double[parameters], 0, 0);

    /// <summary>Adds to the parameters that scatter, one at a time, those in which the specimens clearly differ too.</summary>
    public static bool[] Select(IReadOnlyList<LinearSpecimen> specimens, bool[] given)
    {
        double deviance = Estimate(specimens, given).Deviance;
        var (best, gained) = Enumerable
            .Range(0, given.Length)
            .Where(added => !given[added])
            .Select(added => given.Select((scatters, index) => scatters || index == added).ToArray())
            .Select(trial => (Trial: trial, Gain: deviance - Estimate(specimens, trial).Deviance))
            .DefaultIfEmpty((Trial: given, Gain: 0))
            .MaxBy(trial => trial.Gain);
        return gained > ClearEvidence ? Select(specimens, best) : given;
    }

    public static SpecimenScatter Estimate(IReadOnlyList<LinearSpecimen> specimens, bool[] scatters)
    {
        // Where the common parameters can explain every difference, as for two specimens at two stresses, nothing is left to scatter.
        double[] freedom = [.. scatters.Select((wanted, index) => wanted ? FreedomOf(specimens, scatters.Length, index) : 0)];
        double[] variances = Array.ConvertAll(freedom, own => own >= LeastFreedom ? Wide : 0);
        var score = Score(specimens, variances);
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double[] before = variances;
            variances = [.. before.Select((variance, index) => Math.Min(1, variance * score.Ratio(index)))];
            score = Score(specimens, variances);
            if (variances.Index().All(own => Math.Abs(own.Item - before[own.Index]) * score.Expected[own.Index] < 1e-4))
                break;
        }
        double[] effects = [.. variances.Select((variance, index) => variance * score.Expected[index])];
        return new SpecimenScatter(
            [.. variances.Select((variance, index) => effects[index] > 0.01 ? variance : 0)],
            Array.ConvertAll(freedom, own => own >= LeastFreedom ? Math.Max(1, own) : 0),
            effects.Sum(),
            score.Deviance
        );
    }

    private static double FreedomOf(IReadOnlyList<LinearSpecimen> specimens, int parameters, int index)
    {
        var alone = new double[parameters];
        alone[index] = Wide;
        return Wide * Score(specimens, alone).Expected[index];
    }

    private static Scores Score(IReadOnlyList<LinearSpecimen> specimens, double[] variances)
    {
        var whitened = specimens.Select(specimen => specimen.Marginal(variances)).ToArray();
        var marginals = Array.ConvertAll(whitened, entry => entry.Marginal);
        double deviance = whitened.Sum(entry => entry.LogDeterminant);
        var covariance = LinearSpecimen.Covariance(marginals, known =>
        {
            deviance += Math.Log(known + FlatPrior);
            return 1 / (known + FlatPrior);
        });
        var evidence = marginals.Select(own => own.Design.TransposeThisAndMultiply(own.Observed)).Aggregate((sum, own) => sum + own);
        double[] common = [.. covariance * evidence];
        var observed = Vector<double>.Build.Dense(variances.Length);
        var expected = Vector<double>.Build.Dense(variances.Length);
        foreach (var marginal in marginals)
        {
            var residuals = marginal.Residuals(common);
            deviance += residuals * residuals;
            if (!marginal.HasOwnParameters)
                continue;
            var information = marginal.Design.TransposeThisAndMultiply(marginal.Design);
            observed += marginal.Design.TransposeThisAndMultiply(residuals).PointwisePower(2);
            expected += (information - information * covariance * information).Diagonal();
        }
        return new Scores(observed, expected, deviance);
    }

    /// <summary>The specimens' squared pull on each parameter, and its expectation. They are equal at the estimate.</summary>
    private sealed record Scores(Vector<double> Observed, Vector<double> Expected, double Deviance)
    {
        public double Ratio(int index) => Expected[index] > 0 ? Observed[index] / Expected[index] : 0;
    }
}
