using System.Runtime.CompilerServices;
using FeSurrogate.Input.Keys;
using FeSurrogate.Input.Reading;
using FeSurrogate.Numerics;

namespace FeSurrogate.Facilities.LinedCaverns.Binding;

/// <summary>A parameter that is an error to leave out only once something asks for it.</summary>
internal sealed class OptionalKey(ModelPart part, Key key, Parameter? parameter)
{
    private bool isDefaultNoted;

    public string Name => key.Name;

    public Parameter? Parameter => parameter;

    public bool IsGiven => parameter is not null;

    /// <summary>What is done to the value before it is used, given the sample's inputs.</summary>
    public Func<double, double[], double>? Adjustment { get; set; }

    public OptionalKey Within(Bounds bounds) => new(part, key, parameter is null ? null : parameter with { Bounds = bounds });

    /// <summary>The value, or the key's default if that is a number.</summary>
    public double At(double[] inputs) =>
        parameter is not null ? ValueOf(parameter, inputs)
        : key.DefaultNumber is { } usual ? GivenElse(inputs) ?? usual
        : throw part.Missing(Name);

    /// <summary>
    /// The value; or null, and then the key's default, or the words for what the caller takes instead, is recorded as used.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? GivenElse(double[] inputs, string? instead = null)
    {
        if (parameter is null && !isDefaultNoted)
            NoteDefault(instead);
        return Given(inputs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? Given(double[] inputs) => parameter is null ? null : ValueOf(parameter, inputs);

    private double ValueOf(Parameter given, double[] inputs)
    {
        double value = given.At(inputs);
        return Adjustment is null ? value : Adjustment(value, inputs);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void NoteDefault(string? instead)
    {
        part.NoteDefault(Name, instead ?? key.DefaultRule ?? InvariantText.Of($"{key.DefaultNumber}"));
        isDefaultNoted = true;
    }
}
