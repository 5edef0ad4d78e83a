using FeSurrogate.Reports.Charts;
using FeSurrogate.Reports.Document;
using FeSurrogate.Reports.Sections;
using FeSurrogate.Studies.Analyses.Reliability;

namespace FeSurrogate.Reports.Analyses;

/// <summary>The evidence behind one probability of failure, whichever method found it.</summary>
internal static class ReliabilitySection
{
    private const int MostVariables = 12;

    public static void Write(AnalysisResult analysis, Report report)
    {
        report.Add(ReliabilityAnswer.For(analysis));
        WriteEvidence(analysis, report.Section($"Probability of failure: {analysis.Name}"));
    }

    public static void WriteEvidence(AnalysisResult analysis, Section section)
    {
        var data = analysis.Data;
        section.Add(new Table(["", ""], [.. Facts(data).Where(row => row[1] is not ("" or Format.Unknown))]) { IsNarrow = true });
        if (data["exceedance"].Exists)
            section.Add(Exceedance(analysis, [(null, data)]));
        if (data["history"].Items.Count() > 1)
            section.Add(History(data["history"]));
        if (data["verification"]["predicted_margins"].Numbers is [_, ..] predicted)
        {
            section.Add(
                SurrogateSection
                    .Parity("margin", data["verification"]["computed_margins"].Numbers, predicted)
                    .MarkX(0, "")
                    .MarkY(0, "")
                    .ToFigure(
                        "The verification runs, with those far out in the tails that look for other ways to fail. A margin of zero or less is a failure; margins are in SI units."
                    )
            );
        }
        WriteDrivers(analysis, section);
        if (data["modes"].Exists)
            section.Add(
                new Table(
                    ["Failure mode", "Occurs in this share of failures"],
                    [.. data["modes"].Items.Select(mode => new[] { mode["failure"].Text, Format.Percent(mode["share"].Number) })]
                )
            );
    }

    private static void WriteDrivers(AnalysisResult analysis, Section section)
    {
        var data = analysis.Data;
        string[] names =
        [
            .. data["importance"].Entries.OrderByDescending(entry => entry.Value.Number).Take(MostVariables).Select(entry => entry.Name),
        ];
        if (names is [])
            return;
        double Share(string name) => data["importance"][name].Number;
        if (names.Length > 1)
            section.Add(
                new BarChart("importance (%)", names).Bars([.. names.Select(name => 100 * Share(name))]).ToFigure("What drives failure.")
            );
        string[] Row(string name)
        {
            ResultNode[] values = [analysis.Variables[name]["mean"], data["typical_failure"][name], data["design_point"][name]];
            return [name, Format.Percent(Share(name)), .. values.Select(value => analysis.UnitOf(name).Text(value.Number))];
        }
        section.Add(
            new Table(["Variable", "Importance", "Mean", "Median at failure", "Design point"], [.. names.Select(Row)])
            {
                IsNarrow = !data["design_point"].Exists,
            }
        );
        double nearest = data["design_points"].Items.Select(point => point["beta"].Number).DefaultIfEmpty(double.NaN).Min();
        if (nearest > data["beta"].Number + DriversJson.FarBeyond)
            section.Add(new Paragraph("The design point lies well beyond β, so most failures are not near it: read the medians instead."));
    }

    /// <summary>The exceedance curves of one analysis, in one or several scenarios.</summary>
    public static Figure Exceedance(AnalysisResult analysis, IReadOnlyList<(string? Name, ResultNode Data)> cases)
    {
        var first = cases[0].Data["exceedance"];
        string quantity = first["quantity"].Text,
            side = first["side"].Text;
        var unit = quantity == "margin" ? DisplayUnit.Of(first) : analysis.UnitOf(quantity);
        var chart = new Chart(unit.Label(quantity), $"probability of a value {side} this", logY: true);
        foreach (var (name, data) in cases)
            chart.Line(unit.Convert(data["exceedance"]["values"].Numbers), data["exceedance"]["probabilities"].Numbers, name);
        double least = first["probabilities"].Numbers.DefaultIfEmpty().Min();
        bool crossesHigh = cases.Any(own => own.Data["pf"].Number > Math.Sqrt(least));
        chart.MarkX(unit.Convert(first["limit"].Number), "failure", labelAtFoot: crossesHigh);
        return chart.ToFigure($"The exceedance curve of {quantity} ({analysis.Name}). Pf is where it crosses the limit.");
    }

