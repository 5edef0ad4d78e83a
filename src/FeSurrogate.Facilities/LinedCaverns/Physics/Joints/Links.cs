namespace FeSurrogate.Facilities.LinedCaverns.Physics.Joints;

/// <summary>
/// What a link is tied to: an unknown, or with none, a support that moves by <paramref name="Driven"/> over the whole loading.
/// </summary>
internal readonly record struct Anchor(int? Unknown, double Driven = 0);

/// <summary>A spring along the hoop, whose force depends on how far its second anchor has moved from its first.</summary>
internal abstract class Link(Anchor first, Anchor second)
{
    public Anchor First { get; } = first;

    public Anchor Second { get; } = second;

    /// <summary>At the end of the last step.</summary>
    public double Stretch { get; private set; }

    public double Force { get; private set; }

    /// <summary>The stretch over which it softens, while it still can.</summary>
    public virtual double SofteningStretch => double.PositiveInfinity;

    public abstract (double Force, double Stiffness) Respond(double stretch);

    public virtual void Commit(double stretch)
    {
        Force = Respond(stretch).Force;
        Stretch = stretch;
    }
}

/// <summary>Friction or bond: it sticks up to a force, and then slides.</summary>
internal sealed class Slider(Anchor first, Anchor second, double strength) : Link(first, second)
{
    /// <summary>The slip in metres at which sliding begins. It is far below any crack that matters.</summary>
    private const double StuckSlip = 1e-6;

    /// <summary>Keeps a part that slides on every side in place during an iteration. It changes no force.</summary>
    private const double SlidingStiffness = 1e-6;

    public override (double Force, double Stiffness) Respond(double stretch)
    {
        double stiffness = strength / StuckSlip;
        double trial = Force + stiffness * (stretch - Stretch);
        return Math.Abs(trial) < strength ? (trial, stiffness) : (Math.CopySign(strength, trial), SlidingStiffness * stiffness);
    }
}

/// <summary>
/// A piece of a possible crack. It is shut by a <paramref name="prestress"/> at first, and unloads towards the origin. On a plane
/// of symmetry its anchors span half of it, and <paramref name="copies"/> is 2.
/// </summary>
internal sealed class CohesiveCrack(
    Anchor first,
    Anchor second,
    Concrete concrete,
    double area,
    double shutStiffness,
    double prestress,
    int copies
) : Link(first, second)
{
    private readonly double onset = concrete.TensileStrength / shutStiffness;
    private double widest;

    public double Width => widest > onset ? Math.Max(0, Opening(Stretch) - Stress / shutStiffness) : 0;

    public double Stress => Force / area - prestress;

    public double Area => area;

    public override double SofteningStretch => widest < concrete.CriticalWidth ? concrete.CriticalWidth / copies : double.PositiveInfinity;

    public override (double Force, double Stiffness) Respond(double stretch)
    {
        var (stress, slope) = Law(Opening(stretch));
        return (area * (stress + prestress), area * copies * slope);
    }

    public override void Commit(double stretch)
    {
        base.Commit(stretch);
        widest = Math.Max(widest, Opening(stretch));
    }

    private double Opening(double stretch) => copies * stretch - prestress / shutStiffness;

    private (double Stress, double Slope) Law(double opening)
    {
        if (opening <= 0 || Math.Max(opening, widest) <= onset)
            return (shutStiffness * opening, shutStiffness);
        if (opening >= widest)
            return concrete.Softening(opening - onset);
        double secant = concrete.Softening(widest - onset).Stress / widest;
        return (secant * opening, secant);
    }
}

/// <summary>
/// A length of plate or bar. Where it slips, its stress falls evenly by <paramref name="stressDrop"/> along it, and its stretch is
/// the integral of the steel's curve over that fall. So a yielded zone that is shorter than the link is still exact.
/// </summary>
internal sealed class SteelLink(Anchor first, Anchor second, SteelCurve steel, double area, double length, double stressDrop)
    : Link(first, second)
{
    /// <summary>Without friction, this share of the yield strength gives the plateau a slope.</summary>
    private const double LeastDrop = 1e-4;

    private readonly double drop = Math.Max(stressDrop, LeastDrop * steel.YieldStrength);

    public double Strain => Stretch / length;

    public double Stress => Force / area;

    public override (double Force, double Stiffness) Respond(double stretch)
    {
        double elastic = Stress + steel.Young * (stretch - Stretch) / length;
        var (stress, modulus) = OnFirstLoading(stretch / length);
        return elastic < stress ? (area * elastic, area * steel.Young / length) : (area * stress, area * modulus / length);
    }

    private (double Stress, double Modulus) OnFirstLoading(double strain)
    {
        double onset = steel.YieldStrength - drop / 2;
        double beyond = strain - onset / steel.Young;
        if (beyond <= 0)
            return (steel.Young * strain, steel.Young);
        double allHardened = steel.HardeningStrain + drop / (2 * steel.Hardening);
        if (strain >= allHardened)
            return (onset + drop + steel.Hardening * (strain - allHardened), steel.Hardening);

        // With the high end a stress x above yield, the mean strain beyond the onset is a x² + b x.
        double a = (1 / steel.Hardening - 1 / steel.Young) / (2 * drop);
        double b = 1 / steel.Young + (steel.HardeningStrain - steel.YieldStrength / steel.Young) / drop;
        double root = Math.Sqrt(b * b + 4 * a * beyond);
        return (onset + 2 * beyond / (b + root), 1 / root);
    }
}
