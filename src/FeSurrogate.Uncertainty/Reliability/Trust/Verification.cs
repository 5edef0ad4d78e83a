using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability.Margins;
using FeSurrogate.Uncertainty.Sampling;

namespace FeSurrogate.Uncertainty.Reliability.Trust;

/// <summary>
/// A probability from a surrogate, corrected by real runs near its limit state. Each run says at which of the surrogate's
/// margins the real model would begin to fail there. The surrogate's probability of that margin, averaged over the runs, is the corrected Pf.
/// </summary>
/// <param name="Corrected">The result with the corrected Pf and its interval.</param>
/// <param name="Runs">The surrogate's and the real model's margin at each point.</param>
internal sealed record Verification(ReliabilityResult Corrected, IReadOnlyList<(double Predicted, double Computed)> Runs)
{
    /// <summary>The runs are drawn from where the surrogate's probability is within this factor of Pf.</summary>
    private const double Band = 3;
    private const int Rounds = 2;

    /// <summary>The CoV of the ratio of two probabilities on the curve that lie a factor of e apart.</summary>
    private const double CurveError = 0.04;

    public static Verification Run(
        ReliabilityResult result,
        Margin surrogate,
        ModelMargin truth,
        int runCount,
        ulong seed,
        Execution execution
    )
    {
        double[] scales = surrogate.PilotScales(seed, execution);
        var (predicting, computing) = (surrogate.DividedBy(scales), truth.DividedBy(scales));
        var tail = MarginTail.Curve(predicting, result.Pf, seed, execution);
        List<(double Predicted, double Computed)> all = [],
            relevant = [];
        double centre = tail.Points.Count > 0 ? tail.ProbabilityAt(0) : double.NaN;
        double[] probabilities = [];
        bool settled = false;
        for (int round = 0; round < Rounds && centre > 0; round++)
        {
            double top = tail.MarginAt(Math.Min(Band * centre, 0.5 * (1 + centre)));
            var samples = Draw(
                predicting,
                top,
                tail.MarginAt(centre / Band),
                (runCount + round) / Rounds,
                centre,
                RandomStream.Derive(seed, (ulong)round),
                execution
            );
            var runs = samples
                .Select(sample => sample.Margin + top)
                .Zip(computing.At([.. samples.Select(sample => sample.Point)], execution))
                .ToList();
            all.AddRange(runs);
            // Runs from a band that proved to be in the wrong place say little about the right one.
            relevant = settled ? [.. relevant, .. runs] : runs;
            if (relevant.Count < 2)
                break;
            double slope = Slope(relevant);
            probabilities =
            [
                .. relevant.Select(run => tail.ProbabilityAt(double.IsFinite(run.Computed) ? run.Predicted - run.Computed / slope : top)),
            ];
            settled = Math.Abs(Math.Log(probabilities.Average() / centre)) < Math.Log(Band);
            centre = probabilities.Average();
        }
        if (probabilities is [])
            return new Verification(result.Warn($"verify found no points near the limit state, so Pf is not verified"), all);

        int failed = all.Count(run => !double.IsFinite(run.Computed));
        var counted = result.WarnIf(
            failed > 0,
            $"{failed} of {all.Count} verification runs had no result ({truth.FailureReason}). They count as failures"
        );
        return new Verification(Correct(counted with { SurrogateInterval = null }, tail.ProbabilityAt(0), probabilities, settled), all);
    }

    /// <summary>Moves Pf by the ratio of the runs' <paramref name="probabilities"/> to that of the surrogate's own limit state.</summary>
    private static ReliabilityResult Correct(ReliabilityResult result, double onSurrogate, double[] probabilities, bool settled)
    {
        double mean = probabilities.Average(),
            factor = mean / onSurrogate;
        // The curve's own sampling error grows with the stretch of it that the correction spans.
        double ofFactor = double.Hypot(
            SampleStatistics.StandardError(probabilities) / mean,
            CurveError * Math.Sqrt(Math.Abs(Math.Log(factor)))
        );
        double cov = double.Hypot(ofFactor, ErrorOfMethod(result, onSurrogate));
        var estimate = ReliabilityResult.Sampled(result.IsUpperBound ? mean : result.Pf * factor, cov, probabilities.Length);
        if (result.IsUpperBound && estimate.Interval.High <= result.Pf)
            return result;
        var corrected = result with
        {
            Pf = estimate.Pf,
            CoefficientOfVariation = cov,
            Interval = estimate.Interval,
            IsUpperBound = false,
            Converged = result.Converged && settled,
        };
        return corrected
            .WarnIf(
                Math.Abs(Math.Log(factor)) > Math.Log(2),
                $"real runs change Pf by a factor of {factor:G2}, so the surrogate is poor near the limit state; train on more runs, or use active-learning"
            )
            .WarnIf(!settled, $"the verification runs did not reach the real limit state, so the corrected Pf is an extrapolation");
    }

    /// <summary>The CoV of the method's Pf on the surrogate. FORM and SORM give none, so their distance from the sampled Pf stands in.</summary>
    private static double ErrorOfMethod(ReliabilityResult result, double onSurrogate)
    {
        if (!double.IsNaN(result.CoefficientOfVariation))
            return result.CoefficientOfVariation;
        return result.IsUpperBound || result.Fitted is not null ? 0 : Math.Abs(Math.Log(onSurrogate / result.Pf));
    }

    /// <summary>Points with margins between two values, spread as the probability is. Their margins count from the top one.</summary>
    private static FailureSample[] Draw(Margin predicting, double top, double bottom, int count, double pf, ulong seed, Execution execution)
    {
        FailureSample[] inBand =
        [
            .. MarginTail
                .Samples(predicting.FailingAt(top), pf, seed, execution)
                .Where(sample => sample.Margin + top >= bottom)
                .DistinctBy(sample => sample.Point.Sum()),
        ];
        new RandomStream(seed, 0).Shuffle(inBand.AsSpan());
        return inBand[..Math.Min(count, inBand.Length)];
    }

    /// <summary>How fast the real margin changes with the surrogate's: 1, unless the runs clearly show otherwise.</summary>
    private static double Slope(List<(double Predicted, double Computed)> runs)
    {
        var finite = runs.Where(run => double.IsFinite(run.Computed)).ToList();
        if (finite.Count < 5)
            return 1;
        double meanPredicted = finite.Average(run => run.Predicted),
            meanComputed = finite.Average(run => run.Computed);
        double[] x = [.. finite.Select(run => run.Predicted - meanPredicted)],
            y = [.. finite.Select(run => run.Computed - meanComputed)];
        double slope = x.Dot(y) / x.Dot(x),
            error = y.Plus(x, -slope).Length() / x.Length() / Math.Sqrt(finite.Count - 2);
        return slope > 5 * error ? slope : 1;
    }
}
