using FeSurrogate.Facilities.LinedCaverns.Physics.FiniteElements;
using FeSurrogate.Input;
using FeSurrogate.Input.Keys;
using FeSurrogate.Input.Reading;
using FeSurrogate.Input.Units;
using FeSurrogate.Uncertainty.Fields;
using FeSurrogate.Uncertainty.Models;
using static FeSurrogate.Input.Keys.Key;

namespace FeSurrogate.Facilities.LinedCaverns.Binding;

/// <summary>An entry of [outputs] that is a quantity of a lined cavern.</summary>
/// <param name="Output">Its name, unit and size.</param>
/// <param name="Value">One component's value in a sample.</param>
internal sealed record LinedCavernOutput(ModelOutput Output, Func<LinedCavernSample, int, double> Value)
{
    private const int WallStations = 101;

    public static IReadOnlyList<LinedQuantity> Quantities { get; } = [.. OfLining(), .. JointOutputs.Quantities, .. OfGround()];

    /// <summary>True if it rests on the study's response, and so on a solver's run if that is by finite elements.</summary>
    public bool NeedsResponse { get; init; }

    public bool NeedsJoint { get; init; }

    /// <summary>What a sample must say of this output, if anything.</summary>
    public Func<LinedCavernSample, string?>? Doubt { get; init; }

    public bool NeedsCoverSweep { get; private init; }

    public static LinedCavernOutput Read(StudyTable table, LinedCavernDefinition cavern) =>
        Named(table.Choice("quantity")).Read(table, cavern);

    private static LinedQuantity Named(string name) => Quantities.First(quantity => quantity.Name == name);

    private static IEnumerable<LinedQuantity> OfLining()
    {
        Key[] onWall =
        [
            Choice("space", "Where on the wall; all of it makes a vector", "max", "min", "all", "mid-height").Default("max"),
            Choice("direction", "Of the strain", "largest", "hoop", "meridional").Default("largest"),
            Number(
                    "azimuth",
                    "",
                    Bounds.Within(0, 2 * Math.PI) with
                    {
                        Reason = "an angle is in radians unless it is written like \"35 deg\"",
                    },
                    "For `3d`: from the major stress"
                )
                .DefaultsTo("all round the wall"),
        ];
        var law = Choice("law", "Of fatigue. Without it, the weakest that the study describes", "coffin-manson", "eurocode-3").Default("");
        return
        [
            new(
                "wall_strain",
                "The largest extension at `max_pressure`, since the lining was built",
                (table, cavern) =>
                    table.Has("pressure") ? AtPressure(table, cavern) : OnWall(table, cavern, sample => sample.Strain, run => run.Strain),
                [
                    .. onWall,
                    Number("pressure", "Pa", Bounds.NotNegative, "For a closed form, another pressure on the first filling").Optional(),
                ]
            ),
            new(
                "wall_strain_range",
                "Its range in a cycle",
                (table, cavern) => OnWall(table, cavern, sample => sample.StrainRange, run => run.Range),
                onWall
            ),
            new(
                "steel_strain",
                "The steel's strain over a crack in the concrete",
                (table, _) => Strain(table, sample => sample.SteelStrain) with { NeedsResponse = true }
            ),
            new(
                "fatigue_resistance",
                "The range of strain that the steel withstands `cycles` times",
                (table, _) => Strain(table, FatigueResistance(table)),
                law
            ),
            new(
                "fatigue_utilisation",
                "The range of strain over that",
                (table, _) => Utilisation(table, sample => sample.StrainRange, FatigueResistance(table)),
                law
            ),
            new(
                "ultimate_strain_utilisation",
                "`steel_strain` over `ultimate_strain`",
                (table, cavern) =>
                    Utilisation(table, sample => sample.SteelStrain, sample => cavern.Lining.UltimateStrain.At(sample.Inputs))
            ),
            new(
                "cyclic_yield_utilisation",
                "The range of strain over twice the strain at yield",
                (table, cavern) => Utilisation(table, sample => sample.StrainRange, sample => 2 * cavern.Lining.YieldStrain(sample.Inputs))
            ),
            new("thermal_strain", "From the rock's own temperature", ThermalStrain, SwingKey()),
            new(
                "wall_temperature_change",
                "From the rock's own temperature",
                (table, _) => Of(table, Dimension.Temperature, Swing(table)),
                SwingKey()
            ),
        ];
    }

