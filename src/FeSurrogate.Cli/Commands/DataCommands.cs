using System.CommandLine;
using FeSurrogate.Studies.Executors;
using FeSurrogate.Studies.Pipeline;
using FeSurrogate.Studies.Storage;
using FeSurrogate.Studies.Training;

namespace FeSurrogate.Cli.Commands;

/// <summary>The commands that make and use training data and surrogates. The shortest are written out here.</summary>
internal static class DataCommands
{
    public static IEnumerable<Command> Create(Terminal terminal) =>
        [
            SampleCommand.Create(terminal),
            TrainCommand.Create(terminal),
            PredictCommand.Create(terminal),
            AnalyzeCommand.Create(terminal),
            Merge(terminal),
            FileCommand.Create(
                "cancel",
                "End the Slurm tasks of a study. Their finished runs are kept.",
                "cancel cavern.toml",
                new Argument<string>("STUDY") { Description = "The study, or its output folder." },
                terminal,
                Cancel,
                Presentation.ListFiles
            ),
            FileCommand.Create(
                "export",
                "Write a training set as training.csv, which `train` reads back.",
                "export cavern-results/training.h5 --out tables",
                new Argument<string>("DATA") { Description = "A training.h5 or a shard." },
                terminal,
                Export,
                Presentation.ListFiles
            ),
            InspectCommand.Create(terminal),
        ];

    private static Command Merge(Terminal terminal)
    {
        var command = new Command(
            "merge",
            "Join shards or training files of one model into training.h5.\nExample: fesurrogate merge cavern-results"
        );
        var sources = new Argument<string[]>("SOURCES")
        {
            Description = "Training files, shards, or output folders that hold them. A study stands for its output folder.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        command.Add(sources);
        var jobOptions = new JobOptions(command);
        command.SetAction(parsed =>
        {
            string[] given = parsed.GetValue(sources) ?? [];
            return jobOptions.Run(parsed, terminal, given is [var only] ? only : "merged", job =>
                MergeStage.Run(
                    [.. given.Select(source => Path.GetExtension(source) == ".toml" ? job.Folder : source).DefaultIfEmpty(job.Folder)],
                    job
                )
            );
        });
        return command;
    }

    private static void Cancel(string study, Job job)
    {
        int count = new SlurmQueue(job).Cancel();
        job.Results.Root["cancelled"] = count;
        job.Observer.Stage($"Cancelled {count} Slurm tasks of {job.Folder}");
    }

    private static void Export(string file, Job job)
    {
        var data = TrainingFile.Read(file);
        string path = Path.Combine(job.Folder, "training.csv");
        MergeStage.Describe(data, job);
        RunTable.Save(path, data);
        job.Results.AddFile(path);
    }
}
