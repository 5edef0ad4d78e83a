namespace FeSurrogate.Facilities.LinedCaverns.Physics.Joints;

/// <summary>
/// A lining from a joint to the middle of a block, as a flat strip in plane strain: slices of concrete, and the links of its
/// cracks, its contacts and its steel. Movements count from the middle of the block, and forces from the state under the gas with
/// the joint shut.
/// </summary>
internal sealed class JointStrip
{
    /// <summary>A shut crack gives as much as this many metres of concrete.</summary>
    private const double ShutLength = 6e-5;

    private readonly JointedLining lining;
    private readonly int lastLine;
    private readonly int lastRow;
    private readonly List<(double Distance, double Depth)> places = [];
    private readonly List<Link> links = [];

    // By line and then by row: the hoop movement of each face of a line, where anything acts on it.
    private readonly Anchor?[][] nearFaces;
    private readonly Anchor?[][] farFaces;

    public JointStrip(JointedLining lining)
    {
        this.lining = lining;
        Grid = new StripGrid(lining);
        lastLine = Grid.Distances.Length - 1;
        lastRow = Grid.Depths.Length - 1;
        nearFaces = new Anchor?[lastLine + 1][];
        farFaces = new Anchor?[lastLine + 1][];
        for (int line = 0; line <= lastLine; line++)
        {
            farFaces[line] = line == lastLine ? Everywhere(default) : NewFace(line);
            if (line == 0)
                nearFaces[line] = Everywhere(AtJoint);
            else
                nearFaces[line] = Grid.CrackLines.Contains(line) ? NewFace(line) : farFaces[line];
        }
        double young = lining.Concrete.SecantModulus(lining.Pressure);
        var slices = Slices(young);
        Cracks = AddCracks(young);
        for (int column = 0; column < lastLine; column++)
        {
            double strength = lining.RockGrip * Grid.WidthOf(column) / 2;
            links.Add(new Slider(OnRock(column), Far(column, lastRow), strength));
            links.Add(new Slider(OnRock(column + 1), Near(column + 1, lastRow), strength));
        }
        Plate = AddSteel(0, lining.Plate, lining.PlateThickness, lining.PlateGrip);
        Bars = lining.Bars is { } bars ? AddSteel(Grid.BarRow, bars.Steel, bars.Area, bars.Bond * bars.Perimeter) : null;
        Body = new LinkedBody(places.Count, slices, [.. links]);
    }

    public StripGrid Grid { get; }

    /// <summary>By crack and then by row.</summary>
    public CohesiveCrack[][] Cracks { get; }

    public SteelChain Plate { get; }

    public SteelChain? Bars { get; }

    public LinkedBody Body { get; }

    private Anchor AtJoint => new(null, -lining.WallStrain * Grid.Distances[^1]);

    public (double Distance, double Depth) PlaceOf(int unknown) => places[unknown];

    private Anchor Near(int line, int row) => nearFaces[line][row]!.Value;

    private Anchor Far(int line, int row) => farFaces[line][row]!.Value;

    private Anchor OnRock(int line) => new(null, -lining.BlockStrain * (Grid.Distances[^1] - Grid.Distances[line]));

    private Anchor?[] Everywhere(Anchor support) => [.. Grid.Depths.Select(_ => support)];

    private Anchor NewUnknown(int line, int row)
    {
        places.Add((Grid.Distances[line], Grid.Depths[row]));
        return new Anchor(places.Count - 1);
    }

    private Anchor?[] NewFace(int line)
    {
        bool isEdge = Grid.SliceEdges.Contains(line);
        bool IsLinked(int row) => isEdge || row == 0 || row == lastRow || (row == Grid.BarRow && lining.Bars is not null);
        return [.. Grid.Depths.Select((_, row) => IsLinked(row) ? NewUnknown(line, row) : (Anchor?)null)];
    }

    /// <summary>A crack's faces are rough, so neighbouring slices share their radial movement. The rock holds it.</summary>
    private ElasticPart[] Slices(double young)
    {
        Anchor?[] Radial(int line)
        {
            bool isShared = line > 0 && line < lastLine && Grid.SliceEdges.Contains(line);
            return
            [
                .. Grid.Depths.Select(
                    (_, row) =>
                        row == lastRow ? new Anchor()
                        : isShared ? NewUnknown(line, row)
                        : (Anchor?)null
                ),
            ];
        }
        Anchor?[][] radial = [.. Enumerable.Range(0, lastLine + 1).Select(Radial)];
        ElasticPart Between(int first, int last)
        {
            var anchors =
                from line in Enumerable.Range(first, last - first + 1)
                from row in Enumerable.Range(0, lastRow + 1)
                from anchor in (Anchor?[])[(line == first ? farFaces : nearFaces)[line][row], radial[line][row]]
                select anchor;
            return new ConcreteSlice(Grid.Distances[first..(last + 1)], Grid.Depths, young, lining.Concrete.Poisson).Condense([.. anchors]);
        }
        return [.. Grid.SliceEdges.Zip(Grid.SliceEdges[1..], Between)];
    }

    private CohesiveCrack[][] AddCracks(double young)
    {
        double prestress = lining.Pressure * lining.Concrete.Poisson / (1 - lining.Concrete.Poisson);
        CohesiveCrack[] Crack(int line, int number)
        {
            var concrete = lining.Concrete.OnLine(number);
            int copies = line == 0 || line == lastLine ? 2 : 1;
            return
            [
                .. from row in Enumerable.Range(0, lastRow + 1)
                let area = (Grid.Depths[Math.Min(lastRow, row + 1)] - Grid.Depths[Math.Max(0, row - 1)]) / 2
                select new CohesiveCrack(Near(line, row), Far(line, row), concrete, area, young / ShutLength, prestress, copies),
            ];
        }
        CohesiveCrack[][] cracks = [.. Grid.CrackLines.Select(Crack)];
        links.AddRange(cracks.SelectMany(line => line));
        return cracks;
    }

    /// <summary>
    /// Steel along a row. <paramref name="grip"/> is the force that it passes to the concrete in each metre as it slips.
    /// </summary>
    private SteelChain AddSteel(int row, SteelCurve steel, double area, double grip)
    {
        Anchor[] nodes = [AtJoint, .. Enumerable.Range(1, lastLine - 1).Select(line => NewUnknown(line, row)), default];
        var pieces = new SteelPiece[lastLine];
        for (int column = 0; column < lastLine; column++)
        {
            double width = Grid.WidthOf(column);
            pieces[column] = new SteelPiece(
                new SteelLink(nodes[column], nodes[column + 1], steel, area, width, grip * width / area),
                new Slider(nodes[column], Far(column, row), grip * width / 2),
                new Slider(Near(column + 1, row), nodes[column + 1], grip * width / 2)
            );
            links.AddRange(pieces[column].Steel, pieces[column].NearGrip, pieces[column].FarGrip);
        }
        return new SteelChain(steel, area, pieces);
    }
}
