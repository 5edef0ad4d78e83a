using System.Text.Json.Nodes;
using FeSurrogate.Studies.Models;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Results;
using FeSurrogate.Studies.Units;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Studies.Cylinders;

/// <summary>kind = "cylinder": a design of composite cylinder. It has no outputs, as its analyses judge test results. Pressures not given are NaN.</summary>
internal sealed class CylinderModel(IReadOnlyList<ModelInput> inputs, double workingPressure, double testPressure) : StudyModel(inputs, [])
{
    public const string Kind = "cylinder";
    public const double TestOverWorking = 1.5;

    public double WorkingPressure => workingPressure;

    public double TestPressure => testPressure;

    public override bool IsExpensive => false;

    public static StudyModel Read(ModelDefinition definition)
    {
        if (definition.Outputs is [var output, ..])
            throw output.Error("", "a cylinder has no quantities; remove this output");
        var table = definition.Table;
        if (!table.Source.Root.Has("analyses"))
            table.Warn("kind", "nothing is computed without an analysis; add one with method = \"approval\" or \"acceptance-rate\"");
        double working = table.Quantity("working_pressure", Dimension.Stress, Bounds.Positive, double.NaN);
        double test = table.Quantity("test_pressure", Dimension.Stress, Bounds.Positive, TestOverWorking * working);
        if (test < working)
            table.Complain("test_pressure", "this is below the working pressure; check both");
        return new CylinderModel(definition.Inputs, double.IsNaN(working) ? test / TestOverWorking : working, test);
    }

    public override void Evaluate(Batch batch, CancellationToken cancellation) { }

    public override void EvaluateInDetail(Batch sample, JsonObject details, string? folder, CancellationToken cancellation)
    {
        details["working_pressure"] = Json.Number(workingPressure);
        details["test_pressure"] = Json.Number(testPressure);
    }
}
