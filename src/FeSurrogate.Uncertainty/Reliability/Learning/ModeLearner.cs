using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Surrogates.Kriging;

namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>Keeps several models of one mode tuned to its runs as they come in, smooth and kinked, and lets the likelihood choose.</summary>
internal sealed class ModeLearner(IReadOnlyList<FeatureSpace> spaces)
{
    private const int Steps = 6;
    private const int MostBranches = 8;
    private const int MostRefinements = 3;

    /// <summary>A model this far behind the best in deviance is tuned only at every <see cref="RestingPeriod"/>th fit.</summary>
    private const double Hopeless = 40;
    private const int RestingPeriod = 4;

    private readonly LearnedMode[] smooth =
    [
        .. from space in spaces
        from kernel in KrigingCovariance.Kernels
        select new LearnedMode(space, KrigingCovariance.Start(kernel, space.Used.Length), MarginWarp.None),
    ];

    private LearnedMode? kinked;
    private HashSet<int> resting = [];
    private int fits;

    public LearnedMode Fit(Batch inputs, double[] margins, Execution execution)
    {
        var runs = new ModeRuns(margins);
        var features = spaces.ToDictionary(space => space, space => space.OfEach(inputs));
        LearnedMode Refit(LearnedMode mode) => Refine(mode, runs, features[mode.Space], execution.Cancellation);

        int[] active = [.. Enumerable.Range(0, smooth.Length).Where(index => fits % RestingPeriod == 0 || !resting.Contains(index))];
        execution.For(active.Length, (_, place) => smooth[active[place]] = Refit(smooth[active[place]]));
        var whole = active.Select(index => smooth[index]).MinBy(mode => mode.Score);
        kinked = kinked is null ? null : Refit(kinked);
        var best = Better(whole, kinked)!;

        // A split is kept even where it loses, as further runs may bear it out.
        if (whole is not null)
        {
            var forms = active.Select(index => smooth[index]).GroupBy(mode => mode.Space).Select(alike => alike.MinBy(mode => mode.Score)!);
            kinked = Better(kinked, Best(forms.SelectMany(mode => KinkSearch.Splits(mode, features[mode.Space])), Refit, execution));
        }

        while (kinked is { Branches.Count: > 1 } current && current.Score < best.Score + Hopeless)
        {
            var splits = current.Branches.Count < MostBranches ? KinkSearch.Splits(current, features[current.Space]) : [];
            kinked = Better(current, Best(splits.Concat(Merges(current)), Refit, execution));
            if (kinked!.Branches.Count <= current.Branches.Count)
                break;
        }

        best = Better(best, kinked)!;
        kinked = kinked is { Branches.Count: > 1 } && kinked.Score < best.Score + Hopeless ? kinked : null;
        bool IsResting(int index) => !active.Contains(index) || smooth[index].Score > best.Score + Hopeless;
        resting = [.. Enumerable.Range(0, smooth.Length).Where(IsResting)];
        if (kinked is null && resting.Count == smooth.Length)
            resting.Clear();
        fits++;
        return best;
    }

    private static LearnedMode? Better(LearnedMode? first, LearnedMode? second) => first is null || second?.Score < first.Score ? second : first;

    private static LearnedMode? Best(IEnumerable<LearnedMode> proposals, Func<LearnedMode, LearnedMode> fit, Execution execution)
    {
        LearnedMode[] modes = [.. proposals];
        execution.For(modes.Length, (_, index) => modes[index] = fit(modes[index]));
        return modes.MinBy(mode => mode.Score);
    }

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
}
