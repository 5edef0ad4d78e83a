using FeSurrogate.Mechanics.Materials;
using FeSurrogate.Mechanics.Stepping;
using FeSurrogate.Numerics.Simd;
using FeSurrogate.Numerics.Sparse;

namespace FeSurrogate.Mechanics.Solver;

/// <summary>The linear system of the rock in one shape, with its stiffness factored.</summary>
internal sealed class RockSystem
{
    private readonly MaterialPoints points;
    private readonly CellKernels cells;
    private readonly SparseFactor stiffness;
    private readonly double scale;
    private AlignedArray? underUnitPressure;
    private bool ownsFactor;

    /// <summary>The rock in its first shape.</summary>
    public RockSystem(Discretisation discretisation, MaterialPoints points, InSitu inSitu)
        : this(discretisation, points, inSitu, discretisation.Stiffness.For(points) ?? (SharedStiffness.Factor(discretisation, points), 1))
    { }

    private RockSystem(Discretisation discretisation, MaterialPoints points, InSitu inSitu, (SparseFactor Factor, double Scale) factored)
    {
        Discretisation = discretisation;
        this.points = points;
        (stiffness, scale) = factored;
        cells = new CellKernels(discretisation, points);
        Load = new WallLoad(discretisation, inSitu);
        Wall = new WallStress(discretisation.Layout);
        Displacements = new AlignedArray(discretisation.Pattern.Count + 1);
    }

    /// <summary>Rock under no stress and at no temperature.</summary>
    public static InSitu Nothing { get; } = new(_ => 0, _ => 0);

    public Discretisation Discretisation { get; }

    public WallLoad Load { get; }

    public WallStress Wall { get; }

    /// <summary>Since the rock took this shape.</summary>
    public AlignedArray Displacements { get; }

    /// <summary>The displacements under a pressure of one pascal.</summary>
    public AlignedArray UnderUnitPressure => underUnitPressure ??= SolveUnitPressure();

    /// <summary>The same stiffness, for the changes that a change of load makes to points of the same elasticity.</summary>
    public RockSystem ForChanges(MaterialPoints unstressed) => new(Discretisation, unstressed, Nothing, (stiffness, scale));

    /// <summary>The system of another shape, which takes over this one's storage.</summary>
    public RockSystem MovedTo(Discretisation moved, InSitu inSitu) =>
        new(moved, points, inSitu, (SharedStiffness.Factor(moved, points, ownsFactor ? stiffness : null), 1)) { ownsFactor = true };

    /// <summary>
    /// Finds the displacements for a state, and for the forces that <see cref="Displacements"/> holds beside the wall's.
    /// </summary>
    public void Solve(double fraction, AlignedArray state, bool isRounded = false)
    {
        Load.AddForces(fraction, Displacements);
        cells.AddEigenstrainForces(state, Displacements);
        Substitute(Displacements, isRounded);
    }

    /// <summary>Finds the stresses from the displacements, where the wall's pressure is that of the load step and a rise.</summary>
    public void UpdateStress(double fraction, AlignedArray state, double rise = 0)
    {
        cells.UpdateStress(state, Displacements);
        Discretisation.AxisFilter.Apply(points);
        Wall.Measure(Discretisation, Displacements);
        Load.Press(Wall, fraction, rise);
        Wall.Update(points, state);
    }

    private AlignedArray SolveUnitPressure()
    {
        var unit = new WallLoad(Discretisation, Nothing);
        var forces = new AlignedArray(Displacements.Length);
        unit.StepTo(new UniformPressure(1));
        unit.AddForces(1, forces);
        Substitute(forces, isRounded: false);
        return forces;
    }

    private void Substitute(AlignedArray forces, bool isRounded)
    {
        if (isRounded)
            stiffness.SolveRounded(forces.Span);
        else
            stiffness.Solve(forces.Span);
        StateAlgebra.Sum(points.Width, forces, new Term(scale, forces));
    }
}
