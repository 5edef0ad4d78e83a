using System.Text.Json;
using FeSurrogate.Facilities.LinedCaverns.Physics;
using FeSurrogate.Facilities.LinedCaverns.Physics.Joints;
using FeSurrogate.Numerics;
using FeSurrogate.Results.Storage;
using FeSurrogate.Studies.Storage;

namespace FeSurrogate.Tests.Facilities.LinedCaverns;

public sealed class JointModelTests : IDisposable
{
    private static readonly SteelCurve S355 = new(200e9, 355e6, 490e6, 0.02, 0.15);

    /// <summary>Concrete so stiff and strong that the joint makes one crack, with rigid sides.</summary>
    private static readonly JointedLining OneCrack = new()
    {
        JointSpacing = 4,
        WallStrain = 0,
        BlockStrain = 0,
        Pressure = 25e6,
        Thickness = 1,
        Concrete = new Concrete(33e13, 0, 38e10, 0.0022, 1e8, 100),
        LeastCrackSpacing = 3,
        PlateThickness = 0.012,
        Plate = S355,
        PlateGrip = 0.35 * 25e6,
        RockGrip = 1e9,
        Fineness = 0.5,
        Steps = 16,
    };

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData(0.5e-3, 270.0e6 / 200e9)]
    [InlineData(3e-3, 0.04359)]
    public void OneCrackStrainsThePlateAsTheClosedFormSays(double width, double strain)
    {
        var run = new JointRun(OneCrack with { WallStrain = width / 4 }, CancellationToken.None);
        Close.Relative(strain, run.PlateStrain, 0.01);
        Close.Relative(width, run.CrackWidth, 0.01);
        Close.Relative(4, run.CrackSpacing, 1e-9);
    }

    [Fact]
    public void OneCrackPullsOutTheBarsAsTheClosedFormSays()
    {
        var bars = new Bars(0.016, 0.15, 0.1, 5.8e6, new SteelCurve(200e9, 500e6, 540e6, 0.0025, 0.05));
        var run = new JointRun(OneCrack with { WallStrain = 0.5e-3 / 4, Bars = bars }, CancellationToken.None);
        Close.Relative(0.5e-3, run.CrackWidthAtBars, 0.01);
        Close.Relative(Math.Sqrt(4 * 5.8e6 / 0.016 * 0.5e-3 / 200e9), run.BarStrains.Max(), 0.01);
    }

    [Fact]
    public void BrokenBarsNarrowNoCrack()
    {
        // Without friction the plate's strain is the wall's, with the bars or without them.
        var bars = new Bars(0.016, 0.15, 0.1, 5.8e6, new SteelCurve(200e9, 500e6, 501e6, 0.0025, 0.003));
        var plain = OneCrack with
        {
            JointSpacing = 1,
            WallStrain = 0.0015,
            PlateGrip = 0,
            RockGrip = 26e6,
            LeastCrackSpacing = 0.1,
            Concrete = new Concrete(33e9, 0.2, 38e6, 0.0022, 2.9e6, 140),
        };
        var run = new JointRun(plain with { Bars = bars }, CancellationToken.None);
        Assert.True(run.BarsBreak);
        Close.Relative(0.0015, run.PlateStrain, 0.01);
        Assert.Equal(new JointRun(plain, CancellationToken.None).CrackWidth, run.CrackWidth);
    }

    [Theory]
    [InlineData(0.5e-3, false)]
    [InlineData(0.83e-3, true)]
    [InlineData(0.9e-3, false)]
    public void APlateIsNearYieldJustBelowTheWidthAtWhichTheClosedFormYields(double width, bool isNear) =>
        Assert.Equal(isNear, new JointRun(OneCrack with { WallStrain = width / 4 }, CancellationToken.None).PlateNearsYield);

    [Fact]
    public void ACrackThatNearlyRunsStillFindsItsEquilibrium()
    {
        string study = Changed(
            ("spacing = \"joint_spacing\"", "spacing = \"1.1 m\""),
            ("\"0.2 %\"", "\"0.054 %\""),
            ("friction = \"friction\"", "friction = 0.25"),
            ("\"25 MPa\"", "\"21 MPa\""),
            ("thickness = \"1 m\"", "thickness = \"1.2 m\""),
            ("spacing = \"bar_spacing\"", "spacing = \"203 mm\"")
        );

        // The plate's mean strain is the wall's, and a single crack as wide as the joint would strain it most.
        double oneCrack = Math.Sqrt(0.25 * 21e6 / 0.012 * 0.00054 * 1.1 / 200e9);
        Assert.InRange((double)workspace.Results("solve", study)["outputs"]["plate_strain"], 0.00054, oneCrack);
    }

    [Fact]
    public void BarsThatAreAboutAtYieldAreNamed()
    {
        var outcome = workspace.Run("solve", Changed(("spacing = \"joint_spacing\"", "spacing = \"0.3 m\"")));
        Assert.Contains("the bars are about at yield", outcome.Error);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    public void PartingPlainConcreteTakesItsFractureEnergy(double fineness)
    {
        var concrete = new Concrete(33e9, 0.2, 38e6, 0.0022, 2.9e6, Concrete.UsualFractureEnergy(38e6));
        var lining = OneCrack with
        {
            JointSpacing = 0.1,
            WallStrain = 0.004,
            Thickness = 0.02,
            Pressure = 0,
            PlateGrip = 0,
            Concrete = concrete,
            Fineness = fineness,
            Steps = 80,
        };
        (double Opening, double Force)[] pull = [(0, 0), .. new JointRun(lining, CancellationToken.None).Pull];
        double work = pull.Zip(pull[1..], (from, to) => (to.Opening - from.Opening) * (from.Force + to.Force) / 2).Sum();
        Close.Relative(140.5 * 0.02, work, 0.01);
        Assert.Equal(0, pull[^1].Force);
    }

    [Fact]
    public void TheSecantModulusLiesOnTheCompressionCurve()
    {
        var concrete = new Concrete(33e9, 0.2, 38e6, 0.0022, 2.9e6, 140);
        double x = 25e6 / concrete.SecantModulus(25e6) / 0.0022;
        const double K = 1.05 * 33e9 * 0.0022 / 38e6;
        Close.Relative(25.0 / 38, (K * x - x * x) / (1 + (K - 2) * x), 1e-12);
        Assert.InRange(x, 0, 1);
    }

    [Fact]
    public void AnotherMeshChangesTheExampleLittleAndItsCracksAreDrawn()
    {
        var usual = workspace.Results("solve", Changed())["outputs"];
        Workspace.Invoke("report", workspace.Out);
        Assert.Contains("times as wide as they are", File.ReadAllText(Path.Combine(workspace.Out, "report.html")));
        var finer = workspace.Results("solve", Changed(("[model]", "[model]\nmesh = { fineness = 1.5 }")))["outputs"];
        Assert.All(usual.AsObject(), output => Close.Relative((double)output.Value, (double)finer[output.Key], 0.03));
    }

    /// <summary>Linings whose cracks open about together, and fine cracks, whose width lies in the corner of their faces.</summary>
    [Theory]
    [InlineData(0.21, 0.0051, 15e6, 0.51, 0.7)]
    [InlineData(0.28, 0.0045, 20e6, 0.19, 0.9)]
    [InlineData(0.39, 0.002, 25e6, 0.35, 1.0)]
    [InlineData(0.58, 0.001, 17e6, 0.14, 1.0)]
    [InlineData(0.33, 0.0012, 17e6, 0.45, 0.7)]
    public void NeitherTheMeshNorTheStepsChooseTheCracks(double spacing, double strain, double pressure, double friction, double thickness)
    {
        var lining = OneCrack with
        {
            JointSpacing = spacing,
            WallStrain = strain,
            Pressure = pressure,
            Thickness = thickness,
            Concrete = new Concrete(33e9, 0.2, 38e6, 0.0022, 2.9e6, 140.5),
            LeastCrackSpacing = 0.1,
            PlateGrip = friction * pressure,
            RockGrip = 1.62e6 + pressure,
            Bars = new Bars(0.016, 0.15, 0.1, 5.8e6, new SteelCurve(200e9, 500e6, 540e6, 0.0025, 0.05)),
            Fineness = 1,
            Steps = 64,
        };
        var usual = new JointRun(lining, CancellationToken.None);
        var fine = new JointRun(lining with { Fineness = 2, Steps = 192 }, CancellationToken.None);
        Close.Relative(fine.PlateStrain, usual.PlateStrain, 0.01);
        Close.Relative(fine.BarStrains.Max(), usual.BarStrains.Max(), 0.03);
        Close.Relative(fine.CrackWidth, usual.CrackWidth, 0.03);
        Close.Relative(fine.CrackSpacing, usual.CrackSpacing, 0.03);
    }

    [Fact]
    public void ASliceCondensedToItsEdgesIsAsStiffAsABar()
    {
        double[] depths = [0, 0.1, 0.4];
        Anchor?[] anchors = new Anchor?[2 * 4 * depths.Length];
        for (int row = 0; row < depths.Length; row++)
        {
            anchors[2 * row] = new Anchor();
            anchors[2 * (3 * depths.Length + row)] = new Anchor(row);
        }
        anchors[1] = new Anchor();
        var stiffness = new ConcreteSlice([0, 0.01, 0.05, 0.2], depths, 30e9, 0.2).Condense(anchors).Stiffness;
        double force = Enumerable.Range(0, stiffness.Rows).Sum(row => stiffness.Row(row).ToArray().Sum());
        Close.Relative(30e9 / (1 - 0.2 * 0.2) * 0.4 / 0.2, force, 1e-9);
    }

    [Fact]
    public void CracksOnAnAssumedSpacingSaySo()
    {
        (string, string) close = ("spacing = \"joint_spacing\"", "spacing = \"0.2 m\"");
        Assert.DoesNotContain("default least_crack_spacing", workspace.Run("solve", Changed(close)).Error);
        Assert.Contains("default least_crack_spacing", workspace.Run("solve", Changed(close, ("least_crack_spacing =", "#"))).Error);
    }

    [Theory]
    [InlineData("\"25 MPa\"", "\"40 MPa\"", "crushes the cracked concrete")]
    [InlineData("\"100 mm\"", "\"1.1 m\"", "the bars must fit")]
    [InlineData("tensile_strength = \"2.9 MPa\"", "", "needs tensile_strength; add it under [model.concrete]")]
    [InlineData("wall_strain = \"strain\",", "", "[model.rock]")]
    public void WhatCannotBeSolvedIsNamed(string old, string replacement, string reason)
    {
        var outcome = workspace.Run("solve", Changed((old, replacement)));
        Assert.NotEqual(0, outcome.ExitCode);
        Assert.Contains(reason, outcome.Error);
    }

    [Fact]
    public void AStepWithNoEquilibriumFailsWithItsPlace()
    {
        var lining = OneCrack with { JointSpacing = 0.1, WallStrain = 0.01, Plate = S355 with { Young = double.NaN }, Fineness = 0.1 };
        var failure = Assert.Throws<ComputationException>(() => new JointRun(lining, CancellationToken.None));
        Assert.Matches(@"no equilibrium was found at a joint opening of [\d.]+ mm: .* [\d.]+ m from the joint", failure.Message);
    }

    [Fact]
    public void SavedResultsOfTheOldStrainAtACrackOpenWithAWarning()
    {
        string Warnings(string version, string quantity) =>
            string.Concat(
                CorrectedAnswers.Warnings(
                    JsonElement.Parse($$"""{ "version": "{{version}}", "study": { "text": "quantity = '{{quantity}}'" } }""")
                )
            );
        Assert.Contains("cracks that are far apart", Warnings("0.4.0", "steel_strain"));
        Assert.Empty(Warnings("0.4.0", "wall_strain") + Warnings("0.5.0", "steel_strain"));
        Assert.Contains("joint model's cracks", Warnings("0.5.0", "joint_crack_width"));
        Assert.Empty(Warnings("0.6.0", "joint_crack_width"));
        var ofJoint = new Dictionary<string, string> { ["model.kind"] = "lined-cavern", ["outputs.w.quantity"] = "joint_crack_width" };
        Assert.Contains("joint model's cracks", CorrectedResults.Warning("0.5.0", ofJoint));
        Assert.Contains("very unequal stresses", Warnings("0.3.0", "plane-strain, minor_horizontal"));
        var identity = new Dictionary<string, string>
        {
            ["model.kind"] = "lined-cavern",
            ["model.response"] = "plane-strain",
            ["model.stress.minor_horizontal"] = "3e6",
        };
        Assert.Contains("very unequal stresses", CorrectedResults.Warning("0.3.0", identity));
    }

    [Fact]
    public void AClosedFormDoesNotMeetATargetForTheLiningOfACavernWithEnds()
    {
        workspace.Run("new", "lined-cavern");
        string template = File.ReadAllText(Path.Combine(workspace.Out, "lined-cavern.toml"));
        const string Uplift = "[analyses.cover]\nmethod = 'subset'\nfailure = 'uplift >= 1'\ntarget_beta = 3";
        var analyses = workspace.Results("run", workspace.Write("study.toml", template + Uplift))["analyses"];
        Assert.Equal("unclear", (string)analyses["any_failure"]["meets_target"]);
        Assert.Contains("incomplete-model", analyses["any_failure"]["warning_codes"].ToJsonString());
        Assert.DoesNotContain("incomplete-model", analyses["cover"]["warning_codes"].ToJsonString());
    }

    private string Changed(params (string Old, string New)[] changes) =>
        workspace.Write(
            "study.toml",
            changes.Aggregate(
                File.ReadAllText(Workspace.Example("lined-cavern-joint.toml")),
                (text, change) => text.Replace(change.Old, change.New)
            )
        );
}
