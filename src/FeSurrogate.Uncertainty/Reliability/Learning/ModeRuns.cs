using FeSurrogate.Uncertainty.Surrogates.Kriging;

namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>
/// What the runs say of one mode's margin. Runs that share its greatest or its least value lie on a cap or a floor, and only bound the
/// smooth margin behind it.
/// </summary>
internal sealed class ModeRuns
{
    private const double Rounding = 1e-12;

    /// <summary>Reads the margins of runs. Those without a result have minus infinity, and say nothing.</summary>
    public ModeRuns(double[] margins)
    {
        double[] finite = Array.FindAll(margins, double.IsFinite);
        Least = finite.Min();
        Greatest = finite.Max();
        Cap = Greatest > 0 && finite.Count(margin => margin == Greatest) > 1 ? Greatest : double.PositiveInfinity;
        Floor = Least == 0 || (Least < 0 && finite.Count(margin => margin == Least) > 1) ? Least : double.NegativeInfinity;
        // Between a cap and a floor with no value to give them a scale, only the sign is known.
        bool isYesOrNo = finite.All(IsCensored);
        Observation Read(double margin)
        {
            if (!double.IsFinite(margin))
                return default;
            if (!IsCensored(margin))
                return new Observation(Relation.Exactly, margin);
            return new Observation(margin > 0 ? Relation.AtLeast : Relation.AtMost, isYesOrNo ? 0 : margin);
        }

        Observations = Array.ConvertAll(margins, Read);
    }

    public Observation[] Observations { get; }

    public double Least { get; }

    public double Greatest { get; }

    public double Cap { get; }

    public double Floor { get; }

    public bool IsCensored(double margin) => margin >= Cap || margin <= Floor;

    /// <summary>The observations of the warped margin, negated if it is to be the greatest of its branches and not the least.</summary>
    public Observation[] Warped(MarginWarp warp, bool isGreatest) =>
        [
            .. Observations
                .Select(observation => observation with { Value = warp.Apply(observation.Value) })
                .Select(observation => isGreatest ? observation.Negated : observation),
        ];

    /// <summary>What a warp adds to the deviance of its values, to make it that of the margins.</summary>
    public double Jacobian(MarginWarp warp) =>
        Jacobian(warp, Enumerable.Range(0, Observations.Length).Where(run => Observations[run].IsExact));

    public double Jacobian(MarginWarp warp, IEnumerable<int> runs)
    {
        // A root is infinitely steep at zero, so a run that was aimed at the limit state and hit it would decide for one alone.
        double size = Math.Max(Greatest, -Least);
        double SlopeAt(double margin) =>
            warp.LogSlope(Math.Abs(margin) < Rounding * size ? (Greatest > -Least ? Greatest : Least) / 100 : margin);
        return -2 * runs.Sum(run => SlopeAt(Observations[run].Value));
    }
}
