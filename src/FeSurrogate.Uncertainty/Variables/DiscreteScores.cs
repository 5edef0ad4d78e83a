using System.Numerics.Tensors;
using FeSurrogate.Uncertainty.Distributions;
using FeSurrogate.Uncertainty.Sampling;

namespace FeSurrogate.Uncertainty.Variables;

/// <summary>A run at one value of a discrete variable stands for that value's whole stratum of normal scores.</summary>
internal static class DiscreteScores
{
    /// <summary>The steps in which a stratum is counted as visited.</summary>
    private const double Resolution = 1e-3;

    private const int MostCases = 36;

    /// <summary>The size of the other variables' scores in the runs at a new value, in opposite pairs.</summary>
    private static readonly double[] SidesOfNewValue = [1, -1, 2.5, -2.5];

    /// <summary>
    /// The combinations of the discrete variables' values, those with the rarest values first and as many as fit. One that is correlated
    /// with an earlier one is left out.
    /// </summary>
    public static DiscreteCase[] Cases(this JointDistribution variables)
    {
        var candidates =
            from coordinate in Enumerable.Range(0, variables.Dimension)
            let discrete = variables.Marginal(coordinate) as Discrete
            where discrete is not null
            orderby discrete.Probabilities.Min()
            select (Coordinate: coordinate, Discrete: discrete);
        DiscreteCase[] cases = [new([], 1)];
        List<string> taken = [];
        foreach (var (coordinate, discrete) in candidates)
        {
            string name = variables.Variables[variables.RandomInputs[coordinate]].Name;
            var pairs = variables.Correlations.Where(pair => pair.First == name || pair.Second == name).ToList();
            bool isTied = pairs.Exists(pair => taken.Contains(pair.First) || taken.Contains(pair.Second));
            if (isTied || cases.Length * discrete.Values.Length > MostCases)
                continue;
            taken.Add(name);
            double[]? direction = pairs is [] ? null : variables.GradientByCoordinates(Vectors.Axis(variables.Dimension, coordinate));
            cases =
            [
                .. from known in cases
                from atom in discrete.Values.Zip(discrete.Probabilities)
                let held = new HeldValue(coordinate, discrete, atom.First, direction)
                select new DiscreteCase([.. known.Values, held], known.Probability * atom.Second),
            ];
        }
        return cases.Length > 1 ? cases : [];
    }

    /// <summary>
    /// A run's scores with every discrete variable at the lower end of its stratum, and then at the upper. With none, its own
    /// twice.
    /// </summary>
    public static double[][] Ends(this JointDistribution variables, double[] inputs)
    {
        double End(int input, int coordinate, bool isUpper) =>
            variables.Marginal(coordinate) is Discrete discrete && discrete.Stratum(inputs[input]) is var (low, high)
                ? Math.Clamp(isUpper ? high : low, -JointDistribution.FurthestScore, JointDistribution.FurthestScore)
                : JointDistribution.ScoreOf(variables.Marginal(coordinate), inputs[input]);
        return
        [
            .. ((bool[])[false, true]).Select(isUpper =>
                variables.RandomInputs.Select((input, coordinate) => End(input, coordinate, isUpper)).ToArray()
            ),
        ];
    }

    /// <summary>For each direction of standard normal space, the furthest that any of some runs stands for, and at least 0.</summary>
    public static double[] Furthest(this JointDistribution variables, double[][] directions, IEnumerable<double[]> runs)
    {
        double[][][] boxes = [.. runs.Select(variables.Ends)];
        var lower = PointSet.Of(variables.Dimension, Array.ConvertAll(boxes, box => box[0]));
        var upper = PointSet.Of(variables.Dimension, Array.ConvertAll(boxes, box => box[1]));
        var positions = new double[boxes.Length + 1];
        double Along(double[] direction)
        {
            Array.Clear(positions);
            var ofRuns = positions.AsSpan(1);
            foreach (var (coordinate, slope) in variables.GradientByScores(direction).Index())
                TensorPrimitives.MultiplyAdd((slope > 0 ? upper : lower).Column(coordinate), slope, ofRuns, ofRuns);
            return TensorPrimitives.Max(positions);
        }
        return Array.ConvertAll(directions, Along);
    }

    /// <summary>The probabilities below some runs' values of one variable. Those of a discrete value fill its stratum.</summary>
    public static IEnumerable<double> Shares(this Distribution distribution, IEnumerable<double> values)
    {
        static IEnumerable<double> Across(double low, double high) =>
            Enumerable.Range(0, 1 + (int)((high - low) / Resolution)).Select(step => low + step * Resolution).Append(high);
        return distribution is Discrete discrete
            ? values
                .Distinct()
                .Select(discrete.Stratum)
                .SelectMany(own => Across(StandardNormal.Cdf(own.Low), StandardNormal.Cdf(own.High)))
            : values.Select(value => StandardNormal.Cdf(JointDistribution.ScoreOf(distribution, value)));
    }

    /// <summary>Points at each discrete value that no run has. The other variables vary, as they may act only together with it.</summary>
    public static List<double[]> AtUnvisitedValues(this JointDistribution variables, IReadOnlyList<double[]> runs) =>
        [
            .. from side in SidesOfNewValue
            from own in variables.RandomInputs.Index()
            let discrete = variables.Marginal(own.Index) as Discrete
            from value in (discrete?.Values ?? []).Except(runs.Select(run => run[own.Item]))
            let others = Vectors.Normal(variables.Dimension, (ulong)own.Index, (long)Math.Abs(side)).Select(sign => side * Math.Sign(sign))
            select variables.PointAt([.. others.Select((score, axis) => axis == own.Index ? discrete!.ToStandardNormal(value) : score)]),
        ];
}
