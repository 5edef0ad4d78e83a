using FeSurrogate.Numerics.Dense;
using FeSurrogate.Uncertainty.Distributions;
using FeSurrogate.Uncertainty.Reliability.Simulation;
using FeSurrogate.Uncertainty.Sampling;

namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>Chooses where active learning runs the model.</summary>
internal static class RunSelection
{
    private const int MostCandidates = 320;

    /// <summary>The medians, and points round them from near to well out in the tails.</summary>
    public static double[][] Initial(int dimension, int count, ulong seed)
    {
        var sequence = new Designs.SobolSequence(dimension + 1, seed);
        double widest = 1.2 + 2.4 / Math.Sqrt(dimension);
        double Coordinate(int index, int axis)
        {
            double spread = 0.8 + (widest - 0.8) * sequence.At(index, dimension);
            return index == 0 ? 0 : spread * Math.Clamp(StandardNormal.Quantile(sequence.At(index, axis)), -2, 2);
        }

        double[] Point(int index) => [.. Enumerable.Range(0, dimension).Select(axis => Coordinate(index, axis))];
        return [.. Enumerable.Range(0, count).Select(Point)];
    }

    /// <summary>
    /// The points whose runs would remove most of the doubt about which samples fail. Candidates are drawn by their chance of
    /// being misjudged. Each pick is the one whose error is most correlated with the others', given the picks before it.
    /// </summary>
    public static List<double[]> Informative(LearnedMargin learned, double[] scales, IReadOnlyList<FailureSample> samples, int count)
    {
        if (samples.Count == 0 || count <= 0)
            return [];
        var inputs = learned.InputsAt([.. samples.Select(sample => sample.Point)]);
        var predictions = learned.Modes.Select(mode => mode.Predict(inputs, withDeviations: true)).ToArray();
        (int Mode, double Chance) Doubt(int sample)
        {
            double[] margins =
            [
                .. learned.Modes.Select(
                    (mode, index) =>
                        mode.Restore(predictions[index].Means[sample] - 2 * predictions[index].Deviations[sample]) / scales[index]
                ),
            ];
            int deciding = Math.Max(Array.IndexOf(margins, learned.Logic.Combine(margins)), 0);
            double chance = StandardNormal.Cdf(-Math.Abs(predictions[deciding].Means[sample]) / predictions[deciding].Deviations[sample]);
            return (deciding, chance > 1e-12 ? chance : 1e-12);
        }

        var doubts = samples.Select((_, sample) => Doubt(sample)).ToArray();
        var candidates = Resample([.. doubts.Select(doubt => doubt.Chance)]);
        var candidateInputs = learned.InputsAt([.. candidates.Select(candidate => samples[candidate.Sample].Point)]);
        Matrix[] errors = [.. learned.Modes.Select(mode => mode.Process.ErrorCovariance(mode.Space.Of(candidateInputs)))];
        int[] modeOf = [.. candidates.Select(candidate => doubts[candidate.Sample].Mode)];
        double[] worth =
        [
            .. candidates.Select((candidate, index) => candidate.Weight / Math.Max(errors[modeOf[index]][index, index], 1e-13)),
        ];
        double Gain(int pick)
        {
            double gain = 0;
            for (int other = 0; other < worth.Length; other++)
                gain += worth[other] * Math.Pow(errors[modeOf[other]][pick, other], 2) / Math.Max(errors[modeOf[other]][pick, pick], 1e-11);
            return gain;
        }

        List<double[]> picks = [];
        List<int> open = [.. Enumerable.Range(0, candidates.Count)];
        while (picks.Count < count && open.Count > 0)
        {
            int pick = open.MaxBy(Gain);
            picks.Add(samples[candidates[pick].Sample].Point);
            open.RemoveAll(other => samples[candidates[other].Sample].Point.DistanceTo(picks[^1]) < 1e-3);
            Array.ForEach(errors, covariance => ConditionOn(covariance, pick));
        }
        return picks;
    }

    /// <summary>
    /// Points as far from all runs as can be, out where a failure region would still add to <paramref name="pf"/>. Kriging is
    /// sure of itself until it is surprised, and these give it the chance to be.
    /// </summary>
    public static List<double[]> Exploring(IReadOnlyList<double[]> runs, int dimension, double pf, int count, ulong seed)
    {
        double radius = Ray.Radii(dimension, 0.05, Math.Clamp(pf / 10, 1e-14, 0.01))[^1];
        double[][] candidates =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(index => Vectors.Direction(dimension, seed, index).Times(radius * (index % 2 == 0 ? 1 : 0.75))),
        ];
        List<double[]> picks = [];
        double Isolation(double[] candidate) => runs.Concat(picks).Select(candidate.DistanceTo).DefaultIfEmpty().Min() / candidate.Length();
        while (picks.Count < count)
            picks.Add(candidates.MaxBy(Isolation)!);
        return [.. picks.Distinct()];
    }

    /// <summary>Systematic resampling: each sample drawn, with how often.</summary>
    private static List<(int Sample, double Weight)> Resample(double[] weights)
    {
        List<(int, double)> drawn = [];
        double unit = weights.Sum() / MostCandidates,
            carried = unit / 2;
        foreach (var (sample, weight) in weights.Index())
        {
            carried += weight;
            double times = Math.Floor(carried / unit);
            carried -= times * unit;
            if (times > 0)
                drawn.Add((sample, times));
        }
        return drawn;
    }

    private static void ConditionOn(Matrix covariance, int pick)
    {
        double[] known = [.. covariance.Row(pick)];
        for (int row = 0; row < covariance.Rows; row++)
            RowOperations.AddScaled(covariance.Row(row), known, -known[row] / Math.Max(known[pick], 1e-11));
    }
}
