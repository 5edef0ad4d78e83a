using System.CommandLine;
using FeSurrogate.Studies;
using FeSurrogate.Studies.Pipeline;
using FeSurrogate.Studies.Storage;

namespace FeSurrogate.Cli.Commands;

internal static class AnalyzeCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "analyze",
            "Run a study's analyses on a trained surrogate.\nExample: fesurrogate analyze cavern.toml --surrogate surrogate.h5 --set \"p_min=9 MPa\""
        );
        var (studyOptions, jobOptions) = (new StudyOptions(command), new JobOptions(command));
        var surrogate = new Option<string>("--surrogate")
        {
            Description = "The surrogate. The default is surrogate.h5 in the output folder.",
            HelpName = "FILE",
        };
        var retry = SamplingOptions.RetryOption();
        command.Add(surrogate);
        command.Add(retry);
        command.SetAction(parsed =>
        {
            var study = studyOptions.Load(parsed);
            return jobOptions.Run(parsed, terminal, study.Source.Path, job =>
            {
                string path = parsed.GetValue(surrogate) ?? Path.Combine(job.Folder, SurrogateFile.Name);
                if (parsed.GetValue(surrogate) is null && !File.Exists(path))
                    throw new InputException(
                        path,
                        $"there is no such file; name a surrogate with {surrogate.Name}, or make one with `fesurrogate run`"
                    );
                job.Begin(study);
                StudyPipeline.Analyze(study, path, job with { RetriesFailedRuns = parsed.GetValue(retry) });
            });
        });
        return command;
    }
}
