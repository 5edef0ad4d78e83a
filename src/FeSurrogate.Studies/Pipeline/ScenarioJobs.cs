using System.Text.Json.Nodes;
using FeSurrogate.Studies.Results;

namespace FeSurrogate.Studies.Pipeline;

/// <summary>Does a command's work for a scenario as for a study of its own, and files the results under `scenarios`.</summary>
internal static class ScenarioJobs
{
    public static void Run(Job whole, ModelGroup group, Scenario member, Action<Job> work)
    {
        if (member.Name == "")
        {
            work(whole);
            return;
        }
        var job = whole with
        {
            Folder = Path.Combine(whole.Folder, group.Folder),
            Observer = new Relay(whole, member.Name),
            Results = new ResultsDocument(""),
        };
        job.Results.Root["variables"] = VariablesJson.Describe(member.Study);
        job.Results.Root["constants"] = VariablesJson.Constants(member.Study);
        work(job);
        var entry = (whole.Results.Root["scenarios"] ??= new JsonObject())[member.Name] ??= new JsonObject();
        foreach (string key in (string[])["variables", "constants", "training", "surrogate", "analyses"])
        {
            if (job.Results.Root[key] is { } value && job.Results.Root.Remove(key))
                entry[key] = value;
        }
    }

    /// <summary>Puts the scenarios in the study's order, since they are run model by model.</summary>
    public static void Prepare(Study study, Job job)
    {
        if (study.Scenarios.Count > 0)
            job.Results.Root["scenarios"] = Json.Map(study.Scenarios, scenario => scenario.Name, _ => new JsonObject());
    }

    private sealed class Relay(Job whole, string name) : IPipelineObserver
    {
        public void Stage(string description) => whole.Observer.Stage($"Scenario {name}: {description}");

        public void Progress(long done, long total) => whole.Observer.Progress(done, total);

        public void Warning(string message) => whole.Warn($"scenario {name}: {message}");
    }
}
