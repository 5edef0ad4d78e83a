using System.Runtime.CompilerServices;
using FeSurrogate.Input.Formulas;
using FeSurrogate.Input.Keys;
using FeSurrogate.Input.Units;
using FeSurrogate.Numerics;

namespace FeSurrogate.Input.Reading;

/// <summary>A number of a model that may depend on the study's variables, with the bounds that it must keep in every run.</summary>
internal sealed record Parameter(string Path, Expression Expression, Dimension Dimension, Bounds Bounds)
{
    public bool IsConstant => Expression is Constant;

    /// <summary>The value for one sample's inputs. Outside its bounds, that sample's evaluation fails.</summary>
    public double At(ReadOnlySpan<double> inputs)
    {
        double value = Expression.Evaluate(inputs);
        return Bounds.Contains(value) ? value : throw OutOfBounds(value);
    }

    public string WhyInvalid(double value) => $"is {CustomaryUnits.Describe(value, Dimension)}; it must be {Bounds.Describe(Dimension)}";

    // Kept apart, as the text's buffers would be cleared at each of a sampling's millions of calls.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ComputationException OutOfBounds(double value) => new($"{Path} {WhyInvalid(value)}");
}
