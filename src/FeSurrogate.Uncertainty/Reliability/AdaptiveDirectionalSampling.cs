using FeSurrogate.Numerics;
using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability.Learning;
using FeSurrogate.Uncertainty.Reliability.Margins;
using FeSurrogate.Uncertainty.Reliability.Simulation;
using FeSurrogate.Uncertainty.Sampling;

namespace FeSurrogate.Uncertainty.Reliability;

/// <summary>
/// Adaptive directional importance sampling, after Grooteman (2011). Line searches of the model along the axes give a
/// response surface, and searches where that surface fails improve it. Then the surface is frozen and only chooses
/// directions: Pf is the surface's, times the mean ratio of the model's probability to the surface's along them.
/// The surface is Kriging, as Grooteman's quadratic cannot bend round several failure regions and then misses some unnoticed.
/// </summary>
internal sealed class AdaptiveDirectionalSampling(int maxRuns, double targetCov) : ReliabilityMethod
{
    private const int DirectionsPerRound = 2,
        FewestRounds = 4,
        FewestDirections = 8;
    private const double SettledBeta = 0.04,
        FirstRadius = 3,
        TolerableBandFactor = 2;

    internal override ReliabilityResult Estimate(Margin margin, ulong seed, Execution execution)
    {
        var searches = new LineSearches(ModelMargin.Of(margin), execution);
        searches.Run([.. Vectors.BothWaysAlongAxes(margin.Dimension).Select(axis => (axis, FirstRadius))], surface: null);
        List<Iteration> history = [];
        var surface = Learn(searches, margin.Dimension, history, seed, execution);
        return Correct(searches, surface, history, RandomStream.Derive(seed, "final"), execution);
    }

    /// <summary>Searches and refits until the surface has settled or half the runs are spent, and returns that surface.</summary>
    private Margin Learn(LineSearches searches, int dimension, List<Iteration> history, ulong seed, Execution execution)
    {
        for (int round = 0; ; round++)
        {
            var surface = searches.Fit();
            ulong roundSeed = RandomStream.Derive(seed, (ulong)round);
            var onSurface = new SubsetSimulation { SamplesPerLevel = 10_000 }.Estimate(surface, seed, execution);
            history.Add(new Iteration(searches.Calls, onSurface.Pf));
            bool settled =
                round >= FewestRounds
                && !onSurface.IsUpperBound
                && history[^3..].All(earlier => Math.Abs(ReliabilityResult.BetaOf(earlier.Pf) - onSurface.Beta) < SettledBeta);
            if (searches.Calls >= maxRuns / 2)
                return surface;
            if (settled)
            {
                // Beta also stays put while a whole region is missing, so the searches go on where Kriging cannot rule one out.
                var (band, doubtful) = searches.Doubt(2 * DirectionsPerRound, roundSeed);
                if (band.High <= TolerableBandFactor * band.Pf || doubtful is [])
                    return surface;
                searches.Run([.. doubtful.Select(Towards)], surface);
                continue;
            }
            // Half the directions go where no run has been, so that a region that the surface lacks can still be found.
            var important = Important(onSurface, surface, roundSeed).Take(DirectionsPerRound);
            var blind = RunSelection.Exploring(searches.Points, dimension, Math.Max(onSurface.Pf, 1e-8), DirectionsPerRound, roundSeed);
            searches.Run([.. important, .. blind.Select(Towards)], surface);
        }
    }

    private ReliabilityResult Correct(LineSearches searches, Margin surface, List<Iteration> history, ulong seed, Execution execution)
    {
        var onSurface = new SubsetSimulation { SamplesPerLevel = 50_000 }.Estimate(surface, seed, execution);
        List<double> ratios = [];
        double Scatter() => SampleStatistics.StandardError([.. ratios]) / ratios.Average();
        foreach (var rays in Important(onSurface, surface, seed).Chunk(FewestDirections / 2))
        {
            foreach (var (ray, root) in rays.Zip(searches.Run(rays, surface)))
                ratios.Add(Ray.Beyond(surface.Dimension, root) / Ray.Beyond(surface.Dimension, ray.Radius));
            history.Add(new Iteration(searches.Calls, onSurface.Pf * ratios.Average()));
            // A few ratios that happen to agree prove little unless the surface is right as well.
            bool isEnough =
                ratios.Count >= FewestDirections
                && Scatter() <= targetCov
                && (ratios.Count >= 4 * FewestDirections || ratios.TrueForAll(ratio => ratio is > 0.6 and < 1.6));
            if (isEnough || (ratios.Count >= FewestDirections && searches.Calls >= maxRuns))
                break;
        }
        if (ratios.Count < 2 || ratios.Max() == 0)
            throw new ComputationException(
                $"ADIS found no failure in {searches.Calls} runs, and can give no bound; use method = \"subset\" or \"active-learning\""
            );
        // The ratios say nothing of directions in which the surface sees no failure. Kriging's own doubt covers those.
        var (band, _) = searches.Doubt(0, RandomStream.Derive(seed, "band"));
        double pf = Math.Min(1, onSurface.Pf * ratios.Average());
        var result = ReliabilityResult.Sampled(pf, double.Hypot(Scatter(), onSurface.CoefficientOfVariation), ratios.Count) with
        {
            Samples = onSurface.Samples,
            Fitted = surface,
            SurrogateInterval = (Math.Min(band.Low, pf), Math.Max(band.High, pf)),
            History = history,
            Converged = Scatter() <= targetCov,
            Figures = [("directions", searches.Directions)],
        };
        return result
            .WarnIf(
                !result.Converged,
                $"the error was still {100 * Scatter():0} % after {searches.Calls} runs; raise max_runs, or use active-learning"
            )
            .WarnIf(
                band.High > TolerableBandFactor * pf,
                $"directions that ADIS did not search could raise Pf to {band.High:0.0e0}; check it with active-learning or subset"
            )
            .DoubtIf(
                ratios.Max() > 3 || ratios.Count(ratio => ratio < 1.0 / 3) > ratios.Count / 10,
                $"the response surface does not follow this limit state, so ADIS may have missed part of it; check Pf with active-learning or subset"
            );
    }

    private static (double[] Direction, double Radius) Towards(double[] point) => (point.Normalised(), point.Length());

    /// <summary>The directions of a surface's failures, which are spread as its probability is, each with where failure begins.</summary>
    private static IEnumerable<(double[] Direction, double Radius)> Important(ReliabilityResult onSurface, Margin surface, ulong seed)
    {
        FailureSample[] samples = [.. onSurface.Samples];
        new RandomStream(seed, 0).Shuffle(samples.AsSpan());
        double[] radii = Ray.Radii(surface.Dimension, 0.1, 1e-25);
        foreach (var sample in samples)
        {
            double[] direction = sample.Point.Normalised();
            if (Ray.Trace(surface, direction, radii) is { Entry: >= 0 and var entry })
                yield return (direction, Math.Max(entry, 0.1));
        }
    }
}
