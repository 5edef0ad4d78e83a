namespace FeSurrogate.Reports;

/// <summary>One entry of `analyses`, with the results that it stands in.</summary>
internal sealed record AnalysisResult(string Name, ResultNode Data, ResultNode Results)
{
    /// <summary>The variables as this analysis had them, which a scenario changes.</summary>
    public ResultNode Variables { get; init; } = Results["variables"];

    public string Method => Data["method"].Text;

    /// <summary>Says where an answer comes from.</summary>
    public string Source => Name.Replace('_', '-') == Method ? Name : $"{Name}, by {Method}";

    /// <summary>Its own warnings. An answer that shows them takes them off the report's general list.</summary>
    public IReadOnlyList<string> Warnings => [.. Data["warnings"].Items.Select(warning => warning.Text)];

    /// <summary>The analyses of every scenario, each named with its scenario.</summary>
    public static IEnumerable<AnalysisResult> InScenarios(ResultNode results) =>
        from scenario in results["scenarios"].Entries
        from analysis in scenario.Value["analyses"].Entries
        select InScenario(results, scenario.Name, analysis.Name);

    public static AnalysisResult InScenario(ResultNode results, string scenario, string analysis) =>
        new($"{analysis} in scenario {scenario}", results["scenarios"][scenario]["analyses"][analysis], results)
        {
            Variables = results["scenarios"][scenario]["variables"],
        };

    /// <summary>The design variables' values, at which an answer holds; null if there are none but <paramref name="searched"/>.</summary>
    public string? HeldValues(string searched = "")
    {
        string held = Format.List(
            Variables
                .Entries.Where(variable => variable.Value["value"].Exists && variable.Name != searched)
                .Select(variable => $"{variable.Name} = {UnitOf(variable.Name).Text(variable.Value["value"].Number, 6)}")
        );
        return held == "" ? null : $"At {held}.";
    }

    /// <summary>The display unit of an output or a variable.</summary>
    public DisplayUnit UnitOf(string name) =>
        DisplayUnit.Of(Results["output_definitions"][name] is { Exists: true } output ? output : Variables[name]);
}
