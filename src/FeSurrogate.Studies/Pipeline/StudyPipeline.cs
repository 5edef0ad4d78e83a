using FeSurrogate.Studies.External;
using FeSurrogate.Studies.Storage;
using FeSurrogate.Studies.Surrogates;
using FeSurrogate.Studies.Training;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Studies.Pipeline;

/// <summary>The stages of the commands that take a study, for the study and for each of its scenarios.</summary>
internal static class StudyPipeline
{
    public static void Run(Study study, Job whole)
    {
        // An external solver has no fields to show, and its runs may take hours.
        if (study.ModelKind != ExternalModel.Kind)
            SolveStage.Run(study, whole, writeFiles: false);
        ScenarioJobs.Prepare(study, whole);
        foreach (var group in ModelGroup.Of(study))
        {
            WithStore(group, whole, (store, job) =>
            {
                var trained = group.Study.Training is null ? null : TrainingStage.Run(SamplingStage.Run(group, store.Value, job), job);
                RunAnalyses(group, trained, Path.Combine(job.Folder, SurrogateFile.Name), store, whole);
            });
        }
    }

    public static void Sample(Study study, Job whole, Shard? shard)
    {
        foreach (var group in Designs(study))
        {
            ScenarioJobs.Run(whole, group, group.Members[0], job =>
            {
                using var store = RunStore.Open(group.Description, job, shard);
                foreach (string warning in RunCounts.Warnings(SamplingStage.Run(group, store, job, shard).Runs, "runs"))
                    job.Warn(warning);
                if (File.Exists(store.FilePath))
                    whole.Results.AddFile(store.FilePath);
            });
        }
    }

    public static void ExportDesign(Study study, Job job, Shard? shard)
    {
        foreach (var group in Designs(study))
        {
            string path = Path.Combine(job.Folder, group.Folder, "design.csv");
            if (File.Exists(path) && !RunTable.IsBareDesign(path))
                throw new InputException(path, "this file may hold results that you filled in; move it away, or give another --out");
            RunTable.Save(path, group.Description.Model, shard?.Share(group.Plan) ?? group.Plan);
            job.Results.AddFile(path);
        }
    }

    /// <summary>
    /// The surrogate of a scenario with a model of its own is looked for where `run` puts it, counting from the given file.
    /// </summary>
    public static void Analyze(Study study, string surrogatePath, Job whole)
    {
        // All are checked before any analysis starts.
        var loaded = ModelGroup.Of(study).Select(group => Load(group, surrogatePath)).ToArray();
        FailedCriteria.ReportOnSurrogate(study, loaded[0].Trained.For(study, loaded[0].Path), whole);
        ScenarioJobs.Prepare(study, whole);
        foreach (var (group, trained, path) in loaded)
        {
            WithStore(group, whole, (store, job) =>
            {
                TrainingStage.Report(trained, job);
                job.WarnOnce(SolverVersion.Warnings(trained.Model.Programs, group.Study.Model.Core.Programs));
                if (trained.Model.Identity.Count == 0)
                    job.Warn(
                        "the surrogate's runs were made elsewhere, so only its names and units could be checked against the study's model"
                    );
                RunAnalyses(group, trained, path, store, whole);
            });
        }
    }

    /// <summary>The groups of a study that must have a design.</summary>
    public static IReadOnlyList<ModelGroup> Designs(Study study) =>
        study.Training is not null
            ? ModelGroup.Of(study)
            : throw new InputException(study.Source.Path, "the study has no design to run; add a table [training] with runs = 150");

    private static (ModelGroup Group, TrainedSurrogate Trained, string Path) Load(ModelGroup group, string givenPath)
    {
        string path =
            group.Folder == "" ? givenPath : Path.Combine(Path.GetDirectoryName(givenPath) ?? "", group.Folder, SurrogateFile.Name);
        var trained = SurrogateFile.Read(path);
        trained.RefuseAnotherModel(group.Study, path);
        return (group, trained, path);
    }

    /// <summary>The store is opened only if the work needs it.</summary>
    private static void WithStore(ModelGroup group, Job whole, Action<Lazy<RunStore>, Job> work) =>
        ScenarioJobs.Run(whole, group, group.Members[0], job =>
        {
            var store = new Lazy<RunStore>(() => RunStore.Open(group.Description, job));
            try
            {
                work(store, job);
                if (store.IsValueCreated)
                    store.Value.Save();
            }
            finally
            {
                if (store.IsValueCreated)
                    store.Value.Dispose();
            }
        });

    private static void RunAnalyses(ModelGroup group, TrainedSurrogate? trained, string path, Lazy<RunStore> store, Job whole)
    {
        foreach (var member in group.Members)
        {
            ScenarioJobs.Run(whole, group, member, job =>
            {
                var stored = member.Study.Model.IsExpensive ? new StoredModel(member.Study.Model, store, job) : null;
                var trueModel = stored ?? (IModel)member.Study.Model;
                AnalysisStage.Run(member.Study, trueModel, trained?.For(member.Study, path), trained?.Warnings ?? [], job);
                foreach (string warning in RunCounts.Warnings(stored?.Used ?? [], "runs for the analyses"))
                    job.Warn(warning);
                SamplingStage.WarnOfReusedFailures(stored?.ReusedFailures ?? 0, job);
            });
        }
    }
}
