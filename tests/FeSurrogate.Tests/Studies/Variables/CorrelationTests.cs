using FeSurrogate.Tests.Studies.Analyses;
using FeSurrogate.Uncertainty.Distributions;
using FeSurrogate.Uncertainty.Sampling;
using FeSurrogate.Uncertainty.Variables;

namespace FeSurrogate.Tests.Studies.Variables;

public class CorrelationTests
{
    [Fact]
    public void The_normal_scores_have_the_closed_form_correlations()
    {
        static double OfScores(Distribution first, Distribution second, double coefficient)
        {
            var joint = new JointDistribution(
                [new Variable("a", first), new Variable("b", second)],
                [new Correlation("a", "b", coefficient)]
            );
            return second.ToStandardNormal(joint.InputsAt([1, 0])[1]);
        }

        Assert.Equal(
            Math.Log(1 + 0.6 * 0.5 * 1) / Math.Sqrt(Math.Log(1.25) * Math.Log(2)),
            OfScores(new Lognormal(2, 1), new Lognormal(1, 1), 0.6),
            1e-8
        );
        Assert.Equal(2 * Math.Sin(Math.PI * -0.7 / 6), OfScores(new Uniform(0, 1), new Uniform(2, 9), -0.7), 1e-8);
    }

    [Fact]
    public void Samples_of_mixed_marginals_have_the_correlations_asked_for_and_map_back()
    {
        const int count = 100_000;
        var joint = new JointDistribution(
            [
                new Variable("a", new Gumbel(5, 1)),
                new Variable("held", 2),
                new Variable("b", new Gamma(2, 3)),
                new Variable("c", new Normal(0, 1).Truncate(lower: 0)),
            ],
            [new Correlation("a", "b", 0.6), new Correlation("c", "a", -0.4)]
        );
        double[][] samples = [.. Enumerable.Range(0, count).Select(index => joint.InputsAt(Vectors.Normal(3, 1, index)))];
        double Between(int first, int second) =>
            MathNet.Numerics.Statistics.Correlation.Pearson(samples.Select(x => x[first]), samples.Select(x => x[second]));
        foreach (var (first, second, expected) in new[] { (0, 2, 0.6), (0, 3, -0.4), (2, 3, 0) })
            Assert.Equal(expected, Between(first, second), 4 / Math.Sqrt(count));
    }

    [Fact]
    public void Correlation_changes_beta_as_the_variance_of_a_sum_says()
    {
        var study = new FormulaStudy("5 - x1 - x2") { More = "[[correlations]]\nvariables = ['x1', 'x2']\ncoefficient = 0.5" };
        var result = study.Pf("form");
        Assert.Equal(5 / Math.Sqrt(3), (double)result["beta"], 1e-4);
        Assert.Equal(0.5, (double)result["importance"]["x1"], 1e-4);
        foreach (string method in new[] { "sobol", "morris", "rbd" })
            Assert.Contains("x1 and x2 are correlated", study.Attempt($"method = '{method}'").Error);
    }

    [Theory]
    [InlineData("variables = ['x1', 'x2', 'x4']\ncoefficient = -0.6", "among x1, x2, x4 cannot all hold")]
    [InlineData("variables = ['x1', 'x9']\ncoefficient = 0.5", "'x9' is not a random variable")]
    [InlineData("variables = ['x1', 'x1']\ncoefficient = 0.5", "two different variables")]
    [InlineData("variables = ['x1', 'x2']\ncoefficient = 1", "below 1")]
    public void An_impossible_correlation_is_refused_naming_the_variables(string entry, string message)
    {
        var outcome = new FormulaStudy("3 - x1", 4) { More = $"[[correlations]]\n{entry}" }.Attempt("method = 'form'; failure = 'g <= 0'");
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void Two_exponentials_cannot_be_more_opposed_than_one_less_a_sixth_of_pi_squared() =>
        Assert.Contains(
            "between -0.645 and 1",
            Assert
                .Throws<ArgumentException>(() =>
                    new JointDistribution(
                        [new Variable("a", new Exponential(1)), new Variable("b", new Exponential(1))],
                        [new Correlation("a", "b", -0.7)]
                    )
                )
                .Message
        );
}
