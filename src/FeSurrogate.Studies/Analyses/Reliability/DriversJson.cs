using System.Text.Json.Nodes;
using FeSurrogate.Studies.Results;
using FeSurrogate.Uncertainty.Reliability;
using FeSurrogate.Uncertainty.Variables;

namespace FeSurrogate.Studies.Analyses.Reliability;

/// <summary>What drives a failure, in results.json: the importance, the design points and the typical failure.</summary>
internal static class DriversJson
{
    // Where nearly everything fails, the failures are spread like the variables themselves, and what sets them apart is sampling noise.
    private const double LargestPfWithDrivers = 0.9;

    /// <summary>A design point this far beyond β is not where the failures are.</summary>
    public const double FarBeyond = 0.5;

    public static void Add(JsonObject json, ReliabilityResult result, ReliabilityProblem problem)
    {
        var (variables, points) = (problem.Variables, result.DesignPoints);
        if (points is [var nearest, ..])
        {
            json["importance"] = Importance(variables, FailureDrivers.Shares(variables, points));
            json["design_point"] = ValuesAt(variables, nearest);
            json["design_points"] = Json.List(points.Select(point => Describe(problem, point)));
        }
        if (result.Samples.Count < FailureDrivers.FewestSamples || result.Pf > LargestPfWithDrivers)
            return;
        var (shares, medians) = FailureDrivers.Of(variables, result.Samples);
        // A parallel system fails where its modes meet, which is at none of their own design points.
        if (points is [] || !result.IsApproximation || points[0].Beta > result.Beta + FarBeyond || !problem.Failure.Logic.IsSeries)
            json["importance"] = Importance(variables, shares);
        json["typical_failure"] = Values(variables, coordinate => medians[coordinate]);
    }

    private static JsonObject Describe(ReliabilityProblem problem, DesignPoint point) =>
        new()
        {
            ["beta"] = point.Beta,
            ["mode"] = problem.Failure.Parts.Count(part => part.FirstMode <= point.Mode) - 1,
            ["converged"] = point.Converged,
            ["values"] = ValuesAt(problem.Variables, point),
            ["importance"] = Importance(problem.Variables, FailureDrivers.Shares(problem.Variables, [point])),
        };

    private static JsonObject Importance(JointDistribution variables, double[] shares) =>
        Json.Map(variables.Groups.Select(group => group.Name), shares);

    private static JsonObject ValuesAt(JointDistribution variables, DesignPoint point)
    {
        double[] inputs = variables.InputsAt(point.Point);
        return Values(variables, coordinate => inputs[variables.RandomInputs[coordinate]]);
    }

    /// <summary>A random field has no one value, and is left out.</summary>
    private static JsonObject Values(JointDistribution variables, Func<int, double> ofCoordinate) =>
        Json.Map(
            variables
                .Groups.Where(group => group.Coordinates.Length == 1)
                .Select(group => (group.Name, Json.Number(ofCoordinate(group.Coordinates[0]))))
        );
}
