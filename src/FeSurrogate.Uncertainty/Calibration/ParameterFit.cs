using FeSurrogate.Numerics;
using FeSurrogate.Uncertainty.Designs;
using FeSurrogate.Uncertainty.Models;
using MathNet.Numerics.LinearAlgebra;

namespace FeSurrogate.Uncertainty.Calibration;

/// <summary>Measured values that share one unknown scatter. Those that follow each other in time may share their errors.</summary>
internal sealed record Measurements(double[] Values, bool IsTimeSeries);

/// <summary>
/// Fits parameters to several sets of measurements by weighted least squares, each set weighted by its own residual scatter, and
/// gives their covariance from the linearised model (Seber and Wild 1989, chapters 2 and 6).
/// </summary>
internal sealed class ParameterFit
{
    private const int ExtraStarts = 8;
    private const int Reweightings = 4;

    // Directions weaker than this, relative to the strongest, are the noise of the differences and no information.
    private const double WeakestDirection = 1e-5;

    private readonly IReadOnlyList<ParameterRange> ranges;
    private readonly IReadOnlyList<Measurements> sets;
    private readonly double[] weights;
    private readonly BoundedLeastSquares solver;

    /// <summary><paramref name="predict"/> gives each set's values for some parameters, and throws <see cref="ComputationException"/> where it cannot.</summary>
    public ParameterFit(
        IReadOnlyList<ParameterRange> ranges,
        IReadOnlyList<Measurements> sets,
        Func<double[], double[][]> predict,
        ulong seed,
        Execution execution
    )
    {
        (this.ranges, this.sets) = (ranges, sets);
        weights = [.. sets.Select(set => 1 / Math.Max(Spread(set.Values), 1e-300))];
        solver = new BoundedLeastSquares(point => Residuals(predict, point));
        var best = BestOfStarts(seed, execution);
        for (int round = 0; round < Reweightings; round++)
        {
            Reweigh(best.Residuals);
            best = solver.Minimise(best.Point, 200)!.Value;
        }
        (Converged, Scatter) = (best.Converged, Reweigh(best.Residuals));
        (Parameters, Correlations) = Uncertainties(solver.Jacobian(best.Point, Residuals(predict, best.Point)!), best.Point);
    }

    public IReadOnlyList<FittedParameter> Parameters { get; }

    /// <summary>Between the parameters, or their logarithms.</summary>
    public Matrix<double> Correlations { get; }

    /// <summary>For each set, the residuals' standard deviation and how many independent points they are worth.</summary>
    public IReadOnlyList<(double StandardDeviation, double IndependentPoints)> Scatter { get; }

    public bool Converged { get; }

    private static double Spread(double[] values) => Math.Max(values.Max() - values.Min(), 1e-3 * values.Max(Math.Abs));

    private double[]? Residuals(Func<double[], double[][]> predict, double[] point)
    {
        try
        {
            double[] residuals =
            [
                .. predict([.. ranges.Zip(point, (range, share) => range.FromUnit(share))])
                    .SelectMany((predicted, set) => predicted.Select((value, row) => weights[set] * (value - sets[set].Values[row]))),
            ];
            return residuals.All(residual => Math.Abs(residual) < 1e100) ? residuals : null;
        }
        catch (ComputationException)
        {
            return null;
        }
    }

    private (double[] Point, double[] Residuals, bool Converged) BestOfStarts(ulong seed, Execution execution)
    {
        var sequence = new SobolSequence(ranges.Count, seed);
        var found = new (double[] Point, double[] Residuals, bool Converged)?[1 + ExtraStarts];
        execution.For(found.Length, (_, start) =>
        {
            double[] point = [.. ranges.Select((range, axis) => start == 0 ? range.ToUnit(range.Guess) : sequence.At(start - 1, axis))];
            found[start] = solver.Minimise(point, start == 0 ? 60 : 25);
        });
        var succeeded = found.Where(fit => fit is not null).Select(fit => fit!.Value).ToArray();
        if (succeeded is [])
            throw new ComputationException(
                "the model fails at the parameters' values and at every other start; check the values and ranges under [variables]"
            );
        return succeeded.MinBy(fit => BoundedLeastSquares.Cost(fit.Residuals));
    }

