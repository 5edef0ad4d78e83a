using FeSurrogate.Numerics.Dense;
using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability.Margins;
using FeSurrogate.Uncertainty.Variables;

namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>One smooth function with its standard deviation. A learned mode is a system of these.</summary>
internal abstract record LearnedPart(LearnedMode Mode)
{
    /// <summary>
    /// A mode's parts and their system. With jumps, it fails on some side of each of them, where the margin for those sides fails.
    /// </summary>
    public static (LearnedPart[] Parts, FailureLogic Logic) Of(LearnedMode mode)
    {
        static FailureLogic All(int count, bool needsAll) =>
            FailureLogic.Join([.. Enumerable.Repeat(FailureLogic.Single, count)], needsAll);
        var jumps = mode.Space.Jumps;
        if (jumps is [])
            return ([.. mode.Branches.Select(branch => new OfBranch(mode, branch, []))], All(mode.Branches.Count, mode.IsGreatest));

        List<LearnedPart> parts = [];
        int cases = 1 << jumps.Length;
        for (int sides = 0; sides < cases; sides++)
        {
            bool[] isPast = [.. jumps.Select((_, jump) => (sides >> jump & 1) == 1)];
            parts.Add(new OfBranch(mode, mode.Branches[0], isPast));
            parts.AddRange(jumps.Zip(isPast, (jump, past) => new SideOfJump(mode, jump, past)));
        }

        return ([.. parts], FailureLogic.Join([.. Enumerable.Repeat(All(1 + jumps.Length, needsAll: true), cases)], needsAll: false));
    }

    /// <summary>Its value at the samples of a batch, whose <paramref name="features"/> are those of its mode.</summary>
    public abstract (double[] Means, double[] Deviations) Predict(Batch batch, Matrix features, bool withDeviations);

    /// <summary>The covariance of its errors at the samples of a batch, up to a factor.</summary>
    public abstract Matrix ErrorCovariance(Batch batch);

    /// <summary>A branch, as it is before or past each jump.</summary>
    public sealed record OfBranch(LearnedMode Mode, Branch Branch, bool[] IsPast) : LearnedPart(Mode)
    {
        public override (double[] Means, double[] Deviations) Predict(Batch batch, Matrix features, bool withDeviations)
        {
            var (means, deviations) = Branch.Predict(OnOwnSides(features), withDeviations);
            RowOperations.Scale(means, Mode.Sign);
            return (means, deviations);
        }

        public override Matrix ErrorCovariance(Batch batch) => Branch.Process.ErrorCovariance(OnOwnSides(Mode.Space.Of(batch)));

        private Matrix OnOwnSides(Matrix features)
        {
            foreach (var (jump, isPast) in IsPast.Index())
                features.Row(Mode.Space.Used.Length + jump).Fill(isPast ? Jump.Height : 0);
            return features;
        }
    }

    /// <summary>Zero or below on one side of a jump. Its band spans the scores between which the threshold lies.</summary>
    private sealed record SideOfJump(LearnedMode Mode, Jump Jump, bool IsPast) : LearnedPart(Mode)
    {
        public override (double[] Means, double[] Deviations) Predict(Batch batch, Matrix features, bool withDeviations)
        {
            var means = new double[batch.Count];
            for (int sample = 0; sample < means.Length; sample++)
            {
                double past = JointDistribution.ScoreOf(Jump.Distribution, batch.Input(Jump.Input)[sample]) - (Jump.Below + Jump.Above) / 2;
                means[sample] = IsPast ? -past : past;
            }

            double deviation = (Jump.Above - Jump.Below) / 2 / ErrorBand.Deviations;
            return (means, withDeviations ? Array.ConvertAll(means, _ => deviation) : []);
        }

        /// <summary>A run tells most about the samples whose scores are near its own.</summary>
        public override Matrix ErrorCovariance(Batch batch)
        {
            double[] scores = Predict(batch, default, withDeviations: false).Means;
            double width = (Jump.Above - Jump.Below) / 2;
            return Matrix.FromRows([.. scores.Select(own => Array.ConvertAll(scores, other => Math.Exp(-Math.Abs(own - other) / width)))]);
        }
    }
}
