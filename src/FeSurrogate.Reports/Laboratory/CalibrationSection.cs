using FeSurrogate.Reports.Charts;
using FeSurrogate.Reports.Document;

namespace FeSurrogate.Reports.Laboratory;

/// <summary>The parameters fitted to laboratory tests, how well the data fix them, and how much the specimens differ.</summary>
internal static class CalibrationSection
{
    private const double Day = 86400;
    private const int MostStagesInTerminal = 24;

    public static void Write(ResultNode results, Report report)
    {
        var fit = results["calibration"];
        var parameters = fit["parameters"].Entries.ToList();
        string[] open = [.. parameters.Where(own => own.Value["status"].Text == "undetermined").Select(own => own.Name)];
        int missed = fit["stages"].Items.Count(stage => stage["missed"].IsTrue);
        string headline =
            open.Length == 0 ? $"Fitted {Format.List(fit["parameters"].Names)}" : $"The data cannot determine {Format.List(open)}";
        bool hasScatter = parameters.Exists(parameter => parameter.Value["scatter"].Exists);
        report.Add(
            new Answer("calibrate", missed == 0 ? headline : $"{headline}; the law misses {missed} stage{(missed > 1 ? "s" : "")}")
            {
                Verdict = open.Length + missed == 0 ? Verdict.None : Verdict.Unclear,
                Details =
                [
                    .. fit["data"].Entries.Select(data => Residuals(data.Name, data.Value)),
                    hasScatter
                        ? "The scatter is one standard deviation between specimens. variables.toml holds the fit and the scatter together, "
                            + "for a study; variables-fit-only.toml holds the fit's own uncertainty."
                        : "variables.toml holds the fit and its uncertainty as a [variables] block for a study.",
                ],
                Table = new Table(
                    ["Parameter", "Fit", "95 % of the fit", "Scatter", "95 % with scatter", "Unit", "From the data"],
                    [.. parameters.Select(own => Row(own.Name, own.Value, DisplayUnit.Of(results["variables"][own.Name]), hasScatter))]
                ),
            }
        );
        var section = report.Section("The fit");
        AddStages(section, [.. fit["stages"].Items], hasScatter);
        AddSpecimens(section, fit["specimens"], results["variables"]);
        AddCorrelations(section, fit["correlations"]);
        section.Add(new Listing("variables.toml", fit["variables"].Text));
    }

    private static void AddCorrelations(Section section, ResultNode correlations)
    {
        if (correlations.Names.Length < 2)
            return;
        static string[] CorrelationRow((string Name, ResultNode Values) row) =>
            [row.Name, .. row.Values.Entries.Select(entry => Format.Fixed(entry.Value.Number, 3))];
        section.Add(new Paragraph("Correlations of the fit. Near ±1, the data fix a combination of two parameters better than either."));
        section.Add(new Table(["", .. correlations.Names], [.. correlations.Entries.Select(CorrelationRow)]));
    }

    private static string Residuals(string name, ResultNode data)
    {
        var unit = name.EndsWith("strain", StringComparison.Ordinal) ? DisplayUnit.Percent : DisplayUnit.Of(data);
        return $"{name}: {data["points"].Text} points, residual standard deviation {unit.Text(data["residual_std"].Number, 3)}.";
    }

    private static string[] Row(string name, ResultNode parameter, DisplayUnit unit, bool hasScatter)
    {
        double scatter = parameter["scatter"].Number;
        string Interval(string key) => Format.Interval(parameter[key], end => unit.Bare(end, 3));
        return
        [
            name,
            unit.Bare(parameter["value"].Number),
            Interval("interval"),
            double.IsNaN(scatter) ? Format.Unknown
            : parameter["logarithmic"].IsTrue ? $"factor {Format.Fixed(Math.Exp(scatter), 2)}"
            : $"±{unit.ForDifferences().Bare(scatter, 3)}",
            hasScatter ? Interval("specimen_interval") : "",
            unit.Symbol,
            parameter["status"].Text.Replace('-', ' '),
        ];
    }

    private static void AddStages(Section section, ResultNode[] stages, bool hasScatter)
    {
        if (stages.Length == 0)
            return;
        static string Rate(ResultNode rate) => Format.Number(rate.Number * Day, 3);
        string[] StageRow(ResultNode stage) =>
            [
                stage["test"].Text,
                stage["stage"].Text,
                DisplayUnit.Of("Pa").Bare(stage["deviator"].Number, 3),
                DisplayUnit.Celsius.Bare(stage["temperature"].Number, 3),
                Rate(stage["measured_rate"]),
                Rate(stage["fitted_rate"]),
                Format.Fixed(stage["fitted_rate"].Number / stage["measured_rate"].Number, 2),
                hasScatter ? Rate(stage["common_rate"]) : "",
                stage["missed"].IsTrue ? "missed" : "",
            ];
        section.Add(
            new Table(["Test", "Stage", "MPa", "°C", "Measured", "Fitted", "Ratio", "Common law", ""], [.. stages.Select(StageRow)])
            {
                Caption = "Creep rates per day in the later half of each stage. The fitted rate has the specimen's own parameters.",
                InTerminal = stages.Length <= MostStagesInTerminal,
            }
        );
        var drawn = Array.FindAll(stages, stage =>
            ((string[])["deviator", "measured_rate", "common_rate"]).All(key => stage[key].Number > 0)
        );
        double[] Column(string key, double factor) => Array.ConvertAll(drawn, stage => factor * stage[key].Number);
        if (drawn.DistinctBy(stage => stage["deviator"].Number).Count() > 1)
            section.Add(
                new Chart("deviator (MPa)", "creep rate (1/d)", logX: true, logY: true)
                    .Points(Column("deviator", 1e-6), Column("measured_rate", Day), "measured", Palette.Orange, 5)
                    .Points(Column("deviator", 1e-6), Column("common_rate", Day), "common law", Palette.Blue)
                    .ToFigure("Each stage's rate. Caverns mostly creep at the low stresses on the left.")
            );
    }

    private static void AddSpecimens(Section section, ResultNode specimens, ResultNode variables)
    {
        if (specimens.Entries.ToList() is not [var first, _, ..] all)
            return;
        string[] names = first.Value.Names;
        string[] SpecimenRow((string Name, ResultNode Values) specimen) =>
            [specimen.Name, .. names.Select(name => DisplayUnit.Of(variables[name]).Bare(specimen.Values[name].Number))];
        section.Add(
            new Table(["Specimen", .. names.Select(name => DisplayUnit.Of(variables[name]).Label(name))], [.. all.Select(SpecimenRow)])
            {
                Caption = "Each specimen's own parameters.",
            }
        );
    }
}
