using System.Text.Json.Serialization;
using FeSurrogate.Facilities.Shared.Loading;
using FeSurrogate.Mechanics.Stepping;
using FeSurrogate.Reports.Text;

namespace FeSurrogate.Facilities.Shared.Readings;

internal sealed record SolverEffort
{
    public required long Steps { get; init; }
    public required long StabilisedSteps { get; init; }
    public required long Evaluations { get; init; }

    /// <summary>The equilibria that were found with the factor in single precision.</summary>
    public long? RoundedSolves { get; init; }

    /// <summary>How often the mesh followed the closure.</summary>
    public int? MeshUpdates { get; init; }

    public long? YieldIterations { get; init; }

    /// <summary>The fields of warming that the heat was stepped in.</summary>
    public int? HeatShapes { get; init; }

    public LongPhaseEffort? LongPhases { get; init; }

    public static SolverEffort Of(TimeStepper stepper, LongPhaseCounts? counts) =>
        new()
        {
            Steps = stepper.Steps,
            StabilisedSteps = stepper.StabilisedSteps,
            Evaluations = stepper.Evaluations,
            YieldIterations = stepper.Law.Plastic?.Iterations,
            LongPhases = counts is null
                ? null
                : new LongPhaseEffort
                {
                    FullSteps = counts.InFull,
                    WallSteps = counts.AtWall,
                    Windows = counts.Windows,
                    LargestError = counts.LargestError,
                },
        };
}

/// <summary>How the steps of phases with many were taken.</summary>
internal sealed record LongPhaseEffort
{
    /// <summary>By the whole rock.</summary>
    public required long FullSteps { get; init; }

    /// <summary>By the gas and the wall alone.</summary>
    public required long WallSteps { get; init; }

    /// <summary>The long steps that the rock took over those.</summary>
    public required long Windows { get; init; }

    /// <summary>The largest estimate of a window's error, over that allowed.</summary>
    public required double LargestError { get; init; }

    [JsonIgnore]
    public string InWords =>
        $"The wall took all {Format.Count(WallSteps + FullSteps)} steps of the long phases. The rock behind it took "
        + $"{Format.Count(FullSteps)} of them in full, and the rest in {Format.Count(Windows)} long steps within the tolerance.";
}
