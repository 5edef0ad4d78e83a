using FeSurrogate.Studies.Models;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Units;

namespace FeSurrogate.Studies.LinedCaverns;

/// <summary>What gives the wall's strain.</summary>
internal enum WallResponse
{
    TwoPath,
    Johansson,
    Axisymmetric,
    PlaneStrain,
}

/// <summary>[model] of kind "lined-cavern".</summary>
internal sealed record LinedCavernDefinition
{
    public static readonly string[] ResponseNames = ["two-path", "johansson", "axisymmetric", "plane-strain"];

    public LinedCavernDefinition(ModelDefinition definition)
    {
        var model = definition.Table;
        Table = model;
        Response = (WallResponse)Array.IndexOf(ResponseNames, model.Choice("response", ResponseNames, ResponseNames[0]));
        var cavern = new ModelPart(model, "cavern");
        var stress = new ModelPart(model, "stress");
        var operation = new ModelPart(model, "operation");
        var uplift = new ModelPart(model, "uplift");
        Radius = cavern.Key("radius", Dimension.Length, Bounds.Positive, 0.5, 100);
        Height = cavern.Key("height", Dimension.Length, Bounds.Positive);
        Cover = cavern.Key("cover", Dimension.Length, Bounds.Positive);
        InvertHeight = cavern.Key("invert_height", Dimension.Length, Bounds.Positive);
        CornerRadius = cavern.Key("corner_radius", Dimension.Length, Bounds.Positive);
        Horizontal = stress.Key("horizontal", Dimension.Stress, Bounds.Positive, 1e5, 2e8);
        MinorHorizontal = stress.Key("minor_horizontal", Dimension.Stress, Bounds.Positive, 1e5, 2e8);
        Vertical = stress.Key("vertical", Dimension.Stress, Bounds.Positive, 1e5, 2e8);
        MinPressure = operation.Key("min_pressure", Dimension.Stress, Bounds.NotNegative);
        MaxPressure = operation.Key("max_pressure", Dimension.Stress, Bounds.Positive, 1e5, 2e8);
        Cycles = operation.Key("cycles", Dimension.None, Bounds.AtLeast(1));
        ConeAngle = uplift.Key("cone_angle", Dimension.None, ModelPart.Acute(includesZero: true));
        UpliftCountsTension = uplift.Table?.Flag("tension", true) ?? true;
        Rock = new RockMassTemplate(model);
        Lining = new LiningTemplate(model);
        Thermal = new ThermalTemplate(model);
        Solver = SolverSettings.Read(model);
        if (!UsesFiniteElements)
            model.ForgetDefaults("solver", "mesh");
        if (model.Has("borehole") && model.Source.FaultCount == 0)
            Borehole = model.Attempt("borehole", table => BoreholeLog.Read(table, definition, Rock, Height));
    }

    public StudyTable Table { get; }

    public WallResponse Response { get; init; }

    public bool UsesFiniteElements => Response is WallResponse.Axisymmetric or WallResponse.PlaneStrain;

    public OptionalKey Radius { get; }

    public OptionalKey Height { get; }

    public OptionalKey Cover { get; }

    public OptionalKey InvertHeight { get; }

    public OptionalKey CornerRadius { get; }

    public OptionalKey Horizontal { get; }

    public OptionalKey MinorHorizontal { get; }

    public OptionalKey Vertical { get; }

    public OptionalKey MinPressure { get; }

    public OptionalKey MaxPressure { get; }

    public OptionalKey Cycles { get; }

    public OptionalKey ConeAngle { get; }

    public bool UpliftCountsTension { get; }

    public RockMassTemplate Rock { get; }

    public LiningTemplate Lining { get; }

    public ThermalTemplate Thermal { get; }

    public SolverSettings Solver { get; init; }

    public BoreholeLog? Borehole { get; }
}
