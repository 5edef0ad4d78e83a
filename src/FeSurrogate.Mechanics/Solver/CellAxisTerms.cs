using System.Runtime.CompilerServices;
using FeSurrogate.Numerics.Simd;

namespace FeSurrogate.Mechanics.Solver;

/// <summary>A node's shape function and its slopes at one stress point.</summary>
internal readonly record struct NodeShape(double Value, double ByXi, double ByEta);

/// <summary>
/// At a point, the radial movement and the slopes of both movements along the cell's own axes; or the tractions that do work on
/// those five.
/// </summary>
internal struct CellAxisTerms<T>
    where T : struct, ILanes<T>
{
    public const int Count = 5;

    public T Hoop;
    public T RadialXi;
    public T RadialEta;
    public T VerticalXi;
    public T VerticalEta;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CellAxisTerms<T> Load(ref double source, int offset, int stride) =>
        new()
        {
            Hoop = T.Load(in source, offset),
            RadialXi = T.Load(in source, offset + stride),
            RadialEta = T.Load(in source, offset + 2 * stride),
            VerticalXi = T.Load(in source, offset + 3 * stride),
            VerticalEta = T.Load(in source, offset + 4 * stride),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(ref double destination, int offset, int stride)
    {
        Hoop.Store(ref destination, offset);
        RadialXi.Store(ref destination, offset + stride);
        RadialEta.Store(ref destination, offset + 2 * stride);
        VerticalXi.Store(ref destination, offset + 3 * stride);
        VerticalEta.Store(ref destination, offset + 4 * stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddMovement(in NodeShape shape, T radial, T vertical)
    {
        T byXi = shape.ByXi;
        T byEta = shape.ByEta;
        Hoop = T.MultiplyAdd(shape.Value, radial, Hoop);
        RadialXi = T.MultiplyAdd(byXi, radial, RadialXi);
        RadialEta = T.MultiplyAdd(byEta, radial, RadialEta);
        VerticalXi = T.MultiplyAdd(byXi, vertical, VerticalXi);
        VerticalEta = T.MultiplyAdd(byEta, vertical, VerticalEta);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AddForce(in NodeShape shape, ref T radial, ref T vertical)
    {
        T byXi = shape.ByXi;
        T byEta = shape.ByEta;
        radial = T.MultiplyAdd(byXi, RadialXi, T.MultiplyAdd(byEta, RadialEta, T.MultiplyAdd(shape.Value, Hoop, radial)));
        vertical = T.MultiplyAdd(byXi, VerticalXi, T.MultiplyAdd(byEta, VerticalEta, vertical));
    }
}
