using FeSurrogate.Facilities.LinedCaverns.FiniteElements;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Units;
using FeSurrogate.Uncertainty.Fields;
using FeSurrogate.Uncertainty.Models;

namespace FeSurrogate.Studies.LinedCaverns;

/// <summary>An entry of [outputs] that is a quantity of a lined cavern.</summary>
/// <param name="Output">Its name, unit and size.</param>
/// <param name="Value">One component's value in a sample.</param>
internal sealed record LinedCavernOutput(ModelOutput Output, Func<LinedCavernSample, int, double> Value)
{
    private const int WallStations = 101;

    /// <summary>Each value of `quantity`, with the binding that reads its options.</summary>
    private static readonly OrderedDictionary<string, Func<StudyTable, LinedCavernDefinition, LinedCavernOutput>> Quantities = List();

    /// <summary>True if it rests on the study's response, and so on a solver's run if that is by finite elements.</summary>
    public bool NeedsResponse { get; private init; }

    public static LinedCavernOutput Read(StudyTable table, LinedCavernDefinition cavern) =>
        Quantities[table.Choice("quantity", Quantities.Keys)](table, cavern);

    private static OrderedDictionary<string, Func<StudyTable, LinedCavernDefinition, LinedCavernOutput>> List()
    {
        OrderedDictionary<string, Func<StudyTable, LinedCavernDefinition, LinedCavernOutput>> quantities = new()
        {
            ["wall_strain"] = (table, cavern) =>
                table.Has("pressure") ? AtPressure(table, cavern) : OnWall(table, cavern, sample => sample.Strain, run => run.Strain),
            ["wall_strain_range"] = (table, cavern) => OnWall(table, cavern, sample => sample.StrainRange, run => run.Range),
            ["steel_strain"] = (table, _) => Strain(table, sample => sample.SteelStrain) with { NeedsResponse = true },
            ["convergence"] = (table, _) => Of(table, Dimension.Length, sample => sample.Convergence) with { NeedsResponse = true },
            ["ground_response"] = (table, _) => GroundResponse(table),
            ["fatigue_resistance"] = (table, _) => Strain(table, FatigueResistance(table)),
            ["uplift_resistance"] = (table, _) => Of(table, Dimension.Stress, sample => sample.UpliftResistance),
            ["fatigue_utilisation"] = (table, _) => Utilisation(table, sample => sample.StrainRange, FatigueResistance(table)),
            ["ultimate_strain_utilisation"] = (table, cavern) =>
                Utilisation(table, sample => sample.SteelStrain, sample => cavern.Lining.UltimateStrain.At(sample.Inputs)),
            ["cyclic_yield_utilisation"] = (table, cavern) =>
                Utilisation(table, sample => sample.StrainRange, sample => 2 * cavern.Lining.YieldStrain(sample.Inputs)),
            ["uplift_utilisation"] = (table, _) => Of(table, Dimension.None, sample => sample.MaxPressure / sample.UpliftResistance),
            ["thermal_strain"] = ThermalStrain,
            ["wall_temperature_change"] = (table, _) => Of(table, Dimension.Temperature, Swing(table)),
        };
        foreach (var property in RockQuantity.All)
            quantities[property.Name] = (table, _) => OfRock(table, property);
        quantities["scale_of_fluctuation"] = ScaleOfFluctuation;
        quantities["variance_reduction"] = VarianceReduction;
        return quantities;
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
        var support = table.Parameter("pressure", Dimension.Stress, Bounds.NotNegative, 0);
        return Of(table, Dimension.Length, sample => sample.ConvergenceUnder(support.At(sample.Inputs)));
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
        var law = table.Choice("law", ["coffin-manson", "eurocode-3"], fallback: "") switch
        {
            "coffin-manson" => FatigueLaw.CoffinManson,
            "eurocode-3" => FatigueLaw.Eurocode,
            _ => FatigueLaw.Weakest,
        };
        return sample => sample.FatigueResistance(law);
    }

    private static Func<LinedCavernSample, double> Swing(StudyTable table) =>
        table.Choice("time", ["range", "max", "min"], "range") switch
        {
            "max" => sample => sample.TemperatureSwing.Highest,
            "min" => sample => sample.TemperatureSwing.Lowest,
            _ => sample => sample.TemperatureSwing.Highest - sample.TemperatureSwing.Lowest,
        };

    private static LinedCavernOutput OfRock(StudyTable table, RockQuantity property)
    {
        bool isExcavation = table.Choice("phase", ["operation", "excavation"], "operation") == "excavation";
        return Of(table, property.Dimension, sample => property.Of(isExcavation ? sample.ExcavatedRock : sample.PressurisedRock));
    }

    private static LinedCavernOutput AtPressure(StudyTable table, LinedCavernDefinition cavern)
    {
        var pressure = table.Parameter("pressure", Dimension.Stress, Bounds.NotNegative);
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
        Func<LinedCavernRun, WallProfile> profile
    )
    {
        string space = table.Choice("space", ["max", "min", "all", "mid-height"], "max");
        var direction = Enum.Parse<WallDirection>(
            table.Choice("direction", ["largest", "hoop", "meridional"], "largest"),
            ignoreCase: true
        );
        if (direction == WallDirection.Meridional && cavern.Response != WallResponse.Axisymmetric)
            throw table.Error("direction", "only the axisymmetric response has a meridional strain");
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
            var strain = profile(sample.Run);
            return space switch
            {
                "max" => strain.In(direction).Max(),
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
