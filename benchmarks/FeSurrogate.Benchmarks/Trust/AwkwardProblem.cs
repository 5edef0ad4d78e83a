using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace FeSurrogate.Benchmarks.Trust;

/// <summary>
/// A generated limit state whose Pf is known. Mode k fails where b - r w - c w² is below sqrt(1 - r²) e, with w and each e independent
/// standard normal combinations of the variables. Given w the modes are independent, so Pf is one integral over w.
/// </summary>
internal sealed class AwkwardProblem
{
    private static readonly string[] Families = ["smooth", "capped", "kinked", "hidden", "rare load", "mixed"];
    private static readonly int[] Dimensions = [2, 3, 4, 5, 6, 8, 2, 3, 4, 10, 5, 6, 3, 12, 4, 2, 8, 6, 20];

    private readonly Random random;
    private readonly double[] logSpreads;
    private readonly double correlation;
    private readonly Matrix<double> toCombinations;
    private readonly List<Mode> modes = [];
    private readonly bool needsAll;
    private readonly Func<double, double> transform;
    private readonly RareLoad? load;

    public AwkwardProblem(int number)
    {
        random = new Random(1000 + number);
        Family = Families[number % Families.Length];
        Dimension = Dimensions[number % Dimensions.Length];
        double beta = Between(2.5, 4.8);
        if (Family == "rare load")
        {
            double chance = Normal.CDF(0, 1, -beta) / Between(0.05, 0.5);
            load = new RareLoad(chance, IsUniform: random.Next(2) == 0, Size: beta + 1.5 - Between(0, 1.5));
        }

        int count = Dimension - (load is null ? 0 : 1);
        logSpreads = [.. Enumerable.Range(0, count).Select(_ => random.Next(2) == 0 ? 0 : Between(0.1, 0.4))];
        correlation = count > 1 && random.Next(3) == 0 ? Between(0.2, 0.7) : 0;
        var scores = Matrix<double>.Build.Dense(count, count, (row, column) => row == column ? 1 : correlation);
        toCombinations = Rotation(count) * scores.Cholesky().Factor.Inverse();

        needsAll = Family == "kinked" && random.Next(3) == 0;
        int visible = Family switch
        {
            "kinked" => needsAll ? 2 : random.Next(2, 5),
            "mixed" => random.Next(1, 3),
            _ => 1,
        };
        bool hides = Family is "hidden" or "mixed";
        visible = Math.Min(visible, count - (hides ? 1 : 0));
        bool hasCommonPart = visible + (hides ? 1 : 0) < count;
        Mode NewMode(double distance, double slope) =>
            new(distance, slope, hasCommonPart ? Between(-0.6, 0.6) : 0, hasCommonPart ? Between(-0.06, 0.06) : 0);
        double lead = hides || load is not null ? Between(0.5, 1.5) : 0;
        for (int mode = 0; mode < visible; mode++)
            modes.Add(NewMode(needsAll ? beta / 1.6 + Between(-0.4, 0.4) : beta + lead + Between(0, 0.4), Between(0.5, 2)));
        if (hides)
            modes.Add(NewMode(beta, Between(5, 30)));

        (Transform, transform) = Family switch
        {
            "smooth" => Transforms(random.Next(2)),
            "capped" => Transforms(2 + random.Next(4)),
            "mixed" => Transforms(1 + random.Next(4)),
            _ => Transforms(0),
        };
        Pf = Integrate();
    }

    public string Family { get; }

    public int Dimension { get; }

    public string Transform { get; }

    public double Pf { get; }

    public double Beta => -Normal.InvCDF(0, 1, Pf);

    public string Description =>
        $"{Family}, {modes.Count} {(needsAll ? "parallel" : "series")}, {Transform}{(load is { IsUniform: true } ? ", uniform" : "")}";

