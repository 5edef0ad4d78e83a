using System.Text.RegularExpressions;
using FeSurrogate.Studies.Formulas;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Uncertainty.Reliability;

namespace FeSurrogate.Studies.Analyses.Reliability;

/// <summary>An analysis's `failure`: comparisons joined by and and or.</summary>
/// <param name="Text">The condition as the user wrote it.</param>
/// <param name="Written">The system with one mode for each comparison.</param>
/// <param name="Split">The same system with each comparison split at its kinks; the very same object if there are none.</param>
/// <param name="Comparison">The only comparison, if it is not a system.</param>
internal sealed partial record FailureCondition(string Text, LimitState Written, LimitState Split, Call? Comparison)
{
    public static FailureCondition Read(StudyTable table, Study study)
    {
        if (study.Distribution.Dimension == 0)
            throw table.Error(
                "method",
                "no variable is random, so there is no probability to find; give a variable a distribution under [variables]"
            );
        if (!table.HasList("failure"))
        {
            var condition = ReadCondition(table, "failure", study);
            var comparison = condition.Operation.Rule == UnitRule.Comparison ? condition : null;
            return Of(table.Text("failure"), [condition], modes => Build(condition, table.Text("failure"), modes), comparison);
        }
        var list = table.List("failure");
        if (list.Count == 0)
            throw table.Error("failure", "the list is empty; give a comparison such as \"dilatancy >= 1\"");
        bool inSeries = table.Choice("system", ["series", "parallel"]) == "series";
        Call[] conditions = [.. list.Keys.Select(key => ReadCondition(list, key, study))];
        string[] texts = [.. list.Keys.Select(key => list.Text(key))];
        LimitState Joined(Func<Call, string, LimitState> modes)
        {
            LimitState[] parts = [.. conditions.Zip(texts, (condition, text) => Build(condition, text, modes))];
            return inSeries ? LimitState.Series(parts) : LimitState.Parallel(parts);
        }

        var bracketed = conditions.Zip(texts, (condition, text) => condition.Operation.Rule == UnitRule.Logic ? $"({text})" : text);
        return Of(string.Join(inSeries ? " or " : " and ", bracketed), conditions, Joined, null);
    }

    private static FailureCondition Of(
        string text,
        Call[] conditions,
        Func<Func<Call, string, LimitState>, LimitState> build,
        Call? comparison
    )
    {
        var written = build(ComparisonModes.AsWritten);
        bool isKinked = conditions.SelectMany(Comparisons).Any(own => ComparisonModes.WithKinks(own) is not null);
        return new FailureCondition(text, written, isKinked ? build(ComparisonModes.Split) : written, comparison);
    }

    private static IEnumerable<Call> Comparisons(Call condition) =>
        condition.Operation.Rule == UnitRule.Logic ? condition.Arguments.SelectMany(argument => Comparisons((Call)argument)) : [condition];

    private static Call ReadCondition(StudyTable table, string key, Study study) =>
        table.Formula(key, study.Scope, $"{key} = \"OUTPUT >= LIMIT\"") switch
        {
            null => throw new InputException([]),
            Call { Operation.IsCondition: true } condition => condition.Symbols.Any()
                ? condition
                : throw table.Error(key, "this depends on no output or variable; name one in it"),
            var other => throw table.Error(
                key,
                $"this must be a comparison that holds where the structure fails, such as \"{(other is Symbol ? other : "g")} <= 0\""
            ),
        };

    /// <summary>Names each mode in the user's own words, where the text splits into just as many pieces.</summary>
    private static LimitState Build(Call condition, string written, Func<Call, string, LimitState> modes)
    {
        string[] pieces = [.. Joiner().Split(written).Select(WithoutOuterBrackets)];
        return Build(condition, new Queue<string>(pieces.Length == Comparisons(condition).Count() ? pieces : []), modes);
    }

    private static LimitState Build(Call condition, Queue<string> names, Func<Call, string, LimitState> modes)
    {
        if (condition.Operation.Rule != UnitRule.Logic)
            return modes(condition, names.TryDequeue(out string? name) ? name : condition.ToString()[1..^1]);
        LimitState[] parts = [.. condition.Arguments.Select(argument => Build((Call)argument, names, modes))];
        return condition.Operation == Operation.Or ? LimitState.Series(parts) : LimitState.Parallel(parts);
    }

    private static string WithoutOuterBrackets(string piece) =>
        (piece.Trim(), piece.Count('(') - piece.Count(')')) switch
        {
            (['(', .. var rest], > 0) => WithoutOuterBrackets(rest),
            ([.. var rest, ')'], < 0) => WithoutOuterBrackets(rest),
            var (trimmed, _) => trimmed,
        };

    [GeneratedRegex(@"\b(?:and|or)\b")]
    private static partial Regex Joiner();
}
