using FeSurrogate.Numerics;
using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability.Margins;
using FeSurrogate.Uncertainty.Reliability.Simulation;
using FeSurrogate.Uncertainty.Sampling;

namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>Frugal searches for the limit state along directions from a safe origin. Every run is kept for the response surface.</summary>
internal sealed class LineSearches
{
    private const double Tolerance = 0.03;

    /// <summary>As a share of the margin at the origin.</summary>
    private const double NearLimitState = 0.2;
    private const int MostSteps = 5,
        BandSamples = 10_000;

    private readonly Margin margin;
    private readonly Execution execution;
    private readonly double furthest;
    private readonly double[] atOrigin,
        scales;
    private readonly LearningRuns runs;

    public LineSearches(ModelMargin margin, Execution execution)
    {
        this.margin = margin;
        this.execution = execution;
        furthest = Ray.Radii(margin.Dimension, 0.5, 1e-14)[^1];
        var origin = new double[margin.Dimension];
        (runs, atOrigin) = (new LearningRuns(margin, training: null), margin.ModesAt([origin], execution)[0]);
        runs.Record(origin, atOrigin);
        if (margin.Logic.Combine(atOrigin) <= 0)
            throw new ComputationException(
                "ADIS needs the structure to be safe at the variables' medians, and it fails or has no result there; use method = \"subset\""
            );
        scales = Array.ConvertAll(atOrigin, value => Math.Abs(value) > 1e-100 ? Math.Abs(value) : 1);
    }

    public int Calls => runs.Count;

    public IReadOnlyList<double[]> Points => runs.Points;

    public int Directions { get; private set; }

    /// <summary>
    /// Searches from a first radius along each direction, and returns where failure begins; infinite if it does not. A surface lends
    /// its slope to the first step.
    /// </summary>
    public double[] Run(IReadOnlyList<(double[] Direction, double Radius)> starts, Margin? surface)
    {
        var roots = new double[starts.Count];
        List<(double[] Point, double[] Modes)>[] made = [.. starts.Select(_ => new List<(double[], double[])>())];
        execution.For(starts.Count, (_, index) =>
            roots[index] = Search(starts[(int)index].Direction, starts[(int)index].Radius, surface, made[index])
        );
        foreach (var (point, modes) in made.SelectMany(own => own))
            runs.Record(point, modes);
        Directions += starts.Count;
        return roots;
    }

    /// <summary>The response surface through all the runs, with each mode in units of its margin at the origin.</summary>
    public Margin Fit() => runs.Fit(execution).DividedBy(scales);

    /// <summary>The band of Pf on the response surface through all the runs, and some points whose runs would narrow it most.</summary>
    public (Iteration Band, List<double[]> Points) Doubt(int points, ulong seed)
    {
        var learned = runs.Fit(execution);
        var (band, doubtful) = ErrorBand.Survey(learned, scales, BandSamples, seed, execution);
        return (band, RunSelection.Informative(learned, scales, doubtful, points));
    }

    private double Combined(double[] modes) => margin.Logic.Combine(modes, scales);

    /// <summary>Secant steps, kept between the last safe run and the first that failed.</summary>
    private double Search(double[] direction, double radius, Margin? surface, List<(double[] Point, double[] Modes)> made)
    {
        double Evaluate(double at)
        {
            made.Add((direction.Times(at), new double[margin.ModeCount]));
            margin.EvaluateModes(made[^1].Point, 1, made[^1].Modes);
            return Combined(made[^1].Modes);
        }

        var safe = (Radius: 0.0, Value: Combined(atOrigin));
        var earlier = safe;
        var failed = (Radius: double.PositiveInfinity, Value: double.NaN);
        for (int step = 0; step < MostSteps; step++)
        {
            var run = (Radius: radius, Value: Evaluate(radius));
            if (run.Value > 0)
                safe = run;
            else
                failed = run;
            double slope = (run.Value - earlier.Value) / (run.Radius - earlier.Radius);
            // Near the limit state, the surface's tangent is better than a secant from the origin.
            if (step == 0 && surface is not null && Math.Abs(run.Value) < NearLimitState)
            {
                double tangent = (surface.At(direction.Times(radius + 0.05)) - surface.At(direction.Times(radius - 0.05))) / 0.1;
                slope = tangent < 0 ? tangent : slope;
            }
            double next = radius - run.Value / slope;
            if (double.IsInfinity(failed.Radius) && (!(slope < 0) || radius >= furthest || next > 2 * furthest))
                return double.PositiveInfinity;
            if (double.IsFinite(slope) && slope < 0 && Math.Abs(next - radius) < Tolerance)
                return next;
            earlier = run;
            radius = next > safe.Radius && next < failed.Radius ? Math.Min(next, furthest) : 0.5 * (safe.Radius + failed.Radius);
        }
        return double.IsFinite(failed.Radius) ? Ray.Root(Evaluate, safe, failed, Tolerance) : radius;
    }
}