    private static Key SwingKey() => Choice("time", "The whole swing, or one end of it", "range", "max", "min").Default("range");

    private static IEnumerable<LinedQuantity> OfGround()
    {
        var phase = Choice("phase", "Whose confinement the envelope is fitted for", "operation", "excavation").Default("operation");
        return
        [
            new(
                "convergence",
                "The wall's largest inward movement in excavation, by the study's response",
                (table, _) => Of(table, Dimension.Length, sample => sample.Convergence) with { NeedsResponse = true }
            ),
            new(
                "ground_response",
                "The same by the ground response curve",
                (table, _) => GroundResponse(table),
                Number("pressure", "Pa", Bounds.NotNegative, "Of the support").Default(0)
            ),
            new("robust_cover", "The least cover of `cover_sweep` beyond which the peak strain falls only slowly", RobustCover),
            new(
                "uplift_resistance",
                "The pressure that lifts the cover",
                (table, _) => Of(table, Dimension.Stress, sample => sample.UpliftResistance)
            ),
            new(
                "uplift_utilisation",
                "`max_pressure` over that",
                (table, _) => Of(table, Dimension.None, sample => sample.MaxPressure / sample.UpliftResistance)
            ),
            .. RockQuantity.All.Select(property => new LinedQuantity(
                property.Name,
                "Of the rock mass",
                (table, _) => OfRock(table, property),
                phase
            )),
            new("scale_of_fluctuation", "Of the borehole log", ScaleOfFluctuation),
            new("variance_reduction", "By averaging that log over the cavern's height", VarianceReduction),
        ];
    }

    private static LinedCavernOutput Of(StudyTable table, Dimension dimension, Func<LinedCavernSample, double> value) =>
        new(new ModelOutput(table.Name, dimension.ToString()), (sample, _) => value(sample));

    private static LinedCavernOutput Strain(StudyTable table, Func<LinedCavernSample, double> value) =>
        new(new ModelOutput(table.Name) { IsFraction = true }, (sample, _) => value(sample));

    private static LinedCavernOutput Utilisation(
        StudyTable table,
        Func<LinedCavernSample, double> load,
        Func<LinedCavernSample, double> resistance
    ) => new(new ModelOutput(table.Name), (sample, _) => load(sample) / resistance(sample)) { NeedsResponse = true };

    private static LinedCavernOutput GroundResponse(StudyTable table)
    {
        var support = table.Parameter("pressure");
        return Of(table, Dimension.Length, sample => sample.ConvergenceUnder(support.At(sample.Inputs)));
    }

    private static LinedCavernOutput RobustCover(StudyTable table, LinedCavernDefinition cavern)
    {
        if (!cavern.HasMeridian)
            throw table.Error("quantity", "this needs the ground surface; use response = \"axisymmetric\" or \"3d\"");
        var sweep =
            cavern.CoverSweep
            ?? throw (
                cavern.Table.Has("cover_sweep")
                    ? new InputException([])
                    : table.Error("quantity", "this needs the covers to try; add [model.cover_sweep] with from and to")
            );
        return Of(table, Dimension.Length, sample => sweep.RobustCover(sample.CoverCurve, sample.Radius)) with
        {
            NeedsResponse = true,
            NeedsCoverSweep = true,
        };
    }

    private static LinedCavernOutput ThermalStrain(StudyTable table, LinedCavernDefinition cavern)
    {
        var swing = Swing(table);
        return Strain(table, sample => cavern.Thermal.Expansion.At(sample.Inputs) * swing(sample));
    }

    private static LinedCavernOutput ScaleOfFluctuation(StudyTable table, LinedCavernDefinition cavern)
    {
        double scale = Scale(table, cavern);
        return Of(table, Dimension.Length, _ => scale);
    }

    private static LinedCavernOutput VarianceReduction(StudyTable table, LinedCavernDefinition cavern)
    {
        double scale = Scale(table, cavern);
        return Of(table, Dimension.None, sample => Autocorrelation.VarianceReduction(scale, cavern.Height.At(sample.Inputs)));
    }

