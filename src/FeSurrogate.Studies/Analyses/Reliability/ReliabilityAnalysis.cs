using System.Text.Json.Nodes;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Results;
using FeSurrogate.Uncertainty.Reliability;

namespace FeSurrogate.Studies.Analyses.Reliability;

/// <summary>An analysis that finds one probability of failure, by any of the <see cref="ReliabilityMethods"/>.</summary>
internal sealed class ReliabilityAnalysis(ProbabilityEstimator estimator, double? targetBeta, JsonObject? published) : IAnalysis
{
    public static Bounds BetaBounds => Bounds.Within(-4, 9);

    public static IAnalysis Read(StudyTable table, Study study)
    {
        double? target = table.Has("target_beta") ? table.Number("target_beta", BetaBounds) : null;
        var published = table.OptionalTable("published") is { } figures ? ReadPublished(figures) : null;
        return new ReliabilityAnalysis(ProbabilityEstimator.Read(table, study, table.Text("method")), target, published);
    }

    public JsonObject Run(AnalysisContext context)
    {
        var estimate = estimator.Prepare(context)(context.Study.Distribution, context.Seed);
        var assessment = estimator.AddTrust(context, estimate, decidesTarget: targetBeta is not null);
        var verdict = targetBeta is { } target ? Verdict.Of(assessment.Best, target) : null;
        foreach (var caveat in verdict?.Caveats ?? assessment.Best.Caveats)
            context.Warn(caveat.Message);
        var result = ReliabilityJson.Describe(assessment, estimator.Failure, verdict, context);
        if (published is not null)
            result["published"] = published.DeepClone();
        return result;
    }

    /// <summary>Someone else's figures for the same problem. They are only shown beside ours.</summary>
    private static JsonObject ReadPublished(StudyTable table) =>
        new()
        {
            ["pf"] = Json.Number(table.Number("pf", Bounds.Between(0, 1))),
            ["error"] = Json.Number(table.Number("error", Bounds.NotNegative, double.NaN)),
            ["cov"] = Json.Number(table.Number("cov", Bounds.NotNegative, double.NaN)),
            ["model_calls"] = Json.Number(table.Number("model_calls", Bounds.Positive, double.NaN)),
        };
}
