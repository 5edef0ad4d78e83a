using System.Text.Json.Nodes;
using FeSurrogate.Facilities.Cylinders;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Results;
using FeSurrogate.Studies.Units;

namespace FeSurrogate.Studies.Cylinders;

/// <summary>A burst or load-cycle test with its rules: what both analyses of a cylinder read alike.</summary>
internal sealed record CylinderTest(CylinderModel Cylinder, StrengthLaw Law, Gtr13Rule Gtr13, BamRule Bam)
{
    public const int MostSpecimens = 1000;
    private const string Notice = "The rules are as Mair, Becker, John and Duffner (2018) describe them. This result is no certification.";
    private const double BurstOverWorking = 2.25,
        BurstBand = 0.10,
        LeastCycles = 11_000,
        Rupture = 1e-6,
        Leak = 1e-4;

    public bool IsBurst => Law == StrengthLaw.Burst;

    /// <summary>Each rule by its name in results.json.</summary>
    public IReadOnlyList<(string Name, ApprovalRule Rule)> Rules =>
        [("gtr_13_minimum", new Gtr13Rule(Law, Gtr13.Minimum, null)), ("gtr_13", Gtr13), ("bam", Bam)];

    public static CylinderTest Read(StudyTable table, Study study)
    {
        var cylinder = study.Model.Core as CylinderModel ?? throw table.NeedsModel(study, CylinderModel.Kind);
        bool isBurst = table.Choice("test", ["burst", "load-cycles"]) == "burst";
        var law = isBurst ? StrengthLaw.Burst : StrengthLaw.LoadCycles;
        var (minimum, load) = isBurst ? ReadBurstLimits(table, cylinder) : ReadCycleLimits(table);
        double? band = isBurst ? table.Number("band", Bounds.Between(0, 1), BurstBand) : null;
        double allowedFailure = ReadAllowedFailure(table);
        double confidence = table.Number("confidence", Bounds.Within(0.5, 0.9999), 0.95);
        return new CylinderTest(
            cylinder,
            law,
            new Gtr13Rule(law, law.ToLevel(minimum), band),
            new BamRule(law, law.ToLevel(load), allowedFailure, confidence)
        );
    }

    /// <summary>The acceptance rate for which the required mean is found.</summary>
    public static double ReadTargetRate(StudyTable table) => table.Number("target_rate", Bounds.Within(0.01, 0.99), 0.95);

    /// <summary>A pressure over the test pressure. It may be written as that ratio.</summary>
    public static double RelativePressure(StudyTable table, string key, CylinderModel cylinder)
    {
        if (table.Formula(key, ifMissingAdd: $"{key} = \"... MPa\", or a multiple of the test pressure") is not { } written)
            return double.NaN;
        if (written.Dimension == Dimension.None)
            return table.Number(key, Bounds.Between(0, 20) with { Reason = "a number without a unit is a multiple of the test pressure" });
        return table.Quantity(key, Dimension.Stress, Bounds.Positive) / TestPressure(table, key, cylinder);
    }

    public static double TestPressure(StudyTable table, string key, CylinderModel cylinder) =>
        double.IsNaN(cylinder.TestPressure)
            ? throw table.Error(
                key,
                "a pressure is judged against the cylinder's own; add working_pressure = \"70 MPa\" or test_pressure to [model]"
            )
            : cylinder.TestPressure;

    /// <summary>The fields that both analyses begin with.</summary>
    public JsonObject Describe(Population population, int specimens)
    {
        var json = new JsonObject
        {
            ["test"] = IsBurst ? "burst" : "load-cycles",
            ["notice"] = Notice,
            ["specimens"] = specimens,
            ["mean"] = Strength(population.Mean),
            ["scatter"] = Strength(population.Scatter),
        };
        if (IsBurst)
        {
            json["mean_pressure"] = Json.Number(population.Mean * Cylinder.TestPressure);
            json["scatter_pressure"] = Json.Number(population.Scatter * Cylinder.TestPressure);
        }
        json["rules"] = new JsonObject
        {
            ["gtr_13_minimum"] = new JsonObject { ["minimum"] = Strength(Gtr13.Minimum) },
            ["gtr_13"] = new JsonObject { ["minimum"] = Strength(Gtr13.Minimum), ["band"] = Gtr13.Band },
            ["bam"] = new JsonObject
            {
                ["survival_rate"] = 1 - Bam.AllowedFailure,
                ["confidence"] = Bam.Confidence,
                ["load"] = Strength(Bam.Load),
                ["factor"] = Bam.Factor(specimens),
                ["failure_probability"] = Json.Number(population.Scatter > 0 ? Bam.FailureProbability(population) : double.NaN),
            },
        };
        return json;
    }

    public JsonNode? Strength(double level) => Json.Number(Law.ToStrength(level));

    private static (double Minimum, double Load) ReadBurstLimits(StudyTable table, CylinderModel cylinder)
    {
        double working = double.IsNaN(cylinder.TestPressure)
            ? 1 / CylinderModel.TestOverWorking
            : cylinder.WorkingPressure / cylinder.TestPressure;
        if (!table.Has("minimum"))
            table.NoteDefault("minimum", $"{BurstOverWorking} times the working pressure");
        if (!table.Has("survival_pressure"))
            table.NoteDefault("survival_pressure", "the test pressure");
        return (
            table.Has("minimum") ? RelativePressure(table, "minimum", cylinder) : BurstOverWorking * working,
            table.Has("survival_pressure") ? RelativePressure(table, "survival_pressure", cylinder) : 1
        );
    }

    private static (double Minimum, double Load) ReadCycleLimits(StudyTable table) =>
        (table.Number("minimum", Bounds.AtLeast(1), LeastCycles), table.Number("survival_cycles", Bounds.AtLeast(1), 1));

    private static double ReadAllowedFailure(StudyTable table)
    {
        bool leaksFirst = table.Flag("leak_before_break");
        if (!table.Has("survival_rate"))
            return leaksFirst ? Leak : Rupture;
        if (leaksFirst)
            table.Complain("survival_rate", "leak_before_break = true sets the survival rate to 1 - 1e-4; give only one of the two");
        var share = Bounds.Between(0.5, 1) with { Reason = "it is the share that survives, such as \"1 - 1e-6\"" };
        return 1 - table.Number("survival_rate", share);
    }
}
