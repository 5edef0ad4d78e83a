namespace FeSurrogate.Uncertainty.Reliability.Learning;

/// <summary>A rising map of a margin that keeps its sign, and so its failure region. Kriging fits the map that is smoothest.</summary>
internal abstract record MarginWarp
{
    public static MarginWarp None { get; } = new Power(1);

    public static MarginWarp CubeRoot { get; } = new Power(1.0 / 3);

    public abstract double Apply(double margin);

    public abstract double Restore(double warped);

    /// <summary>The logarithm of the map's slope, which makes the likelihoods of different maps comparable.</summary>
    public abstract double LogSlope(double margin);

    public virtual bool Admits(double least, double greatest) => true;

    /// <summary>Each family of maps that admits margins in this range, as a function of one parameter with its limits.</summary>
    public static IEnumerable<(Func<double, MarginWarp> Member, double From, double To)> Families(double least, double greatest)
    {
        double size = Math.Max(-least, greatest);
        yield return (exponent => new Power(Math.Exp(exponent)), -1.7, 1.2);
        yield return (knee => new Asinh(size * Math.Exp(knee)), -12, 1);
        yield return (gap => new Logarithm(Math.Max(-least, 0) + size * Math.Exp(gap)), -16, 2);
        yield return (gap => new Logarithm(-Math.Max(greatest, 0) - size * Math.Exp(gap)), -16, 2);
    }

    private sealed record Power(double Exponent) : MarginWarp
    {
        public override double Apply(double margin) => Math.CopySign(Math.Pow(Math.Abs(margin), Exponent), margin);

        public override double Restore(double warped) => Math.CopySign(Math.Pow(Math.Abs(warped), 1 / Exponent), warped);

        public override double LogSlope(double margin) => Math.Log(Exponent) + (Exponent - 1) * Math.Log(Math.Abs(margin));
    }

    /// <summary>Tames huge margins of either sign.</summary>
    private sealed record Asinh(double Knee) : MarginWarp
    {
        public override double Apply(double margin) => Math.Asinh(margin / Knee);

        public override double Restore(double warped) => Knee * Math.Sinh(Math.Clamp(warped, -200, 200));

        public override double LogSlope(double margin) => -Math.Log(double.Hypot(Knee, margin));
    }

    /// <summary>For a positive quantity less its limit, or with a negative <paramref name="Limit"/>, a limit less that quantity.</summary>
    private sealed record Logarithm(double Limit) : MarginWarp
    {
        public override double Apply(double margin) => Math.Sign(Limit) * Math.Log(Math.Max(1 + margin / Limit, 1e-300));

        public override double Restore(double warped) => Limit * (Math.Exp(Math.Min(Math.Sign(Limit) * warped, 200)) - 1);

        public override double LogSlope(double margin) => -Math.Log(Math.Abs(Limit + margin));

        public override bool Admits(double least, double greatest) => 1 + least / Limit > 0 && 1 + greatest / Limit > 0;
    }
}
