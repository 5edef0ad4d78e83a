using FeSurrogate.Reports.Document;

namespace FeSurrogate.Reports.Laboratory;

/// <summary>The parameters fitted to laboratory tests, and how well the data fix them.</summary>
internal static class CalibrationSection
{
    public static void Write(ResultNode results, Report report)
    {
        var fit = results["calibration"];
        var parameters = fit["parameters"].Entries.ToList();
        string[] open =
        [
            .. parameters.Where(parameter => parameter.Value["status"].Text == "undetermined").Select(parameter => parameter.Name),
        ];
        string Scatter(string name, ResultNode data) =>
            $"{name}: {data["points"].Text} points, residual standard deviation "
            + (name.EndsWith("strain", StringComparison.Ordinal) ? DisplayUnit.Percent : DisplayUnit.Of(data)).Text(
                data["residual_std"].Number,
                3
            )
            + ".";
        report.Add(
            new Answer(
                "calibrate",
                open.Length == 0 ? $"Fitted {Format.List(fit["parameters"].Names)}" : $"The data cannot determine {Format.List(open)}"
            )
            {
                Verdict = open.Length == 0 ? Verdict.None : Verdict.Unclear,
                Details =
                [
                    .. fit["data"].Entries.Select(data => Scatter(data.Name, data.Value)),
                    "variables.toml holds the fit as a [variables] block for a study.",
                ],
                Table = new Table(
                    ["Parameter", "Fit", "95 % interval", "Unit", "From the data"],
                    [
                        .. parameters.Select(parameter =>
                        {
                            var (unit, value) = (DisplayUnit.Of(results["variables"][parameter.Name]), parameter.Value);
                            return (string[])
                                [
                                    parameter.Name,
                                    unit.Bare(value["value"].Number),
                                    Format.Interval(value["interval"], end => unit.Bare(end, 3)),
                                    unit.Symbol,
                                    value["status"].Text.Replace('-', ' '),
                                ];
                        }),
                    ]
                ),
            }
        );
        var section = report.Section("The fit");
        section.Add(
            new Table(
                ["", .. fit["parameters"].Names],
                [
                    .. fit["correlations"]
                        .Entries.Select(row =>
                            (string[])[row.Name, .. row.Value.Entries.Select(entry => Format.Fixed(entry.Value.Number, 3))]
                        ),
                ]
            )
            {
                Caption = "Correlations of the fit. Near ±1, the data fix a combination of two parameters better than either.",
            }
        );
        section.Add(new Listing("variables.toml", fit["variables"].Text));
    }
}
