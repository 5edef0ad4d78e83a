using System.Text.Json;
using FeSurrogate.Reports.Document;
using FeSurrogate.Reports.Rendering;
using FeSurrogate.Studies;
using FeSurrogate.Studies.Files;
using FeSurrogate.Studies.Results;

namespace FeSurrogate.Reports;

/// <summary>
/// From results.json to report.html. A report is always made from the saved file, so it can be made again from that alone.
/// </summary>
internal static class SavedResults
{
    public const string ReportName = "report.html";

    public static Report Read(byte[] contents, string path, bool answersOnly = false)
    {
        try
        {
            using var document = JsonDocument.Parse(InputFile.DecodeUnicode(contents) ?? "");
            var results = new ResultNode(document.RootElement);
            if (!(results["format"].Number >= 1) || !results["command"].Exists)
                throw new InputException(path, "this is not a results.json of fesurrogate; give the one in a command's output folder");
            if (results["format"].Number > ResultsDocument.Format)
                throw new InputException(
                    path,
                    $"this file has format {results["format"].Text}, and this version reads formats up to {ResultsDocument.Format}; install a newer fesurrogate"
                );
            var report = ReportContents.Build(results, answersOnly);
            report.Warnings.InsertRange(0, CorrectedAnswers.Warnings(document.RootElement));
            return report;
        }
        catch (JsonException exception)
        {
            throw new InputException(
                path,
                (int)(exception.LineNumber ?? -1) + 1,
                "this is not whole JSON; give a results.json as fesurrogate wrote it, or run the study again"
            );
        }
    }

    /// <summary>Reads results that may have been edited or damaged since they were saved, so that parts no longer fit together.</summary>
    public static Report ReadStored(byte[] contents, string path)
    {
        try
        {
            return Read(contents, path);
        }
        catch (Exception misfit)
            when (misfit
                    is FormatException
                        or IndexOutOfRangeException
                        or ArgumentException
                        or InvalidOperationException
                        or OverflowException
            )
        {
            throw new InputException(
                path,
                $"parts of these results do not fit together ({misfit.Message.TrimEnd('.')}); give the file as fesurrogate wrote it, or run the study again"
            );
        }
    }

    /// <summary>Returns the path written.</summary>
    public static string WriteHtml(Report report, string folder)
    {
        string path = Path.Combine(folder, ReportName);
        AtomicFile.WriteText(path, writer => HtmlPage.Write(report, writer));
        return path;
    }
}
