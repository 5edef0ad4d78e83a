using FeSurrogate.Reports.Charts;
using FeSurrogate.Reports.Document;
using FeSurrogate.Reports.Sections;

namespace FeSurrogate.Reports.Analyses;

/// <summary>Each analysis in all the scenarios, side by side, and the variables in which they differ.</summary>
internal static class ScenariosSection
{
    public static void Write(ResultNode results, Report report)
    {
        (string Name, ResultNode Results)[] scenarios = [.. results["scenarios"].Entries];
        if (scenarios is [])
            return;
        bool IsTheStudy(ResultNode scenario) =>
            scenario["analyses"].HasSameValueAs(results["analyses"]) && scenario["variables"].HasSameValueAs(results["variables"]);
        scenarios =
            results["analyses"].Exists && !scenarios.Any(scenario => IsTheStudy(scenario.Results))
                ? [("the study", results), .. scenarios]
                : scenarios;
        var section = report.Section("Scenarios");
        WriteVariables(results, scenarios, section);
        foreach (string name in scenarios.SelectMany(scenario => scenario.Results["analyses"].Names).Distinct())
        {
            (string? Name, ResultNode Data)[] cases =
            [
                .. scenarios.Select(scenario => (scenario.Name, Data: scenario.Results["analyses"][name])).Where(own => own.Data.Exists),
            ];
            var analysis = new AnalysisResult(name, cases[0].Data, results);
            if (cases.Any(own => own.Data["error"].Exists))
                WriteOneByOne(name, results, report);
            else if (analysis.Method == "design")
                WriteDesign(analysis, cases, report, section);
            else if (analysis.Data["pf"].Exists)
                WriteProbability(analysis, cases, report, section);
            else if (analysis.Data["outputs"].Exists)
                WriteSensitivity(analysis, cases, section);
            else
                WriteOneByOne(name, results, report);
        }
        foreach (var (name, own) in results["scenarios"].Entries.Where(scenario => scenario.Value["surrogate"].Exists))
            section.Add(
                SurrogateSection.Quality(own["surrogate"]) with
                {
                    Caption = $"The surrogate of {name}, which has a model of its own",
                }
            );
    }

    private static void WriteOneByOne(string analysis, ResultNode results, Report report)
    {
        foreach (var own in results["scenarios"].Names.Select(scenario => AnalysisResult.InScenario(results, scenario, analysis)))
            ReportContents.ForAnalysis(own.Data)(own, report);
    }

    private static void WriteVariables(ResultNode results, (string Name, ResultNode Results)[] scenarios, Section section)
    {
        static ResultNode Entry(ResultNode own, string name) =>
            own["variables"][name] is { Exists: true } variable ? variable : own["constants"][name];
        static string Describe(ResultNode variable, DisplayUnit unit) =>
            !variable["mean"].Exists
                ? unit.Bare(variable["value"].Number)
                : $"{unit.Bare(variable["mean"].Number)} ± {unit.ForDifferences().Bare(variable["std"].Number, 3)}"
                    + (variable["distribution"].Text == "normal" ? "" : $", {variable["distribution"].Text}")
                    + (variable["terms"].Exists ? ", random field" : "")
                    + (variable["lower"].Exists || variable["upper"].Exists ? ", truncated" : "");
        var rows = scenarios
            .SelectMany(scenario => scenario.Results["constants"].Names.Concat(scenario.Results["variables"].Names))
            .Distinct()
            .Select(name =>
            {
                var unit = DisplayUnit.Of(
                    scenarios
                        .Select(scenario => Entry(scenario.Results, name))
                        .Prepend(Entry(results, name))
                        .MaxBy(entry => entry["unit"].Exists)!
                );
                return (string[])[unit.Label(name), .. scenarios.Select(scenario => Describe(Entry(scenario.Results, name), unit))];
            })
            .Where(row => row.Skip(1).Distinct().Count() > 1)
            .ToList();
        if (rows.Count > 0)
            section.Add(
                new Table(["Variable", .. scenarios.Select(scenario => scenario.Name)], rows)
                {
                    Caption = rows.Exists(row => row.Any(cell => cell.Contains('±')))
                        ? "What differs (mean ± standard deviation; normal unless named)"
                        : "What differs",
                }
            );
    }

    private static void WriteProbability(AnalysisResult analysis, (string? Name, ResultNode Data)[] cases, Report report, Section section)
    {
        string[][] rows =
        [
            .. cases.Select(own =>
                new[]
                {
                    own.Name!,
                    ReliabilityAnswer.Pf(own.Data),
                    ReliabilityAnswer.Beta(own.Data),
                    ReliabilityAnswer.PfInterval(own.Data["pf_interval"], own.Data),
                    ReliabilityAnswer.VerdictOf(own.Data) == Verdict.None ? "" : own.Data["meets_target"].Text,
                    Format.Percent(own.Data["trust"]["outside_share"].Number),
                    ReliabilityAnswer.Leaders(own.Data["importance"], most: 2),
                }
            ),
        ];
        string[] headers =
        [
            "Scenario",
            "Pf",
            "β",
            "95 % interval of Pf",
            $"Meets β {Format.Number(analysis.Data["target_beta"].Number)}",
            "Extrapolated",
            "Driven by",
        ];
        report.Add(new Answer(analysis.Source, $"Pf of {analysis.Data["failure"].Text}, by scenario") { Table = new Table(headers, rows) });
        if (Array.FindAll(cases, own => own.Data["exceedance"].Exists) is [_, ..] curves)
            section.Add(ReliabilitySection.Exceedance(analysis, curves));
    }

    private static void WriteDesign(AnalysisResult analysis, (string? Name, ResultNode Data)[] cases, Report report, Section section)
    {
        string variable = analysis.Data["variable"].Text;
        var unit = analysis.UnitOf(variable);
        var table = new Table(
            ["Scenario", .. analysis.Data["targets"].Items.Select(solution => $"For β = {Format.Number(solution["target_beta"].Number)}")],
            [
                .. cases.Select(own =>
                    (string[])
                        [
                            own.Name!,
                            .. analysis
                                .Data["targets"]
                                .Items.Select((_, target) => DesignSection.Qualified(own.Data["targets"][target], unit)),
                        ]
                ),
            ]
        );
        report.Add(
            new Answer(analysis.Source, $"The {variable} needed against {analysis.Data["failure"].Text}, by scenario") { Table = table }
        );
        section.Add(DesignSection.Curve(analysis, cases, ofBeta: true));
    }

    private static void WriteSensitivity(AnalysisResult analysis, (string? Name, ResultNode Data)[] cases, Section section)
    {
        foreach (var (name, output) in analysis.Data["outputs"].Entries)
        {
            if (SensitivitySection.Ranked(output) is not [_, ..] variables)
                continue;
            var (key, title) = SensitivitySection.Ranking(output);
            var unit = analysis.Method == "morris" ? analysis.UnitOf(name).ForDifferences() : DisplayUnit.Of("");
            var bars = new BarChart(unit.Label($"{title} index"), variables);
            foreach (var (scenario, data) in cases)
                bars.Bars([.. variables.Select(variable => unit.Convert(data["outputs"][name][key][variable].Number))], scenario);
            section.Add(bars.ToFigure($"What decides {name} ({analysis.Source})."));
        }
    }
}
