using FeSurrogate.Reports.Charts;
using FeSurrogate.Reports.Document;

namespace FeSurrogate.Reports.BowTies;

/// <summary>A site's risk: the top event, the consequences, the diagram and what decides them.</summary>
internal static class BowTieSection
{
    private const int MostBars = 12;

    /// <summary>The scenarios' answers. The study's own are written with its analyses.</summary>
    public static void WriteModel(ResultNode results, Report report)
    {
        foreach (var analysis in AnalysisResult.InScenarios(results).Where(analysis => analysis.Method == "bow-tie"))
            report.Add(AnswerOf(analysis, new BowTieView(analysis.Data)) with { IsSupporting = true });
    }

    public static void Write(AnalysisResult analysis, Report report)
    {
        var view = new BowTieView(analysis.Data);
        var tables = new BowTieTables(view);
        report.Add(AnswerOf(analysis, view));

        var section = report.Section($"The bow-tie: {analysis.Name}");
        void Add(Table table)
        {
            if (table.Rows.Count > 0)
                section.Add(table);
        }

        section.Add(new BowTieDiagram(view).Draw());
        Add(tables.Consequences());
        if (analysis.Data["gates"].Entries.Any() || analysis.Data["top_gate"]["dependence"].Exists)
            Add(tables.Gates());
        Add(tables.Ranked("conditions", "Condition", "The conditions"));
        foreach (
            var (name, element) in ((string[])["threats", "barriers", "escalation_factors", "conditions"]).SelectMany(group =>
                analysis.Data[group].Entries
            )
        )
        {
            if (element["origin"] is { Exists: true } origin)
            {
                string bound = origin["upper_bound"].IsTrue ? "an upper bound on " : "";
                section.Add(
                    new Paragraph(
                        $"{view.Code(name)} is {bound}the probability of {origin["failure"].Text}, "
                            + $"from the analysis {origin["analysis"].Text} of the study \"{origin["title"].Text}\" in {origin["file"].Text}."
                    )
                );
            }
        }

        section = report.Section("What decides the risk");
        Figure?[] bars = [Bars(view, "threats", "Fall", "one threat is ruled out"), Bars(view, "barriers", "Rise", "one barrier is lost")];
        foreach (var figure in bars.OfType<Figure>())
            section.Add(figure);
        Add(tables.Ranked("threats", "Threat", "The threats, and what changes if one is ruled out"));
        Add(tables.Ranked("barriers", "Barrier", "How likely each barrier is to fail by itself, and what changes if it is lost"));
        Add(tables.Ranked("escalation_factors", "Escalation factor", "The escalation factors, and what changes if one is ruled out"));

        section = report.Section("Membership functions");
        foreach (var figure in new MembershipFigures(view).All())
            section.Add(figure);
    }

    private static Answer AnswerOf(AnalysisResult analysis, BowTieView view)
    {
        var data = analysis.Data;
        bool hasBarriers = data["barriers"].Entries.Any(),
            hasConsequences = data["consequences"].Entries.Any();
        string Crisp(string key) => Format.Number(view.Crisp(data[key]), 3);
        string headline =
            $"{data["top_gate"]["label"].Text}: {(view.InProbabilities ? "probability" : "likelihood score")} {Crisp("top_event")}"
            + (hasBarriers ? $" with barriers, {Crisp("top_event_without_barriers")} without" : "");
        string without = hasBarriers ? $", and {view.Likelihood(data["top_event_without_barriers"])} without barriers" : "";
        string converted = Format.Number(data["converted_probability"].Number, 1);
        List<string> details = [$"The top event is {view.Likelihood(data["top_event"])}{without}."];
        if (hasConsequences)
            details.Add("Each risk has the class that fits it best. The percentage is its degree of membership, not a probability.");
        if (!view.InProbabilities)
            details.Add(
                $"These are ratings from 0 to 1, not probabilities. Converted, the score would be a probability of the order of {converted}."
            );
        else if (hasConsequences)
            details.Add("Risk classes are defined on ratings, so for them alone each consequence's probability was converted to a rating.");
        foreach (string group in (string[])["threats", "barriers"])
        {
            var leaders = data["ranking"]
                [group]
                .Items.Where(item => item[Measure(view).Key].Number != 0)
                .Take(3)
                .Select(item => view[item["name"].Text]["label"].Text)
                .ToList();
            if (leaders.Count > 0)
                details.Add($"The {group} that matter most: {string.Join("; ", leaders)}.");
        }
        return new Answer(analysis.Source, headline)
        {
            Table = hasConsequences ? new BowTieTables(view).Risks() : null,
            Details = details,
            Warnings = analysis.Warnings,
        };
    }

    /// <summary>What the ranking goes by.</summary>
    private static (string Key, string Words, double Whole) Measure(BowTieView view) =>
        view.Data["total_risk"].Exists
            ? ("risk_change", "total risk", view.Data["total_risk"].Number)
            : ("top_event_change", "top event", view.Crisp(view.Data["top_event"]));

    private static Figure? Bars(BowTieView view, string group, string direction, string condition)
    {
        var (key, words, whole) = Measure(view);
        ResultNode[] leaders = [.. view.Data["ranking"][group].Items.Take(MostBars)];
        return leaders is [] || !(whole > 0)
            ? null
            : new BarChart($"{direction} in the {words} (%)", [.. leaders.Select(item => view.Title(item["name"].Text))])
                .Bars([.. leaders.Select(item => 100 * Math.Abs(item[key].Number) / whole)])
                .ToFigure($"What changes if {condition}.");
    }
}
