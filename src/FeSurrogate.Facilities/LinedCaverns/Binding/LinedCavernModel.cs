using FeSurrogate.Facilities.LinedCaverns.Physics;
using FeSurrogate.Input;
using FeSurrogate.Input.Reading;
using FeSurrogate.Numerics;
using FeSurrogate.Studies.Models;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Facilities.LinedCaverns.Binding;

/// <summary>kind = "lined-cavern": a steel-lined cavern in hard rock, by closed forms or by finite elements.</summary>
internal sealed class LinedCavernModel(LinedCavernDefinition cavern, IReadOnlyList<ModelInput> inputs, LinedCavernOutput[] outputs)
    : StudyModel(inputs, [.. outputs.Select(output => output.Output)])
{
    private const double LargestQuietStressRatio = 1.2;
    private const double LargestSmallStrain = 0.05;

    private readonly bool solvesWall = cavern.UsesFiniteElements && outputs.Any(output => output.NeedsResponse);
    private readonly bool solvesJoint = outputs.Any(output => output.NeedsJoint);
    private readonly Func<LinedCavernSample, string?>[] doubts =
    [
        .. outputs.Select(output => output.Doubt).OfType<Func<LinedCavernSample, string?>>().Distinct(),
    ];

    public override bool IsExpensive => solvesWall || solvesJoint;

    public static LinedCavernModel Read(ModelDefinition definition)
    {
        var cavern = new LinedCavernDefinition(definition);
        LinedCavernOutput[] outputs =
        [
            .. definition.Outputs.Select(table => table.Attempt(own => LinedCavernOutput.Read(own, cavern))).OfType<LinedCavernOutput>(),
        ];
        if (definition.Table.Source.FaultCount > 0)
            throw new InputException([]);
        var model = new LinedCavernModel(cavern, definition.Inputs, outputs);
        model.CheckAtMeans();
        return model;
    }

    public override string? WhyInvalid(ReadOnlySpan<double> inputs)
    {
        var sample = new LinedCavernSample(cavern, inputs.ToArray(), CancellationToken.None);
        try
        {
            if (cavern.MinPressure.IsGiven && cavern.MaxPressure.IsGiven)
                _ = sample.MinPressure;
            if (solvesWall)
                sample.MakeCavern();
            return null;
        }
        catch (ComputationException problem)
        {
            return problem.Message;
        }
    }

    public override StudyModel? Refined(bool inSpace, bool inTime)
    {
        var solver = cavern.Solver;
        if (inTime)
            solver = solver with { Steps = 3 * solver.Steps, Tolerance = solver.Tolerance / 30 };
        if (inSpace)
            solver = solver with { Fineness = (cavern.Response == WallResponse.Solid ? 1.5 : 2) * solver.Fineness };
        return IsExpensive ? new LinedCavernModel(cavern with { Solver = solver }, Inputs, outputs) : null;
    }

    /// <summary>A study that gives no height describes the long cavern itself.</summary>
    public override string? Omission(string output) =>
        cavern is { Height.IsGiven: true, Response: not (WallResponse.Axisymmetric or WallResponse.Solid) }
        && outputs.Any(own => own.Output.Name == output && own.NeedsResponse)
            ? "this response is for a long cavern, and misses the invert's corner, which may have twice the range of strain; "
                + "confirm Pf with response = \"axisymmetric\" or \"3d\""
            : null;

    public override void Evaluate(Batch batch, CancellationToken cancellation)
    {
        var sample = new LinedCavernSample(cavern, new double[Inputs.Count], cancellation);
        for (int index = 0; index < batch.Count; index++)
        {
            for (int input = 0; input < sample.Inputs.Length; input++)
                sample.Inputs[input] = batch.Input(input)[index];
            sample.Forget();
            Evaluate(sample, batch, index);
        }
    }

    public override RunDetail EvaluateInDetail(Batch sample, DetailRequest request)
    {
        var own = new LinedCavernSample(cavern, sample.InputsOf(0), request.Execution.Cancellation);
        Evaluate(own, sample, 0);
        return new RunDetail(sample.Failure(0) is null ? LinedCavernDetail.Of(own, outputs, request.Folder) : null);
    }

    private void Evaluate(LinedCavernSample sample, Batch batch, int index)
    {
        try
        {
            int column = 0;
            foreach (var output in outputs)
            {
                for (int component = 0, size = output.Output.Size; component < size; component++)
                    batch.Output(column++)[index] = output.Value(sample, component);
            }
            if (solvesWall && sample.Strain > LargestSmallStrain)
                batch.Warn(index, "the wall's strain is above 5 %, where the theory of small strains does not hold");
            if (solvesJoint && sample.Joint.BarsBreak)
                batch.Warn(
                    index,
                    "the bars pass their ultimate strain at the joint, "
                        + "so the plate and the cracks are the worse of those with and without them"
                );
            foreach (var doubt in doubts)
            {
                if (doubt(sample) is { } warning)
                    batch.Warn(index, warning);
            }
        }
        catch (ComputationException problem)
        {
            batch.Fail(index, problem.Message);
        }
    }

    /// <summary>
    /// Finds the keys that the outputs need and the study lacks, by working each out once with a closed form in the solver's place.
    /// </summary>
    private void CheckAtMeans()
    {
        var table = cavern.Table;
        double[] means = table.Source.Nominal;
        var sample = new LinedCavernSample(
            cavern.UsesFiniteElements ? cavern with { Response = WallResponse.TwoPath } : cavern,
            means,
            CancellationToken.None
        );
        foreach (var output in outputs)
        {
            try
            {
                if (output.NeedsJoint)
                    sample.MakeJoint();
                else if (output.NeedsCoverSweep)
                    _ = sample.Strain;
                else
                    output.Value(sample, 0);
            }
            catch (InputException missing)
            {
                table.Source.Record(missing.Problems);
            }
            catch (ComputationException)
            {
                // The run at the means reports it, and other samples may be sound.
            }
        }
        table.StopIfFaulty();
        if (WhyInvalid(means) is { } whyInvalid)
            throw table.Error("", $"at the variables' means, {whyInvalid}");
        if (
            cavern.Response is not (WallResponse.PlaneStrain or WallResponse.Solid)
            && outputs.Any(output => output.NeedsResponse)
            && cavern.Horizontal.IsGiven
        )
            WarnIfUnequal(sample.Stress, table.Table("stress"));
        if (cavern.Thermal.IsLeftOut && outputs.Any(output => output.NeedsResponse))
            table.Warn(
                "thermal",
                "the wall's strain, its range and all that follows from them leave out the thermal strain; "
                    + "to count it, add a timing, such as \"cold-when-full\""
            );
    }

    private static void WarnIfUnequal(InSituStress stress, StudyTable table)
    {
        var (_, major, minor) = stress;
        if (Math.Max(major / minor, minor / major) > LargestQuietStressRatio)
            table.Warn(
                "minor_horizontal",
                "this response averages the horizontal stresses, "
                    + "and so misses the larger strain of the first filling on one side; "
                    + "check it with response = \"plane-strain\" or \"3d\""
            );
    }
}
