using FeSurrogate.Reports.Document;

namespace FeSurrogate.Reports.Analyses;

/// <summary>One table of the probabilities for which the study quotes someone else's figures.</summary>
internal static class PublishedSection
{
    public static void Write(ResultNode results, Report report)
    {
        string[][] rows =
        [
            .. results["analyses"]
                .Entries.Where(analysis => analysis.Value["published"].Exists)
                .Select(analysis => Row(analysis.Name, analysis.Value)),
        ];
        if (rows is [])
            return;
        report.Add(
            new Answer("published", "Our figures beside the published ones")
            {
                Details = ["Errors count from the published Pf. The CoV and the calls are those of one repeat."],
                Table = new Table(
                    ["Analysis", "Pf", "Published Pf", "Error", "Published error", "CoV", "Published CoV", "Calls", "Published calls"],
                    rows
                ),
            }
        );
    }

    private static string Difference(double ratio) => ratio > 3 ? $"{Format.Number(ratio, 2)} times" : Format.Percent(ratio - 1);

    private static string[] Row(string name, ResultNode data)
    {
        var (theirs, repeats) = (data["published"], data["repeats"]);
        return
        [
            name,
            ReliabilityAnswer.Pf(data),
            Format.Probability(theirs["pf"].Number),
            data["upper_bound"].IsTrue ? "" : Difference(data["pf"].Number / theirs["pf"].Number),
            Format.Percent(theirs["error"].Number),
            Format.Percent((repeats.Exists ? repeats["observed_cov"] : data["cov"]).Number),
            Format.Percent(theirs["cov"].Number),
            Format.Count(data["model_calls"].Number / (repeats.Exists ? repeats["count"].Number : 1)),
            Format.Count(theirs["model_calls"].Number),
        ];
    }
}
