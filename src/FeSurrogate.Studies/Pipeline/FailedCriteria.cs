using FeSurrogate.Input.Formulas;
using FeSurrogate.Results;
using FeSurrogate.Studies.Loading;
using FeSurrogate.Studies.Models;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Studies.Pipeline;

/// <summary>The model's criteria and the analyses' failures that hold at the means.</summary>
internal static class FailedCriteria
{
    public static IReadOnlyList<FailedCriterion> Of(LoadedStudy study, Batch run, RunDetail detail)
    {
        List<FailedCriterion> failed = [.. detail.FailedCriteria];
        double[] slots = [.. run.InputsOf(0), .. run.OutputsOf(0)];
        var extremes = detail.Extremes.OrEmpty();
        foreach (var (name, _, analysis) in study.Analyses)
        {
            foreach (var (text, condition) in analysis.FailuresAt(slots))
            {
                Symbol[] outputs = [.. Outputs(condition)];
                var symbol = Array.Find(outputs, output => extremes.ContainsKey(output.Name)) ?? outputs.FirstOrDefault();
                var entry = new FailedCriterion
                {
                    Criterion = text,
                    Analysis = name,
                    Output = symbol?.Name,
                    Value = symbol is null ? double.NaN : slots[symbol.Slot],
                    Unit = symbol?.Dimension.ToString(),
                };
                if (!failed.Exists(known => Repeats(known, entry)))
                    failed.Add(entry.At(extremes.GetValueOrDefault(symbol?.Name ?? "")));
            }
        }
        return failed;
    }

    /// <summary>Without a run, the outputs are judged by the surrogate, which cannot say where or when.</summary>
    public static IReadOnlyList<FailedCriterion> OnSurrogate(LoadedStudy study, IModel surrogate, Batch sample)
    {
        var failed = study.Model.FailedAmong(SolveStage.OutputValues(surrogate, sample, 0));
        return Of(study, sample, new RunDetail(null) { FailedCriteria = [.. failed] });
    }

    /// <summary>The model's own criteria among those of each scenario, by its name.</summary>
    public static string[] InWords(IReadOnlyDictionary<string, IReadOnlyList<FailedCriterion>?> scenarios) =>
        [
            .. from scenario in scenarios
            from failure in scenario.Value ?? []
            where failure.Analysis is null
            let whose = scenario.Key == "" ? "" : $" of scenario {scenario.Key}"
            select $"the run at the means{whose} failed by {failure.Criterion}, "
                + $"reaching {failure.Value:G3}{(failure.Unit is null or "" ? "" : $" {failure.Unit}")}",
        ];

    private static bool Repeats(FailedCriterion known, FailedCriterion entry) =>
        known.Output == entry.Output && (known.Analysis is null ? entry.Output is not null : known.Criterion == entry.Criterion);

    /// <summary>The outputs that a formula reads, directly or through formula outputs.</summary>
    private static IEnumerable<Symbol> Outputs(Expression formula) =>
        formula
            .Symbols.Where(symbol => symbol.IsOutput)
            .SelectMany(symbol => symbol.Formula is { } inner ? Outputs(inner).Prepend(symbol) : [symbol]);
}
