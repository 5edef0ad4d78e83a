using System.CommandLine;
using FeSurrogate.Reports;
using FeSurrogate.Studies.Pipeline;

namespace FeSurrogate.Cli.Commands;

internal static class CheckCommand
{
    private const int WidestKey = 52;

    public static Command Create(Terminal terminal) =>
        StudyCommand.Create(
            "check",
            "List every problem of a study, show its values as understood, and estimate its run time. It writes no file.",
            "check cavern.toml",
            terminal,
            CheckStage.Run,
            new Presentation(SavesResults: false, Show) { WritesFiles = false }
        );

    private static void Show(Job job, Terminal terminal)
    {
        using var text = terminal.OpenText();
        var check = job.Results.Root["check"]!;
        var values = check["values"]!.AsObject();
        int width = Math.Min(WidestKey, values.Max(entry => entry.Key.Length));
        foreach (var (key, value) in values)
            text.WriteLine(Markup.Printable($"{key.PadRight(width)}  {(string?)value}"));
        if ((bool)check["run_fails"]!)
        {
            text.WriteLine("\nThe study can be read, but its run at the variables' means fails. Mend that first; the warning says why.");
            return;
        }
        int warnings = job.Results.Root["warnings"]!.AsArray().Count;
        text.WriteLine($"\nThe study is valid{(warnings == 0 ? "" : $", with {warnings} warning{(warnings == 1 ? "" : "s")}")}.");
        // Cylinders and bow-ties have analyses of their own, and no model to run.
        if (job.Results.Root["output_definitions"]!.AsObject().Count == 0)
            return;
        if ((double?)check["seconds_per_run"] is not { } seconds)
            text.WriteLine(
                $"It plans {check["training_runs"]} runs of an external program, which `check` never starts; time one with `solve`."
            );
        else if ((int)check["training_runs"]! > 0)
            text.WriteLine(
                $"One run takes {Duration(seconds)}, so its {check["training_runs"]} training runs take about {Duration((double)check["training_seconds"]!)} on {check["threads"]} threads."
            );
        else
            text.WriteLine(
                $"One run takes {Duration(seconds)}, so every 10,000 model calls of an analysis take about {Duration(1e4 * seconds / (int)check["threads"]!)} on {check["threads"]} threads."
            );
    }

    private static string Duration(double seconds) =>
        seconds switch
        {
            < 1e-3 => $"{Format.Number(1e6 * seconds, 2)} µs",
            < 1 => $"{Format.Number(1e3 * seconds, 2)} ms",
            < 120 => $"{Format.Number(seconds, 2)} s",
            < 7200 => $"{Format.Number(seconds / 60, 2)} min",
            _ => $"{Format.Number(seconds / 3600, 2)} h",
        };
}
