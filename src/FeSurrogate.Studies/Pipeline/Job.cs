using FeSurrogate.Studies.Results;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Studies.Pipeline;

/// <summary>One command at work: where it writes, what it may use, who follows it and what it has found.</summary>
internal sealed record Job(string Folder, Execution Execution, IPipelineObserver Observer, ResultsDocument Results)
{
    /// <summary>True if stored failures are to be computed again.</summary>
    public bool RetriesFailedRuns { get; init; }

    /// <summary>Why analyses gave no answer. The jobs of scenarios share one list.</summary>
    public List<string> Failures { get; } = [];

    public void Warn(string warning)
    {
        lock (Results)
            Results.AddWarning(warning);
        Observer.Warning(warning);
    }

    /// <summary>Gives those of the warnings that the results do not hold yet.</summary>
    public void WarnOnce(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings.Where(warning => !Results.HasWarning(warning)))
            Warn(warning);
    }

    public void Begin(Study study)
    {
        Results.Describe(study);
        study.Programs.Folder = Folder;
        foreach (var warning in study.Source.Warnings)
            Warn(warning.ToString());
        foreach (var (name, own) in study.Scenarios)
        {
            foreach (string warning in own.Source.Warnings.Select(warning => warning.ToString()).Where(known => !Results.HasWarning(known)))
                Warn($"scenario {name}: {warning}");
        }
    }
}
