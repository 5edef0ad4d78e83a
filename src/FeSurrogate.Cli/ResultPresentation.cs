using FeSurrogate.Reports;
using FeSurrogate.Reports.Document;
using FeSurrogate.Reports.Rendering;
using FeSurrogate.Studies.Pipeline;
using FeSurrogate.Studies.Results;

namespace FeSurrogate.Cli;

/// <summary>Writes a finished command's report, and shows its results.</summary>
internal static class ResultPresentation
{
    public static void Present(Job job, Terminal terminal, bool asJson) =>
        Present(SavedResults.Read(job.Results.Finish(), PathOf(job)), job.Results.Finish(), job.Folder, terminal, asJson);

    public static void Summarise(Job job, Terminal terminal)
    {
        using var text = terminal.OpenText();
        TerminalSummary.Write(SavedResults.Read(job.Results.Finish(), PathOf(job), answersOnly: true), text);
        text.WriteLine($"\nResults: {job.Folder}. For pictures: fesurrogate report \"{job.Folder}\"");
    }

    /// <summary>Presents a report with the <paramref name="contents"/> of the results file that it was made from.</summary>
    public static void Present(Report report, byte[] contents, string folder, Terminal terminal, bool asJson)
    {
        string page = SavedResults.WriteHtml(report, folder);
        if (asJson)
        {
            terminal.Output.Write(contents);
            return;
        }
        using var text = terminal.OpenText();
        TerminalSummary.Write(report, text);
        text.WriteLine();
        text.WriteLine($"Report: {page}");
    }

    private static string PathOf(Job job) => Path.Combine(job.Folder, ResultsDocument.FileName);
}
