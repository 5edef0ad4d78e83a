using FeSurrogate.Uncertainty.Reliability.Learning;
using FeSurrogate.Uncertainty.Surrogates;

namespace FeSurrogate.Uncertainty.Reliability.Trust;

/// <summary>A surrogate is fitted before its limits are known, and may be unable to tell one side of a limit from the other.</summary>
internal static class SurrogateReach
{
    /// <summary>A fit to an output's logarithm is relied on down to this share of its least value in training.</summary>
    private const double LeastShare = 0.25;

    /// <summary>Why the surrogate cannot place this limit state; null if it can.</summary>
    public static string? Obstacle(ISurrogate surrogate, LimitState failure, KnownRuns runs)
    {
        if (
            failure.Outputs.FirstOrDefault(output => surrogate.KeepsSign(output) && HasLimitBeyond(surrogate, failure, output)) is
            { } signed
        )
            return $"the surrogate of {signed} cannot change its sign, which puts the limit out of its reach";
        bool HasPlateau(int mode) =>
            new ModeRuns([.. runs.Computed.Select(modes => modes[mode])]) is var margins
            && margins.Least < margins.Greatest
            && (double.IsFinite(margins.Cap) || double.IsFinite(margins.Floor));
        var level = failure.Modes.Where((mode, index) => mode.Outputs.Count > 0 && HasPlateau(index)).FirstOrDefault();
        return level is null ? null : $"{string.Join(" or ", level.Outputs)} has a cap or a floor, which a smooth surrogate overshoots";
    }

    /// <summary>Whether, for most runs, a mode changes its state while the output goes from near zero to the other sign.</summary>
    private static bool HasLimitBeyond(ISurrogate surrogate, LimitState failure, string output)
    {
        double[] computed = surrogate.LeaveOneOut(output).Computed;
        double[][] MarginsAt(double value) =>
            KnownRuns.Margins(surrogate, failure, name =>
                name == output ? Array.ConvertAll(computed, _ => value) : surrogate.LeaveOneOut(name).Computed
            );
        double[][] near = MarginsAt(LeastShare * computed.MinBy(Math.Abs));
        double[][] beyond = MarginsAt(-1e6 * computed.MaxBy(Math.Abs));
        bool Changes(int run, int mode) => double.IsFinite(beyond[run][mode]) && near[run][mode] <= 0 != beyond[run][mode] <= 0;
        return failure.Modes.Where((_, mode) => 2 * near.Where((_, run) => Changes(run, mode)).Count() > near.Length).Any();
    }
}
