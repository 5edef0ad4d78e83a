using System.CommandLine;
using FeSurrogate.Reports;
using FeSurrogate.Studies;
using FeSurrogate.Studies.Files;
using FeSurrogate.Studies.Results;

namespace FeSurrogate.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var results = new Argument<string>("RESULTS") { Description = "A results.json, or the output folder that holds it." };
        var folder = new Option<string>("--out")
        {
            Description = "The folder for report.html. The default is the one that holds the results.",
            HelpName = "DIR",
        };
        var json = new Option<bool>("--json") { Description = "Print results.json in place of the summary." };
        var command = new Command(
            "report",
            "Make report.html and the summary again from saved results, with no run.\nExample: fesurrogate report cavern-results"
        )
        {
            results,
            folder,
            json,
        };
        command.SetAction(parsed =>
        {
            string given = parsed.GetRequiredValue(results),
                path = Directory.Exists(given) ? Path.Combine(given, ResultsDocument.FileName) : given;
            byte[] contents = InputFile.ReadBytes(path, SizeLimits.TableFileBytes);
            string output = parsed.GetValue(folder) ?? Path.GetDirectoryName(path) ?? "";
            OutputFolder.Check(output);
            ResultPresentation.Present(SavedResults.ReadStored(contents, path), contents, output, terminal, parsed.GetValue(json));
            return CommandLine.Done;
        });
        return command;
    }
}
