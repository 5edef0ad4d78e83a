using FeSurrogate.Reports.Charts;
using FeSurrogate.Reports.Document;

namespace FeSurrogate.Reports.Laboratory;

/// <summary>Simulated laboratory tests beside their measurements.</summary>
internal static class LabSection
{
    private const int MostPoints = 400;
    private static readonly DisplayUnit Stress = DisplayUnit.Of("Pa");

    public static void Write(ResultNode results, Report report)
    {
        var tests = results["model"]["tests"].Entries.ToList();
        if (results["calibration"].Exists)
            CalibrationSection.Write(results, report);
        else if (tests.Count > 0)
            report.Add(
                new Answer("lab test", "At the end of each test")
                {
                    IsSupporting = true,
                    Table = new Table(["Test", "Deviator (MPa)", "Axial strain (%)", "Volumetric strain (%)"], [.. tests.Select(EndRow)]),
                }
            );
        bool hasUnknowns = results["variables"].Entries.Any(variable => variable.Value["range"].Exists);
        if (results["command"].Text == "run" && hasUnknowns && !results["analyses"].Entries.Any())
            report.Add(
                new Answer("lab test", "Nothing was fitted")
                {
                    Details = ["The law was run at the variables' values. To fit those that have a range, use `fesurrogate calibrate`."],
                }
            );
        var section = report.Section("Laboratory tests");
        foreach (var (name, test) in tests)
            AddTest(section, name, test);
        if (results["model"]["steady_rates"] is { Exists: true } rates)
            AddRates(section, rates);
    }

    private static string[] EndRow((string Name, ResultNode Test) entry) =>
        [
            entry.Name,
            .. ((string[])["deviator", "axial_strain", "volumetric_strain"]).Select(key =>
                UnitOf(key).Bare(entry.Test[key].Numbers.LastOrDefault(double.NaN) is var end && Math.Abs(end) < 1e-12 ? 0 : end)
            ),
        ];

    private static DisplayUnit UnitOf(string quantity) => quantity == "deviator" ? Stress : DisplayUnit.Percent;

    private static void AddTest(Section section, string name, ResultNode test)
    {
        (double seconds, string symbol) = test["time"].Numbers.LastOrDefault() < 2 * 86400 ? (3600, "h") : (86400.0, "d");
        double[] Times(ResultNode series) => Array.ConvertAll(series["time"].Numbers, time => time / seconds);
        foreach (string quantity in test["measured"].Names.Union([test["strain_controlled"].IsTrue ? "deviator" : "axial_strain"]))
        {
            var (unit, measured) = (UnitOf(quantity), test["measured"][quantity]);
            var chart = new Chart($"time ({symbol})", unit.Label(quantity.Replace('_', ' ')));
            int every = measured["time"].Numbers.Length / MostPoints + 1;
            if (measured.Exists)
                chart.Points(
                    [.. Times(measured).Chunk(every).Select(rows => rows[0])],
                    [.. unit.Convert(measured["values"].Numbers).Chunk(every).Select(rows => rows[0])],
                    "measured",
                    Palette.Orange,
                    2.2
                );
            if (measured["fitted"].Exists)
                chart.Line(Times(measured), unit.Convert(measured["fitted"].Numbers), "this specimen's fit", Palette.Green);
            string law = measured["fitted"].Exists ? "common law" : "computed";
            section.Add(
                chart
                    .Line(Times(test), unit.Convert(test[quantity].Numbers), measured.Exists ? law : null, Palette.Blue)
                    .ToFigure($"The test {name}, with compression positive.")
            );
        }
        // Pure relaxation would draw a vertical line.
        if (
            test["strain_controlled"].IsTrue
            && test["axial_strain"].Numbers is [var first, ..] strains
            && strains.Any(strain => Math.Abs(strain - first) > 1e-3 * Math.Abs(first))
        )
        {
            section.Add(
                new Chart("axial strain (%)", "deviator (MPa)")
                    .Line(DisplayUnit.Percent.Convert(test["axial_strain"].Numbers), Stress.Convert(test["deviator"].Numbers))
                    .ToFigure($"The test {name}: computed stress against strain.")
            );
        }
    }

    private static void AddRates(Section section, ResultNode rates)
    {
        double[] stresses = Stress.Convert(rates["stress"].Numbers),
            temperatures = rates["temperature"].Numbers,
            measured = rates["measured"].Numbers,
            computed = rates["computed"].Numbers;
        var chart = new Chart("deviator (MPa)", "steady rate (1/s)", logX: true, logY: true);
        var groups = Enumerable
            .Range(0, stresses.Length)
            .GroupBy(row => Math.Round(DisplayUnit.Celsius.Convert(temperatures[row])))
            .OrderBy(group => group.Key)
            .ToList();
        foreach (var (index, group) in groups.Index())
        {
            int[] rows = [.. group.OrderBy(row => stresses[row])];
            double[] Of(double[] values) => Array.ConvertAll(rows, row => values[row]);
            chart
                .Points(Of(stresses), Of(measured), groups.Count <= 7 ? $"{group.Key} °C" : null, Palette.Series(index))
                .Line(Of(stresses), Of(computed), colour: Palette.Series(index));
        }
        section.Add(chart.ToFigure("Measured steady rates as points, and the law's as lines."));
        section.Add(
            new Chart("measured rate (1/s)", "computed rate (1/s)", logX: true, logY: true)
                .Points(measured, computed)
                .Line([measured.Min(), measured.Max()], [measured.Min(), measured.Max()], colour: Palette.Grey, dashed: true)
                .ToFigure("Computed against measured steady rates.")
        );
    }
}
