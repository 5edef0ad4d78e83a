using FeSurrogate.Mechanics.Materials;
using FeSurrogate.Numerics;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Mechanics.Stepping;

/// <summary>
/// Carries a body through its load steps with error control. At each step it takes whichever scheme is cheaper:
/// third order while accuracy limits the step, and Chebyshev once stiffness does.
/// </summary>
internal sealed class TimeStepper
{
    /// <summary>The error allowed in one step's stress, as a share of the largest von Mises stress so far.</summary>
    public const double DefaultTolerance = 1e-3;

    private const int MostStages = 400;
    private const int MostRejectionsInARow = 60;
    private const long MostEvaluations = 500_000;
    private const long EvaluationsPerLoadStep = 300;
    private const double RelaxationMargin = 1.2;

    // For the same step, the Chebyshev scheme's error estimate is about this many times the third-order one's.
    private const double ChebyshevErrorRatio = 4;

    // As multiples of the tolerance: how far a stress may stay from its yield surface, and how far the foreseen plastic strains may miss
    // it. Backward Euler ends on the surface whatever the step, so the second only keeps it to the path.
    private const double YieldTolerance = 0.2;
    private const double YieldPathTolerance = 50;
    private const int MostUnsettledSteps = 6;

    /// <summary>The stress, in pascals, that those count from before the rock bears any shear.</summary>
    private const double LeastYieldScale = 1e5;

    /// <summary>The share of the tolerance that a one-stage step may use, as its stress lacks its correction.</summary>
    private const double TrapezoidShare = 0.5;

    private readonly CreepBody body;
    private readonly MaterialPoints points;
    private readonly RungeKutta scheme;
    private readonly RelaxationEstimator estimator;
    private readonly double tolerance;
    private readonly CancellationToken cancellation;
    private long budget = MostEvaluations;
    private double proposal = double.PositiveInfinity;
    private double relaxation;
    private int unsettledSteps;

    public TimeStepper(CreepBody body, double tolerance = DefaultTolerance, CancellationToken cancellation = default)
    {
        this.body = body;
        points = body.Points;
        this.tolerance = tolerance;
        this.cancellation = cancellation;
        Law = new CreepRates(body);
        scheme = new RungeKutta(body, Law);
        estimator = new RelaxationEstimator(points, Law);
        points.Start(scheme.State);
        scheme.EvaluateState(0);
    }

    public CreepRates Law { get; }

    /// <summary>Multiplies the error that creep steps may make, while nothing reads the stress that they leave.</summary>
    public double Leniency { get; set; } = 1;

    /// <summary>True to try each load step in one evaluation first, where they are many and short.</summary>
    public bool TriesTrapezoid { get; init; }

    /// <summary>The largest von Mises stress so far, which the tolerance is a share of.</summary>
    public double LargestStress { get; private set; }

    /// <summary>The error that one step may make in a strain.</summary>
    public double AllowedStrain => tolerance * Math.Max(LargestStress, 1e-3) / points.Stiffest;

    public double Time { get; private set; }

    /// <summary>How far the current load step has got, from 0 to 1.</summary>
    public double Fraction { get; private set; }

    public AlignedArray State => scheme.State;

    public AlignedArray Rates => scheme.Rates;

    public long Evaluations => scheme.Evaluations;

    public long Steps { get; private set; }

    public long StabilisedSteps { get; private set; }

    /// <summary>Takes up the time and the scale of stress that another body has reached.</summary>
    public void ContinueFrom(TimeStepper other)
    {
        Time = other.Time;
        LargestStress = Math.Max(LargestStress, other.LargestStress);
    }

    /// <summary>
    /// Carries the body through its current load step, which must start where the last one ended; a duration of zero is a sudden
    /// change. <paramref name="afterStep"/> is called after every accepted step, with the body in equilibrium.
    /// </summary>
    public void Advance(double duration, Action afterStep)
    {
        double start = Time;
        budget += EvaluationsPerLoadStep;
        unsettledSteps = 0;
        for (Fraction = 0; Fraction < 1;)
        {
            cancellation.ThrowIfCancellationRequested();
            if (body.Reshape(scheme.State))
                scheme.EvaluateState(Fraction);
            if (duration == 0 || !(body.Evolves || Yields))
                TakeSuddenStep();
            else if (Fraction == 0 && TriesTrapezoid && TakesTrapezoid(duration))
                Fraction = 1;
            else
                Fraction = TakeStep(duration);
            Time = start + Fraction * duration;
            Steps++;
            body.CheckShortcuts(Fraction, State, LargestStress, tolerance);
            afterStep();
        }
    }

    /// <summary>True if yield alone needs steps, to follow its path.</summary>
    private bool Yields => Law.Plastic is not null && !points.Creeps;

    private void TakeSuddenStep()
    {
        scheme.TrySudden(1);
        if (Correct(1, 0, out _) is { } point)
            throw Collapse(point);
        Fraction = 1;
        LargestStress = Math.Max(LargestStress, StateAlgebra.LargestVonMises(points));
        Accept(0);
        // A run's first estimate needs several iterations. Later ones improve it.
        UpdateRelaxation(relaxation == 0 || Law.Swings is [] ? 3 : 0);
    }

    private bool TakesTrapezoid(double duration)
    {
        scheme.TryTrapezoid(1, duration);
        if (!(StateAlgebra.Largest(points.Width, scheme.Error) <= TrapezoidShare * AllowedStrain))
            return false;
        if (Correct(1, duration, out double error) is not null || !(error <= 1))
            return false;
        Accept(duration);
        return true;
    }

