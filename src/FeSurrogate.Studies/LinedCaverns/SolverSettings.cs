using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Units;

namespace FeSurrogate.Studies.LinedCaverns;

/// <summary>The settings of a finite-element response.</summary>
internal sealed record SolverSettings(
    double Fineness,
    int Steps,
    int Cycles,
    double Tolerance,
    double? GaugeLength,
    bool UsesResidualStrength
)
{
    public static SolverSettings Read(StudyTable model)
    {
        var solver = model.TableOrEmpty("solver");
        if (!solver.Has("gauge_length"))
            solver.NoteDefault("gauge_length", "a tenth of the radius");
        return new SolverSettings(
            model.TableOrEmpty("mesh").Number("fineness", Bounds.Within(0.5, 8), 1),
            solver.Integer("steps", 1, 200, 16),
            solver.Integer("cycles", 1, 100, 2),
            solver.Number("tolerance", Bounds.Within(1e-8, 1e-2), 1e-4),
            solver.Has("gauge_length") ? solver.Quantity("gauge_length", Dimension.Length, Bounds.AtLeast(1e-3)) : null,
            solver.Choice("strength", ["peak", "residual"], "peak") == "residual"
        );
    }
}
