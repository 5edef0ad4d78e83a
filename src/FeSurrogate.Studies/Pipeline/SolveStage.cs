using FeSurrogate.Numerics;
using FeSurrogate.Studies.Results;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Studies.Pipeline;

/// <summary>One run at the variables' means, kept in detail.</summary>
internal static class SolveStage
{
    public static void Run(Study study, Job job, bool writeFiles)
    {
        job.Observer.Stage("Solving at the variables' means");
        var sample = new Batch(study.Model, 1);
        sample.SetInputs(0, study.Distribution.Nominal);
        var details = job.Results.Root["model"]!.AsObject();
        study.Model.EvaluateInDetail(sample, details, writeFiles ? job.Folder : null, job.Execution.Cancellation);
        study.Model.FailNonFinite(sample);
        foreach (string warning in sample.Warnings(0))
            job.Warn(warning);
        if (sample.Failure(0) is { } reason)
            throw new ComputationException($"the run at the variables' means failed: {reason}");
        job.Results.Root["outputs"] = ResultsDocument.OutputValues(study.Model, sample, 0);
        FailedCriteria.Report(study, sample, details, job);
    }
}
