namespace FeSurrogate.Reports.BowTies;

/// <summary>A bow-tie's results, with the short codes and wordings that its tables and pictures share.</summary>
internal sealed class BowTieView
{
    private readonly Dictionary<string, ResultNode> elements = [];
    private readonly Dictionary<string, string> codes = [];

    public BowTieView(ResultNode data)
    {
        Data = data;
        foreach (string group in (string[])["threats", "gates", "barriers", "escalation_factors", "conditions", "consequences"])
        {
            foreach (var (index, (name, element)) in data[group].Entries.Index())
                (elements[name], codes[name]) = (element, $"{(group == "conditions" ? 'K' : char.ToUpperInvariant(group[0]))}{index + 1}");
        }
    }

    public ResultNode Data { get; }

    public bool InProbabilities => Data["scale"].Text == "probability";

    public ResultNode this[string name] => elements.GetValueOrDefault(name) ?? new ResultNode(default);

    public static string[] NamesIn(ResultNode list) => [.. list.Items.Select(item => item.Text)];

    public static string Words(string key) => key.Replace('_', ' ');

    public static string Rating(ResultNode triangle) =>
        triangle.Exists ? $"({string.Join(",\u00A0", triangle.Numbers.Select(vertex => Format.Number(vertex, 3)))})" : "";

    public static string Probability(ResultNode triangle) =>
        triangle.Numbers switch
        {
            [var lower, var peak, var upper] when lower < upper => $"{Scientific(peak)} ({Scientific(lower)} to {Scientific(upper)})",
            [_, var peak, _] => Scientific(peak),
            _ => "",
        };

    public static string Scientific(double probability) => Format.Number(probability, 3);

    public string Code(string name) => codes.GetValueOrDefault(name, "?");

    public string Codes(ResultNode list) => string.Join(" ", NamesIn(list).Select(Code));

    public string Title(string name) => $"{Code(name)} {this[name]["label"].Text}";

    public string Likelihood(ResultNode triangle) => InProbabilities ? Probability(triangle) : Rating(triangle);

    /// <summary>A probability's best estimate, or a rating's centre of gravity.</summary>
    public double Crisp(ResultNode triangle) => InProbabilities ? triangle[1].Number : triangle.Numbers.Sum() / 3;

    public string Short(ResultNode triangle) => InProbabilities ? Format.Number(Crisp(triangle), 2) : Format.Fixed(Crisp(triangle), 2);
}
