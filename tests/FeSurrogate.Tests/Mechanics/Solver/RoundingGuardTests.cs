using FeSurrogate.Mechanics.Materials;
using FeSurrogate.Mechanics.Materials.Laws;

namespace FeSurrogate.Tests.Mechanics.Solver;

public class RoundingGuardTests
{
    private const double Young = 25e9;
    private const double Viscosity = 1e16;
    private const double Pressure = 10e6;

    /// <summary>
    /// Under a steady pressure, linear creep leaves Lamé's stresses as they are, so the wall's hoop stress is known at any time.
    /// </summary>
    [Theory]
    [InlineData(1e5, true)]
    [InlineData(1e9, false)]
    public void The_rounded_factor_serves_only_while_it_leaves_the_stress_alone(double duration, bool servesToTheEnd)
    {
        var creep = CreepLaw.Of(new Bgra(1e6 / Viscosity, 1, 0));
        var body = new Body(Body.Sphere(1, 2, 6, 8), new(Young, 0.3, [creep])).Load(Pressure).Load(Pressure, duration);
        long before = body.Rock.RoundedSolves;
        body.Load(Pressure, duration / 100);

        Assert.NotEqual(0, before);
        Assert.Equal(servesToTheEnd, body.Rock.RoundedSolves > before);
        var points = body.Rock.Points;
        var wall = body.Rock.System.Discretisation.Layout.Wall[6];
        Close.Relative(Pressure * 5 / 7, points.Stress[2 * points.Count + wall.Point], 0.02);
    }

    [Fact]
    public void A_tight_tolerance_gets_the_exact_factor_from_the_first_step_on()
    {
        var creep = CreepLaw.Of(new Bgra(1e6 / Viscosity, 1, 0));
        var body = new Body(Body.Sphere(1, 2, 6, 8), new(Young, 0.3, [creep]), tolerance: 1e-7).Load(Pressure);
        long before = body.Rock.RoundedSolves;
        Assert.Equal(before, body.Load(Pressure, 1e5).Rock.RoundedSolves);
    }
}
