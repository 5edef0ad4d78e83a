using FeSurrogate.Studies.Reading;

namespace FeSurrogate.Studies.LinedCaverns;

/// <summary>A parameter that is an error to leave out only once something asks for it.</summary>
internal sealed class OptionalKey(ModelPart part, string name, Parameter? parameter)
{
    private bool isDefaultNoted;

    public string Name => name;

    public Parameter? Parameter => parameter;

    public bool IsGiven => parameter is not null;

    /// <summary>What is done to the value before it is used, given the sample's inputs.</summary>
    public Func<double, double[], double>? Adjustment { get; set; }

    public double At(double[] inputs) => Given(inputs) ?? throw part.Missing(name);

    /// <summary>The value; or null, and then the words for what the caller takes instead are recorded as a default that was used.</summary>
    public double? GivenElse(double[] inputs, string instead)
    {
        if (parameter is null && !isDefaultNoted)
        {
            part.NoteDefault(name, instead);
            isDefaultNoted = true;
        }
        return Given(inputs);
    }

    public double? Given(double[] inputs)
    {
        if (parameter is null)
            return null;
        double value = parameter.At(inputs);
        return Adjustment is null ? value : Adjustment(value, inputs);
    }
}
