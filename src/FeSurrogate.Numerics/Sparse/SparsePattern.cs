using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Numerics.Sparse;

/// <summary>
/// Consecutive equations stored as one dense column-major block: their own rows first, then the later rows that they touch,
/// padded to whole lanes.
/// </summary>
internal readonly record struct Panel(int FirstEquation, int Width, int FirstRow, int RowCount, int Offset, int ChildCount)
{
    public int Height => Width + RowCount;

    public int Stride => Lanes.Pad(Height);
}

/// <summary>The symbolic phase of a factorisation. It depends on the mesh's topology alone, so all runs of a design share it.</summary>
internal sealed class SparsePattern
{
    private readonly int[] equations;
    private readonly int[] firstOfNode;

    /// <summary>Numbers the unknowns, of which those that are <paramref name="isHeld"/>(node, direction) stay zero.</summary>
    public SparsePattern(int nodeCount, int[] cells, int nodesPerCell, int unknownsPerNode, Func<int, int, bool> isHeld)
    {
        UnknownsPerNode = unknownsPerNode;
        Count = nodeCount * unknownsPerNode;
        var groups = EliminationTree.Build(nodeCount, cells, nodesPerCell);
        equations = new int[Count];
        firstOfNode = new int[nodeCount];
        int[] firstEquations = new int[groups.Count + 1];
        List<int> idle = [];
        for (int index = 0, next = 0; index < groups.Count; index++)
        {
            foreach (int node in groups[index].Nodes)
            {
                firstOfNode[node] = next;
                for (int direction = 0; direction < unknownsPerNode; direction++, next++)
                {
                    bool isIdle = isHeld(node, direction);
                    equations[node * unknownsPerNode + direction] = isIdle ? Count : next;
                    if (isIdle)
                        idle.Add(next);
                }
            }
            firstEquations[index + 1] = next;
        }
        IdleEquations = [.. idle];

        Panels = new Panel[groups.Count];
        List<int> rows = [];
        for (int index = 0; index < groups.Count; index++)
        {
            int firstRow = rows.Count;
            foreach (int node in groups[index].Touched)
            {
                for (int direction = 0; direction < unknownsPerNode; direction++)
                    rows.Add(firstOfNode[node] + direction);
            }
            rows.Sort(firstRow, rows.Count - firstRow, null);
            int width = firstEquations[index + 1] - firstEquations[index];
            Panels[index] = new Panel(
                firstEquations[index],
                width,
                firstRow,
                rows.Count - firstRow,
                StorageLength,
                groups[index].Children.Count
            );
            StorageLength = checked(StorageLength + width * Panels[index].Stride);
            LargestStride = Math.Max(LargestStride, Panels[index].Stride);
        }
        Rows = [.. rows];
        int unknownsPerCell = nodesPerCell * unknownsPerNode;
        EntriesPerCell = unknownsPerCell * (unknownsPerCell + 1) / 2;
        CellEntries = MapCells(cells, nodesPerCell);
    }

    /// <summary>The number of equations. Vectors have one more entry, always zero, that stands for every held unknown.</summary>
    public int Count { get; }

    public int UnknownsPerNode { get; }

    /// <summary>
    /// In rising order, the equations that hold the places of held unknowns, so that kernels can move a node's unknowns as one. A solve
    /// ignores their loads, and leaves them zero.
    /// </summary>
    public int[] IdleEquations { get; }

    public Panel[] Panels { get; }

    public int[] Rows { get; }

    public int StorageLength { get; }

    public int LargestStride { get; }

    public int EntriesPerCell { get; }

    /// <summary>Where each entry of each cell's lower triangle is stored, row by row.</summary>
    public int[] CellEntries { get; }

    /// <summary>The place of an entry in a cell's lower triangle.</summary>
    public static int Entry(int a, int b) => Math.Max(a, b) * (Math.Max(a, b) + 1) / 2 + Math.Min(a, b);

    public int Equation(int node, int direction = 0) => equations[node * UnknownsPerNode + direction];

    /// <summary>Where a node's unknowns begin, whether they are held or not.</summary>
    public int FirstOf(int node) => firstOfNode[node];

    public int NodeOf(int equation) => Array.IndexOf(firstOfNode, equation - equation % UnknownsPerNode);

    private int[] MapCells(int[] cells, int nodesPerCell)
    {
        int[] panelOf = new int[Count];
        int[] entries = new int[checked(cells.Length / nodesPerCell * EntriesPerCell)];
        for (int index = 0; index < Panels.Length; index++)
            panelOf.AsSpan(Panels[index].FirstEquation, Panels[index].Width).Fill(index);
        Array.Fill(entries, StorageLength);
        int[] own = new int[nodesPerCell * UnknownsPerNode];
        int[] local = new int[own.Length];
        int[] rowInPanel = new int[own.Length];
        for (int cell = 0; cell * nodesPerCell < cells.Length; cell++)
        {
            for (int index = 0; index < own.Length; index++)
            {
                own[index] = Equation(cells[cell * nodesPerCell + index / UnknownsPerNode], index % UnknownsPerNode);
                local[index] = index;
            }
            Array.Sort(own, local);
            for (int column = 0; column < own.Length && own[column] < Count; column++)
            {
                var panel = Panels[panelOf[own[column]]];
                bool samePanel = column > 0 && panelOf[own[column - 1]] == panelOf[own[column]];
                for (int row = column; row < own.Length && own[row] < Count; row++)
                {
                    if (!samePanel)
                        rowInPanel[row] = RowWithin(panel, own[row]);
                    entries[cell * EntriesPerCell + Entry(local[row], local[column])] =
                        panel.Offset + (own[column] - panel.FirstEquation) * panel.Stride + rowInPanel[row];
                }
            }
        }
        return entries;
    }

    public int RowWithin(in Panel panel, int equation) =>
        equation < panel.FirstEquation + panel.Width
            ? equation - panel.FirstEquation
            : panel.Width + Rows.AsSpan(panel.FirstRow, panel.RowCount).BinarySearch(equation);
}
