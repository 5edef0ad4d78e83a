using FeSurrogate.Numerics;
using FeSurrogate.Results;
using FeSurrogate.Studies.Analyses;
using FeSurrogate.Studies.Jobs;
using FeSurrogate.Studies.Loading;
using FeSurrogate.Studies.Posteriors;
using FeSurrogate.Studies.Storage;
using FeSurrogate.Studies.Surrogates;
using FeSurrogate.Studies.Training;
using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability;
using FeSurrogate.Uncertainty.Surrogates;
using FeSurrogate.Uncertainty.Variables;

namespace FeSurrogate.Studies.Pipeline;

/// <summary>Runs a study's analyses, on its surrogate if it has one.</summary>
internal static class AnalysisStage
{
    public static IReadOnlyDictionary<string, AnalysisResult> Run(
        LoadedStudy study,
        IModel trueModel,
        ISurrogate? surrogate,
        TrainedSurrogate? trained,
        Job job
    )
    {
        Dictionary<string, AnalysisResult> results = [];
        var trainedFor = trained is null ? null : new Lazy<IReadOnlyDictionary<string, Variable>>(() => TrainedDistributions.Of(trained));

        var posteriors = study.Observations is null
            ? null
            : new PosteriorSource(study, trueModel, surrogate, study.Training?.SurrogateKind, job.Execution)
            {
                Settings = study.Updating ?? UpdateSettings.For(study),
            };
        foreach (var (name, method, analysis) in study.Analyses)
        {
            job.Observer.Stage($"Analysis {name} ({method})");
            var context = new AnalysisContext
            {
                Study = study,
                Name = name,
                TrueModel = trueModel,
                Surrogate = surrogate,
                TrainedFor = trainedFor,
                SurrogateCaveats = [.. (trained?.Warnings ?? []).Select(AsDoubt).OfType<Caveat>()],
                Execution = job.Execution,
                Posteriors = posteriors,
                DataCaveats = () => posteriors?.Conflicts() ?? [],
                SamplesPath = Path.Combine(job.Folder, job.Scenario == "" ? "posterior.csv" : $"posterior-{job.Scenario}.csv"),
            };
            results[name] = Attempt(analysis, context, job) with { Method = method };
            foreach (string warning in results[name].Warnings)
                job.Warn($"{name}: {warning}");
        }
        return results;
    }

    /// <summary>Null for a warning of the fit, whose error each analysis measures where it matters, or of only a few runs.</summary>
    private static Caveat? AsDoubt(string warning)
    {
        if (CorrectedResults.Gave(warning))
            return new Caveat(CaveatKind.OutdatedRuns, warning);
        return RunCounts.IsOfMostRuns(warning) ? new Caveat(CaveatKind.MostRunsWarned, warning) : null;
    }

    /// <summary>An analysis that fails does not take the others' results with it. The command still ends as failed.</summary>
    private static AnalysisResult Attempt(IAnalysis analysis, AnalysisContext context, Job job)
    {
        try
        {
            return analysis.Run(context);
        }
        catch (ComputationException failure)
        {
            job.Fail($"{context.Name}: {failure.Message}");
            return new FailedAnalysis { Error = failure.Message };
        }
    }
}
