using FeSurrogate.Reports.Document;

namespace FeSurrogate.Reports.Sections;

/// <summary>The variables and constants with their units, the correlations, and the model that they enter.</summary>
internal static class InputsSection
{
    public static void Write(ResultNode results, Report report)
    {
        var section = report.Section("Inputs");
        var variables = results["variables"].Entries.ToList();
        if (variables.Count > 0)
            section.Add(
                new Table(
                    ["Variable", "Unit", "Distribution", "Mean or value", "Std", "CoV", "Central 90 %", "Limits"],
                    [.. variables.Select(entry => Row(entry.Name, entry.Value, isFitted: results["calibration"].Exists))]
                )
            );
        string[] atMedians = [.. variables.Where(entry => entry.Value["run_at"].Exists).Select(entry => entry.Name)];
        if (atMedians.Length > 0)
            section.Add(new Paragraph($"The run at the means takes the given median of {Format.List(atMedians)}."));
        string[] constants =
        [
            .. results["constants"]
                .Entries.Select(entry => $"{entry.Name} = {DisplayUnit.Of(entry.Value).Text(entry.Value["value"].Number, 6)}"),
        ];
        if (constants.Length > 0)
            section.Add(new Paragraph($"Constants: {string.Join(", ", constants)}."));
        string[][] correlations =
        [
            .. variables.SelectMany(first =>
                first
                    .Value["correlations"]
                    .Entries.Select(second =>
                        new[]
                        {
                            $"{first.Name} and {second.Name}",
                            Format.Number(second.Value["coefficient"].Number),
                            second.Value["kind"].Text == "spearman" ? "ranks" : "values",
                        }
                    )
            ),
        ];
        if (correlations.Length > 0)
            section.Add(new Table(["Correlated pair", "Coefficient", "Of their"], correlations));
        foreach (var table in DefinitionTables.Of(results))
            section.Add(table);
        if (results["defaults"].Entries.Select(DefaultRow).ToList() is [_, ..] defaults)
            section.Add(new Table(["Key left out", "Default used"], defaults));
    }

    private static string[] DefaultRow((string Key, ResultNode Used) entry) =>
        [entry.Key, entry.Used["unit"].Exists ? DisplayUnit.Of(entry.Used).Text(entry.Used["value"].Number, 6) : entry.Used["value"].Text];

    private static string[] Row(string name, ResultNode variable, bool isFitted)
    {
        var unit = DisplayUnit.Of(variable);
        if (!variable["mean"].Exists)
        {
            string range = variable["range"].Exists ? Format.Interval(variable["range"], value => unit.Bare(value)) : "";
            string role = isFitted ? "start of the fit" : "design variable";
            return [name, unit.Symbol, range == "" ? "held" : role, unit.Bare(variable["value"].Number), "", "", "", range];
        }
        double mean = variable["mean"].Number,
            std = variable["std"].Number;
        string limits = (variable["lower"].Exists, variable["upper"].Exists) switch
        {
            (true, true) => $"{unit.Bare(variable["lower"].Number)} to {unit.Bare(variable["upper"].Number)}",
            (true, false) => $"> {unit.Bare(variable["lower"].Number)}",
            (false, true) => $"< {unit.Bare(variable["upper"].Number)}",
            _ => "",
        };
        string field = variable["terms"].Exists ? $", random field of {variable["terms"].Text} terms" : "";
        return
        [
            name,
            unit.Symbol,
            variable["distribution"].Text + (limits == "" ? "" : ", truncated") + field,
            unit.Bare(mean),
            unit.ForDifferences().Bare(std, 3),
            variable["temperature_scale"].IsTrue || std > 10 * Math.Abs(mean) ? "" : Format.Percent(std / Math.Abs(mean)),
            Format.Interval(variable["central_90"], value => unit.Bare(value, 3)),
            limits,
        ];
    }
}
