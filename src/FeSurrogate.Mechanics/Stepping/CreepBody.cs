using FeSurrogate.Mechanics.Materials;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Mechanics.Stepping;

/// <summary>
/// Material points whose stress follows from their inelastic strains and the load: a meshed cavern, or a laboratory specimen.
/// </summary>
internal abstract class CreepBody
{
    public abstract MaterialPoints Points { get; }

    /// <summary>False if time alone changes nothing.</summary>
    public virtual bool Evolves => Points.Creeps;

    /// <summary>The rate of one of its <see cref="MaterialPoints.OwnVariables"/> in the latest equilibrium.</summary>
    public virtual double OwnRate(int variable) => 0;

    /// <summary>How fast those relax, in 1/s.</summary>
    public virtual double OwnRelaxation => 0;

    /// <summary>Sets the points' stress and temperature for a state, at a fraction of the way through the current load step.</summary>
    public abstract void Equilibrate(double fraction, AlignedArray state);

    /// <summary>The longest step from a state over which the body's shape may be taken as fixed.</summary>
    public virtual double LongestStep(AlignedArray state, AlignedArray rates) => double.PositiveInfinity;

    /// <summary>
    /// Lets the body take the shape of its latest equilibrium if that is due, which changes the state. Says whether it did.
    /// </summary>
    public virtual bool Reshape(AlignedArray state) => false;

    /// <summary>
    /// Lets the body, in equilibrium after a step, hold any shortcut of its own to the step's tolerance, which is a share of a stress.
    /// </summary>
    public virtual void CheckShortcuts(double fraction, AlignedArray state, double stress, double tolerance) { }

    /// <summary>Where a point is, for a message.</summary>
    public abstract string Place(int point);
}