    private static IEnumerable<string[]> Facts(ResultNode data)
    {
        var (trust, repeats) = (data["trust"], data["repeats"]);
        yield return ["Failure", data["failure"].Text];
        yield return ["Method", data["method"].Text + (data["converged"].IsFalse ? " (did not converge)" : "")];
        yield return ["Probability of failure, Pf", data["pf"].Exists ? ReliabilityAnswer.Pf(data) : ""];
        yield return ["Reliability index, β", ReliabilityAnswer.Beta(data)];
        yield return ["95 % interval of Pf", ReliabilityAnswer.PfInterval(data["pf_interval"], data)];
        yield return ["Coefficient of variation", Format.Percent(data["cov"].Number)];
        yield return ["Interval from sampling alone", ReliabilityAnswer.PfInterval(trust["sampling_interval"], data)];
        yield return ["Interval from the surrogate alone", ReliabilityAnswer.PfInterval(trust["surrogate_interval"], data)];
        yield return ["Share of Pf outside the trained region", Format.Percent(trust["outside_share"].Number)];
        yield return ["Interval of a check by sampling", ReliabilityAnswer.PfInterval(data["check_interval"], data)];
        yield return ["Likeliest mode that the runs leave open", Format.Probability(data["unseen_mode_pf"].Number)];
        yield return ["Pf before verification", Format.Probability(data["verification"]["uncorrected_pf"].Number)];
        yield return
        [
            "Verification runs",
            data["verification"].Exists
                ? $"{data["verification"]["runs"].Text}, of which the surrogate misjudged {data["verification"]["misjudged"].Text}"
                : "",
        ];
        yield return ["β by FORM", Format.Fixed(data["form_beta"].Number, 3)];
        yield return
        [
            "β of each design point",
            string.Join(", ", data["design_points"].Items.Select(point => Format.Fixed(point["beta"].Number, 3))),
        ];
        yield return ["R² of the response surface", Format.Fixed(data["r2"].Number, 4)];
        yield return ["Levels", data["levels"].Text];
        yield return ["Directions", Format.Count(data["directions"].Number)];
        yield return
        [
            "Repeats",
            repeats.Exists
                ? $"{repeats["count"].Text}, scattering by {Format.Percent(repeats["observed_cov"].Number)} (each reported {Format.Percent(repeats["reported_cov"].Number)})"
                : "",
        ];
        yield return
        [
            "Model calls",
            Format.Count(data["model_calls"].Number)
                + (data["failed_calls"].Number > 0 ? $", of which {Format.Count(data["failed_calls"].Number)} failed" : ""),
        ];
    }

    private static Figure History(ResultNode history)
    {
        double[] Each(Func<ResultNode, ResultNode> part) => [.. history.Items.Select(round => part(round).Number)];
        double[] calls = Each(round => round["model_calls"]),
            pf = Each(round => round["pf"]);
        // Early estimates can be off by many powers of ten, which would flatten the rest.
        double[] Near(double[] values) => Array.ConvertAll(values, value => pf[^1] > 0 ? Math.Max(value, pf[^1] / 100) : value);
        bool hasBand = history.Items.Any(round => round["pf_interval"][0].Number < round["pf_interval"][1].Number);
        return new Chart("model calls", "Pf", logY: true)
            .Band(calls, Near(Each(round => round["pf_interval"][0])), Near(Each(round => round["pf_interval"][1])))
            .Line(calls, Near(pf), marked: true)
            .ToFigure(
                "Quick estimates as runs were added, each with a sampling error of about a tenth, and cut off at a hundredth of the last."
                    + (hasBand ? " The band is the surrogate's own uncertainty." : "")
            );
    }
}
