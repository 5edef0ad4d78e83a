using System.Text.Json.Nodes;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Results;
using FeSurrogate.Studies.Units;
using FeSurrogate.Studies.Variables;
using FeSurrogate.Uncertainty.Reliability;
using static System.FormattableString;

namespace FeSurrogate.Studies.Analyses.Reliability;

/// <summary>method = "design": the value of a design variable at which a target beta is just met.</summary>
internal sealed class DesignAnalysis(ProbabilityEstimator estimator, StudyVariable variable, double[] targets, int points) : IAnalysis
{
    public static IAnalysis Read(StudyTable table, Study study)
    {
        double[] targets =
            table.HasList("target_beta") && table.List("target_beta") is { Count: > 0 } list
                ? [.. list.Keys.Select(key => list.Number(key, ReliabilityAnalysis.BetaBounds))]
                : [table.Number("target_beta", ReliabilityAnalysis.BetaBounds)];
        int points = table.Integer("points", 3, 200, 9);
        string name = table.Text("variable");
        var estimator = ProbabilityEstimator.Read(table, study, table.Choice("estimator", ReliabilityMethods.All.Keys, "subset"));
        table.StopIfFaulty();
        var variable = study.Variables.FirstOrDefault(candidate => candidate.Name == name && candidate.Variable.Range is not null)
            ?? throw table.Error(
                "variable",
                $"'{name}' is not a design variable; under [variables], write {name} = {{ value = ..., range = [..., ...] }}"
            );
        return new DesignAnalysis(estimator, variable, targets, points);
    }

    public JsonObject Run(AnalysisContext context)
    {
        Dictionary<double, Assessment> assessed = [];
        Assessment Assess(double value)
        {
            if (assessed.TryGetValue(value, out var known))
                return known;
            // The name gives each estimate a seed of its own.
            var own = context with { Name = Invariant($"{context.Name} {assessed.Count}") };
            return assessed[value] = estimator.Estimate(own, context.Study.Distribution.Holding(variable.Name, value));
        }

        var curve = new DesignCurve(value => Assess(value).Result, variable.Variable.Range!.Value, points);
        Answer Solve(double target)
        {
            var first = curve.Solve(target);
            var check = estimator.AddTrust(context, Assess(first.Value));
            return new Answer(target, Adjust(curve, first, target, check), first.Value, check);
        }

        Answer[] answers = [.. targets.Select(Solve)];
        List<string> warnings = [.. answers.SelectMany(answer => Warnings(answer, curve)).Distinct()];
        if (!curve.IsMonotonic)
            warnings.Add(
                $"beta rises and falls over the range of {variable.Name}, so the target may be met only in part of it; see the curve"
            );
        warnings.ForEach(context.Warn);

        JsonObject[] described = [.. answers.Select(answer => Describe(answer, context))];
        var json = new JsonObject
        {
            ["failure"] = estimator.Failure.Text,
            ["variable"] = variable.Name,
            ["unit"] = variable.Input.Unit,
        };
        foreach (var (key, value) in described[0])
            json[key] = value?.DeepClone();
        json["model_calls"] = assessed.Values.Sum(assessment => assessment.Result.ModelCalls);
        json["warnings"] = Json.Texts(warnings);
        json["targets"] = Json.List(described);
        json["verification_runs"] = answers.Sum(answer => answer.Check.Verification?.Runs.Count ?? 0);
        json["curve"] = Json.List(curve.Grid.Select(point => AtValue(point.Value, ReliabilityJson.Estimate(point.Result))));
        return json;
    }

    private static JsonObject AtValue(double value, JsonObject estimate)
    {
        estimate.Insert(0, "value", value);
        return estimate;
    }

    private JsonObject Describe(Answer answer, AnalysisContext context)
    {
        var solution = answer.Solution;
        return new JsonObject
        {
            ["target_beta"] = answer.Target,
            ["status"] = solution.Status switch
            {
                DesignStatus.Found => "found",
                DesignStatus.AlwaysMet => "always-met",
                _ => "never-met",
            },
            ["value"] = solution.Status == DesignStatus.NeverMet ? null : solution.Value,
            ["value_interval"] = Json.Numbers([solution.Interval.Low, solution.Interval.High]),
            ["safe_side"] = solution.RisesWithValue ? "above" : "below",
            ["check"] = AtValue(answer.CheckedValue, ReliabilityJson.Describe(answer.Check, estimator.Failure, null, context)),
        };
    }

    private IEnumerable<string> Warnings(Answer answer, DesignCurve curve)
    {
        var (target, solution, best) = (answer.Target, answer.Solution, answer.Check.Best);
        // A bound's first warning says only that no failure was seen, which is to be expected at safe values.
        foreach (string warning in best.Warnings.Skip(best.IsUpperBound ? 1 : 0))
            yield return $"at {Shown(answer.CheckedValue)}, {warning}";

        var undecided = curve.Grid.Where(point => !DesignCurve.Decides(point.Result, target)).ToList();
        if (solution.Status != DesignStatus.Found && undecided is [var unseen, ..])
            yield return Invariant(
                $"at {Shown(unseen.Value)} no failure was seen, which shows only that beta is above {unseen.Result.Beta:0.00}; {target} may well be met, so take more samples or another estimator"
            );
        else if (solution.Status == DesignStatus.NeverMet)
            yield return Invariant($"no {variable.Name} in its range reaches beta = {target}; widen the range, or change the design");

        double lowestBeta = ReliabilityResult.BetaOf(best.OverallInterval.High);
        if (solution.Status == DesignStatus.AlwaysMet && lowestBeta < target)
            yield return Invariant(
                $"at {Shown(answer.CheckedValue)}, beta's interval reaches down to {lowestBeta:0.00}, so it is not certain that the whole range meets {target}"
            );
        bool hasInterval = best.Interval.High > 0;
        if (solution.Status == DesignStatus.Found && hasInterval && double.IsNaN(solution.Interval.Low + solution.Interval.High))
            yield return Invariant(
                $"the interval of {variable.Name} for beta = {target} reaches past the end of its range; widen the range"
            );
    }

    /// <summary>Moves a solution by what verification did to beta, and turns beta's interval into one of the value.</summary>
    private static DesignSolution Adjust(DesignCurve curve, DesignSolution first, double target, Assessment assessment)
    {
        var best = assessment.Best;
        double shift = best.Beta - assessment.Result.Beta is var change && double.IsFinite(change) ? change : 0;
        var solution = shift == 0 ? first : curve.Solve(target - shift);
        if (solution.Status != DesignStatus.Found)
            return solution;
        double End(double pf) => curve.Interpolate(solution, target - shift, target - shift + best.Beta - ReliabilityResult.BetaOf(pf));
        double[] ends = [End(best.OverallInterval.Low), End(best.OverallInterval.High)];
        return solution with { Interval = solution.RisesWithValue ? (ends[0], ends[1]) : (ends[1], ends[0]) };
    }

    private string Shown(double value)
    {
        string unit = CustomaryUnits.Shown(variable.Dimension);
        return Invariant($"{variable.Name} = {Unit.Parse(unit).FromSi(value):G4} {unit}").TrimEnd();
    }

    /// <summary>The solution for one target, and the probability with its evidence at the value that the curve first gave.</summary>
    private sealed record Answer(double Target, DesignSolution Solution, double CheckedValue, Assessment Check);
}
