using System.Numerics;
using FeSurrogate.Numerics;
using FeSurrogate.Numerics.Dense;

namespace FeSurrogate.Mechanics.Heat;

/// <summary>
/// Steps the rock's and the cavern's temperatures together with error control, by the two-stage L-stable scheme of Alexander
/// (1977). Steps halve or double within a load step, so that they end on it.
/// </summary>
internal sealed class HeatFlow
{
    /// <summary>How far, in kelvin, the temperature may depart from a straight line over one step.</summary>
    public const double DefaultTolerance = 0.05;

    private const double Gamma = 0.2928932188134524; // 1 - 1/√2
    private const int MostHalvings = 40;

    private readonly double tolerance;
    private readonly double[] first;
    private readonly double[] predictor;
    private readonly double[] damping;
    private readonly double[] response;
    private readonly double[] amounts;
    private readonly double[] atPoints;
    private HeatModes modes;
    private double[] current;
    private double[] second;
    private double stageLength;
    private double perKelvin;
    private bool hasMoved;
    private double proposal = double.PositiveInfinity;

    public HeatFlow(IHeatMatrices conduction, Matrix basis, Func<Matrix, HeatShapes> shapesOf, double tolerance = DefaultTolerance)
    {
        this.tolerance = tolerance;
        modes = new HeatModes(conduction, basis);
        Shapes = shapesOf(modes.InShapes * basis);
        first = new double[Shapes.Count];
        predictor = new double[Shapes.Count];
        damping = new double[Shapes.Count];
        response = new double[Shapes.Count];
        amounts = new double[Shapes.Count];
        current = new double[Shapes.Count];
        second = new double[Shapes.Count];
        atPoints = new double[Shapes.AtPoints.Columns];
        CavernTemperature = modes.InSituTemperature;
    }

    /// <summary>The modes of the rock before it has moved.</summary>
    public HeatShapes Shapes { get; }

    public double CavernTemperature { get; private set; }

    /// <summary>That of the whole wall, per radian.</summary>
    public double FilmConductance => modes.FilmConductance;

    /// <summary>The rise of the wall's mean temperature since the in-situ state.</summary>
    public double WallWarming => WallMean(current);

    /// <summary>
    /// True to judge a step's error on the wall alone, where it is largest unless the step is long. That is far cheaper.
    /// </summary>
    public bool WatchesWallOnly { get; set; }

    /// <summary>Writes how much of each shape the rock's warming holds.</summary>
    public void WriteAmounts(Span<double> target) => InShapes(current, target);

    /// <summary>Goes on in rock that has moved.</summary>
    public void Move(Conduction conduction)
    {
        WriteAmounts(amounts);
        modes = new HeatModes(conduction, Shapes.ByEquation);
        hasMoved = true;
        current = modes.AmplitudesOf(amounts);
        stageLength = 0;
    }

    /// <summary>
    /// Takes one step through a load step, from a fraction of it that an earlier call returned or from 0, and returns the fraction
    /// reached.
    /// </summary>
    public double Step(ICavernClimate climate, double duration, double from, double longest = double.PositiveInfinity)
    {
        const double Extrapolation = (1 - Gamma) / Gamma;
        double share = 2;
        for (int halvings = 0; halvings <= MostHalvings && duration > 0; halvings++)
        {
            share /= 2;
            double length = share * duration;
            if ((from > 0 && from % share != 0) || (length > Math.Min(proposal, longest) && halvings < MostHalvings))
                continue;
            SetStageLength(Gamma * length);
            double early = Stage(climate, from + Gamma * share, current, CavernTemperature, first);
            for (int mode = 0; mode < current.Length; mode++)
                predictor[mode] = current[mode] + Extrapolation * (first[mode] - current[mode]);
            double late = Stage(climate, from + share, predictor, CavernTemperature + Extrapolation * (early - CavernTemperature), second);
            double error = Departure();
            double change = 0.9 * Math.Sqrt(tolerance / error);
            proposal = length * Math.Max(error > tolerance ? 0.1 : 1, change);
            if (!(error <= tolerance))
                continue;
            (current, second) = (second, current);
            CavernTemperature = late;
            return from + share;
        }
        return duration == 0
            ? 1
            : throw new ComputationException(
                "heat conduction found no step that meets its tolerance; "
                    + "check the thermal properties, and give each change of temperature a duration"
            );
    }

    private double WallMean(double[] amplitudes) => RowOperations.Dot(modes.Drive, amplitudes) / modes.FilmConductance;

    private void InShapes(double[] amplitudes, Span<double> target)
    {
        if (!hasMoved)
        {
            amplitudes.CopyTo(target);
            return;
        }
        target.Clear();
        for (int mode = 0; mode < amplitudes.Length; mode++)
            RowOperations.AddScaled(target, modes.InShapes.Row(mode), amplitudes[mode]);
    }

    /// <summary>How far the first stage lies from the straight line through the step.</summary>
    private double Departure()
    {
        for (int mode = 0; mode < current.Length; mode++)
            predictor[mode] = first[mode] - current[mode] - Gamma * (second[mode] - current[mode]);
        if (WatchesWallOnly)
            return Math.Abs(WallMean(predictor));
        InShapes(predictor, amounts);
        Shapes.Expand(amounts, atPoints);
        double largest = 0;
        foreach (double departure in atPoints)
            largest = Math.Max(largest, Math.Abs(departure));
        return largest;
    }

    private void SetStageLength(double length)
    {
        if (length == stageLength)
            return;
        stageLength = length;
        for (int mode = 0; mode < damping.Length; mode++)
        {
            damping[mode] = 1 / (1 + length * modes.Rates[mode]);
            response[mode] = length * damping[mode] * modes.Drive[mode];
        }
        perKelvin = modes.FilmConductance - RowOperations.Dot(modes.Drive, response);
    }

    private double Stage(ICavernClimate climate, double fraction, double[] rockPredictor, double cavernPredictor, double[] result)
    {
        // The rock answers linearly to the cavern's temperature. Solve with the cavern at its predictor, then add the response to the
        // difference.
        double exposure = climate.Exposure(fraction);
        double[] drive = modes.Drive;
        double[] inSitu = modes.InSituDrive;
        double dose = stageLength * exposure;
        int mode = 0;
        for (; mode + Vector<double>.Count <= result.Length; mode += Vector<double>.Count)
        {
            var flow = cavernPredictor * new Vector<double>(drive, mode) - new Vector<double>(inSitu, mode);
            (new Vector<double>(damping, mode) * (new Vector<double>(rockPredictor, mode) + dose * flow)).CopyTo(result, mode);
        }
        for (; mode < result.Length; mode++)
            result[mode] = damping[mode] * (rockPredictor[mode] + dose * (cavernPredictor * drive[mode] - inSitu[mode]));
        double atPredictor = modes.FilmConductance * (cavernPredictor - modes.InSituTemperature - WallMean(result));
        var uptake = new HeatUptake(Math.Tau * perKelvin, cavernPredictor - atPredictor / perKelvin, Math.Tau * modes.FilmConductance);
        var (temperature, felt) = climate.Warmth(fraction, cavernPredictor, stageLength, uptake);
        RowOperations.AddScaled(result, response, exposure * (felt - cavernPredictor));
        return temperature;
    }
}
