using FeSurrogate.Facilities.Gases;
using FeSurrogate.Facilities.LinedCaverns;
using FeSurrogate.Numerics;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.SaltCaverns;
using FeSurrogate.Studies.Units;

namespace FeSurrogate.Studies.LinedCaverns;

/// <summary>[model.thermal]: the wall's swing of temperature, as given or from the cycle of [model.gas].</summary>
internal sealed class ThermalTemplate
{
    private readonly OptionalKey warming,
        cooling,
        rockTemperature,
        conductivity,
        heatCapacity,
        filling,
        full,
        emptying,
        empty;
    private readonly Func<double[], GasStore>? gas;

    public ThermalTemplate(StudyTable model)
    {
        var part = new ModelPart(model, "thermal");
        var difference = Bounds.Within(0, 200) with { Reason = "it is a difference, to be written in K" };
        Expansion = part.Key("expansion", Dimension.None / Dimension.Temperature, Bounds.NotNegative, 1e-6, 1e-4);
        warming = part.Key("warming", Dimension.Temperature, difference);
        cooling = part.Key("cooling", Dimension.Temperature, difference);
        rockTemperature = part.Key(
            "rock_temperature",
            Dimension.Temperature,
            Bounds.Within(RealGas.LowestTemperature, RealGas.HighestTemperature)
        );
        conductivity = part.Key(
            "conductivity",
            Dimension.Energy / Dimension.Time / Dimension.Length / Dimension.Temperature,
            Bounds.Positive,
            0.3,
            10
        );
        heatCapacity = part.Key("heat_capacity", Dimension.Energy / Dimension.Volume / Dimension.Temperature, Bounds.Positive, 5e5, 5e6);
        filling = part.Key("filling_time", Dimension.Time, Bounds.Positive);
        full = part.Key("full_time", Dimension.Time, Bounds.NotNegative);
        emptying = part.Key("emptying_time", Dimension.Time, Bounds.Positive);
        empty = part.Key("empty_time", Dimension.Time, Bounds.NotNegative);
        gas = model.Has("gas") ? model.Attempt("gas", SaltCavernBinding.ReadGas) : null;
        if (gas is not null && (warming.IsGiven || cooling.IsGiven))
            part.Table?.Complain(
                warming.IsGiven ? "warming" : "cooling",
                "the wall's temperature comes from [model.gas]; remove either that table or this key"
            );
    }

    public OptionalKey Expansion { get; }

    /// <summary>The wall's highest and lowest temperature, less the rock's own.</summary>
    public (double Highest, double Lowest) Swing(LinedCavernSample sample)
    {
        double[] inputs = sample.Inputs;
        if (gas is null)
            return (warming.At(inputs), -cooling.At(inputs));
        var rock = new ThermalRock(rockTemperature.At(inputs), conductivity.At(inputs), heatCapacity.At(inputs));
        GasStroke[] strokes =
        [
            new(filling.At(inputs), sample.MaxPressure),
            new(full.GivenElse(inputs, "0") ?? 0, null),
            new(emptying.At(inputs), sample.MinPressure),
            new(empty.GivenElse(inputs, "0") ?? 0, null),
        ];
        return sample.MinPressure > 0 && sample.MaxPressure <= RealGas.HighestPressure
            ? GasCycle.WallSwing(gas(inputs), rock, sample.Shape, sample.MinPressure, strokes)
            : throw new ComputationException("the gas cycle needs pressures above zero and up to 100 MPa");
    }
}
