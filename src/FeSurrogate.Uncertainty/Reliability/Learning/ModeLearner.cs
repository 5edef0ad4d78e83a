using FeSurrogate.Numerics.Dense;
using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Surrogates.Kriging;

namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>Keeps several kinds of Kriging tuned to one mode's runs as they come in, and lets the likelihood choose among them.</summary>
internal sealed class ModeLearner(IReadOnlyList<FeatureSpace> spaces)
{
    private const int FirstSteps = 30,
        LaterSteps = 8;

    /// <summary>A candidate this far behind the best in deviance is tuned only now and then.</summary>
    private const double Hopeless = 40;

    private readonly Candidate[] candidates =
    [
        .. from space in spaces
        from kernel in KrigingCovariance.Kernels
        from isTamed in (bool[])[false, true]
        select new Candidate(space, isTamed, KrigingCovariance.Start(kernel, space.Used.Length)),
    ];

    private int fits;

    public LearnedMode Fit(Batch runs, double[] margins, Execution execution)
    {
        double knee = Math.Max(0.5 * margins.Select(Math.Abs).Order().ElementAt(margins.Length / 2), 1e-6 * margins.Max(Math.Abs) + 1e-100);
        double[] tamed = Array.ConvertAll(margins, margin => Math.Asinh(margin / knee));
        double jacobian = margins.Sum(margin => 2 * Math.Log(double.Hypot(knee, margin))),
            best = candidates.Min(candidate => candidate.Score);
        Candidate[] tuned = Array.FindAll(candidates, candidate => fits % 4 == 0 || candidate.Score < best + Hopeless);
        var processes = new GaussianProcess[tuned.Length];
        execution.For(tuned.Length, (_, index) =>
        {
            var candidate = tuned[index];
            Matrix points = candidate.Space.Of(runs);
            var (process, score) = KrigingTuning.Tune(
                candidate.Covariance,
                points,
                candidate.IsTamed ? tamed : margins,
                fits == 0 ? FirstSteps : LaterSteps,
                execution.Cancellation
            );
            processes[index] = process;
            candidate.Covariance = process.Covariance;
            // The Jacobian of the transform makes tamed and plain likelihoods comparable.
            candidate.Score = score + (candidate.IsTamed ? jacobian : 0);
        });
        foreach (var resting in candidates.Except(tuned))
            resting.Score = double.PositiveInfinity;
        fits++;
        var (winner, itsProcess) = tuned.Zip(processes).MinBy(pair => pair.First.Score);
        return new LearnedMode(winner.Space, itsProcess, winner.IsTamed ? knee : null);
    }

    private sealed class Candidate(FeatureSpace space, bool isTamed, KrigingCovariance covariance)
    {
        public FeatureSpace Space => space;

        public bool IsTamed => isTamed;

        public KrigingCovariance Covariance { get; set; } = covariance;

        public double Score { get; set; }
    }
}
