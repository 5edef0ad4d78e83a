using System.CommandLine;
using FeSurrogate.Reports;
using FeSurrogate.Studies;
using FeSurrogate.Studies.Pipeline;
using FeSurrogate.Studies.Results;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Cli;

/// <summary>The options of every command that writes results, and the frame round its work.</summary>
internal sealed class JobOptions
{
    private readonly Command command;
    private readonly Option<string> folder = new("--out")
    {
        Description = "The output folder. The default is NAME-results in the current folder.",
        HelpName = "DIR",
    };
    private readonly Option<bool> json = new("--json") { Description = "Print results.json in place of the summary." };
    private readonly Option<int?> threads = new("--threads")
    {
        Description = "The most threads to use. The default is one for each core.",
        HelpName = "N",
    };

    public JobOptions(Command command)
    {
        this.command = command;
        command.Add(folder);
        command.Add(json);
        command.Add(threads);
    }

    /// <summary>Lets a script give the same options to every stage, though fitting and predicting draw no random numbers.</summary>
    public static Option UnusedSeed() => new Option<ulong?>("--seed") { Hidden = true };

    public bool PrintsJson(ParseResult parsed) => parsed.GetValue(json);

    /// <summary>Does a command's work on <paramref name="inputFile"/>, then saves and shows its results.</summary>
    public int Run(ParseResult parsed, Terminal terminal, string inputFile, Action<Job> work, Presentation? presentation = null)
    {
        int threadCount = parsed.GetValue(threads) ?? Environment.ProcessorCount;
        if (threadCount < 1)
            throw new InputException(threads.Name, $"{threadCount} is too few; give 1 or more");
        string output = parsed.GetValue(folder)
            ?? (Directory.Exists(inputFile) ? inputFile : $"{Path.GetFileNameWithoutExtension(inputFile)}-results");
        if (output == "")
            throw new InputException(folder.Name, "the name is empty; name a folder, or leave the option out");
        presentation ??= Presentation.Full;
        if (presentation.WritesFiles)
            OutputFolder.Check(output);
        var execution = new Execution { Threads = threadCount, Cancellation = terminal.Interrupt };
        var progress = new ProgressDisplay(terminal);
        var job = new Job(output, execution, progress, new ResultsDocument(command.Name));
        using (progress)
            work(job);
        if (presentation.SavesResults)
        {
            job.Results.Save(job.Folder);
            // An earlier report would no longer match the results.
            File.Delete(Path.Combine(job.Folder, SavedResults.ReportName));
        }
        if (presentation.Show is not { } show)
            ResultPresentation.Present(job, terminal, parsed.GetValue(json));
        else if (parsed.GetValue(json))
            terminal.Output.Write(job.Results.Finish());
        else
            show(job, terminal);
        return job.Failures.Count == 0 ? CommandLine.Done : CommandLine.Report(terminal, CommandLine.ComputationFailed, [.. job.Failures]);
    }
}
