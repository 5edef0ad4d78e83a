using FeSurrogate.Reports.Document;
using FeSurrogate.Uncertainty.Reliability.Learning;

namespace FeSurrogate.Reports.Analyses;

/// <summary>
/// A probability of failure in a few lines: its size, its interval against the target, what drives it and why it might be wrong.
/// </summary>
internal static class ReliabilityAnswer
{
    private const double NotableShare = 0.05;

    public static Answer For(AnalysisResult analysis)
    {
        var data = analysis.Data;
        string equals = data["upper_bound"].IsTrue ? "" : "= ";
        string? held = analysis.HeldValues();
        return new Answer(analysis.Source, $"Pf {equals}{Pf(data)}, β {equals}{Beta(data)} for {data["failure"].Text}")
        {
            Verdict = VerdictOf(data),
            Details = [.. new[] { Target(data), Interval(data), held, Drivers(data), Trust(data), RuledOut(data) }.OfType<string>()],
            Warnings = analysis.Warnings,
        };
    }

    /// <summary>A result with a target must say whether it is met, or the report would pass over a missed one.</summary>
    public static Verdict VerdictOf(ResultNode data) =>
        data["meets_target"].Text switch
        {
            "yes" => Verdict.Met,
            "no" => Verdict.Missed,
            "unclear" => Verdict.Unclear,
            "" when !data["target_beta"].Exists => Verdict.None,
            _ => throw new FormatException("an analysis has target_beta, but its meets_target is not yes, no or unclear"),
        };

    public static string? RuledOut(ResultNode data) =>
        data["unseen_mode_pf"].Exists
            ? $"The runs rule out a further way to fail beyond a plane, down to {Format.Probability(data["unseen_mode_pf"].Number)} "
                + $"in {Format.Percent(UnseenModes.Confidence)} of all directions. They do not rule out an island of failure between them, "
                + $"or a band that holds under {Format.Percent(data["widest_gap"].Number)} of one variable's values."
            : null;

    public static string Pf(ResultNode data) => (data["upper_bound"].IsTrue ? "< " : "") + Format.Probability(data["pf"].Number);

    public static string Beta(ResultNode data) => (data["upper_bound"].IsTrue ? "> " : "") + Format.Fixed(data["beta"].Number, 2);

    public static string PfInterval(ResultNode ends, ResultNode data) =>
        Format.Interval(ends, end => Format.Probability(end, data["pf"].Number));

    public static string? Drivers(ResultNode data) =>
        Leaders(data["importance"]) is { Length: > 0 } leaders ? $"Driven by {leaders}." : null;

    /// <summary>The largest of some shares, as in "n (89 %) and gamma (9 %)".</summary>
    public static string Leaders(ResultNode shares, int most = 4) =>
        Format.List(
            shares
                .Entries.Where(entry => entry.Value.Exists)
                .OrderByDescending(entry => entry.Value.Number)
                .Where((entry, rank) => rank == 0 || (rank < most && entry.Value.Number >= NotableShare))
                .Select(entry => $"{entry.Name} ({Format.Percent(Math.Min(entry.Value.Number, 1))})")
        );

    public static string? Trust(ResultNode data)
    {
        var (trust, verification) = (data["trust"], data["verification"]);
        if (verification.Exists)
        {
            double failures = verification["computed_margins"].Items.Count(margin => !(margin.Number > 0));
            return $"{(data["converged"].IsFalse ? "Not settled" : "Verified")} by {verification["runs"].Text} runs of the real model, "
                + $"of which {Format.Count(failures)} failed; "
                + $"the surrogate alone gave Pf = {Format.Probability(verification["uncorrected_pf"].Number, data["pf"].Number)}.";
        }
        if (!trust.Exists)
            return null;
        string sampling = trust["sampling_interval"].Exists
            ? $"Sampling error alone: {PfInterval(trust["sampling_interval"], data)}. "
            : "";
        string outside = trust["outside_share"].Exists
            ? $" Outside the trained region: {Format.Percent(trust["outside_share"].Number)} of Pf."
            : "";
        return $"{sampling}Surrogate error alone: {PfInterval(trust["surrogate_interval"], data)}.{outside}";
    }

    private static string? Target(ResultNode data) =>
        data["meets_target"].Text switch
        {
            "yes" => $"Meets the target β of {Format.Number(data["target_beta"].Number)}.",
            "no" => $"Misses the target β of {Format.Number(data["target_beta"].Number)}.",
            "unclear" => $"Not shown to meet the target β of {Format.Number(data["target_beta"].Number)}: "
                + (data["beta_interval"][0].Number < data["target_beta"].Number ? "the result is too uncertain." : "see the warnings."),
            _ => null,
        };

    private static string? Interval(ResultNode data)
    {
        if (data["upper_bound"].IsTrue)
            return null;
        if (!data["cov"].Exists)
            return "The method is an approximation whose own error is not known; confirm it with a sampling method.";
        string repeats = data["repeats"].Exists ? $" of the mean of {data["repeats"]["count"].Text} repeats" : "";
        string betas = Format.Interval(data["beta_interval"], beta => Format.Fixed(beta, 2));
        return $"95 % interval{repeats}: Pf {PfInterval(data["pf_interval"], data)}, β {betas}.";
    }
}
