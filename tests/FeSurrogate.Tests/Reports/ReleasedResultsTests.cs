using System.Globalization;
using System.Text.Json.Nodes;

namespace FeSurrogate.Tests.Reports;

/// <summary>The fixture is a results.json of format 1 as it was released. It is never made again.</summary>
public class ReleasedResultsTests
{
    private static readonly string Fixture = Path.Combine(Workspace.Repository, "tests/FeSurrogate.Tests/Reports/Fixtures/results-1.json");

    [Fact]
    public void Results_of_format_1_still_give_their_whole_report()
    {
        using var work = new Workspace();
        var outcome = work.Run("report", Fixture);
        double beta = (double)JsonNode.Parse(File.ReadAllText(Fixture))["analyses"]["risk"]["beta"];
        Assert.Contains($"β = {beta.ToString("F2", CultureInfo.InvariantCulture)}", outcome.Output);
        string page = File.ReadAllText(Path.Combine(work.Out, "report.html"));
        Assert.All(
            [
                "p_min must be at least",
                "Dilatancy factor at",
                "Stress paths",
                "predicted against computed",
                "exceedance curve",
                "What decides",
            ],
            part => Assert.Contains(part, page)
        );
    }

    [Fact]
    public void Results_that_a_correction_may_touch_open_with_a_warning()
    {
        using var work = new Workspace();
        Assert.Contains("are from version 0.1.0, which could understate Pf", work.Run("report", Fixture).Output);
        string current = work.Write("results.json", File.ReadAllText(Fixture).Replace("\"0.1.0\"", "\"0.3.0\""));
        Assert.DoesNotContain("are from version", work.Run("report", current).Output);
    }

    [Fact]
    public void A_target_without_its_verdict_is_refused_by_name()
    {
        using var work = new Workspace();
        var outcome = work.Run("report", work.Write("results.json", File.ReadAllText(Fixture).Replace("meets_target", "meets")));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("meets_target", outcome.Error);
    }
}
