using System.Text;
using FeSurrogate.Results.Storage;
using FeSurrogate.Studies.Storage;

namespace FeSurrogate.Tests.Facilities.SaltCaverns;

public class EdgeCaseTests
{
    private const string Emptying = "duration = '1 h'; pressure = '10 MPa'";
    private const string Maxwell = "maxwell = { viscosity = '1e11 MPa s' }\n";

    private static string Phase(string keys) => $"[[model.phases]]\n{keys.Replace("; ", "\n")}\n";

    private static string Warnings(Workspace work, string study) =>
        work.Results("solve", work.Write("study.toml", study))["warnings"].ToJsonString();

    [Fact]
    public void Extremes_cover_a_first_phase_from_the_end_of_its_first_step()
    {
        var outputs = Caverns.Outputs(
            Caverns.Sphere
                + Phase(
                    "steps = [{ duration = '1 d', pressure = '10 MPa' }, { duration = '1 d', "
                        + "pressure = '18 MPa' }, { duration = '1 d', pressure = '8 MPa' }]"
                )
                + """
                [outputs]
                opening = { quantity = "effective_tension", at = { depth = "1500 m" } }
                highest = { quantity = "pressure", time = "max" }
                """
        );

        // Lamé: the hoop stress of a sphere plus its pressure is -1.5 (in-situ stress - pressure).
        Close.Relative(-1.5 * 2e6, (double)outputs["opening"], 5e-3);
        Close.Relative(18e6, (double)outputs["highest"], 1e-9);
    }

    [Fact]
    public void The_largest_closure_rate_of_a_phase_is_not_that_of_the_ramp_before_it()
    {
        var outputs = Caverns.Outputs(
            Caverns.Sphere
                + Maxwell
                + Phase(Emptying)
                + Phase("name = 'hold'; duration = '10 d'; pressure = '10 MPa'")
                + "[outputs]\nrate = { quantity = 'volume_loss_rate', time = 'max', phase = 'hold' }"
        );

        Close.Relative(2.25 * 10 / 1e11, (double)outputs["rate"], 2e-3);
    }

    [Theory]
    [InlineData("")]
    [InlineData("[model.solver]\ngeometry = 'updated'\n")]
    public void The_closure_rate_of_a_short_phase_is_not_lost_in_rounding(string solver)
    {
        var outputs = Caverns.Outputs(
            Caverns.Sphere
                + Maxwell
                + Phase(Emptying)
                + Phase("duration = '10 d'; pressure = '10 MPa'")
                + Phase("name = 'moment'; duration = '0.01 s'; pressure = '10 MPa'")
                + solver
                + "[outputs]\nrate = { quantity = 'volume_loss_rate', time = 'max', phase = 'moment' }"
        );

        Close.Relative(2.25 * 10 / 1e11, (double)outputs["rate"], 3e-3);
    }

    [Theory]
    [InlineData("1 s", "1 s", true)]
    [InlineData("1 d", "86400 s", false)]
    public void Stored_rates_of_a_short_phase_open_with_a_warning(string typed, string seconds, bool warns)
    {
        var saved = System.Text.Json.JsonElement.Parse(
            $$"""{ "version": "0.5.0", "study": { "text": "duration = '{{typed}}' quantity = 'volume_loss_rate'" } }"""
        );
        var identity = new Dictionary<string, string>
        {
            ["model.kind"] = "salt-cavern",
            ["model.phases[0].duration"] = seconds,
            ["outputs.rate.quantity"] = "volume_loss_rate",
        };

        Assert.Equal(warns, CorrectedAnswers.Warnings(saved).Any());
        Assert.Equal(warns, CorrectedResults.Warning("0.5.0", identity) is not null);
    }

    [Fact]
    public void The_largest_closure_rate_is_caught_before_transient_creep_slows()
    {
        var outputs = Caverns.Outputs(
            Caverns.Sphere
                + "lubby2 = { kelvin_modulus = '1e5 MPa', kelvin_viscosity = '1e11 MPa s', maxwell_viscosity = '1e20 MPa s', "
                + "k1 = '0 1/MPa', k2 = '0 1/MPa', m = '0 1/MPa' }\n"
                + Phase("duration = '1 s'; pressure = '10 MPa'")
                + Phase("name = 'hold'; duration = '100 d'; pressure = '10 MPa'")
                + "[outputs]\nrate = { quantity = 'volume_loss_rate', time = 'max', phase = 'hold' }"
        );

        // A Kelvin body starts to creep as its dashpot alone would.
        Close.Relative(2.25 * 10 / 1e11, (double)outputs["rate"], 3e-3);
    }

    [Fact]
    public void The_extreme_of_a_band_may_lie_at_its_end_between_two_nodes()
    {
        var outputs = Caverns.Outputs(
            Caverns.Sphere
                + Phase(Emptying)
                + "[outputs]\nrise = { quantity = 'vertical_displacement', at = { top_depth = '1495 m', bottom_depth = '1502.2 m' } }"
        );

        // Every point of the wall moves towards the centre by Δp / 4 G of its distance.
        Close.Relative(2.2 * 10 / 40e3, (double)outputs["rise"], 5e-3);
    }

