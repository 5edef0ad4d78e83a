using FeSurrogate.Reports.Charts;
using FeSurrogate.Reports.Document;

namespace FeSurrogate.Reports.Analyses;

/// <summary>Which variables decide each output, by Sobol', Morris, RBD or regression.</summary>
internal static class SensitivitySection
{
    private const int MostVariables = 15;
    private const int MostLines = 5;

    private static readonly (string Key, string Title)[] Measures =
    [
        ("first_order", "First order"),
        ("total_order", "Total"),
        ("mu_star", "μ*"),
        ("mu", "μ"),
        ("sigma", "σ"),
        ("src", "SRC"),
        ("srrc", "SRRC"),
    ];

    public static void Write(AnalysisResult analysis, Report report)
    {
        var data = analysis.Data;
        string[] findings = [.. data["outputs"].Entries.Select(output => Finding(output.Name, output.Value))];
        string? advice = data["fixable"].Items.Any()
            ? $"Can be fixed with little effect on the scatter: {Names([.. data["fixable"].Items.Select(name => name.Text)])}."
            : null;
        // Further methods on the same outputs are a cross-check, and belong in their own section.
        var earlier = analysis.Results["analyses"].Entries.TakeWhile(other => other.Name != analysis.Name);
        bool isFirst = data["outputs"].Names.Except(earlier.SelectMany(other => other.Value["outputs"].Names)).Any();
        string[] details = advice is null ? findings : [.. findings, advice];
        if (isFirst)
            report.Add(
                new Answer(analysis.Source, Headline(data))
                {
                    IsSupporting = true,
                    Details = details,
                    Warnings = analysis.Warnings,
                }
            );

        var section = report.Section($"Sensitivity: {analysis.Name}");
        section.Add(new Paragraph($"{Explanation(analysis.Method)} It took {Format.Count(data["model_calls"].Number)} model calls."));
        foreach (string finding in isFirst ? [] : findings)
            section.Add(new Paragraph(finding) { InTerminal = true });
        if (advice is not null)
            section.Add(
                new Paragraph(
                    $"{advice} A variable that hardly moves the bulk can still matter in the tail: see the importance of each Pf."
                )
            );
        foreach (var (name, output) in data["outputs"].Entries)
            WriteOutput(section, name, output, analysis);
    }

    /// <summary>The measure by which an output's variables are ranked.</summary>
    public static (string Key, string Title) Ranking(ResultNode output) =>
        output["total_order"].Exists ? Measures[1]
        : Array.Find(Measures, measure => output[measure.Key].Exists) is { Key: not null } found ? found
        : Measures[0];

    public static string[] Ranked(ResultNode output) =>
        [
            .. output[Ranking(output).Key]
                .Entries.OrderByDescending(entry => Math.Abs(entry.Value.Number))
                .Take(MostVariables)
                .Select(entry => entry.Name),
        ];

    private static string Headline(ResultNode data) => $"What decides {Names(data["outputs"].Names)}";

    private static string Names(string[] names) => Format.List(names.Length > 12 ? [.. names[..10], $"{names.Length - 10} more"] : names);

    private static string Finding(string name, ResultNode output) =>
        output["constant"].IsTrue
            ? $"{name} is constant."
            : Ranking(output).Key switch
            {
                var key when !output[key].Exists => $"{name} changes too rarely to have indices.",
                "total_order" =>
                    $"{name}: {ReliabilityAnswer.Leaders(output["total_order"])}, as shares of its variance with interactions.",
                "first_order" => $"{name}: {ReliabilityAnswer.Leaders(output["first_order"])}, as shares of its variance.",
                _ => $"{name}: {string.Join(", then ", Ranked(output).Take(3))}.",
            };

    private static string Explanation(string method) =>
        method switch
        {
            "sobol" =>
                "Sobol' indices are shares of an output's variance: the first-order index is what a variable causes alone, and the total includes its interactions.",
            "rbd" => "The random balance design gives the share of an output's variance that each variable causes alone.",
            "morris" => "Morris's μ* is the mean size of a variable's effect across its range, and μ its mean with sign. "
                + "A large σ means that the effect is curved, or depends on other variables.",
            _ => "SRC is the change of an output, in its standard deviations, for one standard deviation of a variable. "
                + "SRRC is the same for ranks. Each holds as far as its R² is near 1.",
        };

