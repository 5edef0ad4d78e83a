using CSparse;
using CSparse.Double;
using CSparse.Ordering;

namespace FeSurrogate.Numerics.Sparse;

/// <summary>Nodes that are eliminated together, and the later nodes that their elimination touches.</summary>
internal sealed class Supernode(int node, int[] touched)
{
    public List<int> Nodes { get; } = [node];

    public int[] Touched { get; } = touched;

    public List<Supernode> Children { get; } = [];
}

/// <summary>Orders a mesh's nodes for little fill, and gathers them into groups whose columns can be stored as one dense panel.</summary>
internal static class EliminationTree
{
    private const int LargestGroup = 32;

    /// <summary>The groups, each after all of its children.</summary>
    public static List<Supernode> Build(int nodeCount, int[] cells, int nodesPerCell)
    {
        var graph = Adjacency(nodeCount, cells, nodesPerCell);
        int[] order = AMD.Generate(graph, ColumnOrdering.MinimumDegreeAtPlusA);
        int[] rank = new int[nodeCount];
        int[] seenBy = new int[nodeCount];
        for (int place = 0; place < nodeCount; place++)
        {
            rank[order[place]] = place;
            seenBy[place] = -1;
        }

        var waiting = new List<Supernode>?[nodeCount];
        List<Supernode> roots = [];
        List<int> touched = [];
        for (int place = 0; place < nodeCount; place++)
        {
            int node = order[place];
            int parent = -1;
            void Touch(ReadOnlySpan<int> others)
            {
                foreach (int other in others)
                {
                    if (rank[other] <= place || seenBy[other] == node)
                        continue;
                    seenBy[other] = node;
                    touched.Add(other);
                    parent = parent < 0 || rank[other] < rank[parent] ? other : parent;
                }
            }

            touched.Clear();
            Touch(graph.RowIndices.AsSpan(graph.ColumnPointers[node]..graph.ColumnPointers[node + 1]));
            var children = waiting[node] ?? [];
            foreach (var child in children)
                Touch(child.Touched);
            var group = new Supernode(node, [.. touched]);
            Adopt(group, children);
            waiting[node] = null;
            (parent < 0 ? roots : waiting[parent] ??= []).Add(group);
        }
        return ChildrenFirst(roots);
    }

    // A panel costs a gather and a scatter for each row, so merging a child pays even where it stores a few zeros.
    private static void Adopt(Supernode group, List<Supernode> children)
    {
        children.Sort((a, b) => a.Touched.Length != b.Touched.Length ? b.Touched.Length - a.Touched.Length : a.Nodes[0] - b.Nodes[0]);
        foreach (var child in children)
        {
            int zeros = child.Nodes.Count * (group.Nodes.Count + group.Touched.Length - child.Touched.Length);
            if (zeros <= 2 * child.Touched.Length + 4 && child.Nodes.Count + group.Nodes.Count <= LargestGroup)
            {
                group.Nodes.AddRange(child.Nodes);
                group.Children.AddRange(child.Children);
            }
            else
            {
                group.Children.Add(child);
            }
        }
    }

    private static List<Supernode> ChildrenFirst(List<Supernode> roots)
    {
        List<Supernode> order = [];
        for (Stack<Supernode> open = new(roots); open.TryPop(out var group);)
        {
            order.Add(group);
            group.Children.ForEach(open.Push);
        }
        order.Reverse();
        return order;
    }

    private static SparseMatrix Adjacency(int nodeCount, int[] cells, int nodesPerCell)
    {
        int[] firstUse = new int[nodeCount];
        int[] nextUse = new int[cells.Length];
        int[] seenBy = new int[nodeCount];
        int[] starts = new int[nodeCount + 1];
        Array.Fill(firstUse, -1);
        Array.Fill(seenBy, -1);
        for (int use = 0; use < cells.Length; use++)
        {
            nextUse[use] = firstUse[cells[use]];
            firstUse[cells[use]] = use;
        }
        List<int> neighbours = [];
        for (int node = 0; node < nodeCount; node++)
        {
            for (int use = firstUse[node]; use >= 0; use = nextUse[use])
            {
                foreach (int other in cells.AsSpan(use - use % nodesPerCell, nodesPerCell))
                {
                    if (seenBy[other] != node)
                        neighbours.Add(other);
                    seenBy[other] = node;
                }
            }
            starts[node + 1] = neighbours.Count;
        }
        return new SparseMatrix(nodeCount, nodeCount, new double[neighbours.Count], [.. neighbours], starts);
    }
}
