using FeSurrogate.Numerics.Dense;
using FeSurrogate.Uncertainty.Surrogates.Kriging;

namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>One smooth part of a margin, as a Gaussian process of the runs that give its value and of those that only bound it.</summary>
internal sealed class Branch
{
    /// <summary>A plane takes one more run than there are inputs. These further runs show how far the branch departs from one.</summary>
    private const int RunsBeyondPlane = 4;

    /// <summary>A bound that the other runs contradict by this many standard deviations is tuned to as if it were a value.</summary>
    private const double Contradiction = 4;

    /// <summary>Before it is known, a branch is expected to lie this many slopes above zero at the medians.</summary>
    private const double ExpectedBeta = 3;

    private const int FirstTuningSteps = 30;

    private readonly double[][] features;
    private readonly int[] conditioned;

    private Branch(double[][] features, GaussianProcess process, int[] conditioned, double score)
    {
        this.features = features;
        this.conditioned = conditioned;
        Process = process;
        Score = score;
    }

    public GaussianProcess Process { get; }

    /// <summary>Minus twice the log probability of the observations, up to a constant for each exact one.</summary>
    public double Score { get; }

    /// <summary>The process of the exact runs alone, with those runs; null while they are too few to tune a covariance to.</summary>
    public (GaussianProcess Process, int[] Runs)? Tuned { get; private init; }

    /// <summary>Each run's value as the other runs predict it.</summary>
    public (double Mean, double Deviation)[] CrossPredictions => field ??= CrossPredict();

    public static int FewestToTune(int dimension) => dimension + 1 + RunsBeyondPlane;

    /// <summary>
    /// Fits a branch. Tuning goes on for some <paramref name="steps"/> from an <paramref name="earlier"/> fit, if there is one.
    /// </summary>
    public static Branch Fit(
        double[][] features,
        Observation[] observations,
        KrigingCovariance start,
        Branch? earlier,
        int steps,
        CancellationToken cancellation
    )
    {
        int[] exact = Where(observations, observation => observation.IsExact);
        if (exact.Length < FewestToTune(start.Dimension))
        {
            return start
                .Guesses(exact.Length == 0)
                .Select(guess => Untuned(features, observations, exact, guess))
                .MinBy(branch => branch.Score)!;
        }

        (GaussianProcess Process, double Score) Tune(KrigingCovariance? from, int[] runs) =>
            KrigingTuning.Tune(
                from ?? start,
                Columns(features, runs),
                Values(observations, runs),
                from is null ? FirstTuningSteps : steps,
                cancellation
            );
        var (process, score) = Tune(earlier?.Tuned?.Process.Covariance, exact);
        var bounded = WithBounds(features, observations, exact, process.Covariance, process.Prior, process);
        int[] contradicted = [.. bounded.Clearances.Where(bound => bound.Clearance < -Contradiction).Select(bound => bound.Run)];
        if (contradicted is [])
            return new Branch(features, bounded.Process, bounded.Runs, score + bounded.Deviance) { Tuned = (process, exact) };

        int[] forced = [.. exact, .. contradicted];
        var rougher = Tune(earlier?.Tuned is null ? null : earlier.Process.Covariance, forced).Process;
        var onExact = GaussianProcess.Condition(rougher.Covariance, Columns(features, exact), Values(observations, exact), rougher.Prior);
        bounded = WithBounds(features, observations, exact, rougher.Covariance, rougher.Prior, onExact ?? process);
        return new Branch(features, bounded.Process, bounded.Runs, (onExact ?? process).Deviance + bounded.Deviance)
        {
            Tuned = (process, exact),
        };
    }

    /// <summary>The standard deviations hold the noise too, which stands for whatever the kernel cannot follow.</summary>
    public (double[] Means, double[] Deviations) Predict(Matrix points, bool withDeviations) => Predict(Process, points, withDeviations);

    /// <summary>Some runs' features, one run to a column.</summary>
    public static Matrix Columns(double[][] features, int[] runs) =>
        Matrix.FromRows(Array.ConvertAll(runs, run => features[run])).Transposed.Copy();

    private static (double[] Means, double[] Deviations) Predict(GaussianProcess process, Matrix points, bool withDeviations)
    {
        var means = new double[points.Columns];
        double[] deviations = withDeviations ? new double[points.Columns] : [];
        process.Predict(points, means, deviations);
        double noise = process.Prior.Variance * process.Covariance.Noise;
        foreach (ref double deviation in deviations.AsSpan())
            deviation = Math.Sqrt(deviation * deviation + noise);
        return (means, deviations);
    }