    private static void WriteOutput(Section section, string name, ResultNode output, AnalysisResult analysis)
    {
        section.Add(new Subheading(name));
        var unit = analysis.UnitOf(name);
        if (string.Join(' ', Summary(output, unit, analysis.Method)) is { Length: > 0 } summary)
            section.Add(new Paragraph(summary));
        if (Ranked(output) is not [_, ..] variables)
            return;
        var shown = analysis.Method == "morris" ? unit.ForDifferences() : DisplayUnit.Of("");
        var measures = Array.FindAll(Measures, measure => output[measure.Key].Exists);
        double Reach(string key, string variable) =>
            shown.Convert((output[$"{key}_interval"][variable][1].Number - output[$"{key}_interval"][variable][0].Number) / 2);
        int decimals =
            analysis.Method == "morris" ? 3 - (int)Math.Ceiling(Math.Log10(shown.Convert(output["mu_star"][variables[0]].Number))) : 3;
        string Text(double value) => decimals is >= 0 and <= 7 ? Format.Fixed(value, decimals) : Format.Number(value, 3);
        string Cell(string key, string variable) =>
            Text(shown.Convert(output[key][variable].Number)) + (Reach(key, variable) >= 0 ? $" ± {Text(Reach(key, variable))}" : "");
        section.Add(
            new Table(
                ["Variable", .. measures.Select(measure => shown.Label(measure.Title))],
                [.. variables.Select(variable => (string[])[variable, .. measures.Select(measure => Cell(measure.Key, variable))])]
            )
            {
                IsNarrow = true,
            }
        );

        string axis = analysis.Method switch
        {
            "morris" => shown.Label($"effect on {name}"),
            "regression" => "standardised coefficient",
            _ => "share of the variance",
        };
        var bars = new BarChart(axis, variables);
        foreach (var (key, title) in measures.Where(measure => measure.Key != "mu"))
            bars.Bars(
                [.. variables.Select(variable => shown.Convert(output[key][variable].Number))],
                title,
                output[$"{key}_interval"].Exists ? [.. variables.Select(variable => Reach(key, variable))] : null
            );
        section.Add(
            bars.ToFigure(
                $"What decides {name}."
                    + (measures.Any(measure => output[$"{measure.Key}_interval"].Exists) ? " Whiskers are 95 % intervals." : "")
            )
        );
        WriteCurves(section, name, output, analysis, shown);
        if (Pairs(output["second_order"]) is [_, ..] pairs)
            section.Add(new Table(["Strongest pairs", "Second order"], pairs) { IsNarrow = true });
    }

    private static void WriteCurves(Section section, string name, ResultNode output, AnalysisResult analysis, DisplayUnit shown)
    {
        var (key, title) = Ranking(output);
        string label = shown.Label(key.EndsWith("order", StringComparison.Ordinal) ? $"{title} index" : title);
        string[] leaders = [.. Ranked(output).Take(MostLines)];
        if (output["along"][key][leaders[0]].Numbers.Length is > 0 and var components)
        {
            var axis = new VectorAxis(analysis.Results["output_definitions"][name], components);
            var (chart, last) = (new Chart(axis.Title, label), axis.Moments[^1]);
            foreach (string variable in leaders)
                axis.Draw(chart, last, shown.Convert(output["along"][key][variable].Numbers), variable);
            section.Add(chart.ToFigure($"The leading variables along {name}{(last.Time is null ? "" : $", at {last.Time}")}."));
        }
        else if (output["convergence"] is { Exists: true } convergence)
        {
            var chart = new Chart("base samples", label, logX: true);
            foreach (string variable in leaders)
                chart.Line(convergence["samples"].Numbers, shown.Convert(convergence[key][variable].Numbers), variable, marked: true);
            section.Add(chart.ToFigure("Convergence: flat lines mean enough samples."));
        }
    }

    private static IEnumerable<string> Summary(ResultNode output, DisplayUnit unit, string method)
    {
        if (output["constant"].IsTrue)
            yield return "It is constant, so it has no indices.";
        // Morris's points lie on a grid, so their moments are not those of the output.
        if (!output["mean"].IsList && method != "morris")
            yield return $"Mean {unit.Text(output["mean"].Number)}, standard deviation {unit.ForDifferences().Text(output["std"].Number, 3)}.";
        if (output["r2"].Exists)
            yield return $"R² is {Format.Fixed(output["r2"].Number, 3)} for the values "
                + $"and {Format.Fixed(output["rank_r2"].Number, 3)} for their ranks.";
        if (output["surrogate_error"].Exists)
            yield return $"The surrogate misses {Format.Number(100 * output["surrogate_error"].Number, 2)} % of the variance"
                + (output[$"{Ranking(output).Key}_interval"].Exists ? "; intervals show sampling error only." : ".");
    }

    private static string[][] Pairs(ResultNode secondOrder) =>
        [
            .. secondOrder
                .Entries.SelectMany(first =>
                    first
                        .Value.Entries.Where(second => string.CompareOrdinal(first.Name, second.Name) < 0)
                        .Select(second => (Name: $"{first.Name} and {second.Name}", second.Value.Number))
                )
                .OrderByDescending(pair => pair.Number)
                .Take(5)
                .Select(pair => new[] { pair.Name, Format.Fixed(pair.Number, 3) }),
        ];
}
