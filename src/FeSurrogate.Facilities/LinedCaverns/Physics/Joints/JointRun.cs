using FeSurrogate.Numerics;
using MathNet.Numerics;

namespace FeSurrogate.Facilities.LinedCaverns.Physics.Joints;

/// <summary>Opens a joint behind the lining, under the full pressure throughout.</summary>
internal sealed class JointRun
{
    /// <summary>Of the plate's force at yield.</summary>
    private const double ForceTolerance = 1e-5;

    // With the usual number of steps, how far one may leave its course: as shares of the wall's stretch between two joints, and of the
    // width at which a crack carries nothing.
    private const double UsualSteps = 64;
    private const double OfOpening = 0.006;
    private const double OfSoftening = 0.02;

    private const double MostShortening = 16;
    private const double NearYield = 0.95;

    private readonly List<(double Opening, double Force)> pull = [];

    public JointRun(JointedLining lining, CancellationToken cancellation)
    {
        Lining = lining;
        var strip = new JointStrip(lining);
        Open(strip, cancellation);
        Distances = strip.Grid.Distances;
        CrackDistances = Array.ConvertAll(strip.Grid.CrackLines, line => Distances[line]);
        Depths = strip.Grid.Depths;
        Widths = Array.ConvertAll(strip.Cracks, line => Array.ConvertAll(line, piece => piece.Width));
        CrackWidthAtBars = Widths.Max(line => line[strip.Grid.BarRow]);
        PlateStrains = strip.Plate.Strains;
        BarStrains = strip.Bars?.Strains;
        Iterations = strip.Body.Iterations;

        // Bars that have broken hold no crack together.
        if (BarsBreak)
        {
            var plain = new JointRun(lining with { Bars = null }, cancellation);
            Iterations += plain.Iterations;
            CrackWidthAtBars = Math.Max(CrackWidthAtBars, plain.WidestAt(Depths[strip.Grid.BarRow]));
            if (plain.PlateStrain > PlateStrain)
                PlateStrains = plain.PlateStrains;
            if (plain.CrackWidth > CrackWidth)
            {
                Depths = plain.Depths;
                Widths = plain.Widths;
            }
        }
    }

    public JointedLining Lining { get; }

    /// <summary>Of the radial lines, from the joint to the middle of the block.</summary>
    public double[] Distances { get; }

    public double[] CrackDistances { get; }

    /// <summary>Of the rows, from the plate to the rock.</summary>
    public double[] Depths { get; }

    /// <summary>By crack and then by row.</summary>
    public double[][] Widths { get; }

    public double[] PlateStrains { get; }

    public double[]? BarStrains { get; }

    public int Iterations { get; }

    /// <summary>The concrete's force across the joint at each step, per metre of height.</summary>
    public IReadOnlyList<(double Opening, double Force)> Pull => pull;

    public double PlateStrain => PlateStrains.Max();

    public bool BarsBreak => BarStrains?.Max() > Lining.Bars?.Steel.UltimateStrain;

    /// <summary>The bars harden so little that a few per cent more stress would then multiply their strain.</summary>
    public bool BarsBeginToYield => BarStrains?.Max() is { } peak && peak > NearYield * Lining.Bars?.Steel.HardeningStrain && peak < 0.015;

    /// <summary>Once it yields, the plate's strain runs at once to the end of its plateau.</summary>
    public bool PlateNearsYield =>
        Lining.PlateGrip > 0 && PlateStrain * Lining.Plate.Young / Lining.Plate.YieldStrength is > NearYield and <= 1;

    /// <summary>The widest crack that the bars cross. Where they break, it is the worse of those with and without them.</summary>
    public double CrackWidthAtBars { get; }

    /// <summary>The widest crack that the plate bridges.</summary>
    public double CrackWidth => Widths.Max(line => line[0]);

    /// <summary>
    /// How far apart cracks that are all as wide as the widest would lie, if they opened the face as much. Unlike a count, it does
    /// not hang on the least width that is called a crack.
    /// </summary>
    public double CrackSpacing =>
        CrackWidth > 0
            ? Lining.JointSpacing * CrackWidth / CrackDistances.Zip(Widths, (distance, crack) => CopiesAt(distance) * crack[0]).Sum()
            : Lining.JointSpacing;

    /// <summary>
    /// Which of two cracks runs first decides the pattern, and friction remembers the way. So steps shorten wherever the lining leaves
    /// its course, and only the shortest may hold a jump.
    /// </summary>
    private void Open(JointStrip strip, CancellationToken cancellation)
    {
        var body = strip.Body;
        double forceTolerance = ForceTolerance * Lining.Plate.YieldStrength * Lining.PlateThickness;
        double tightening = UsualSteps / Lining.Steps;
        double stretch = Lining.WallStrain * Lining.JointSpacing;
        var path = new PathTolerance(tightening * OfOpening * stretch + double.Epsilon, tightening * OfSoftening);
        double step = 0;
        while (body.Load < 1)
        {
            // The concrete cracks early, so the first steps are short.
            double longest = (2 * Math.Sqrt(body.Load) + 1.0 / Lining.Steps) / Lining.Steps;
            double shortest = longest / MostShortening;
            step = body.Load == 0 ? longest : Math.Clamp(step, shortest, longest);
            double load = body.Load + step > 1 - shortest / 2 ? 1 : body.Load + step;
            bool mayJump = step == shortest || body.Load == 0;
            switch (body.StepTo(load, forceTolerance, path, mayJump, cancellation))
            {
                case StepEnd.Balanced:
                    strip.Plate.Record();
                    strip.Bars?.Record();
                    pull.Add((load * Lining.JointOpening, strip.Cracks[0].Sum(piece => piece.Stress * piece.Area)));
                    step *= Math.Clamp(0.6 / Math.Sqrt(body.Departure), 0.5, 2);
                    break;
                case StepEnd.Unbalanced when mayJump:
                    throw NoEquilibrium(load, strip.PlaceOf(body.MostUnbalanced));
                default:
                    step /= 3;
                    break;
            }
        }
    }

    private ComputationException NoEquilibrium(double load, (double Distance, double Depth) place) =>
        new(
            InvariantText.Of($"no equilibrium was found at a joint opening of {1e3 * load * Lining.JointOpening:0.###} mm: ")
                + InvariantText.Of(
                    $"the lining is out of balance {place.Distance:0.###} m from the joint, {place.Depth:0.###} m behind the plate"
                )
        );

    private double WidestAt(double depth) => Widths.Max(line => Interpolate.Linear(Depths, line).Interpolate(depth));

    /// <summary>A crack has a mirror image on the joint's other side, unless it lies on a plane of symmetry.</summary>
    private int CopiesAt(double distance) => distance > 0 && distance < Distances[^1] ? 2 : 1;
}
