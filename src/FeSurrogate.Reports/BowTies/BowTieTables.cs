using FeSurrogate.Reports.Document;

namespace FeSurrogate.Reports.BowTies;

/// <summary>A bow-tie's elements and rankings as tables.</summary>
internal sealed class BowTieTables(BowTieView view)
{
    public Table Risks() =>
        new(
            ["Consequence", "Risk without barriers", "With barriers", view.InProbabilities ? "Probability" : "Likelihood score"],
            [
                .. view.Data["consequences"]
                    .Entries.Select(entry =>
                        new[]
                        {
                            view.Title(entry.Name),
                            RiskClass(entry.Value, "_without_barriers"),
                            RiskClass(entry.Value, ""),
                            view.Short(entry.Value["likelihood"]),
                        }
                    ),
            ]
        );

    public Table Consequences() =>
        new(
            ["Consequence", "Conditions and barriers", "Severity", "Likelihood", "Degrees, from very low to very high (%)"],
            [
                .. view.Data["consequences"]
                    .Entries.Select(entry =>
                        new[]
                        {
                            view.Title(entry.Name),
                            $"{view.Codes(entry.Value["conditions"])} {view.Codes(entry.Value["barriers"])}".Trim(),
                            BowTieView.Rating(entry.Value["severity"]),
                            view.Likelihood(entry.Value["likelihood"]),
                            string.Join(
                                ", ",
                                entry.Value["risk_degrees"].Entries.Select(degree => Format.Fixed(100 * degree.Value.Number, 0))
                            ),
                        }
                    ),
            ]
        )
        {
            Caption = "The consequences, with all barriers",
        };

    public Table Gates() =>
        new(
            ["Gate", "Of", "Dependence", "Barriers", "Likelihood"],
            [
                .. view.Data["gates"]
                    .Entries.Select(gate => (Title: view.Title(gate.Name), gate.Value))
                    .Append((Title: view.Data["top_gate"]["label"].Text, Value: view.Data["top_gate"]))
                    .Select(gate =>
                        new[]
                        {
                            gate.Title,
                            string.Join($" {gate.Value["gate"].Text} ", BowTieView.NamesIn(gate.Value["inputs"]).Select(view.Code)),
                            BowTieView.Rating(gate.Value["dependence"]),
                            view.Codes(gate.Value["barriers"]),
                            view.Likelihood(gate.Value["likelihood"]),
                        }
                    ),
            ]
        )
        {
            Caption = "The gates, with all barriers",
        };

    /// <summary>A group's elements as they were given, in the order of their ranking if they have one.</summary>
    public Table Ranked(string group, string heading, string caption)
    {
        var ranking = view.Data["ranking"][group];
        var rows = ranking.Exists
            ? ranking.Items.Select(item => (item["name"].Text, item))
            : view.Data[group].Names.Select(name => (name, ranking));
        string[] Row(string name, ResultNode change) =>
            [
                view.Title(name),
                BowTieView.Rating(view[name]["rating"]),
                view[name]["experts"].Text,
                view[name]["score"].Exists ? Format.Fixed(view[name]["score"].Number, 3) : "",
                view[name]["rating"].Exists ? BowTieView.Scientific(view[name]["converted_probability"].Number) : "",
                BowTieView.Probability(view[name]["probability"]),
                Change(change["top_event_change"].Number, view.Crisp(view.Data["top_event"])),
                Change(change["risk_change"].Number, view.Data["total_risk"].Number),
            ];
        return new Table(
            [heading, "Rating", "Experts", "Score", "Converted", "Probability", "Top event", "Total risk"],
            [.. rows.Select(row => Row(row.Item1, row.Item2))]
        )
        {
            Caption = caption,
        };
    }

    private static string Change(double change, double whole) =>
        (change / whole) switch
        {
            var share when !double.IsFinite(share) => Format.Unknown,
            > 2 and var share => $"{Format.Number(1 + share, 3)} times",
            var share => $"{(share >= 5e-4 ? "+" : "")}{Format.Fixed(100 * share, 1)} %",
        };

    private static string RiskClass(ResultNode consequence, string suffix)
    {
        string name = consequence[$"risk_class{suffix}"].Text;
        return $"{BowTieView.Words(name)} ({Format.Percent(consequence[$"risk_degrees{suffix}"][name].Number)})";
    }
}