    /// <summary>The variables and their correlations, as a study file has them.</summary>
    public string Variables()
    {
        List<string> lines = ["[variables]"];
        double Cov(int input) => Math.Sqrt(Math.Exp(logSpreads[input] * logSpreads[input]) - 1);
        string Marginal(double spread, int input) =>
            spread == 0
                ? "\"normal\", mean = 0, std = 1"
                : $"\"lognormal\", mean = {Math.Exp(spread * spread / 2):R}, cov = {Cov(input):R}";
        lines.AddRange(logSpreads.Select((spread, input) => $"x{input} = {{ distribution = {Marginal(spread, input)} }}"));
        if (load is not null)
            lines.Add($"trigger = {{ distribution = {(load.IsUniform ? "\"uniform\", min = 0, max = 1" : Marginal(0, 0))} }}");

        // The correlations of the variables that give their normal scores the common one (Liu and Der Kiureghian 1986).
        double Pearson(int first, int second) =>
            (logSpreads[first], logSpreads[second]) switch
            {
                (0, 0) => correlation,
                (0, var spread) => correlation * spread / Cov(second),
                (var spread, 0) => correlation * spread / Cov(first),
                var (one, other) => (Math.Exp(correlation * one * other) - 1) / (Cov(first) * Cov(second)),
            };
        for (int first = 0; correlation > 0 && first < logSpreads.Length; first++)
        {
            for (int second = 0; second < first; second++)
                lines.Add($"[[correlations]]\nvariables = [\"x{first}\", \"x{second}\"]\ncoefficient = {Pearson(first, second):R}");
        }

        return string.Join('\n', lines);
    }

    public double Margin(double[] inputs)
    {
        var scores = Vector<double>.Build.Dense(logSpreads.Length, input =>
            logSpreads[input] == 0 ? inputs[input] : Math.Log(inputs[input]) / logSpreads[input]
        );
        var combinations = toCombinations * scores;
        double common = combinations[^1];
        double extra = load is not null && (load.IsUniform ? inputs[^1] : Normal.CDF(0, 1, inputs[^1])) < load.Chance ? load.Size : 0;
        var margins = modes.Select((mode, index) => mode.Slope * (mode.Threshold(common) - extra - mode.OwnShare * combinations[index]));
        return transform(needsAll ? margins.Max() : margins.Min());
    }

    private double Integrate()
    {
        double Given(double common, double extra)
        {
            double[] each = [.. modes.Select(mode => Normal.CDF(0, 1, (extra - mode.Threshold(common)) / mode.OwnShare))];
            return needsAll
                ? each.Aggregate((all, one) => all * one)
                : -SpecialFunctions.Expm1(each.Sum(one => SpecialFunctions.Log1p(-one)));
        }

        // The trapezoidal rule converges geometrically for a smooth integrand under the normal density.
        const double Step = 0.02;
        double Over(double extra) =>
            Enumerable.Range(-600, 1201).Sum(point => Step * Normal.PDF(0, 1, point * Step) * Given(point * Step, extra));
        return load is null ? Over(0) : (1 - load.Chance) * Over(0) + load.Chance * Over(load.Size);
    }

    /// <summary>Half the problems have modes that each follow one variable, and half have modes that mix them all.</summary>
    private Matrix<double> Rotation(int count)
    {
        if (random.Next(2) == 0)
            return Matrix<double>.Build.Dense(count, count, (_, _) => Normal.Sample(random, 0, 1)).QR().Q;
        int[] order = [.. Enumerable.Range(0, count).OrderBy(_ => random.Next())];
        return Matrix<double>.Build.Dense(count, count, (row, column) => order[row] == column ? 2 * random.Next(2) - 1 : 0);
    }

    private (string, Func<double, double>) Transforms(int choice)
    {
        double cap = Between(1, 3);
        return choice switch
        {
            0 => ("plain", margin => margin),
            1 => ("exponential", margin => 1 - Math.Exp(-Math.Max(0.3 * margin, -50))),
            2 => ("floor at 0", margin => Math.Max(margin, 0)),
            3 => ("cap", margin => Math.Min(margin, cap)),
            4 => ("cube", margin => margin * margin * margin),
            _ => ("yes or no", margin => margin > 0 ? 1 : 0),
        };
    }

    private double Between(double low, double high) => low + (high - low) * random.NextDouble();

    private sealed record Mode(double Distance, double Slope, double CommonShare, double Curvature)
    {
        public double OwnShare => Math.Sqrt(1 - CommonShare * CommonShare);

        public double Threshold(double common) => Distance - CommonShare * common - Curvature * common * common;
    }

    /// <summary>An extra load that acts when a variable of its own is in its lowest tail.</summary>
    private sealed record RareLoad(double Chance, bool IsUniform, double Size);
}
