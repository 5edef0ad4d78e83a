using FeSurrogate.Uncertainty.Distributions;
using FeSurrogate.Uncertainty.Surrogates.Kriging;

namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>
/// One mode's warped margin as the least of some smooth branches, as it is where a solver reports the worst of several places. Each
/// run gives the value of the branch that owns it, and a lower bound on the others.
/// </summary>
internal sealed record LearnedMode(FeatureSpace Space, KrigingCovariance Start, MarginWarp Warp)
{
    /// <summary>The deviance that a further branch must save, for the covariance that it adds.</summary>
    private const double BranchCost = 20;

    /// <summary>If true, the branches are those of minus the margin, which is then the greatest of their negatives.</summary>
    public bool IsGreatest { get; init; }

    public ModeRuns? Runs { get; private init; }

    public IReadOnlyList<Branch> Branches { get; private init; } = [];

    /// <summary>For each run, the branch that it lies on.</summary>
    public int[] Owners { get; init; } = [];

    /// <summary>Minus twice the log probability of the margins, by which fits to the same runs compare.</summary>
    public double Score { get; private init; }

    /// <summary>Turns a branch's value into a warped margin, and back.</summary>
    public int Sign => IsGreatest ? -1 : 1;

    /// <summary>Fits the branches to the runs as they are owned. Runs with no owner yet go to the branch that explains them best.</summary>
    public LearnedMode Fit(ModeRuns runs, double[][] features, int steps, CancellationToken cancellation)
    {
        var warp = Warp.Admits(runs.Least, runs.Greatest) ? Warp : MarginWarp.None;
        var observations = runs.Warped(warp, IsGreatest);
        int[] owners = [.. Owners, .. OwnersOfNewRuns(features, observations)];
        bool IsOwned(int run) => observations[run].Relation is Relation.Exactly or Relation.AtMost;
        int[] inUse = [.. owners.Where((_, run) => IsOwned(run)).Distinct().Order().DefaultIfEmpty()];
        Observation SeenBy(int branch, int run) =>
            observations[run].Relation switch
            {
                Relation.Exactly when owners[run] != branch => observations[run] with { Relation = Relation.AtLeast },
                Relation.AtMost when owners[run] != branch => default,
                _ => observations[run],
            };
        Branch[] branches = Array.ConvertAll(inUse, branch =>
            Branch.Fit(
                features,
                [.. owners.Select((_, run) => SeenBy(branch, run))],
                Start,
                Branches.ElementAtOrDefault(branch),
                steps,
                cancellation
            )
        );
        double costs =
            BranchCost * (branches.Length - 1) + JumpSearch.Cost * Space.Jumps.Length + (warp == MarginWarp.None ? 0 : WarpSearch.Cost);
        return this with
        {
            Warp = warp,
            Runs = runs,
            Branches = branches,
            Owners = Array.ConvertAll(owners, owner => Math.Max(Array.IndexOf(inUse, owner), 0)),
            Score = branches.Sum(branch => branch.Score) + runs.Jacobian(warp) + costs,
        };
    }

    /// <summary>Gives each run to the branch that explains it best from the other runs, leaving out one branch if it is to go.</summary>
    public int[] LikeliestOwners(int without = -1)
    {
        var observations = Runs!.Warped(Warp, IsGreatest);
        (double, double) Prediction(int branch, int run) =>
            branch == without ? (double.PositiveInfinity, 1) : Branches[branch].CrossPredictions[run];
        return
        [
            .. observations.Select(
                (observation, run) => LikeliestOwner(observation, [.. Branches.Select((_, branch) => Prediction(branch, run))])
            ),
        ];
    }

    private IEnumerable<int> OwnersOfNewRuns(double[][] features, Observation[] observations)
    {
        int[] added = [.. Enumerable.Range(Owners.Length, features.Length - Owners.Length)];
        if (Branches.Count < 2 || added is [])
            return added.Select(_ => 0);
        var points = Branch.Columns(features, added);
        var predictions = Branches.Select(branch => branch.Predict(points, withDeviations: true)).ToArray();
        return added.Select(
            (run, place) => LikeliestOwner(observations[run], [.. predictions.Select(own => (own.Means[place], own.Deviations[place]))])
        );
    }

    private static int LikeliestOwner(Observation observation, (double Mean, double Deviation)[] predictions)
    {
        double[] clearances = Array.ConvertAll(predictions, own => (own.Mean - observation.Value) / own.Deviation);
        // Student's tails, as a branch with a wrong run in it is too sure of itself.
        static double LogDensity(double z) => -2.5 * Math.Log(1 + z * z / 4);
        static double LogChanceAbove(double z) =>
            z < -1 ? StandardNormal.LogCdf(-1) + LogDensity(z) - LogDensity(1) : StandardNormal.LogCdf(z);
        double LogLikelihood(int owner) =>
            observation.IsExact
                ? LogDensity(clearances[owner]) - Math.Log(predictions[owner].Deviation) - LogChanceAbove(clearances[owner])
                : -clearances[owner];
        return Enumerable.Range(0, predictions.Length).MaxBy(LogLikelihood);
    }
}
