using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Surrogates.Kriging;

namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>
/// Keeps smooth, kinked and jumping models of one mode tuned to its runs as they come in, and lets the likelihood choose.
/// </summary>
internal sealed class ModeLearner(IReadOnlyList<FeatureSpace> spaces)
{
    private const int Steps = 6;
    private const int MostBranches = 8;
    private const int MostRefinements = 3;

    /// <summary>A smooth model this far behind the best in deviance is tuned only at every <see cref="RestingPeriod"/>th fit.</summary>
    private const double Hopeless = 40;
    private const int RestingPeriod = 4;

    private readonly LearnedMode[] smooth =
    [
        .. from space in spaces
        from kernel in KrigingCovariance.Kernels
        select new LearnedMode(space, KrigingCovariance.Start(kernel, space.Used.Length), MarginWarp.None),
    ];

    private LearnedMode? kinked;
    private LearnedMode? jumping;
    private LearnedMode? chosen;
    private int fits;

    public LearnedMode Fit(Batch inputs, double[] margins, Execution execution)
    {
        var runs = new ModeRuns(margins);
        LearnedMode Refit(LearnedMode mode) => Refine(mode, runs, mode.Space.OfEach(inputs), execution.Cancellation);
        LearnedMode? Best(IEnumerable<LearnedMode> proposals)
        {
            LearnedMode[] modes = [.. proposals];
            execution.For(modes.Length, (_, index) => modes[index] = Refit(modes[index]));
            return modes.MinBy(mode => mode.Score);
        }

        bool IsDue(LearnedMode mode) => fits % RestingPeriod == 0 || (mode.Runs == chosen!.Runs && mode.Score < chosen.Score + Hopeless);
        int[] due = [.. Enumerable.Range(0, smooth.Length).Where(index => IsDue(smooth[index]))];
        execution.For(due.Length, (_, place) => smooth[due[place]] = Refit(smooth[due[place]]));
        LearnedMode[] leaders =
        [
            .. due.Select(index => smooth[index]).GroupBy(mode => mode.Space).Select(alike => alike.MinBy(mode => mode.Score)!),
        ];

        kinked = Better(kinked is null ? null : Refit(kinked), Best(leaders.SelectMany(mode => KinkSearch.Splits(mode, inputs))));
        jumping = Best(JumpProposals(leaders, runs, inputs));
        var best = Better(Better(leaders.MinBy(mode => mode.Score), jumping), kinked) ?? Best(smooth)!;
        while (kinked is { Branches.Count: > 1 } current && current.Score < best.Score + Hopeless)
        {
            var splits = current.Branches.Count < MostBranches ? KinkSearch.Splits(current, inputs) : [];
            kinked = Better(current, Best(splits.Concat(Merges(current))));
            if (kinked!.Branches.Count <= current.Branches.Count)
                break;
        }

        // A model that loses narrowly is kept, as further runs may bear it out.
        chosen = Better(best, kinked)!;
        kinked = kinked is { Branches.Count: > 1 } && kinked.Score < chosen.Score + Hopeless ? kinked : null;
        jumping = jumping?.Score < chosen.Score + Hopeless ? jumping : null;
        fits++;
        return chosen;
    }

    private static LearnedMode? Better(LearnedMode? first, LearnedMode? second) =>
        first is null || second?.Score < first.Score ? second : first;

    /// <summary>The mode without its smallest branch.</summary>
    private static IEnumerable<LearnedMode> Merges(LearnedMode mode)
    {
        int smallest = Enumerable.Range(0, mode.Branches.Count).MinBy(branch => mode.Owners.Count(owner => owner == branch));
        return mode.Branches.Count > 2 ? [mode with { Owners = mode.LikeliestOwners(without: smallest) }] : [];
    }

    /// <summary>Fits the branches, the warp and the owners of the runs in turn, for as long as that helps.</summary>
    private static LearnedMode Refine(LearnedMode start, ModeRuns runs, double[][] features, CancellationToken cancellation)
    {
        var best = start.Fit(runs, features, Steps, cancellation);
        for (int refinement = 0; refinement < MostRefinements; refinement++)
        {
            var earlier = best;
            if (best.Branches.Count > 1 && best.LikeliestOwners() is var owners && !owners.SequenceEqual(best.Owners))
                best = Better(best, (best with { Owners = owners }).Fit(runs, features, Steps, cancellation))!;
            if (WarpSearch.Likeliest(runs, best.Branches, best.Warp) is { } warp)
                best = Better(best, (best with { Warp = warp }).Fit(runs, features, Steps, cancellation))!;
            if (best.Score > earlier.Score - WarpSearch.Cost)
                break;
        }

        return best;
    }

    /// <summary>Thresholds are searched anew at every fit. Tuning goes on from the last fit if the same inputs jump.</summary>
    private IEnumerable<LearnedMode> JumpProposals(LearnedMode[] leaders, ModeRuns runs, Batch inputs)
    {
        foreach (var mode in jumping is null ? leaders : leaders.Append(jumping).DistinctBy(mode => mode.Space.UsesScores))
        {
            if (JumpSearch.Propose(mode, runs, inputs) is not { } proposal)
                continue;
            bool isKnown = jumping is not null && jumping.Space.IsLike(proposal.Space);
            yield return isKnown ? jumping! with { Space = proposal.Space } : proposal;
        }
    }
}