    /// <summary>Lets the trial yield, and gives the error that this shows. Returns a point if no equilibrium was found.</summary>
    private int? Correct(double fraction, double step, out double error)
    {
        error = 0;
        if (Law.Plastic is not { } plastic)
            return null;
        double stress = Math.Max(Math.Max(LargestStress, StateAlgebra.LargestVonMises(points)), LeastYieldScale);
        var (miss, unsettled) = plastic.Correct(fraction, scheme.Trial, step, YieldTolerance * tolerance * stress);
        if (miss > 0 && unsettled is null)
        {
            scheme.Reassess(step);
            double ofCreep = StateAlgebra.Largest(points.Width, scheme.Error) * points.Stiffest;
            error = Math.Max(ofCreep, miss / YieldPathTolerance) / (tolerance * stress);
        }
        return unsettled;
    }

    private void Accept(double step)
    {
        scheme.Accept();
        Law.Plastic?.Commit(scheme.State, scheme.Rates, step);
    }

    private double TakeStep(double duration)
    {
        double longestInShape = body.LongestStep(scheme.State, scheme.Rates);
        relaxation = Math.Max(relaxation, RelaxationMargin * body.OwnRelaxation);
        for (int rejections = 0; ; rejections++)
        {
            cancellation.ThrowIfCancellationRequested();
            double remaining = (1 - Fraction) * duration;
            var (h, stages) = Plan(Math.Min(remaining, longestInShape));
            double end = h >= remaining ? 1 : Fraction + h / duration;
            if (stages == 0)
                scheme.TryThirdOrder(Fraction, end, h);
            else
                scheme.TryChebyshev(Fraction, end, h, stages);

            double stress = Math.Max(LargestStress, StateAlgebra.LargestVonMises(points));
            double allowed = Leniency * tolerance * Math.Max(stress, 1e-3) / points.Stiffest;
            double error = StateAlgebra.Largest(points.Width, scheme.Error) / allowed;
            if (error <= 1 && stress < points.Stiffest && Law.Plastic is not null)
            {
                int? unsettled = Correct(end, h, out double ofYield);
                if (unsettled is { } point && ++unsettledSteps == MostUnsettledSteps)
                    throw Collapse(point);
                error = unsettled is null ? Math.Max(error, ofYield) : double.MaxValue;
                stress = Math.Max(LargestStress, StateAlgebra.LargestVonMises(points));
            }
            double accurate = h * Math.Cbrt(stages == 0 ? 1 : ChebyshevErrorRatio);
            double change = 0.85 / Math.Cbrt(error);
            // A trial that has blown up would widen its own tolerance, so a stress near the modulus is refused.
            if (error <= 1 && stress < points.Stiffest)
            {
                // A step cut short by the end of the load step says little about how long the next may be.
                double longest = rejections > 0 ? accurate : Math.Max(5 * accurate, double.IsFinite(proposal) ? proposal : 0);
                proposal = Math.Min(accurate * change, longest);
                LargestStress = stress;
                StabilisedSteps += stages == 0 ? 0 : 1;
                Accept(h);
                UpdateRelaxation(Steps == 0 ? 3 : 1);
                return scheme.Evaluations <= budget
                    ? end
                    : throw Failure(
                        $"the creep is so fast, {1 / relaxation:G2} s to relax, that {budget} evaluations did not reach the end",
                        scheme.Rates
                    );
            }
            proposal = accurate * (change is > 0.1 and < 1 ? change : 0.1);
            relaxation *= rejections > 0 || stages > 0 ? 1.5 : 1;
            if (rejections == MostRejectionsInARow || Fraction + proposal / duration == Fraction)
                throw Failure(
                    double.IsFinite(error)
                        ? $"no step, down to {h:G2} s, meets the tolerance"
                        : "a law's strain rate is not a finite number",
                    scheme.Error
                );
        }
    }

    /// <summary>The next step, and its Chebyshev stages or 0 for the third-order scheme. Steps are evened out over what remains.</summary>
    private (double Step, int Stages) Plan(double remaining)
    {
        double Evened(double step) => step >= remaining ? remaining : remaining / Math.Ceiling(remaining / step);
        double third = Evened(Math.Min(proposal, RungeKutta.ThirdOrderReach / relaxation));
        double stabilised = Evened(
            Math.Min(
                proposal / Math.Cbrt(ChebyshevErrorRatio),
                (MostStages * MostStages - 1) / (RungeKutta.SquaredStagesPerStiffness * relaxation)
            )
        );
        double stages = RungeKutta.ChebyshevStages(stabilised * relaxation);
        return stabilised > third && stabilised / stages > third / 3 ? (stabilised, (int)stages) : (third, 0);
    }

    private void UpdateRelaxation(int iterations)
    {
        for (int iteration = 0; iteration < iterations && points.Creeps; iteration++)
        {
            double estimate = RelaxationMargin * estimator.Iterate(scheme.State, scheme.Rates);
            relaxation = double.IsFinite(estimate) ? Math.Max(estimate, relaxation / 2) : relaxation;
        }
    }

    private ComputationException Collapse(int point) =>
        new(
            $"the rock gives way at {Time / 86400:G6} d, {body.Place(point)}: "
                + "no stress within its strength was found that carries the load.  "
                + "Check its strength, and the cavern's pressure"
        );

    private ComputationException Failure(string reason, AlignedArray evidence)
    {
        int worst = 0;
        for (int index = 0; index < evidence.Length && !double.IsNaN(evidence[worst]); index++)
            worst = Math.Abs(evidence[index]) <= Math.Abs(evidence[worst]) ? worst : index;
        return new ComputationException(
            $"time stepping failed at {Time / 86400:G6} d, {body.Place(worst % points.Count)}: "
                + $"{reason}; check the creep parameters and their units"
        );
    }
}
