using System.CommandLine;
using FeSurrogate.Studies;
using FeSurrogate.Studies.Executors;
using FeSurrogate.Studies.Pipeline;

namespace FeSurrogate.Cli;

/// <summary>The options of the commands that compute a design: where, and whether to try failed runs again.</summary>
internal sealed class SamplingOptions
{
    private readonly StudyOptions studyOptions;
    private readonly Option<bool> retry = RetryOption();
    private readonly Option<bool> slurm = new("--slurm")
    {
        Description = "Compute the design in Slurm job arrays, as the study's [slurm] says.",
    };
    private readonly Option<bool> noWait = new("--no-wait")
    {
        Description = "With --slurm, submit and return. The same command collects the runs later.",
    };

    public SamplingOptions(Command command, StudyOptions studyOptions)
    {
        this.studyOptions = studyOptions;
        command.Add(retry);
        command.Add(slurm);
        command.Add(noWait);
    }

    public static Option<bool> RetryOption() => new("--retry-failed") { Description = "Compute again the runs that failed before." };

    public bool UsesSlurm(ParseResult parsed) => parsed.GetValue(slurm);

    /// <summary>
    /// Lets Slurm compute the design if that is asked for, and then does <paramref name="work"/> unless tasks are still queued.
    /// </summary>
    public void Run(ParseResult parsed, Study study, Job job, Action<Job> work)
    {
        var retrying = job with { RetriesFailedRuns = parsed.GetValue(retry) };
        if (!UsesSlurm(parsed))
        {
            work(
                parsed.GetValue(noWait)
                    ? throw new InputException(noWait.Name, $"there is nothing to wait for on this machine; add {slurm.Name}")
                    : retrying
            );
            return;
        }
        string[] sample =
        [
            .. OwnProgram(),
            "sample",
            .. studyOptions.Repeat(parsed),
            .. parsed.GetValue(retry) ? [retry.Name] : Array.Empty<string>(),
        ];
        if (new SlurmExecutor(study, retrying, sample).Run(wait: !parsed.GetValue(noWait)))
            work(job);
    }

    private static string[] OwnProgram() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "fesurrogate.dll")]
            : [Environment.ProcessPath!];
}
