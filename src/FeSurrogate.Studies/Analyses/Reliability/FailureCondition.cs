using System.Text.RegularExpressions;
using FeSurrogate.Studies.Formulas;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Uncertainty.Models;
using FeSurrogate.Uncertainty.Reliability;

namespace FeSurrogate.Studies.Analyses.Reliability;

/// <summary>An analysis's `failure`: comparisons joined by and and or, each of which becomes one mode's margin.</summary>
/// <param name="Text">The condition as the user wrote it.</param>
/// <param name="LimitState">Its margins.</param>
/// <param name="Comparison">The only comparison, if it is not a system.</param>
internal sealed partial record FailureCondition(string Text, LimitState LimitState, Call? Comparison)
{
    /// <summary>Where a strict comparison's two sides are equal, its margin is this: as near to failure as can be, but safe.</summary>
    private const double JustSafe = 1e-200;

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
            return new FailureCondition(
                table.Text("failure"),
                Build(condition, table.Text("failure")),
                condition.Operation.Rule == UnitRule.Comparison ? condition : null
            );
        }
        var list = table.List("failure");
        if (list.Count == 0)
            throw table.Error("failure", "the list is empty; give a comparison such as \"dilatancy >= 1\"");
        bool inSeries = table.Choice("system", ["series", "parallel"]) == "series";
        LimitState[] parts = [.. list.Keys.Select(key => Build(ReadCondition(list, key, study), list.Text(key)))];
        string text = string.Join(
            inSeries ? " or " : " and ",
            list.Keys.Select((key, part) => parts[part].Modes.Count > 1 ? $"({list.Text(key)})" : list.Text(key))
        );
        return new FailureCondition(text, inSeries ? LimitState.Series(parts) : LimitState.Parallel(parts), null);
    }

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
    private static LimitState Build(Call condition, string written)
    {
        static int Count(Call call) => call.Operation.Rule == UnitRule.Logic ? call.Arguments.Sum(argument => Count((Call)argument)) : 1;
        string[] pieces = [.. Joiner().Split(written).Select(WithoutOuterBrackets)];
        return Build(condition, new Queue<string>(pieces.Length == Count(condition) ? pieces : []));
    }

    private static LimitState Build(Call condition, Queue<string> names)
    {
        if (condition.Operation.Rule == UnitRule.Logic)
        {
            LimitState[] parts = [.. condition.Arguments.Select(argument => Build((Call)argument, names))];
            return condition.Operation == Operation.Or ? LimitState.Series(parts) : LimitState.Parallel(parts);
        }
        string[] outputs = [.. condition.Symbols.Where(symbol => symbol.IsOutput).Select(symbol => symbol.Name).Distinct()];
        return new LimitState(
            new FailureMode(names.TryDequeue(out string? name) ? name : condition.ToString()[1..^1], outputs, model =>
                Bind(condition, model)
            )
        );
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

    private static MarginColumn Bind(Call comparison, IModel model)
    {
        string relation = comparison.Operation.Name;
        Expression[] sides = [.. relation.StartsWith('>') ? comparison.Arguments.Reverse() : comparison.Arguments];
        var difference = new BatchFormula(new Call(Operation.Subtract, sides, sides[0].Dimension), symbol =>
            symbol.IsOutput ? model.Inputs.Count + model.FirstComponent(symbol.Name) : symbol.Slot
        );
        if (relation is "<=" or ">=")
            return difference.Evaluate;
        return (batch, margins) =>
        {
            difference.Evaluate(batch, margins);
            foreach (ref double margin in margins)
            {
                if (relation == "==")
                    margin = Math.Abs(margin);
                else if (margin == 0)
                    margin = JustSafe;
                else if (relation == "!=")
                    margin = -Math.Abs(margin);
            }
        };
    }
}
