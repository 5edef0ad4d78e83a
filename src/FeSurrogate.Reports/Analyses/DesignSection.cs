using FeSurrogate.Reports.Charts;
using FeSurrogate.Reports.Document;
using FeSurrogate.Uncertainty.Distributions;

namespace FeSurrogate.Reports.Analyses;

/// <summary>The value of a design variable that meets each target, and the curve of Pf against it.</summary>
internal static class DesignSection
{
    public static void Write(AnalysisResult analysis, Report report)
    {
        var (data, unit) = (analysis.Data, analysis.UnitOf(analysis.Data["variable"].Text));
        string variable = data["variable"].Text,
            target = Format.Number(data["target_beta"].Number);
        string Ends(ResultNode solution) =>
            solution["value_interval"].Items.Any(end => end.Exists)
                ? Format.Interval(solution["value_interval"], end => double.IsNaN(end) ? "the range's end" : unit.Text(end))
                : "";
        var targets = new Table(
            ["Target β", $"Needs {variable}", "95 % interval"],
            [
                .. data["targets"]
                    .Items.Select(solution =>
                        new[] { Format.Number(solution["target_beta"].Number), Qualified(solution, unit), Ends(solution) }
                    ),
            ]
        );
        bool isInDoubt = data["meets_target"].Text == "unclear";
        string headline = data["status"].Text switch
        {
            "found" => $"{variable} must be {Requirement(data, unit)} for β = {target} against {data["failure"].Text}",
            "always-met" when isInDoubt => $"No {variable} in its range was found to miss β = {target} against {data["failure"].Text}",
            "always-met" => $"Every {variable} in its range meets β = {target} against {data["failure"].Text}",
            _ => $"No {variable} in its range meets β = {target} against {data["failure"].Text}",
        };
        string? interval = targets.Rows.Count == 1 && Ends(data) != "" ? $"95 % interval: {Ends(data)}." : null;
        string?[] details =
        [
            isInDoubt ? "This is not shown for certain: see the warnings." : null,
            interval,
            analysis.HeldValues(searched: variable),
            ReliabilityAnswer.Drivers(data["check"]),
            ReliabilityAnswer.Trust(data["check"]),
            ReliabilityAnswer.RuledOut(data["check"]),
        ];
        report.Add(
            new Answer(analysis.Source, headline)
            {
                Verdict =
                    data["status"].Text == "never-met" ? Verdict.Missed
                    : isInDoubt ? Verdict.Unclear
                    : Verdict.None,
                Table = targets.Rows.Count > 1 ? targets : null,
                Details = [.. details.OfType<string>()],
                Warnings = analysis.Warnings,
            }
        );

        var section = report.Section($"Design: {analysis.Name}");
        section.Add(Curve(analysis, [(null, data)], ofBeta: true));
        section.Add(Curve(analysis, [(null, data)], ofBeta: false));
        section.Add(
            new Table(
                [unit.Label(variable), "Pf", "β", "CoV"],
                [
                    .. data["curve"]
                        .Items.Select(point =>
                            new[]
                            {
                                unit.Bare(point["value"].Number),
                                ReliabilityAnswer.Pf(point),
                                ReliabilityAnswer.Beta(point),
                                Format.Percent(point["cov"].Number),
                            }
                        ),
                ]
            )
        );
        section.Add(
            new Subheading(
                $"The evidence at {variable} = {unit.Text(data["check"]["value"].Number)}"
                    + (data["check"]["verification"].Exists ? ", the value that was verified" : "")
            )
        );
        ReliabilitySection.WriteEvidence(analysis with { Data = data["check"] }, section);
    }

    /// <summary>For a table, where no warning stands beside it.</summary>
    public static string Qualified(ResultNode solution, DisplayUnit unit) =>
        Requirement(solution, unit) + (solution["meets_target"].Text == "unclear" ? " (in doubt)" : "");

    private static string Requirement(ResultNode solution, DisplayUnit unit) =>
        solution["status"].Text switch
        {
            "found" => $"{(solution["safe_side"].Text == "above" ? "at least" : "at most")} {unit.Text(solution["value"].Number)}",
            "always-met" => "any value in its range",
            _ => "beyond its range",
        };

    /// <summary>The design curves of one analysis, in one or several scenarios.</summary>
    public static Figure Curve(AnalysisResult analysis, IReadOnlyList<(string? Name, ResultNode Data)> cases, bool ofBeta)
    {
        string variable = analysis.Data["variable"].Text,
            key = ofBeta ? "beta" : "pf";
        var unit = analysis.UnitOf(variable);
        var chart = new Chart(unit.Label(variable), ofBeta ? "reliability index β" : "probability of failure", logY: !ofBeta);
        foreach (var (name, data) in cases)
        {
            double[] Each(Func<ResultNode, ResultNode> part) =>
                [.. data["curve"].Items.Select(point => point["upper_bound"].IsTrue ? double.NaN : part(point).Number)];
            chart.Line(unit.Convert(Each(point => point["value"])), Each(point => point[key]), name, marked: true);
        }
        foreach (double target in analysis.Data["targets"].Items.Select(solution => solution["target_beta"].Number))
            chart.MarkY(ofBeta ? target : StandardNormal.Cdf(-target), $"β = {Format.Number(target)}");
        bool hasBounds = cases.Any(own => own.Data["curve"].Items.Any(point => point["upper_bound"].IsTrue));
        return chart.ToFigure(
            $"{(ofBeta ? "β" : "Pf")} against {variable}"
                + (analysis.Data["verification_runs"].Number > 0 ? ", before verification." : ".")
                + (hasBounds ? " Values at which no failure was found are left out." : "")
        );
    }
}
