using System.Text.Json.Nodes;
using FeSurrogate.Studies.Formulas;
using FeSurrogate.Studies.Variables;
using FeSurrogate.Uncertainty.Distributions;
using FeSurrogate.Uncertainty.Variables;

namespace FeSurrogate.Studies.Results;

/// <summary>`variables` and `constants` in results.json. The terms of a random field stand as one entry.</summary>
internal static class VariablesJson
{
    public static JsonObject Describe(Study study) =>
        Json.Map(
            study.Variables.GroupBy(variable => variable.Variable.GroupName),
            group => group.Key,
            group => Describe(study, group.Key, group.First())
        );

    private static JsonObject Describe(Study study, string name, StudyVariable firstInput)
    {
        var field = study.Source.Fields.Find(candidate => candidate.Name == name);
        var json = Describe(field?.Marginal ?? firstInput, study.Distribution.Correlations, FamiliarUnit(study, name));
        if (field is not null)
            json["terms"] = field.Terms;
        return json;
    }

    public static JsonObject Constants(Study study)
    {
        JsonObject constants = [];
        foreach (var (name, constant) in study.Source.Scope.Constants)
        {
            var json = WithUnit(constant.Dimension.ToString(), constant.IsScaleTemperature, constant.FamiliarUnit);
            json["value"] = constant.Value;
            constants[name] = json;
        }
        return constants;
    }

    private static JsonObject WithUnit(string unit, bool isScaleTemperature, string? familiarUnit)
    {
        var json = new JsonObject { ["unit"] = unit };
        if (isScaleTemperature)
            json["temperature_scale"] = true;
        else if (familiarUnit is not null)
            json["display_unit"] = familiarUnit;
        return json;
    }

    private static string? FamiliarUnit(Study study, string variable) =>
        study
            .Source.Root.Find("variables")
            ?.Children[variable]
            .Children.Where(entry => entry.Key is "mean" or "median" or "value" or "mode" or "min" or "max" or "scale")
            .Select(entry => (entry.Value.Expression as Constant)?.FamiliarUnit)
            .FirstOrDefault(unit => unit is not null);

    private static JsonObject Describe(StudyVariable described, IReadOnlyList<Correlation> correlations, string? familiarUnit)
    {
        var variable = described.Variable;
        var json = WithUnit(described.Input.Unit, described.IsScaleTemperature, familiarUnit);
        if (variable is { IsRandom: true, Distribution: { } distribution })
        {
            json["distribution"] = distribution.Family;
            json["mean"] = Json.Number(distribution.Mean);
            json["median"] = Json.Number(distribution.Quantile(0.5));
            if (variable.Value != distribution.Mean)
                json["run_at"] = variable.Value;
            json["std"] = Json.Number(distribution.StandardDeviation);
            json["central_90"] = Json.Numbers([distribution.Quantile(0.05), distribution.Quantile(0.95)]);
            if (distribution is Truncated truncated)
            {
                json["lower"] = Json.Number(truncated.Lower);
                json["upper"] = Json.Number(truncated.Upper);
            }
        }
        else
        {
            json["value"] = variable.Value;
        }
        if (variable.Range is var (low, high))
            json["range"] = Json.Numbers([low, high]);
        if (correlations.Where(pair => pair.First == variable.Name).ToList() is [_, ..] pairs)
        {
            json["correlations"] = Json.Map(
                pairs,
                pair => pair.Second,
                pair => new JsonObject { ["coefficient"] = pair.Coefficient, ["kind"] = pair.IsOfRanks ? "spearman" : "pearson" }
            );
        }
        return json;
    }
}
