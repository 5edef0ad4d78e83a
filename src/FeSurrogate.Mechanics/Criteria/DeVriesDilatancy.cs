using System.Runtime.CompilerServices;
using FeSurrogate.Mechanics.Materials;
using FeSurrogate.Numerics.Simd;
using static FeSurrogate.Mechanics.Criteria.IDilatancyBoundary;

namespace FeSurrogate.Mechanics.Criteria;

/// <summary>
/// DeVries et al. (2003): √J2 = (D1 I1^n + T0) / (√3 cos θ - D2 sin θ), in MPa, with θ = +30° in triaxial compression.
/// </summary>
internal readonly record struct DeVriesDilatancy(PointValue D1, PointValue D2, PointValue N, PointValue T0) : IDilatancyBoundary
{
    /// <summary>The published constants, which are those of Cayuta salt.</summary>
    public static DeVriesDilatancy OfCayuta => new(0.773, 0.524, 0.693, 1.95e6);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T At<T>(T i1, T lodeSine, int point)
        where T : struct, ILanes<T>
    {
        T power = InlineExp.Of(N.Load<T>(point) * InlineLog.Of(T.Max(i1, LeastI1)));
        T strength = D1.Load<T>(point) * power + T0.Load<T>(point) * (1 / MPa) + T.Min(i1, 0);
        return strength / (T.Sqrt(3 - 3 * lodeSine * lodeSine) - D2.Load<T>(point) * lodeSine);
    }
}
