using FeSurrogate.Mechanics.Criteria;
using FeSurrogate.Mechanics.Heat;
using FeSurrogate.Mechanics.Materials;

namespace FeSurrogate.Facilities.SaltCaverns;

/// <summary>The rock of one region of the mesh.</summary>
internal sealed record Rock(Material Material, double UnitWeight)
{
    public DilatancyCriterion? Dilatancy { get; init; }

    public ThermalProperties? Thermal { get; init; }

    /// <summary>The work of dilatancy per volume at which it fails.</summary>
    public PointValue? FailureWork { get; init; }
}
