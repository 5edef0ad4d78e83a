using System.Diagnostics;
using System.Text.Json.Nodes;
using FeSurrogate.Studies.External;
using FeSurrogate.Studies.Results;
using FeSurrogate.Studies.SaltCaverns;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Studies.Pipeline;

/// <summary>Says how a study was understood, and times one run at the means, or the start of a long one, to estimate the whole.</summary>
internal static class CheckStage
{
    private const double WarmUpSeconds = 2;

    private static readonly TimeSpan LongestTiming = TimeSpan.FromSeconds(5);

    /// <summary>The part that needs no run.</summary>
    public static void ListValues(Study study, Job job) =>
        job.Results.Root["check"] = new JsonObject
        {
            ["values"] = Json.Map(study.Source.Root.Shown(), entry => entry.Key, entry => entry.Value),
        };

    public static void Time(Study study, Job job, TimeSpan? limit = null)
    {
        var timing = study.ModelKind == ExternalModel.Kind ? new Timing(double.NaN, double.NaN) : TimeOneRun(study, job, limit);
        int runs = ModelGroup.Of(study).Sum(group => group.Study.Training is null ? 0 : group.Plan.Count);
        var check = job.Results.Root["check"]!;
        check["run_fails"] = timing.Fails;
        check["seconds_per_run"] = Json.Number(timing.Seconds);
        check["timed_share"] = Json.Number(timing.Share);
        check["training_runs"] = runs;
        check["threads"] = job.Execution.Threads;
        check["training_seconds"] = Json.Number(timing.Seconds * runs / job.Execution.Threads);
    }

    private static Timing TimeOneRun(Study study, Job job, TimeSpan? limit)
    {
        if (study.Model.Outputs.Count > 0)
            job.Observer.Stage("Timing a run at the variables' means");
        var batch = new Batch(study.Model, study.Model.PreferredBatchSize);
        for (int sample = 0; sample < batch.Count; sample++)
            batch.SetInputs(sample, study.Distribution.Nominal);
        var trial = study.Model.Core is SaltCavernModel cavern ? new CavernTrial(cavern, job.Warn) : null;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(job.Execution.Cancellation);
        deadline.CancelAfter(limit ?? LongestTiming);
        var clock = Stopwatch.StartNew();
        try
        {
            if (trial is null)
                study.Model.EvaluateChecked(batch, deadline.Token);
            else
                trial.Run(batch, deadline.Token);
        }
        catch (OperationCanceledException) when (!job.Execution.Cancellation.IsCancellationRequested)
        {
            double seconds = clock.Elapsed.TotalSeconds;
            return new Timing((seconds + (trial?.SecondsLeft ?? 0)) / batch.Count, trial?.Share ?? 0);
        }

        // A short first run is mostly compilation, so it is repeated. A trial leaves out the formula outputs, which may fail too.
        if (clock.Elapsed.TotalSeconds < WarmUpSeconds || (trial is not null && study.Model != study.Model.Core))
        {
            clock.Restart();
            study.Model.EvaluateChecked(batch, job.Execution.Cancellation);
        }
        // A model without outputs was only evaluated to hear its objections.
        double each = study.Model.Outputs.Count == 0 ? double.NaN : clock.Elapsed.TotalSeconds / batch.Count;
        foreach (string warning in batch.Warnings(0).Where(warning => trial?.HasSaid(warning) != true))
            job.Warn(warning);
        if (batch.Failure(0) is { } reason)
            job.Warn($"the run at the variables' means fails: {reason}");
        return new Timing(each, 1, batch.Failure(0) is not null);
    }

    /// <summary>The seconds of a whole run, from the share of it that was run. With a share of 0 they are only a lower bound.</summary>
    private sealed record Timing(double Seconds, double Share, bool Fails = false);
}
