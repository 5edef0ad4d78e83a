using FeSurrogate.Uncertainty.Reliability.Margins;
using FeSurrogate.Uncertainty.Sampling;

namespace FeSurrogate.Uncertainty.Reliability.Approximation;

/// <summary>
/// A limit state with a polynomial for each mode. Given a mode's design point, its polynomial is made straight along the
/// direction of failure, since a parabola would otherwise turn back to zero far from any run.
/// </summary>
internal sealed class QuadraticMargin(int dimension, FailureLogic logic, IReadOnlyList<(QuadraticSurface Surface, DesignPoint? Point)> fits)
    : Margin(dimension, logic)
{
    public override void EvaluateModes(ReadOnlySpan<double> columns, int stride, Span<double> modes)
    {
        int count = modes.Length / ModeCount;
        var point = new double[Dimension];
        foreach (var (mode, (surface, design)) in fits.Index())
        {
            double slope = design is null
                ? 0
                : (surface.At(design.Point.Plus(design.Direction)) - surface.At(design.Point.Plus(design.Direction, -1))) / 2;
            for (int sample = 0; sample < count; sample++)
            {
                for (int coordinate = 0; coordinate < point.Length; coordinate++)
                    point[coordinate] = columns[coordinate * stride + sample];
                double beyond = design is null ? 0 : point.Dot(design.Direction) - design.Beta;
                modes[mode * count + sample] = surface.At(design is null ? point : point.Plus(design.Direction, -beyond)) + slope * beyond;
            }
        }
    }
}