    // Residuals that wander together, as under a law that does not quite fit, are worth (1 - ρ) / (1 + ρ) as many independent ones.
    private (double StandardDeviation, double IndependentPoints)[] Reweigh(double[] weighted)
    {
        var scatter = new (double StandardDeviation, double IndependentPoints)[sets.Count];
        double freedom = Math.Max(1, weighted.Length - ranges.Count) / (double)weighted.Length;
        int first = 0;
        for (int set = 0; set < sets.Count; set++)
        {
            double[] own = [.. weighted.Skip(first).Take(sets[set].Values.Length).Select(residual => residual / weights[set])];
            first += own.Length;
            double squares = BoundedLeastSquares.Cost(own),
                following = sets[set].IsTimeSeries && squares > 0 ? Math.Max(0, own.Zip(own.Skip(1), (a, b) => a * b).Sum() / squares) : 0;
            double deviation = Math.Max(Math.Sqrt(squares / (own.Length * freedom)), 1e-7 * Spread(sets[set].Values) + 1e-150);
            scatter[set] = (deviation, Math.Max(1, own.Length * (1 - following) / (1 + following)));
            weights[set] = Math.Sqrt(scatter[set].IndependentPoints / own.Length) / deviation;
        }
        return scatter;
    }

    private (FittedParameter[], Matrix<double>) Uncertainties(Matrix<double> jacobian, double[] point)
    {
        // In the unit box a range alone has a variance of 1/12. It bounds the errors of the parameters that the data leave open.
        const double RangeVariance = 1.0 / 12;
        var norms = jacobian.ColumnNorms(2).Map(norm => norm > 0 ? norm : 1);
        var scaled = jacobian * Matrix<double>.Build.DenseOfDiagonalVector(1 / norms);
        var modes = scaled.TransposeThisAndMultiply(scaled).Evd(Symmetricity.Symmetric);
        var strengths = modes.EigenValues.Map(value => value.Real > WeakestDirection * WeakestDirection ? value.Real : 0);
        var rotation = Matrix<double>.Build.DenseOfDiagonalVector(norms) * modes.EigenVectors;
        var information = (rotation * Matrix<double>.Build.DenseOfDiagonalVector(strengths) * rotation.Transpose()).Evd(
            Symmetricity.Symmetric
        );
        double rounding = 1e-14 * information.EigenValues.Map(value => value.Real).Maximum();
        Matrix<double> Covariance(Func<double, double> variance) =>
            information.EigenVectors
            * Matrix<double>.Build.DenseOfDiagonalVector(
                information.EigenValues.Map(value => variance(value.Real > rounding ? value.Real : 0))
            )
            * information.EigenVectors.Transpose();
        var (fromData, bounded) = (Covariance(known => 1 / (known + 1e-4)), Covariance(known => 1 / Math.Max(known, 1 / RangeVariance)));

        var errors = bounded.Diagonal().PointwiseSqrt();
        FittedParameter Judge(ParameterRange range, int index)
        {
            double value = range.FromUnit(point[index]),
                error = errors[index] * range.Width;
            var determination = Determination.Determined;
            if (fromData[index, index] > RangeVariance)
                determination = Determination.Undetermined;
            else if (point[index] is < 1e-6 or > 1 - 1e-6)
                determination = Determination.AtBound;
            else if (error > (range.IsLogarithmic ? 0.5 : Math.Abs(value) / 2))
                determination = Determination.Weak;
            return new FittedParameter(range, value, error, determination);
        }

        return ([.. ranges.Select(Judge)], bounded.PointwiseDivide(errors.OuterProduct(errors)));
    }
}
