using FeSurrogate.Reports.Document;

namespace FeSurrogate.Reports.Analyses;

/// <summary>An analysis that has no section of its own: its numbers and words as results.json holds them.</summary>
internal static class PlainSection
{
    public static void Write(AnalysisResult analysis, Report report) =>
        report
            .Section($"Analysis {analysis.Name}")
            .Add(
                new Table(
                    ["", ""],
                    [
                        .. analysis
                            .Data.Entries.Where(entry => entry.Value.Text != "")
                            .Select(entry =>
                                new[]
                                {
                                    entry.Name,
                                    double.IsNaN(entry.Value.Number) ? entry.Value.Text : Format.Number(entry.Value.Number),
                                }
                            ),
                    ]
                )
                {
                    InTerminal = true,
                }
            );
}