    /// <summary>With too few values to tune to, the branch's slope is guessed from the range of all that was observed.</summary>
    private static Branch Untuned(double[][] features, Observation[] observations, int[] exact, KrigingCovariance covariance)
    {
        double[] known = Values(observations, Where(observations, observation => observation.Relation != Relation.Unknown));
        double slope = known.Max() > known.Min() ? (known.Max() - known.Min()) / ExpectedBeta : 1;
        var prior = new KrigingPrior(ExpectedBeta * slope, slope * slope / covariance.Plane);
        var process = exact is []
            ? null
            : GaussianProcess.Condition(covariance, Columns(features, exact), Values(observations, exact), prior);
        var bounded = WithBounds(features, observations, process is null ? [] : exact, covariance, prior, process);
        return new Branch(features, bounded.Process, bounded.Runs, (process?.Deviance ?? 0) + bounded.Deviance);
    }

    private static Bounded WithBounds(
        double[][] features,
        Observation[] observations,
        int[] exact,
        KrigingCovariance covariance,
        KrigingPrior prior,
        GaussianProcess? onExact
    )
    {
        int[] bounds = Where(observations, observation => observation.IsBound);
        double[] means = Array.ConvertAll(bounds, _ => prior.Mean);
        (int Run, double Clearance)[] clearances = [];
        if (onExact is not null && bounds is not [])
        {
            var (predicted, deviations) = Predict(onExact, Columns(features, bounds), withDeviations: true);
            double Clearance(int run, int place) =>
                observations[run].Side * (predicted[place] - observations[run].Value) / deviations[place];
            clearances = [.. bounds.Select((run, place) => (run, Clearance(run, place)))];
            int[] active =
            [
                .. Enumerable.Range(0, bounds.Length).Where(place => clearances[place].Clearance < ExpectationPropagation.Slack),
            ];
            means = Array.ConvertAll(active, place => predicted[place]);
            bounds = Array.ConvertAll(active, place => clearances[place].Run);
        }

        if (onExact is not null && bounds is [])
            return new Bounded(onExact, exact, 0, clearances);

        var points = Columns(features, bounds);
        var errors = onExact?.ErrorCovariance(points) ?? covariance.Among(points);
        for (int site = 0; site < bounds.Length; site++)
        {
            errors[site, site] = Math.Max(errors[site, site], 0) + covariance.Noise;
            RowOperations.Scale(errors.Row(site), prior.Variance);
        }

        var (values, precisions, deviance) = ExpectationPropagation.Run(means, errors, Array.ConvertAll(bounds, run => observations[run]));
        int[] sites = [.. Enumerable.Range(0, bounds.Length).Where(site => precisions[site] > 0)];
        int[] runs = [.. exact, .. sites.Select(site => bounds[site])];
        double[] all = [.. Values(observations, exact), .. sites.Select(site => values[site])];
        double[] noises = [.. exact.Select(_ => 0.0), .. sites.Select(site => 1 / (precisions[site] * prior.Variance))];
        if (GaussianProcess.Condition(covariance, Columns(features, runs), all, prior, noises) is { } process)
            return new Bounded(process, runs, deviance, clearances);
        return new Bounded(
            onExact ?? throw new Numerics.ComputationException("Kriging's equations are singular"),
            exact,
            deviance,
            clearances
        );
    }

    private static int[] Where(Observation[] observations, Func<Observation, bool> holds) =>
        [.. Enumerable.Range(0, observations.Length).Where(run => holds(observations[run]))];

    private static double[] Values(Observation[] observations, int[] runs) => Array.ConvertAll(runs, run => observations[run].Value);

    private (double Mean, double Deviation)[] CrossPredict()
    {
        var (means, deviations) = Predict(Columns(features, [.. Enumerable.Range(0, features.Length)]), withDeviations: true);
        (double Mean, double Deviation)[] predictions = [.. means.Zip(deviations)];
        foreach (var (place, run) in conditioned.Index())
            predictions[run] = (Process.LeaveOneOut[place], Process.LeaveOneOutDeviation(place));
        return predictions;
    }

    /// <summary>A process with its bounds taken in, and by how many standard deviations the exact runs alone kept to each bound.</summary>
    private sealed record Bounded(GaussianProcess Process, int[] Runs, double Deviance, (int Run, double Clearance)[] Clearances);
}
