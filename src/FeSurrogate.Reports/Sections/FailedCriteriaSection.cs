using FeSurrogate.Reports.Document;

namespace FeSurrogate.Reports.Sections;

/// <summary>The criteria that fail in the run at the means, with where and when. Nothing is said before them.</summary>
internal static class FailedCriteriaSection
{
    public static void Write(ResultNode results, Report report)
    {
        string[] findings = [.. results["failed_criteria"].Items.Select(failed => Finding(failed, results))];
        if (findings.Length == 0)
            return;
        report.Add(
            new Answer("the run at the means", $"Fails at the means: {findings[0]}")
            {
                Verdict = Verdict.Missed,
                Details = [.. findings.Skip(1).Select(finding => $"Also fails: {finding}.")],
            }
        );
    }

    private static string Finding(ResultNode failed, ResultNode results)
    {
        string output = failed["output"].Text;
        var unit = DisplayUnit.Of(results["output_definitions"][output] is { Exists: true } definition ? definition : failed);
        string lead = output == "" ? ", reaching" : $", as {output} is";
        string value = failed["value"].Exists ? $"{lead} {unit.Text(failed["value"].Number, 3)}" : "";
        string place = failed["depth"].Exists
            ? $" at radius {Format.Fixed(failed["radius"].Number, 1)} m and depth {Format.Fixed(failed["depth"].Number, 1)} m"
            : "";
        string time = failed["time"].Exists ? $", after {DisplayUnit.Of("s").Text(failed["time"].Number, 5)} ({failed["phase"].Text})" : "";
        return $"{failed["criterion"].Text}{value}{place}{time}";
    }
}
