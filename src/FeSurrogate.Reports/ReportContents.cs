using FeSurrogate.Reports.Analyses;
using FeSurrogate.Reports.Document;
using FeSurrogate.Reports.Sections;

namespace FeSurrogate.Reports;

/// <summary>What a report holds, and in which order. A new kind of model or method adds one line here.</summary>
internal static class ReportContents
{
    /// <summary>With <paramref name="answersOnly"/>, the model's own section, which is mostly pictures, is left out.</summary>
    public static Report Build(ResultNode results, bool answersOnly = false)
    {
        var report = new Report(results["title"].Exists ? results["title"].Text : $"fesurrogate {results["command"].Text}");
        FailedCriteriaSection.Write(results, report);
        InputsSection.Write(results, report);
        if (!answersOnly)
            ForModel(results["model"]["kind"].Text)?.Invoke(results, report);
        OutputsSection.Write(results, report);
        SurrogateSection.Write(results, report);
        foreach (var (name, data) in results["analyses"].Entries)
            ForAnalysis(data)(new AnalysisResult(name, data, results), report);
        PublishedSection.Write(results, report);
        ScenariosSection.Write(results, report);
        ProvenanceSection.Write(results, report);

        HashSet<string> shown = [.. report.Answers.SelectMany(answer => answer.Warnings)];
        report.Warnings.AddRange(
            results["warnings"]
                .Items.Select(warning => warning.Text)
                .Distinct()
                .Where(warning => !shown.Contains(warning) && !(warning.Split(": ", 2) is [_, var own] && shown.Contains(own)))
        );
        return report;
    }

    /// <summary>Writes what is particular to a kind of model, from `model` and whatever else of the results it needs.</summary>
    private static Action<ResultNode, Report>? ForModel(string kind) =>
        kind switch
        {
            "salt-cavern" => SaltCaverns.SaltCavernSection.Write,
            "lined-cavern" => LinedCaverns.LinedCavernSection.Write,
            "lab-test" => Laboratory.LabSection.Write,
            "cylinder" => Cylinders.CylinderSection.WriteModel,
            "bow-tie" => BowTies.BowTieSection.WriteModel,
            _ => null,
        };

    public static Action<AnalysisResult, Report> ForAnalysis(ResultNode data) =>
        data["method"].Text switch
        {
            _ when data["error"].Exists => (failed, report) =>
                report.Add(new Answer(failed.Source, "No answer") { Verdict = Verdict.Unclear, Warnings = [data["error"].Text] }),
            "pressure-window" => SaltCaverns.PressureWindowSection.Write,
            "sobol" or "morris" or "rbd" or "regression" => SensitivitySection.Write,
            "approval" or "acceptance-rate" => Cylinders.CylinderSection.Write,
            "bow-tie" => BowTies.BowTieSection.Write,
            "design" => DesignSection.Write,
            _ => data["pf"].Exists ? ReliabilitySection.Write : PlainSection.Write,
        };
}
