using System.Text.Json.Nodes;
using FeSurrogate.Numerics;
using FeSurrogate.Studies.Results;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Studies.Pipeline;

/// <summary>Repeats the run at the variables' means with tighter time steps, on a finer mesh, and with both, and says how far each output moves.</summary>
internal static class ConvergenceStage
{
    private const double LargestQuietChange = 0.01;

    private static readonly (string Name, bool InSpace, bool InTime)[] Refinements =
    [
        ("tighter_steps", false, true),
        ("finer_mesh", true, false),
        ("both", true, true),
    ];

    public static void Run(Study study, Job job)
    {
        IModel[] models = [study.Model, .. Refinements.Select(refinement => Refined(study, refinement.InSpace, refinement.InTime))];
        job.Observer.Stage("Solving as given, with tighter steps, on a finer mesh, and with both");
        var runs = Array.ConvertAll(models, model => new Batch(model, 1));
        // The slowest run starts first.
        job.Execution.For(runs.Length, (_, order) =>
        {
            var place = ^(1 + (int)order);
            runs[place].SetInputs(0, study.Distribution.Nominal);
            models[place].EvaluateChecked(runs[place], job.Execution.Cancellation);
        });
        if (runs.Select(run => run.Failure(0)).OfType<string>().FirstOrDefault() is { } reason)
            throw new ComputationException($"a run at the variables' means failed: {reason}");
        foreach (string warning in runs[0].Warnings(0))
            job.Warn(warning);

        JsonObject convergence = [];
        foreach (var output in study.Model.Outputs)
        {
            double[][] values = [.. models.Zip(runs, (model, run) => Components(model, run, output.Name))];
            double[] changes = [.. values.Skip(1).Select(other => Change(values[0], other))];
            if (Math.Abs(Peak(changes)) > LargestQuietChange)
                job.Warn(
                    $"{output.Name} moves by {100 * Peak(changes):F1} %; raise fineness under [model.mesh] or refine the mesh file, or lower tolerance under [model.solver], whichever moved it"
                );
            convergence[output.Name] = new JsonObject
            {
                ["value"] = Peak(values[0]),
                ["refined_value"] = Peak(values[^1]),
                ["change"] = Json.Map(Refinements.Select(refinement => refinement.Name), changes),
            };
        }
        job.Results.Root["convergence"] = convergence;
    }

    private static IModel Refined(Study study, bool inSpace, bool inTime) =>
        study.Model.Refined(inSpace, inTime)
        ?? throw study.Source.Root.Table("model").Error("kind", $"a model of kind {study.ModelKind} has no mesh or time steps to refine");

    private static double[] Components(IModel model, Batch run, string output) =>
        run.OutputsOf(0).AsSpan(model.FirstComponent(output), model.Outputs.First(own => own.Name == output).Size).ToArray();

    private static double Peak(double[] values) => values.MaxBy(Math.Abs);

    /// <summary>The largest difference over the peak. Vectors on different meshes have other nodes, so only their peaks are compared.</summary>
    private static double Change(double[] given, double[] refined)
    {
        double difference = given.Length == refined.Length ? Peak([.. refined.Zip(given, (a, b) => a - b)]) : Peak(refined) - Peak(given);
        return difference == 0 ? 0 : difference / Math.MaxMagnitude(Peak(given), Peak(refined));
    }
}
