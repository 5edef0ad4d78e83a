using FeSurrogate.Studies.Reading;
using FeSurrogate.Uncertainty.Reliability;
using FeSurrogate.Uncertainty.Reliability.Margins;
using FeSurrogate.Uncertainty.Reliability.Trust;
using FeSurrogate.Uncertainty.Sampling;
using FeSurrogate.Uncertainty.Surrogates;
using FeSurrogate.Uncertainty.Variables;

namespace FeSurrogate.Studies.Analyses.Reliability;

/// <summary>The keys that all reliability analyses share, and the steps from a method's estimate to one that can be trusted.</summary>
internal sealed record ProbabilityEstimator(
    ReliabilityMethod Method,
    FailureCondition Failure,
    int RepeatCount,
    bool UsesSurrogate,
    int VerificationRuns
)
{
    private const double TolerableOutsideShare = 0.2;
    private const double TolerableSurrogateFactor = 3;
    private const double TolerableRuledOutShare = 0.1;

    public static ProbabilityEstimator Read(StudyTable table, Study study, string method)
    {
        var settings = ReliabilityMethods.All[method](table, study);
        int repeats = table.Integer("repeats", 1, 100_000, 1),
            verificationRuns = table.Integer("verify_runs", 8, 2000, 40);
        bool usesSurrogate = table.Flag("use_surrogate", true),
            verifies = table.Flag("verify", table.Has("verify_runs"));
        return new ProbabilityEstimator(
            settings,
            FailureCondition.Read(table, study),
            repeats,
            usesSurrogate,
            verifies ? verificationRuns : 0
        );
    }

    /// <summary>The method's estimate alone.</summary>
    public Assessment Estimate(AnalysisContext context, JointDistribution variables)
    {
        var surrogate = UsesSurrogate ? context.Surrogate : null;
        var method = Method;
        if (Method is ActiveLearning learning && surrogate is not null)
        {
            // It takes the surrogate's runs, and then works on the model itself.
            method = learning.StartingFrom(KnownRuns.Of(surrogate, Failure.LimitState));
            surrogate = null;
        }
        var problem = new ReliabilityProblem(variables, surrogate ?? context.TrueModel, Failure.LimitState);
        int leftOut = 0;
        if (surrogate is not null)
            (problem, leftOut) = FailedRunGuard.Protect(problem, surrogate, RandomStream.Derive(context.Seed, "guard"), context.Execution);
        ReliabilityResult[] runs =
        [
            .. Enumerable
                .Range(0, RepeatCount)
                .Select(repeat => method.Run(problem, Repeats.Seed(context.Seed, repeat), context.Execution)),
        ];
        var result = Repeats
            .Pool(runs)
            .WarnIf(
                leftOut > 0,
                $"{leftOut} training runs failed where the surrogate predicts an ample margin. Pf takes those places as safe; check why the runs failed"
            );
        return new Assessment(problem, runs, result) { Surrogate = surrogate };
    }

    /// <summary>Adds a check of an approximation, the surrogate's error and, if the study asks, the correction by real runs.</summary>
    public Assessment AddTrust(AnalysisContext context, Assessment assessment)
    {
        var (result, problem, execution) = (assessment.Result, assessment.Problem, context.Execution);
        ulong seed = RandomStream.Derive(context.Seed, "trust");
        if (context.IsCheap(assessment.Surrogate))
        {
            result = ApproximationCheck.Apply(result, problem, RandomStream.Derive(seed, "check"), execution);
            assessment = assessment with { Result = result };
        }
        var approximation = result.Fitted;
        if (assessment.Surrogate is { } surrogate)
        {
            result = WithSurrogateError(result, problem, surrogate, context, seed);
            assessment = assessment with { Result = VerificationRuns > 0 ? result : AdviseVerifying(result) };
            approximation = new ModelMargin(problem, execution.Cancellation);
        }
        if (approximation is null || VerificationRuns == 0)
            return assessment;
        var truth = new ModelMargin(problem.On(context.TrueModel), execution.Cancellation);
        return assessment with { Verification = Verification.Run(result, approximation, truth, VerificationRuns, seed, execution) };
    }

    private static ReliabilityResult WithSurrogateError(
        ReliabilityResult result,
        ReliabilityProblem problem,
        ISurrogate surrogate,
        AnalysisContext context,
        ulong seed
    )
    {
        result = SurrogateError.AddInterval(result, problem, surrogate, seed, context.Execution);
        result = result with { OutsideShare = SurrogateError.OutsideShare(result, problem, surrogate) };
        if (RuledOutTail.Likeliest(context.Study, problem.Variables, TolerableRuledOutShare * result.Pf) is { } tail)
        {
            result = result.Warn(
                $"with probability {tail.Probability:0.0e0}, {tail.Variable} takes values that the model rules out (one case: {tail.Reason}). The surrogate extrapolates there, and does not count them as failures; truncate {tail.Variable} with lower or upper"
            );
        }
        // Failures that the surrogate does not know of are in no share of Pf, and verification does not look for them.
        double outside = surrogate.ProbabilityOutside(problem.Variables, seed);
        return result.DoubtIf(
            outside > Extrapolation.TolerableProbability,
            $"{100 * outside:0} % of all samples lie outside the trained region, where the surrogate extrapolates and may miss failure; train on these distributions and values, or on more runs"
        );
    }

    private static ReliabilityResult AdviseVerifying(ReliabilityResult result)
    {
        double factor = (result.SurrogateInterval?.High ?? result.Pf) / result.Pf;
        return result
            .WarnIf(
                factor > TolerableSurrogateFactor,
                $"the surrogate's error could make Pf {factor:G2} times as large; set verify = true, or spend more runs near the limit state"
            )
            .WarnIf(
                result.OutsideShare > TolerableOutsideShare,
                $"{100 * result.OutsideShare:0} % of Pf lies outside the trained region, where the surrogate extrapolates; set verify = true, or use active-learning"
            );
    }
}
