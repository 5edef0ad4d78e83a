using FeSurrogate.Input;
using FeSurrogate.Numerics;
using FeSurrogate.Results;
using FeSurrogate.Studies.Jobs;
using FeSurrogate.Studies.Loading;
using FeSurrogate.Studies.Models;
using FeSurrogate.Studies.Storage;
using FeSurrogate.Studies.Surrogates;
using FeSurrogate.Studies.Training;
using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Surrogates;

namespace FeSurrogate.Studies.Pipeline;

/// <summary>The stages of the commands that take a study, for the study and for each of its scenarios.</summary>
internal static class StudyPipeline
{
    /// <summary>Gives the warnings that reading found, and lets the study's program work in the job's folder.</summary>
    public static void Begin(LoadedStudy study, Job job)
    {
        study.Overrides.Programs.Folder = job.Folder;
        foreach (var warning in study.Source.Warnings)
            job.Warn(warning.ToString());
        foreach (var (name, own) in study.Scenarios)
        {
            foreach (string warning in own.Source.Warnings.Select(warning => warning.ToString()).Where(known => !job.HasWarned(known)))
                job.Warn($"scenario {name}: {warning}");
        }
    }

    public static StudyResults Run(LoadedStudy study, Job whole)
    {
        var atMeans = study.Model.StartsProgram ? StudyDescription.Of(study) : SolveStage.Run(study, whole, writeFiles: false);
        Dictionary<string, ScenarioResults> found = [];
        foreach (var group in ModelGroup.Of(study))
        {
            var job = group.JobOf(group.Members[0], whole);
            StoredRunCheck.Run(group, job);
            using var store = new LazyRunStore(group.Description, job);
            var sampled = group.Study.Training is null ? null : SamplingStage.Run(group, store.Value, job);
            var failed = group.Members.ToDictionary(
                member => member.Name,
                member => member.Name == "" ? atMeans.FailedCriteria : FailedInScenario(member.Study, group.JobOf(member, whole))
            );
            var trained = sampled is null ? null : TrainingStage.Run(sampled.Data, job, FailedCriteria.InWords(failed));
            foreach (var member in group.Members)
            {
                var own = group.JobOf(member, whole);
                var surrogate = trained?.For(
                    member.Study.ModelDescription,
                    study.Source.Path,
                    Path.Combine(job.Folder, SurrogateFile.Name)
                );
                found[member.Name] = new ScenarioResults
                {
                    FailedCriteria =
                        failed[member.Name]
                        ?? (
                            surrogate is null
                                ? null
                                : FailedCriteria.OnSurrogate(member.Study, surrogate, AtMeans(member.Study, surrogate, own))
                        ),
                    Analyses = RunAnalyses(member.Study, surrogate, trained, store, own),
                };
            }
            found[group.Name] = found[group.Name] with { Training = sampled?.Summary, Surrogate = trained?.Quality() };
            store.Save();
        }
        return Join(atMeans, study, found);
    }

    public static SampledStudy Sample(LoadedStudy study, Job whole, Shard? shard)
    {
        Dictionary<string, ScenarioResults> found = [];
        List<string> files = [];
        List<SampledGroup> groups = [];
        var description = StudyDescription.Of(study);
        foreach (var group in Designs(study))
        {
            var job = group.JobOf(group.Members[0], whole);
            StoredRunCheck.Run(group, job);
            using var store = RunStore.Open(group.Description, job, shard);
            var sampled = SamplingStage.Run(group, store, job, shard);
            job.WarnOnce(RunCounts.Warnings(sampled.Data.Runs, "runs"));
            found[group.Name] = new ScenarioResults { Training = sampled.Summary };
            groups.Add(new SampledGroup(group.Name, group.Folder, store.Data));
            if (File.Exists(store.FilePath))
                files.Add(store.FilePath);
        }
        return new SampledStudy(Join(description, study, found) with { Files = files is [] ? null : files }, groups);
    }

    public static StudyResults ExportDesign(LoadedStudy study, Job job, Shard? shard)
    {
        string Save(ModelGroup group)
        {
            string path = Path.Combine(job.Folder, group.Folder, "design.csv");
            if (File.Exists(path) && !RunTable.IsBareDesign(path))
                throw new InputException(path, "this file may hold results that you filled in; move it away, or give another --out");
            RunTable.Save(path, group.Description.Model, shard?.Share(group.Plan) ?? group.Plan);
            return path;
        }

        return StudyDescription.Of(study) with
        {
            Files = [.. Designs(study).Select(Save)],
        };
    }

