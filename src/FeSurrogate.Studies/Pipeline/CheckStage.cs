using System.Diagnostics;
using System.Text.Json.Nodes;
using FeSurrogate.Studies.External;
using FeSurrogate.Studies.Results;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Studies.Pipeline;

/// <summary>Says how a study was understood, and times one run at the means to estimate the whole.</summary>
internal static class CheckStage
{
    private const double WarmUpSeconds = 2;

    public static void Run(Study study, Job job)
    {
        var groups = ModelGroup.Of(study);
        int runs = groups.Sum(group => group.Study.Training is null ? 0 : group.Plan.Count);
        var (seconds, fails) = study.ModelKind == ExternalModel.Kind ? (double.NaN, false) : TimeOneRun(study, job);
        job.Results.Root["check"] = new JsonObject
        {
            ["values"] = Json.Map(study.Source.Root.Shown(), entry => entry.Key, entry => entry.Value),
            ["run_fails"] = fails,
            ["seconds_per_run"] = Json.Number(seconds),
            ["training_runs"] = runs,
            ["threads"] = job.Execution.Threads,
            ["training_seconds"] = Json.Number(seconds * runs / job.Execution.Threads),
        };
    }

    private static (double Seconds, bool Fails) TimeOneRun(Study study, Job job)
    {
        if (study.Model.Outputs.Count > 0)
            job.Observer.Stage("Timing a run at the variables' means");
        var batch = new Batch(study.Model, study.Model.PreferredBatchSize);
        for (int sample = 0; sample < batch.Count; sample++)
            batch.SetInputs(sample, study.Distribution.Nominal);
        double Timed()
        {
            var clock = Stopwatch.StartNew();
            study.Model.EvaluateChecked(batch, job.Execution.Cancellation);
            return clock.Elapsed.TotalSeconds;
        }

        // A short first run is mostly compilation, so it is repeated.
        double seconds = Timed();
        if (seconds < WarmUpSeconds)
            seconds = Timed();
        foreach (string warning in batch.Warnings(0))
            job.Warn(warning);
        if (batch.Failure(0) is { } reason)
            job.Warn($"the run at the variables' means fails: {reason}");
        // A model without outputs was only evaluated to hear its objections.
        return (study.Model.Outputs.Count == 0 ? double.NaN : seconds / batch.Count, batch.Failure(0) is not null);
    }
}
