using FeSurrogate.Facilities.Gases;
using FeSurrogate.Mechanics.Stepping;
using FeSurrogate.Studies.Formulas;
using FeSurrogate.Studies.Models;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.SaltCaverns.Geometry;
using FeSurrogate.Studies.Units;

namespace FeSurrogate.Studies.SaltCaverns;

/// <summary>Reads [model] of kind "salt-cavern", and its outputs.</summary>
internal static class SaltCavernBinding
{
    public static StudyModel Read(ModelDefinition definition)
    {
        var keys = definition
            .Outputs.Select(output => output.Attempt(table => OutputKeys.Read(table, definition.Table)))
            .OfType<OutputKeys>()
            .ToList();
        var cavern = ReadCavern(definition.Table) with { HasHistories = keys.Exists(output => output.IsHistory) };
        var outputs = keys.Select(output => output.Table.Attempt(_ => new OutputTemplate(output, cavern)))
            .OfType<OutputTemplate>()
            .ToList();
        // A variable that could not be read leaves the means incomplete, so nothing is meshed after any fault.
        if (definition.Table.Source.FaultCount > 0)
            throw new InputException([]);
        if (cavern.Geometry.Objection(definition.Table.Source.Nominal) is { } impossible)
            throw new InputException([impossible]);
        return SaltCavernModel.Create(cavern, definition.Inputs, outputs, refined: false);
    }

    private static CavernDefinition ReadCavern(StudyTable model)
    {
        var (domain, materials, phaseList) = (model.Table("domain"), model.Table("materials"), model.List("phases"));
        if (materials.Count == 0 || phaseList.Count == 0)
            throw model.Error(materials.Count == 0 ? "materials" : "phases", "give at least one");
        var phases = phaseList.Each(PhaseTemplate.Read);
        var gas = model.Has("gas") ? model.Attempt("gas", ReadGas) : null;
        bool conductsHeat = model.Has("gas") || phases.Exists(phase => phase.Steps.SetsWallTemperature);
        var rocks = materials.Each(table => new RockTemplate(table, conductsHeat));
        var geometry = model.Attempt(_ => CavernGeometry.Read(model, domain, materials.Keys));
        var (surface, gradient) = ReadTemperature(domain, conductsHeat || rocks.Exists(rock => rock.Material.NeedsTemperature));
        bool reachesGround = domain.Find("top_depth") is not null && domain.Formula("top_depth") is Constant { Value: 0 };
        var overburden = domain.Parameter("overburden_unit_weight", Dimension.UnitWeight, Bounds.NotNegative, reachesGround ? 0 : null);
        domain.WarnUnlessWithin("overburden_unit_weight", overburden, 1e4, 4e4);
        bool holdsOuter = domain.Choice("outer", ["traction", "fixed"], "traction") == "fixed";
        var solver = model.TableOrEmpty("solver");
        double tolerance = solver.Number("tolerance", Bounds.Within(1e-8, 0.05), TimeStepper.DefaultTolerance);
        bool writesAllFrames = solver.Choice("frames", ["phases", "all"], "phases") == "all";
        if (phases.Count == phaseList.Count)
            CheckSequence(phases, model.Has("gas"));
        if (geometry is null || rocks.Count < materials.Count || phases.Count < phaseList.Count)
            throw new InputException([]);
        return new CavernDefinition
        {
            Table = model,
            Geometry = geometry,
            Rocks = rocks,
            Phases = phases,
            OverburdenUnitWeight = overburden,
            SurfaceTemperature = surface,
            GeothermalGradient = gradient,
            Gas = gas,
            ConductsHeat = conductsHeat,
            HoldsOuter = holdsOuter,
            Tolerance = tolerance,
            WritesAllFrames = writesAllFrames,
        };
    }

    private static (Parameter? Surface, Parameter? Gradient) ReadTemperature(StudyTable domain, bool isNeeded)
    {
        Parameter Temperature(string key) =>
            domain.WarnUnlessWithin(key, domain.Parameter(key, Dimension.Temperature, Bounds.Positive), 240, 520);
        if (!(domain.Has("surface_temperature") | domain.Has("geothermal_gradient")))
            return (domain.Has("temperature") || isNeeded ? Temperature("temperature") : null, null);
        if (domain.Has("temperature"))
            domain.Complain("temperature", "give either one temperature for all depths, or surface_temperature with geothermal_gradient");
        var gradient = domain.Parameter("geothermal_gradient", Dimension.Temperature / Dimension.Length, Bounds.NotNegative);
        return (Temperature("surface_temperature"), domain.WarnUnlessWithin("geothermal_gradient", gradient, 0, 0.2));
    }

    public static Func<double[], GasStore> ReadGas(StudyTable table)
    {
        var gas = table.Choice("species", ["hydrogen", "methane", "air"]) switch
        {
            "hydrogen" => StoredGases.Hydrogen,
            "methane" => StoredGases.Methane,
            _ => StoredGases.Air,
        };
        var injection = table.Parameter(
            "injection_temperature",
            Dimension.Temperature,
            Bounds.Within(RealGas.LowestTemperature, RealGas.HighestTemperature)
        );
        var film = table.Parameter(
            "heat_transfer",
            Dimension.Energy / Dimension.Time / Dimension.Area / Dimension.Temperature,
            Bounds.Within(1e-9, 1e5)
        );
        return inputs => new GasStore(gas, injection.At(inputs), film.At(inputs));
    }

    private static void CheckSequence(List<PhaseTemplate> phases, bool hasGas)
    {
        foreach (var (index, phase) in phases.Index())
        {
            if (phases.FindIndex(other => other.Name == phase.Name) < index)
                phase.Table.Complain("name", $"two phases are named '{phase.Name}'; rename one");
            if (phase.Steps.HasFlow && !hasGas)
                phase.Table.Complain("flow", "a flow needs the gas's properties; add [model.gas]");
            else if (phase.Steps.StartsWithFlow && (index == 0 || !phases[index - 1].Steps.EndsDry))
                phase.Table.Complain(
                    "flow",
                    "a flow needs a cavern that is filled with gas; put a debrining phase or one with a pressure before it"
                );
            if (phase.Steps.SetsWallTemperature && hasGas)
                phase.Table.Complain(
                    "temperature",
                    "the wall's temperature comes from [model.gas]; remove either that table or this temperature"
                );
        }
    }
}
