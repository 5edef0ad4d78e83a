using System.Text.Json.Nodes;
using FeSurrogate.Studies.Formulas;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Results;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Studies.Pipeline;

/// <summary>`failed_criteria` in results.json: the model's criteria and the analyses' failures that hold at the means.</summary>
internal static class FailedCriteria
{
    public const string Key = "failed_criteria";

    /// <summary>A model's details list its own under <see cref="Key"/>, and its outputs' places under `extremes`.</summary>
    public static void Report(Study study, Batch run, JsonObject details, Job job)
    {
        var failed = details[Key]?.AsArray() ?? [];
        details.Remove(Key);
        double[] slots = [.. run.InputsOf(0), .. run.OutputsOf(0)];
        var root = study.Source.Root;
        foreach (var (name, analysis) in root.Find("analyses")?.Children ?? [])
        {
            foreach (var condition in Holding(analysis, slots))
            {
                var symbol = Outputs(condition.Expression!, root).FirstOrDefault(output => details["extremes"]?[output.Name] is not null);
                var entry = symbol is null ? [] : details["extremes"]![symbol.Name]!.DeepClone().AsObject();
                symbol ??= Outputs(condition.Expression!, root).FirstOrDefault();
                entry["criterion"] = condition.Value as string;
                entry["analysis"] = name;
                entry["output"] = symbol?.Name;
                entry["value"] = symbol is null ? null : Json.Number(slots[symbol.Slot]);
                entry["unit"] = symbol?.Dimension.ToString();
                if (!failed.Any(known => Repeats(known!, entry)))
                    failed.Add((JsonNode)entry);
            }
        }
        job.Results.Root[Key] = failed;
    }

    /// <summary>Without a run, the analyses' failures are judged by the surrogate, which cannot say where or when.</summary>
    public static void ReportOnSurrogate(Study study, IModel surrogate, Job job)
    {
        var sample = new Batch(surrogate, 1);
        sample.SetInputs(0, study.Distribution.Nominal);
        surrogate.EvaluateChecked(sample, job.Execution.Cancellation);
        Report(study, sample, [], job);
    }

    private static bool Repeats(JsonNode known, JsonObject entry) =>
        (string?)known["output"] == (string?)entry["output"]
        && (known["analysis"] is null || (string?)known["criterion"] == (string?)entry["criterion"]);

    /// <summary>The conditions of an analysis's `failure` that hold, if they make the whole of it hold.</summary>
    private static TomlNode[] Holding(TomlNode analysis, double[] slots)
    {
        if (!analysis.Children.TryGetValue("failure", out var failure))
            return [];
        TomlNode[] conditions = failure.IsList ? [.. failure.Children.Values] : [failure];
        var holding = Array.FindAll(conditions, own =>
            own.Expression is Call { Operation.IsCondition: true } call && call.Evaluate(slots) > 0
        );
        bool needsAll = analysis.Children.GetValueOrDefault("system")?.Value is "parallel";
        return needsAll && holding.Length < conditions.Length ? [] : holding;
    }

    /// <summary>The outputs that a formula reads, directly or through formula outputs.</summary>
    private static IEnumerable<Symbol> Outputs(Expression formula, StudyTable root) =>
        formula
            .Symbols.Where(symbol => symbol.IsOutput)
            .SelectMany(symbol =>
                root.Find("outputs")?.Children.GetValueOrDefault(symbol.Name)?.Expression is { } inner
                    ? Outputs(inner, root).Prepend(symbol)
                    : [symbol]
            );
}
