using System.CommandLine;
using FeSurrogate.Reports;
using FeSurrogate.Studies.Pipeline;

namespace FeSurrogate.Cli.Commands;

internal static class CheckCommand
{
    private const int WidestKey = 52;

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "check",
            "List every problem of a study, show its values as understood, and estimate its run time. It writes no file.\n"
                + "Example: fesurrogate check cavern.toml"
        );
        var studyOptions = new StudyOptions(command);
        var jobOptions = new JobOptions(command);
        command.SetAction(parsed =>
        {
            var study = studyOptions.Load(parsed);
            void Check(Job job)
            {
                CheckStage.ListValues(study, job);
                if (!jobOptions.PrintsJson(parsed))
                    ShowValues(job, terminal);
                job.Begin(study);
                CheckStage.Time(study, job);
            }

            var presentation = new Presentation(SavesResults: false, ShowVerdict) { WritesFiles = false };
            return jobOptions.Run(parsed, terminal, study.Source.Path, Check, presentation);
        });
        return command;
    }

    private static void ShowValues(Job job, Terminal terminal)
    {
        using var text = terminal.OpenText();
        var values = job.Results.Root["check"]!["values"]!.AsObject();
        int width = Math.Min(WidestKey, values.Max(entry => entry.Key.Length));
        foreach (var (key, value) in values)
            text.WriteLine(Markup.Printable($"{key.PadRight(width)}  {(string?)value}"));
    }

    private static void ShowVerdict(Job job, Terminal terminal)
    {
        using var text = terminal.OpenText();
        var check = job.Results.Root["check"]!;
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
        {
            text.WriteLine(
                $"It plans {check["training_runs"]} runs of an external program, which `check` never starts; time one with `solve`."
            );
            return;
        }
        double share = (double)check["timed_share"]!;
        if (share < 1)
            text.WriteLine(
                $"Only the start of the run was tried{(share > 0 ? $" ({Format.Number(100 * share, 2)} % of its steps)" : "")}; "
                    + "`solve` shows whether the rest fails or warns."
            );
        string roughly = share > 0 ? "about" : "more than";
        int threads = (int)check["threads"]!;
        string whole =
            (int)check["training_runs"]! > 0
                ? $"its {check["training_runs"]} training runs take {roughly} {Duration((double)check["training_seconds"]!)}"
                : $"every 10,000 model calls of an analysis take {roughly} {Duration(1e4 * seconds / threads)}";
        text.WriteLine($"One run takes {(share < 1 ? $"{roughly} " : "")}{Duration(seconds)}, so {whole} on {threads} threads.");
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
