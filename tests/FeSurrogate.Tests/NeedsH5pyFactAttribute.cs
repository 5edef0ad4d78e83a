namespace FeSurrogate.Tests;

[AttributeUsage(AttributeTargets.Method)]
internal sealed class NeedsH5pyFactAttribute : FactAttribute
{
    public const string Python = "/usr/bin/python3";

    public NeedsH5pyFactAttribute()
    {
        if (!Directory.Exists("/usr/lib/python3/dist-packages/h5py") && !NeedsProgramFactAttribute.InCi)
            Skip = "Debian's python3-h5py is not installed";
    }
}
