namespace FeSurrogate.Mechanics.Plasticity;

/// <summary>A stress or a strain in a section: two normal components in its plane, the one across it, and the shear. Tension is positive.</summary>
internal record struct SectionTensor(double Radial, double Vertical, double Across, double Shear)
{
    /// <summary>The work of this stress on a strain whose shear is the engineering one.</summary>
    public readonly double Work(in SectionTensor strain) =>
        Radial * strain.Radial + Vertical * strain.Vertical + Across * strain.Across + Shear * strain.Shear;
}
