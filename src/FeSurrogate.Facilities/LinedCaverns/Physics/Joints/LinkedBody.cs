using FeSurrogate.Numerics.Dense;

namespace FeSurrogate.Facilities.LinedCaverns.Physics.Joints;

/// <summary>How a step of a <see cref="LinkedBody"/> ended.</summary>
internal enum StepEnd
{
    Balanced,
    TooLong,
    Unbalanced,
}

/// <summary>
/// How far a link may end a step from where the step before pointed: at most <paramref name="Distance"/>, and at most a <paramref
/// name="SofteningShare"/> of the stretch over which it softens.
/// </summary>
internal readonly record struct PathTolerance(double Distance, double SofteningShare);

/// <summary>
/// An elastic body with nonlinear links, driven by its supports. A step goes downhill in energy by Newton's method with a line
/// search, so it passes the jumps of a crack that runs.
/// </summary>
internal sealed class LinkedBody
{
    private const int MostIterations = 600;
    private const int MostTrials = 40;

    /// <summary>The last factor still gives a good direction while no link's stiffness has changed by more than this share.</summary>
    private const double StaleShare = 0.3;

    /// <summary>A step that takes more iterations may be near a jump, where only the exact tangent serves.</summary>
    private const int MostReuses = 4;

    /// <summary>An iteration that goes less than this share of its way counts as blocked.</summary>
    private const double BlockedLength = 0.1;

    private const double KeptShare = 0.25;

    private readonly Link[] links;
    private readonly LinkedStiffness matrix;
    private readonly (int First, int Second, double Driven)[] ties;
    private readonly double[] balanced;
    private readonly double[] moves;
    private readonly double[] rates;
    private readonly double[] residual;
    private readonly double[] direction;
    private readonly double[] elasticForces;
    private readonly double[] stiffnesses;
    private readonly double[] factoredStiffnesses;
    private readonly double[] foreseen;
    private bool hasTrueFactor;
    private double trialLoad;

    public LinkedBody(int unknowns, IReadOnlyList<ElasticPart> parts, Link[] links)
    {
        this.links = links;
        matrix = new LinkedStiffness(unknowns, parts, links);
        ties = Array.ConvertAll(
            links,
            link => (matrix.EquationOf(link.First), matrix.EquationOf(link.Second), link.Second.Driven - link.First.Driven)
        );
        balanced = new double[matrix.VectorLength];
        moves = new double[matrix.VectorLength];
        rates = new double[matrix.VectorLength];
        residual = new double[matrix.VectorLength];
        direction = new double[matrix.VectorLength];
        elasticForces = new double[matrix.VectorLength];
        stiffnesses = new double[links.Length];
        factoredStiffnesses = new double[links.Length];
        foreseen = new double[links.Length];
    }

    /// <summary>The share of their travel that the supports have made, in the last step that was balanced.</summary>
    public double Load { get; private set; }

    public int Iterations { get; private set; }

    /// <summary>How far the last step left the line of the one before, over its tolerance.</summary>
    public double Departure { get; private set; }

    /// <summary>The unknown that the last step left most out of balance.</summary>
    public int MostUnbalanced => matrix.UnknownOf(Enumerable.Range(0, residual.Length - 1).MaxBy(equation => Math.Abs(residual[equation])));