    [Theory]
    [InlineData(18, 17)]
    [InlineData(10, 18)]
    public void A_schedule_follows_its_line_unless_its_first_row_has_to_be_reached(int before, int afterOneDay)
    {
        using var work = new Workspace();
        work.Write("down.csv", "time [d],p [MPa]\n0,18\n16,2\n");
        var outputs = Caverns.Outputs(
            Caverns.Sphere
                + Phase($"duration = '1 d'; pressure = '{before} MPa'")
                + Phase("schedule = 'down.csv'")
                + "[outputs]\np = { quantity = 'pressure', time = '2 d' }",
            work.PathOf("study.toml")
        );

        Close.Relative(afterOneDay * 1e6, (double)outputs["p"], 1e-9);
    }

    [Theory]
    [InlineData(500, 2000, "subsidence", true, false)]
    [InlineData(500, 2000, "volume_loss", false, false)]
    [InlineData(3000, 2000, "subsidence", false, false)]
    [InlineData(10000, 1600, "subsidence", false, true)]
    public void A_domain_that_cannot_give_the_subsidence_is_warned_of(int radius, int bottom, string quantity, bool narrow, bool coarse)
    {
        using var work = new Workspace();
        string domain = Caverns.Sphere.Replace("\"500 m\"", $"'{radius} m'").Replace("\"2000 m\"", $"'{bottom} m'");
        string warnings = Warnings(work, domain + Phase(Emptying) + $"[outputs]\nx = {{ quantity = '{quantity}' }}");

        Assert.Equal((narrow, coarse), (warnings.Contains("subsidence depends on"), warnings.Contains("too coarse for the subsidence")));
    }

    [Theory]
    [InlineData("salt", "kind = 'leaching'; duration = '9 d'; stages = 3; repeat = 2", "puts the in-situ stress back")]
    [InlineData("salt", "schedule = 'cold.csv'", "implausible for a wall")]
    [InlineData("top", Emptying, "not the material of that name")]
    public void Keys_that_do_not_mean_what_they_seem_to_are_warned_of(string material, string phase, string said)
    {
        using var work = new Workspace();
        work.Write("cold.csv", "time [d],p [MPa],temperature [K]\n0,10,40\n1,10,35\n");
        const string Output = "[outputs]\nq = { quantity = 'von_mises', at = 'top' }";

        Assert.DoesNotContain(said, Warnings(work, Caverns.Sphere + Phase(Emptying) + Output));
        Assert.Contains(said, Warnings(work, Caverns.Sphere.Replace("materials.salt", $"materials.{material}") + Phase(phase) + Output));
    }

    [Theory]
    [InlineData(21, false)]
    [InlineData(26, true)]
    public void A_dome_that_is_lighter_than_its_flank_is_warned_of(int flankWeight, bool warns)
    {
        using var work = new Workspace();
        work.Write("dome.msh", Dome());
        string study = $$"""
            format = 1
            [model]
            kind = "salt-cavern"
            mesh = { file = "dome.msh" }
            domain = { overburden_unit_weight = "21 kN/m3" }
            materials.salt = { young = "25 GPa", poisson = 0.25, unit_weight = "21 kN/m3" }
            materials.flank = { young = "25 GPa", poisson = 0.25, unit_weight = "{{flankWeight}} kN/m3" }
            {{Phase(Emptying)}}
            [outputs]
            loss = { quantity = "volume_loss" }
            """;

        Assert.Equal(warns, Warnings(work, study).Contains("differs in weight"));
    }

    /// <summary>Three by three cells, less the cavern on the axis. The outermost column is the flank.</summary>
    private static string Dome()
    {
        int[] radii = [0, 20, 100, 300];
        int[] depths = [200, 1000, 1040, 1300];
        List<string> elements = [];
        void Add(int group, params int[] nodes) =>
            elements.Add($"{elements.Count + 1} {nodes.Length - 1} 2 {group} {group} {string.Join(' ', nodes)}");
        for (int step = 0; step < 3; step++)
        {
            Add(3, 1 + step, 2 + step);
            Add(4, 13 + step, 14 + step);
            Add(5, 4 + 4 * step, 8 + 4 * step);
        }
        foreach (var (group, start, end) in ((int, int, int)[])[(1, 5, 6), (1, 6, 10), (1, 10, 9), (2, 1, 5), (2, 9, 13)])
            Add(group, start, end);
        foreach (int corner in (int[])[1, 2, 3, 6, 7, 9, 10, 11])
            Add(corner % 4 == 3 ? 7 : 6, corner, corner + 4, corner + 5, corner + 1);
        return new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n7\n")
            .Append("1 1 \"wall\"\n1 2 \"axis\"\n1 3 \"top\"\n1 4 \"bottom\"\n1 5 \"outer\"\n2 6 \"salt\"\n2 7 \"flank\"\n")
            .Append("$EndPhysicalNames\n$Nodes\n16\n")
            .AppendJoin('\n', Enumerable.Range(0, 16).Select(node => $"{node + 1} {radii[node % 4]} -{depths[node / 4]} 0"))
            .Append("\n$EndNodes\n$Elements\n")
            .AppendJoin('\n', [$"{elements.Count}", .. elements, "$EndElements\n"])
            .ToString();
    }
}
