using System.Text.Json.Nodes;
using FeSurrogate.Facilities.Laboratory;
using FeSurrogate.Mechanics.Materials;
using FeSurrogate.Numerics;
using FeSurrogate.Studies.Materials;
using FeSurrogate.Studies.Models;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Results;
using FeSurrogate.Studies.Tables;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Studies.Laboratory;

/// <summary>kind = "lab-test": one material under laboratory tests, with what was measured in them.</summary>
internal sealed class LabModel : StudyModel
{
    public const string Kind = "lab-test";
    private const string FileName = "tests.csv";

    private readonly MaterialTemplate material;
    private readonly IReadOnlyList<LabOutput> outputs;

    private LabModel(
        IReadOnlyList<ModelInput> inputs,
        MaterialTemplate material,
        IReadOnlyList<TestTemplate> tests,
        SteadyRates? rates,
        IReadOnlyList<LabOutput> outputs
    )
        : base(inputs, [.. outputs.Select(output => output.Definition)]) =>
        (this.material, Tests, Rates, this.outputs) = (material, tests, rates, outputs);

    public IReadOnlyList<TestTemplate> Tests { get; }

    public SteadyRates? Rates { get; }

    private IReadOnlyList<string> Scattering { get; init; } = [];

    public override bool IsExpensive => false;

    public override int PreferredBatchSize => 8;

    public static StudyModel Read(ModelDefinition definition)
    {
        var table = definition.Table;
        if (table.Source.Fields is [var field, ..])
            throw field.Entry.Error("field", "a specimen is one point, so it has no field; remove this key");
        var material = table.Attempt("material", entry => MaterialTemplate.Read(entry, needsExpansion: false));
        bool needsTemperature = material?.NeedsTemperature ?? false;
        var testTables = table.Has("steady_rates") ? table.OptionalTable("tests") : table.Table("tests");
        var tests = testTables?.Each(test => new TestTemplate(test, needsTemperature)) ?? [];
        var rates = table.Has("steady_rates") ? table.Attempt("steady_rates", entry => SteadyRates.Read(entry, needsTemperature)) : null;
        table.StopIfFaulty();
        return new LabModel(
            definition.Inputs,
            material!,
            tests,
            rates,
            [.. definition.Outputs.Select(output => output.Attempt(entry => ReadOutput(entry, tests))).OfType<LabOutput>()]
        )
        {
            Scattering = ScatteringUnknowns.Read(table, definition.Variables),
        };
    }

    /// <summary>True if specimens are taken to differ in this unknown.</summary>
    public bool Scatters(string unknown) => Scattering.Contains(unknown);

    public Material MaterialAt(double[] inputs) => material.Make(new RegionSample(inputs, []));

    public override void Evaluate(Batch batch, CancellationToken cancellation)
    {
        for (int sample = 0; sample < batch.Count; sample++)
        {
            try
            {
                double[] inputs = batch.InputsOf(sample);
                var readings = outputs
                    .Select(output => output.Test)
                    .Distinct()
                    .ToDictionary(test => test, test => Simulate(test, inputs, cancellation));
                foreach (var (index, output) in outputs.Index())
                    batch.Output(index)[sample] = output.Reduce(readings[output.Test]);
            }
            catch (ComputationException problem)
            {
                batch.Fail(sample, problem.Message);
            }
        }
    }

    public override void EvaluateInDetail(Batch sample, JsonObject details, string? folder, CancellationToken cancellation)
    {
        Evaluate(sample, cancellation);
        double[] inputs = sample.InputsOf(0);
        var curves = Tests.Select(test => (Test: test, Readings: Simulate(test, inputs, cancellation))).ToList();
        details["tests"] = Json.Map(
            curves.Select(curve => (curve.Test.Name, (JsonNode?)Describe(curve.Test, curve.Readings, curve.Test.Steps(inputs))))
        );
        if (Rates is not null)
        {
            details["steady_rates"] = new JsonObject
            {
                ["stress"] = Json.Numbers(Rates.Stresses),
                ["temperature"] = Json.Numbers(Rates.Temperatures),
                ["measured"] = Json.Numbers(Rates.Rates),
                ["computed"] = Json.Numbers(Rates.Predict(MaterialAt(inputs), Enumerable.Range(0, Rates.Rates.Length))),
            };
        }
        if (folder is null || Tests.Count == 0)
            return;
        CsvWriter.Save(
            Path.Combine(folder, FileName),
            ["test", "time [s]", .. LabQuantity.All.Select(quantity => CsvWriter.Heading(quantity.Name, quantity.Dimension.ToString()))],
            csv =>
            {
                foreach (var (test, reading) in curves.SelectMany(curve => curve.Readings.Select(reading => (curve.Test, reading))))
                    csv.Text(test.Name).Numbers([reading.Time, .. LabQuantity.All.Select(quantity => quantity.Read(reading))]).EndRow();
            }
        );
        details["files"] = Json.Texts([FileName]);
    }

    private static LabOutput ReadOutput(StudyTable table, List<TestTemplate> tests)
    {
        string name = table.Choice("quantity", LabQuantity.All.Select(known => known.Name)),
            time = table.Choice("time", ["end", "max", "min"], "end");
        string test =
            tests.Count > 0
                ? table.Choice("test", tests.Select(known => known.Name), tests.Count == 1 ? tests[0].Name : null)
                : throw table.Error("quantity", "an output needs a test under [model.tests]");
        var quantity = LabQuantity.All.First(known => known.Name == name);
        return new LabOutput(
            new ModelOutput(table.Name, quantity.Dimension.ToString()) { IsFraction = quantity.IsStrain },
            tests.First(known => known.Name == test),
            time switch
            {
                "max" => readings => readings.Max(quantity.Read),
                "min" => readings => readings.Min(quantity.Read),
                _ => readings => quantity.Read(readings[^1]),
            }
        );
    }

    private static JsonObject Describe(TestTemplate test, LabReading[] readings, List<LabStep> steps)
    {
        var json = Json.Map([
            ("time", Json.Numbers(readings.Select(reading => reading.Time))),
            .. LabQuantity.All.Select(quantity => (quantity.Name, (JsonNode?)Json.Numbers(readings.Select(quantity.Read)))),
        ]);
        json["strain_controlled"] = steps.Exists(step => step.ControlsStrain);
        JsonNode? Measured(MeasuredSeries series) =>
            new JsonObject
            {
                ["time"] = Json.Numbers(series.Rows.Select(row => test.MeasuredTimes[row])),
                ["values"] = Json.Numbers(series.Values),
            };
        json["measured"] = Json.Map(test.Measured.Select(series => (series.Quantity.Name, Measured(series))));
        return json;
    }

    private LabReading[] Simulate(TestTemplate test, double[] inputs, CancellationToken cancellation)
    {
        var steps = test.Steps(inputs);
        return LabTest.Run(MaterialAt(inputs), steps, TestTemplate.DrawnTimes(steps), cancellation);
    }

    private sealed record LabOutput(ModelOutput Definition, TestTemplate Test, Func<LabReading[], double> Reduce);
}