    /// <summary>Only a balanced step changes the body. One that <paramref name="mayJump"/> is never too long.</summary>
    public StepEnd StepTo(double load, double forceTolerance, PathTolerance path, bool mayJump, CancellationToken cancellation)
    {
        trialLoad = load;
        balanced.CopyTo(moves, 0);
        RowOperations.AddScaled(moves, rates, load - Load);
        for (int link = 0; link < links.Length; link++)
            foreseen[link] = StretchOf(link);
        double length = 1;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            Departure = DepartureOver(path);
            if (Departure > 1 && !mayJump)
                return StepEnd.TooLong;
            if (FindResidual() <= forceTolerance)
            {
                Commit();
                return StepEnd.Balanced;
            }
            Iterations++;
            if (length < BlockedLength)
                KeepStiff();
            if (!TryFactor(mayReuse: iteration < MostReuses))
                break;
            residual.CopyTo(direction, 0);
            matrix.Solve(direction);
            length = StepLength();
            RowOperations.AddScaled(moves, direction, length);
        }
        return StepEnd.Unbalanced;
    }

    private double StretchOf(int link) => moves[ties[link].Second] - moves[ties[link].First] + trialLoad * ties[link].Driven;

    private double DepartureOver(PathTolerance path)
    {
        double largest = 0;
        for (int link = 0; link < links.Length; link++)
        {
            double allowed = Math.Min(path.Distance, path.SofteningShare * links[link].SofteningStretch);
            largest = Math.Max(largest, Math.Abs(StretchOf(link) - foreseen[link]) / allowed);
        }
        return largest;
    }

    private void Commit()
    {
        for (int link = 0; link < links.Length; link++)
            links[link].Commit(StretchOf(link));
        for (int equation = 0; equation < moves.Length; equation++)
            rates[equation] = (moves[equation] - balanced[equation]) / (trialLoad - Load);
        moves.CopyTo(balanced, 0);
        Load = trialLoad;
    }

    /// <summary>Returns the largest force that is out of balance.</summary>
    private double FindResidual()
    {
        matrix.MultiplyElastic(moves, elasticForces);
        Array.Clear(residual);
        RowOperations.AddScaled(residual, elasticForces, -1);
        for (int link = 0; link < links.Length; link++)
        {
            (double force, stiffnesses[link]) = links[link].Respond(StretchOf(link));
            residual[ties[link].First] += force;
            residual[ties[link].Second] -= force;
        }
        residual[^1] = 0;
        double largest = 0;
        foreach (double force in residual)
            largest = Math.Max(largest, Math.Abs(force));
        return largest;
    }

    /// <summary>
    /// Links that stick and slip, or yield and unload, can take turns to block each iteration. So after one was blocked, they keep some of
    /// the stiffness that they had.
    /// </summary>
    private void KeepStiff()
    {
        for (int link = 0; link < links.Length; link++)
        {
            if (factoredStiffnesses[link] > 0)
                stiffnesses[link] = Math.Max(stiffnesses[link], KeptShare * factoredStiffnesses[link]);
        }
    }

    /// <summary>Where softening makes the tangent indefinite, the one without it still leads downhill.</summary>
    private bool TryFactor(bool mayReuse)
    {
        bool isStale = !(mayReuse && hasTrueFactor);
        for (int link = 0; link < links.Length && !isStale; link++)
            isStale = !(Math.Abs(stiffnesses[link] - factoredStiffnesses[link]) <= StaleShare * Math.Abs(stiffnesses[link]));
        if (!isStale)
            return true;
        stiffnesses.CopyTo(factoredStiffnesses, 0);
        hasTrueFactor = matrix.TryFactor(stiffnesses, double.NegativeInfinity);
        return hasTrueFactor || matrix.TryFactor(stiffnesses, 0);
    }

    /// <summary>How far along the direction the energy is about least.</summary>
    private double StepLength()
    {
        double elasticSlope = RowOperations.Dot(elasticForces, direction);
        matrix.MultiplyElastic(direction, elasticForces);
        double curvature = RowOperations.Dot(elasticForces, direction);
        double flatEnough = 0.1 * RowOperations.Dot(residual, direction);
        double downhill = 0;
        double uphill = double.PositiveInfinity;
        double length = 1;
        for (int trial = 0; trial < MostTrials; trial++)
        {
            double slope = elasticSlope + length * curvature;
            for (int link = 0; link < links.Length; link++)
            {
                double change = direction[ties[link].Second] - direction[ties[link].First];
                slope += change * links[link].Respond(StretchOf(link) + length * change).Force;
            }
            if (Math.Abs(slope) <= flatEnough)
                break;
            if (slope < 0)
                downhill = length;
            else
                uphill = length;
            length = double.IsFinite(uphill) ? (downhill + uphill) / 2 : 2 * length;
        }
        return length;
    }
}