    private static double Scale(StudyTable table, LinedCavernDefinition cavern) =>
        cavern.Borehole?.Scale
        ?? throw (
            cavern.Table.Has("borehole")
                ? new InputException([])
                : table.Error("quantity", "this needs a log; add [model.borehole] with its file")
        );

    private static Func<LinedCavernSample, double> FatigueResistance(StudyTable table)
    {
        var law = table.Choice("law") switch
        {
            "coffin-manson" => FatigueLaw.CoffinManson,
            "eurocode-3" => FatigueLaw.Eurocode,
            _ => FatigueLaw.Weakest,
        };
        return sample => sample.FatigueResistance(law);
    }

    private static Func<LinedCavernSample, double> Swing(StudyTable table) =>
        table.Choice("time") switch
        {
            "max" => sample => sample.TemperatureSwing.Highest,
            "min" => sample => sample.TemperatureSwing.Lowest,
            _ => sample => sample.TemperatureSwing.Highest - sample.TemperatureSwing.Lowest,
        };

    private static LinedCavernOutput OfRock(StudyTable table, RockQuantity property)
    {
        bool isExcavation = table.Choice("phase") == "excavation";
        return Of(table, property.Dimension, sample => property.Of(isExcavation ? sample.ExcavatedRock : sample.PressurisedRock));
    }

    private static LinedCavernOutput AtPressure(StudyTable table, LinedCavernDefinition cavern)
    {
        var pressure = table.Parameter("pressure");
        return cavern.UsesFiniteElements
            ? throw table.Error("pressure", "only a closed form gives the strain at another pressure; remove this, and change max_pressure")
            : Strain(table, sample => sample.StrainOnFirstFilling(pressure.At(sample.Inputs))) with
            {
                NeedsResponse = true,
            };
    }

    private static LinedCavernOutput OnWall(
        StudyTable table,
        LinedCavernDefinition cavern,
        Func<LinedCavernSample, double> closedForm,
        Func<LinedCavernRun, WallMap> map
    )
    {
        string space = table.Choice("space");
        var direction = Enum.Parse<WallDirection>(table.Choice("direction"), ignoreCase: true);
        if (direction == WallDirection.Meridional && !cavern.HasMeridian)
            throw table.Error("direction", "only the axisymmetric response has a meridional strain, and the 3d one");
        double? azimuth = table.Has("azimuth") ? table.Number("azimuth") : null;
        if (azimuth is not null && cavern.Response != WallResponse.Solid)
            throw table.Error("azimuth", "only response = \"3d\" has a strain by azimuth; remove this, or use that response");
        if (space == "all" && !cavern.UsesFiniteElements)
            throw table.Error(
                "space",
                "a closed form has one strain for the whole wall; remove this, or use a response by finite elements"
            );
        if (space == "mid-height" && cavern.Response == WallResponse.PlaneStrain)
            throw table.Error("space", "the whole plane-strain section lies at mid-height; use max, min or all");
        double Value(LinedCavernSample sample, int station)
        {
            if (!sample.Definition.UsesFiniteElements)
                return closedForm(sample);
            var wall = map(sample.Run);
            var strain = azimuth is { } angle ? wall.At(angle) : wall.Envelope;
            return space switch
            {
                "max" => strain.In(direction).Max(),
                "min" when azimuth is null => wall.Meridians.Min(meridian => meridian.In(direction).Min()),
                "min" => strain.In(direction).Min(),
                "all" => strain.At(direction, strain.Length * station / (WallStations - 1)),
                _ => strain.At(direction, sample.Run.DistanceAtDepth(sample.Shape.MidDepth)),
            };
        }

        OutputCoordinate[] coordinates =
            space == "all"
                ? [new("share_of_wall", "", [.. Enumerable.Range(0, WallStations).Select(station => station / (WallStations - 1.0))])]
                : [];
        return new(new ModelOutput(table.Name) { IsFraction = true, Coordinates = coordinates }, Value) { NeedsResponse = true };
    }
}

/// <summary>A value of `quantity`, with the binding that reads its output and the further keys of that.</summary>
internal sealed record LinedQuantity(
    string Name,
    string Meaning,
    Func<StudyTable, LinedCavernDefinition, LinedCavernOutput> Read,
    params Key[] Keys
)
{
    public KeyOption Option => new(Name, Meaning, () => Keys);
}
