using FeSurrogate.Reports.Charts;
using FeSurrogate.Reports.Document;

namespace FeSurrogate.Reports.Sections;

/// <summary>The outputs of the run at the variables' means. They are the answer when there is no other.</summary>
internal static class OutputsSection
{
    private const int MostMoments = 5;

    public static void Write(ResultNode results, Report report)
    {
        var outputs = results["outputs"].Entries.ToList();
        if (outputs.Count == 0)
            return;
        var definitions = results["output_definitions"];
        var table = new Table(
            ["Output", "Value", "Unit", "Components"],
            [.. outputs.Select(output => Row(output.Name, output.Value, DisplayUnit.Of(definitions[output.Name])))]
        );
        var section = report.Section("Outputs at the means");
        if (results["analyses"].Entries.Any() || results["scenarios"].Exists)
            section.Add(table);
        else
            report.Add(
                new Answer("one run", results["variables"].Entries.Any() ? "Outputs at the variables' means" : "Outputs") { Table = table }
            );
        foreach (var (name, values) in outputs.Where(output => output.Value.Numbers is [_, ..]))
            section.Add(Vector(name, definitions[name], values.Numbers));
    }

    private static Figure Vector(string name, ResultNode definition, double[] values)
    {
        var unit = DisplayUnit.Of(definition);
        var axis = new VectorAxis(definition, values.Length);
        var chart = new Chart(axis.Title, unit.Label(name));
        foreach (var stretch in axis.Moments.Chunk((axis.Moments.Count + MostMoments - 1) / MostMoments))
            axis.Draw(chart, stretch[^1], unit.Convert(values), stretch[^1].Time);
        return chart.ToFigure($"The output {name}, with every variable at its mean.");
    }

    private static string[] Row(string name, ResultNode value, DisplayUnit unit) =>
        value.Numbers is [_, ..] values
            ? [name, $"{unit.Bare(values.Min())} to {unit.Bare(values.Max())}", unit.Symbol, Format.Count(values.Length)]
            : [name, unit.Bare(value.Number, 5), unit.Symbol, ""];
}
