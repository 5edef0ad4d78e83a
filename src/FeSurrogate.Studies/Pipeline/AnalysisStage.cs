using System.Text.Json.Nodes;
using FeSurrogate.Numerics;
using FeSurrogate.Studies.Analyses;
using FeSurrogate.Studies.Storage;
using FeSurrogate.Studies.Training;
using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability;
using FeSurrogate.Uncertainty.Surrogates;

namespace FeSurrogate.Studies.Pipeline;

/// <summary>Runs a study's analyses, on its surrogate if it has one.</summary>
internal static class AnalysisStage
{
    public static void Run(Study study, IModel trueModel, ISurrogate? surrogate, IReadOnlyList<string> surrogateWarnings, Job job)
    {
        JsonObject results = [];
        job.Results.Root["analyses"] = results;
        foreach (var (name, method, analysis) in study.Analyses)
        {
            job.Observer.Stage($"Analysis {name} ({method})");
            var result = Attempt(
                analysis,
                job,
                new AnalysisContext
                {
                    Study = study,
                    Name = name,
                    TrueModel = trueModel,
                    Surrogate = surrogate,
                    SurrogateCaveats = [.. surrogateWarnings.Select(AsDoubt).OfType<Caveat>()],
                    Execution = job.Execution,
                    Warn = warning => job.Warn($"{name}: {warning}"),
                }
            );
            result.Insert(0, "method", method);
            results[name] = result;
        }
    }

    /// <summary>Null for a warning of the fit, whose error each analysis measures where it matters, or of only a few runs.</summary>
    private static Caveat? AsDoubt(string warning)
    {
        if (CorrectedResults.Gave(warning))
            return new Caveat(CaveatKind.OutdatedRuns, warning);
        return RunCounts.IsOfMostRuns(warning) ? new Caveat(CaveatKind.MostRunsWarned, warning) : null;
    }

    /// <summary>An analysis that fails does not take the others' results with it. The command still ends as failed.</summary>
    private static JsonObject Attempt(IAnalysis analysis, Job job, AnalysisContext context)
    {
        try
        {
            return analysis.Run(context);
        }
        catch (ComputationException failure)
        {
            job.Failures.Add($"{context.Name}: {failure.Message}");
            return new JsonObject { ["error"] = failure.Message };
        }
    }
}
