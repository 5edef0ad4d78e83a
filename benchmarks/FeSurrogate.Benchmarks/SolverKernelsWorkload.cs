using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Storage;
using FeSurrogate.Facilities;
using FeSurrogate.Facilities.SaltCaverns;
using FeSurrogate.Facilities.SaltCaverns.Physics;
using FeSurrogate.Facilities.Shared.Materials;
using FeSurrogate.Mechanics.Assembly;
using FeSurrogate.Mechanics.Solver;
using FeSurrogate.Mechanics.Tensors;
using FeSurrogate.Numerics.Simd;
using FeSurrogate.Numerics.Sparse;
using FeSurrogate.Studies.Loading;

namespace FeSurrogate.Benchmarks;

/// <summary>
/// Times the parts of one evaluation at the end of a run, beside CSparse and beside loops that only read or only multiply.
/// </summary>
internal sealed class SolverKernelsWorkload : IWorkload
{
    // Counted from CellKernels: 80 multiply-adds in the loops over the nodes, and about 65 other operations.
    private const double FlopsPerPoint = 2 * 80 + 65;
    private const int MultiplyAddRounds = 10_000;

    public string Name => "solver-kernels";

    public JsonNode Run(string[] arguments)
    {
        var study = new StudyLoader(ModelKinds.Catalogue, new()).Load(arguments[0]);
        var model = (SaltCavernModel)study.Facility.Model;
        var run = new CavernRun(model.Definition.Make(model.Nominal, [new RegionSample(study.Distribution.Nominal, [])]), default);
        run.Run();
        var mesh = model.Nominal.Discretisation;
        var points = run.Rock.Points;
        var state = run.Stepper.State;
        var cells = new CellKernels(mesh, points);
        var factor = new SparseFactor(mesh.Pattern, Lanes.Widest);
        var vector = new AlignedArray(mesh.Pattern.Count + 1);
        var rates = points.NewState();
        var values = new CellValues(mesh.Mesh, mesh.Mesh.Shape.StressPoints, Idealisation.Axisymmetric);
        var peer = PatternMatrix(mesh);
        var memory = new AlignedArray(mesh.Pattern.StorageLength / 2);
        int[] order = CSparse.Ordering.AMD.Generate(peer, ColumnOrdering.MinimumDegreeAtPlusA);
        var peerFactor = SparseCholesky.Create(peer, order);
        double[] load = new double[peer.RowCount];
        double[] solved = new double[peer.RowCount];
        double laws = Best(() => points.Rates(points.Stress, points.Temperature, state, rates));
        double factorisation = Best(() =>
        {
            factor.Clear();
            cells.AddStiffness(factor);
            factor.Factor();
        });
        return new JsonObject
        {
            ["evaluation"] = new JsonObject
            {
                ["substitution"] = Best(() => factor.SolveRounded(vector.Span)),
                ["laws"] = laws,
                ["wall"] = Best(() =>
                {
                    var system = run.Rock.System;
                    system.Load.AddForces(1, vector);
                    system.Wall.Measure(mesh, vector);
                    system.Load.Press(system.Wall, 1, 0);
                    system.Wall.Update(points, state);
                }),
                ["cells"] = Best(() =>
                {
                    cells.AddEigenstrainForces(state, vector);
                    cells.UpdateStress(state, vector);
                }),
            },
            ["factorisation"] = factorisation,
            ["assembly"] = Best(() => cells.AddStiffness(factor)),
            ["general_assembly"] = Best(() =>
                new CellMatrices(values, mesh.Pattern, Integrands.Stiffness<KelvinVector4<OneLane>, SectionKinematics>(_ => (1, 2))).AddTo(
                    factor
                )
            ),
            ["csparse_factor"] = Best(() => SparseCholesky.Create(peer, order)),
            ["csparse_solve"] = Best(() => peerFactor.Solve(load, solved)),
            ["substitution_bytes"] =
                4.0 * mesh.Pattern.Panels.Sum(panel => panel.Width * (2 * panel.Stride - panel.Width / Lanes.Block * Lanes.Block)),
            ["stream_bytes_per_second"] = 8.0 * memory.Length / Best(() => Lanes.Run(Lanes.Widest, new Reading(memory))),
            ["cell_flops"] = FlopsPerPoint * 4 * mesh.Mesh.CellCount,
            ["peak_flops"] = PeakFlops(),
        };
    }

    /// <summary>The rate of a loop that does nothing but fused multiply-adds.</summary>
    public static double PeakFlops()
    {
        var memory = new AlignedArray(2 * Lanes.Block);
        return 2.0 * 10 * (int)Lanes.Widest * MultiplyAddRounds / Best(() => Lanes.Run(Lanes.Widest, new Multiplying(memory)));
    }

    private static double Best(Action work)
    {
        double best = double.PositiveInfinity;
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 0.7;)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            best = Math.Min(best, (Stopwatch.GetTimestamp() - start) / (double)Stopwatch.Frequency);
        }
        return best;
    }

    /// <summary>A positive definite matrix with the stiffness's pattern, which is all that the peer's time depends on.</summary>
    private static SparseMatrix PatternMatrix(Discretisation mesh)
    {
        var entries = new CoordinateStorage<double>(mesh.Pattern.Count, mesh.Pattern.Count, 256 * mesh.Mesh.CellCount);
        foreach (int[] nodes in mesh.Mesh.Cells.Chunk(8))
        {
            int[] equations =
            [
                .. nodes
                    .SelectMany(node => (int[])[mesh.Pattern.Equation(node, 0), mesh.Pattern.Equation(node, 1)])
                    .Where(equation => equation < mesh.Pattern.Count),
            ];
            foreach (var (row, column) in equations.SelectMany(row => equations.Select(column => (row, column))))
                entries.At(row, column, row == column ? 16 : -1);
        }
        foreach (int idle in mesh.Pattern.IdleEquations)
            entries.At(idle, idle, 1);
        return (SparseMatrix)SparseMatrix.OfIndexed(entries);
    }

    private readonly struct Reading(AlignedArray memory) : ILaneKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            T a = 0.0;
            T b = 0.0;
            ref double first = ref memory.First;
            for (int i = 0, length = memory.Length; i + 2 * T.Count <= length; i += 2 * T.Count)
            {
                a = a + T.Load(in first, i);
                b = b + T.Load(in first, i + T.Count);
            }
            (a + b).Store(ref first);
        }
    }

    private readonly struct Multiplying(AlignedArray memory) : ILaneKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            T x = T.Load(in memory.First);
            T a = 1.0;
            T b = 2.0;
            T c = 3.0;
            T d = 4.0;
            T e = 5.0;
            T f = 6.0;
            T g = 7.0;
            T h = 8.0;
            T i = 9.0;
            T j = 10.0;
            for (int round = 0; round < MultiplyAddRounds; round++)
            {
                a = T.MultiplyAdd(x, x, a);
                b = T.MultiplyAdd(x, x, b);
                c = T.MultiplyAdd(x, x, c);
                d = T.MultiplyAdd(x, x, d);
                e = T.MultiplyAdd(x, x, e);
                f = T.MultiplyAdd(x, x, f);
                g = T.MultiplyAdd(x, x, g);
                h = T.MultiplyAdd(x, x, h);
                i = T.MultiplyAdd(x, x, i);
                j = T.MultiplyAdd(x, x, j);
            }
            (a + b + c + d + e + f + g + h + i + j).Store(ref memory[Lanes.Block]);
        }
    }
}