    /// <summary>
    /// The surrogate of a scenario with a model of its own is looked for where `run` puts it, counting from the given one's file.
    /// </summary>
    public static StudyResults Analyze(LoadedStudy study, TrainedSurrogate given, string givenPath, Job whole)
    {
        // All are checked before any analysis starts.
        var loaded = ModelGroup.Of(study).Select(group => Load(group, given, givenPath)).ToArray();
        var description = StudyDescription.Of(study);
        Dictionary<string, ScenarioResults> found = [];
        foreach (var (group, trained, path) in loaded)
        {
            var job = group.JobOf(group.Members[0], whole);
            StoredRunCheck.Run(group, job);
            using var store = new LazyRunStore(group.Description, job);
            var stored = TrainingStage.Describe(trained, job);
            job.WarnOnce(SolverVersion.Warnings(trained.Model.Programs, group.Study.Model.Programs));
            if (trained.Model.Identity.Count == 0)
                job.Warn(
                    "the surrogate's runs were made elsewhere, so only its names and units could be checked against the study's model"
                );
            foreach (var member in group.Members)
            {
                var own = group.JobOf(member, whole);
                var surrogate = trained.For(member.Study.ModelDescription, study.Source.Path, path);
                var atMeans = AtMeans(member.Study, surrogate, own);
                found[member.Name] = new ScenarioResults
                {
                    FailedCriteria = FailedCriteria.OnSurrogate(member.Study, surrogate, atMeans),
                    Analyses = RunAnalyses(member.Study, surrogate, trained, store, own),
                };
                if (member.Name == "")
                    description = description with { Model = Sketch(study, surrogate, atMeans) ?? description.Model };
            }
            found[group.Name] = found[group.Name] with { Training = stored.Training, Surrogate = stored.Surrogate };
            store.Save();
        }
        return Join(description, study, found);
    }

    /// <summary>The groups of a study that must have a design.</summary>
    public static IReadOnlyList<ModelGroup> Designs(LoadedStudy study) =>
        study.Training is not null
            ? ModelGroup.Of(study)
            : throw new InputException(study.Source.Path, "the study has no design to run; add a table [training] with runs = 150");

    private static Batch AtMeans(LoadedStudy study, IModel surrogate, Job job)
    {
        var sample = new Batch(surrogate, 1);
        sample.SetInputs(0, study.Distribution.Nominal);
        surrogate.EvaluateChecked(sample, job.Execution.Cancellation);
        return sample;
    }

    private static ModelResult? Sketch(LoadedStudy study, IModel surrogate, Batch atMeans) =>
        study.Model.Sketch(SolveStage.OutputValues(surrogate, atMeans, 0)) is { } sketch
            ? sketch with
            {
                Kind = study.Facility.Kind,
            }
            : null;

    private static (ModelGroup Group, TrainedSurrogate Trained, string Path) Load(
        ModelGroup group,
        TrainedSurrogate given,
        string givenPath
    )
    {
        string path = group.Name == "" ? givenPath : Path.Combine(Path.GetDirectoryName(givenPath) ?? "", group.Folder, SurrogateFile.Name);
        if (group.Name != "" && !File.Exists(path))
            throw new InputException(
                path,
                $"there is no such file, and scenario {group.Name} has a model of its own; "
                    + "train its runs into this folder, or run the whole study"
            );
        var trained = group.Name == "" ? given : SurrogateFile.Read(path);
        trained.RefuseAnotherModel(group.Study.ModelDescription, group.Study.Source.Path, path);
        return (group, trained, path);
    }

    /// <summary>A scenario whose own run fails still has its analyses, in which a failed run counts as a failure.</summary>
    private static IReadOnlyList<FailedCriterion>? FailedInScenario(LoadedStudy scenario, Job job)
    {
        if (scenario.Model.StartsProgram)
            return null;
        try
        {
            return SolveStage.Run(scenario, job, writeFiles: false).FailedCriteria;
        }
        catch (ComputationException failure)
        {
            job.Warn(failure.Message);
            return null;
        }
    }

    private static IReadOnlyDictionary<string, AnalysisResult> RunAnalyses(
        LoadedStudy study,
        ISurrogate? surrogate,
        TrainedSurrogate? trained,
        LazyRunStore store,
        Job job
    )
    {
        var stored = study.Model.IsExpensive ? new StoredModel(study.Model, store, job) : null;
        var analyses = AnalysisStage.Run(study, stored ?? (IModel)study.Model, surrogate, trained, job);
        job.WarnOnce(RunCounts.Warnings(stored?.Used ?? [], "runs for the analyses"));
        SamplingStage.WarnOfReusedFailures(stored?.ReusedFailures ?? 0, job);
        return analyses;
    }

    /// <summary>
    /// Puts the study's own findings at the top, and the scenarios in the study's order, since they are run model by model.
    /// </summary>
    private static StudyResults Join(StudyResults description, LoadedStudy study, Dictionary<string, ScenarioResults> found)
    {
        ScenarioResults Described(Scenario scenario) =>
            found[scenario.Name] with
            {
                Variables = VariableDescriptions.Variables(scenario.Study),
                Constants = VariableDescriptions.Constants(scenario.Study),
            };

        var scenarios = study
            .Scenarios.Where(scenario => found.ContainsKey(scenario.Name))
            .ToDictionary(scenario => scenario.Name, Described);
        var own = found[""];
        var joined = description with
        {
            FailedCriteria = own.FailedCriteria,
            Training = own.Training,
            Surrogate = own.Surrogate,
            Analyses = own.Analyses,
            Scenarios = scenarios.Count > 0 ? scenarios : null,
        };
        return ScenarioWeights.AddTo(joined);
    }
}
