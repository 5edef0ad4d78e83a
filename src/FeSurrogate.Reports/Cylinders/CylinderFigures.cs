using FeSurrogate.Reports.Charts;
using FeSurrogate.Reports.Document;

namespace FeSurrogate.Reports.Cylinders;

/// <summary>The sample performance chart under each rule, and the charts that compare the rules.</summary>
internal sealed class CylinderFigures(ResultNode data)
{
    private readonly ResultNode curves = data["chart"];
    private readonly bool isBurst = CylinderSection.IsBurst(data);

    private string ScatterTitle => isBurst ? "Scatter / test pressure" : "Scatter Ns";

    private string MeanTitle => isBurst ? "Mean burst pressure / test pressure" : "Mean load cycles N50";

    private bool IsSample => data["values"].Exists;

    public IEnumerable<Figure> All()
    {
        yield return Performance(data["rule"].Text == "gtr-13-minimum" ? "gtr_13_minimum" : "gtr_13");
        yield return Performance("bam");
        yield return ByRule(new Chart(ScatterTitle, "Acceptance rate (%)"), curves["scatter"].Numbers, rule =>
                Percent(curves["marginal_acceptance"][rule])
            )
            .ToFigure($"How often samples of {data["specimens"].Text} pass from a marginal population: one on the reliability limit.");
        double[] sizes = curves["sample_sizes"].Numbers;
        yield return ByRule(new Chart("Specimens", MeanTitle, logY: !isBurst), sizes, rule => curves["required_mean"][rule].Numbers)
            .Line(sizes, Array.ConvertAll(sizes, _ => data["mean"].Number), IsSample ? "sample" : "population", Palette.Ink, dashed: true)
            .ToFigure(
                $"The mean needed for {Format.Percent(curves["target_rate"].Number)} acceptance, at a scatter of {Format.Number(data["scatter"].Number, 3)}."
            );
        if (Percent(data["rules"]["bam"]["acceptance_after_more"]) is [_, ..] chances)
        {
            yield return new Chart("More specimens", "Chance of acceptance (%)")
                .Line([.. chances.Select((_, index) => index + 1.0)], chances)
                .ToFigure("The chance that BAM's approach accepts the sample once it has grown.");
        }
    }

    private static double[] Percent(ResultNode fractions) => [.. fractions.Numbers.Select(fraction => 100 * fraction)];

    private Chart ByRule(Chart chart, double[] across, Func<string, double[]> curve)
    {
        foreach (string rule in CylinderSection.Rules(data))
            chart.Line(
                across,
                curve(rule),
                CylinderSection.RuleName(rule),
                rule switch
                {
                    "bam" => Palette.Green,
                    "gtr_13" => Palette.Blue,
                    _ => Palette.Sky,
                }
            );
        return chart;
    }

    private Figure Performance(string rule)
    {
        var chart = new Chart(ScatterTitle, MeanTitle, logY: !isBurst);
        double ceiling = isBurst ? Math.Max(3, 1.3 * data["mean"].Number) : Math.Max(1e6, 30 * data["mean"].Number);
        void Line(ResultNode means, string name, string colour, bool dashed = false)
        {
            var (scatters, shown) = Below(ceiling, curves["scatter"].Numbers, means.Numbers);
            chart.Line(scatters, shown, name, colour, dashed);
        }

        foreach (var (line, colour) in curves["equal_acceptance"][rule].Items.Zip([Palette.Sky, Palette.Blue, Palette.Green]))
            Line(line["mean"], $"{Format.Probability(line["rate"].Number)} accepted", colour);
        Line(curves["reliability_limit"], "reliability limit", Palette.Vermilion);
        if (rule == "bam")
            Line(curves["sample_limit"], "least sample", Palette.Ink, dashed: true);
        chart.Points([data["scatter"].Number], [data["mean"].Number], IsSample ? "sample" : "population", Palette.Ink, 5);
        return chart.ToFigure(
            $"Sample performance chart under {CylinderSection.RuleName(rule)}: populations whose samples of {data["specimens"].Text} are accepted "
                + $"equally often. Those below the reliability limit are unsafe.{(rule == "bam" ? " A sample must lie above the dashed line." : "")}",
            height: 360
        );
    }

    /// <summary>A rising curve, cut where it meets the ceiling, so that a steep one leaves the others readable.</summary>
    private (double[] Scatters, double[] Means) Below(double ceiling, double[] scatters, double[] means)
    {
        int over = Array.FindIndex(means, mean => !(mean <= ceiling));
        if (over < 0 || over >= scatters.Length)
            return (scatters, means);
        if (over == 0)
            return ([], []);
        double Level(double mean) => isBurst ? mean : Math.Log(mean);
        double share = (Level(ceiling) - Level(means[over - 1])) / (Level(means[over]) - Level(means[over - 1]));
        return ([.. scatters[..over], double.Lerp(scatters[over - 1], scatters[over], share)], [.. means[..over], ceiling]);
    }
}
