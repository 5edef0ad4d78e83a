namespace FeSurrogate.Facilities.LinedCaverns.Physics.Joints;

/// <summary>
/// The lines and rows of a <see cref="JointStrip"/>. The lines that may crack cut it into slices, and do not depend on the
/// fineness. Friction loads a crack's corners, so cells are smallest at the cracks, the plate and the rock.
/// </summary>
internal sealed class StripGrid
{
    private const int CoverRows = 12;
    private const int InnerRows = 30;

    /// <summary>Of a slice of <see cref="UsualSlice"/> at the joint. They resolve where the plate's friction turns round.</summary>
    private const int SliceColumns = 20;
    private const int FewestColumns = 6;
    private const double UsualSlice = 0.1;

    /// <summary>This many metres from the joint, a slice has half as many columns.</summary>
    private const double HalvingDistance = 2;

    // The powers by which the divisions crowd.
    private const double ColumnCrowding = 1.4;
    private const double CoverCrowding = 2;
    private const double RowCrowding = 1.3;

    private const double Rounding = 1e-9;

    private readonly double fineness;

    public StripGrid(JointedLining lining)
    {
        fineness = lining.Fineness;
        double half = lining.JointSpacing / 2;
        int wholeSlices = (int)(half / lining.LeastCrackSpacing + Rounding);

        // The last slice takes what the others leave.
        List<double> distances = [0];
        List<int> edges = [0];
        for (int slice = 1; slice <= Math.Max(1, wholeSlices); slice++)
        {
            double to = slice >= wholeSlices ? half : slice * lining.LeastCrackSpacing;
            distances.AddRange(Within(distances[^1], to));
            distances.Add(to);
            edges.Add(distances.Count - 1);
        }
        Distances = [.. distances];
        SliceEdges = [.. edges];
        CrackLines = wholeSlices > 0 ? SliceEdges : [0];

        double cover = lining.Bars?.Depth ?? lining.Thickness / 10;
        int innerRows = Scaled(InnerRows);
        BarRow = Scaled(CoverRows);
        Depths =
        [
            .. Enumerable.Range(0, BarRow).Select(row => cover * Math.Pow((double)row / BarRow, CoverCrowding)),
            .. Enumerable.Range(0, innerRows + 1).Select(row => double.Lerp(cover, lining.Thickness, Crowded(row, innerRows, RowCrowding))),
        ];
    }

    /// <summary>Of the lines, from the joint.</summary>
    public double[] Distances { get; }

    /// <summary>Of the rows, from the plate.</summary>
    public double[] Depths { get; }

    public int[] SliceEdges { get; }

    public int[] CrackLines { get; }

    public int BarRow { get; }

    public double WidthOf(int column) => Distances[column + 1] - Distances[column];

    /// <summary>The share of the way at which one of some divisions lies, when they are crowded towards both ends.</summary>
    private static double Crowded(int division, int count, double power) =>
        1 / (1 + Math.Pow((double)(count - division) / division, power));

    private int Scaled(double count) => (int)Math.Ceiling(count * fineness - Rounding);

    private IEnumerable<double> Within(double from, double to)
    {
        int columns = Scaled(Math.Max(FewestColumns, SliceColumns * Math.Sqrt((to - from) / UsualSlice) / (1 + from / HalvingDistance)));
        return Enumerable.Range(1, columns - 1).Select(column => double.Lerp(from, to, Crowded(column, columns, ColumnCrowding)));
    }
}
