using FeSurrogate.Facilities.SaltCaverns;
using FeSurrogate.Mechanics.Criteria;
using FeSurrogate.Mechanics.Heat;
using FeSurrogate.Studies.Materials;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Units;

namespace FeSurrogate.Studies.SaltCaverns;

/// <summary>An entry of [model.materials].</summary>
internal sealed class RockTemplate
{
    private const double Gravity = 9.80665;

    private readonly Parameter unitWeight;
    private readonly Parameter tensileStrength;
    private readonly MaterialValue? conductivity;
    private readonly Parameter? specificHeat;
    private readonly MaterialValue? failureWork;

    public RockTemplate(StudyTable table, bool conductsHeat)
    {
        Name = table.Name;
        Material = MaterialTemplate.Read(table, conductsHeat);
        unitWeight = table.WarnUnlessWithin(
            "unit_weight",
            table.Parameter("unit_weight", Dimension.UnitWeight, Bounds.NotNegative),
            1e4,
            4e4
        );
        tensileStrength = table.Parameter("tensile_strength", Dimension.Stress, Bounds.Within(0, 5e7), Rock.UsualTensileStrength);
        var desaiLaw = table.OptionalTable("desai");
        Dilatancy = table.Has("dilatancy") ? table.Attempt("dilatancy", criterion => DilatancyBinding.Read(criterion, desaiLaw)) : null;
        if (table.Has("conductivity") | table.Has("specific_heat") | conductsHeat)
        {
            conductivity = table.Value("conductivity", Dimension.Force / Dimension.Time / Dimension.Temperature, Bounds.Positive);
            specificHeat = table.WarnUnlessWithin(
                "specific_heat",
                table.Parameter("specific_heat", Dimension.Energy / Dimension.Mass / Dimension.Temperature, Bounds.Positive),
                300,
                5000
            );
        }
        failureWork = table.Has("failure_work") ? table.Value("failure_work", Dimension.Stress, Bounds.Positive) : null;
        if (failureWork is not null && desaiLaw is null)
            table.Complain(
                "failure_work",
                "damage is the work of dilatancy, and only the desai law dilates; add that law or remove this key"
            );
    }

    public string Name { get; }

    public MaterialTemplate Material { get; }

    public Func<RegionSample, DilatancyCriterion>? Dilatancy { get; }

    public bool HasFailureWork => failureWork is not null;

    public Rock Make(RegionSample at) =>
        new(Material.Make(at), unitWeight.At(at.Inputs))
        {
            Name = Name,
            TensileStrength = tensileStrength.At(at.Inputs),
            Dilatancy = Dilatancy?.Invoke(at),
            Thermal =
                conductivity is null || specificHeat is null
                    ? null
                    : new ThermalProperties(conductivity.At(at), specificHeat.At(at.Inputs) * unitWeight.At(at.Inputs) / Gravity),
            FailureWork = failureWork?.At(at),
        };
}
