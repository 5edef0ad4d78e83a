using System.Globalization;
using FeSurrogate.Studies.Formulas;
using FeSurrogate.Studies.Units;

namespace FeSurrogate.Studies.Reading;

/// <summary>
/// Reads numbers from a study. Each may be written as a number, a quantity or a formula, and is required unless it has a fallback.
/// </summary>
internal static class NumberKeys
{
    private static readonly Constant Placeholder = new(double.NaN, Dimension.None);

    /// <summary>A formula of any unit; null if it is absent or has a problem, which is then recorded.</summary>
    public static Expression? Formula(this StudyTable table, string key, Scope? scope = null, string? ifMissingAdd = null)
    {
        if (table.Find(key, ifMissingAdd ?? $"{key} = ...") is not { } node)
            return null;
        try
        {
            var expression = node.Value switch
            {
                _ when node.WhyNoNumber is { } reason => throw new FormatException(reason),
                double number when double.IsFinite(number) => new Constant(number, Dimension.None),
                string text => FormulaParser.Parse(text, scope ?? table.Source.Scope),
                _ => throw new FormatException("this must be a finite number, or a quantity or formula in double quotes"),
            };
            (node.Understood, node.Expression) = (expression.ToString(), expression);
            return expression;
        }
        catch (FormatException exception)
        {
            // A name refused without a reason is one whose own definition was already reported.
            table.Source.Record(exception.Message == "" ? [] : [table.ProblemAt(key, exception.Message)]);
            return null;
        }
    }

    /// <summary>A value that may differ from run to run. It is checked here at the variables' means.</summary>
    public static Parameter Parameter(
        this StudyTable table,
        string key,
        Dimension dimension,
        Bounds? bounds = null,
        double? fallback = null
    )
    {
        var expression =
            fallback is { } value && !table.Has(key)
                ? new Constant(table.NoteDefault(key, value, dimension), dimension)
                : table.Measured(key, dimension, table.Source.Scope);
        var parameter = new Parameter(table.PathOf(key), expression, dimension, bounds ?? Bounds.Any);
        if (expression == Placeholder || !table.Has(key))
            return parameter;
        double nominal = expression.Evaluate(table.Source.Nominal);
        if (!parameter.Bounds.Contains(nominal))
            table.Complain(
                key,
                $"{(parameter.IsConstant ? "the value" : "at the variables' means, the value")} {parameter.Objection(nominal)}"
            );
        else if (!parameter.IsConstant)
            table.Source.Parameters.Add(parameter);
        return parameter;
    }

    /// <summary>Warns of a value that is allowed but far from any real one, which is most often a slip in the unit.</summary>
    public static Parameter WarnUnlessWithin(this StudyTable table, string key, Parameter parameter, double low, double high)
    {
        double value = parameter.Expression.Evaluate(table.Source.Nominal);
        string Shown(double number) => CustomaryUnits.Describe(number, parameter.Dimension);
        if (table.Has(key) && (value < low || value > high))
            table.Warn(key, $"{Shown(value)} is implausible, as real values lie between {Shown(low)} and {Shown(high)}; check the unit");
        return parameter;
    }

    /// <summary>A value that is the same in every run.</summary>
    public static double Quantity(this StudyTable table, string key, Dimension dimension, Bounds? bounds = null, double? fallback = null)
    {
        if (fallback is { } absent && !table.Has(key))
            return table.NoteDefault(key, absent, dimension);
        var expression = table.Measured(key, dimension, table.Source.Scope);
        var allowed = bounds ?? Bounds.Any;
        if (expression is not Constant constant)
            table.Complain(key, "this must be the same in every run; use a number, or a constant from [variables]");
        else if (constant == Placeholder || allowed.Contains(constant.Value))
            return constant.Value;
        else
            table.Complain(key, $"the value {new Parameter(key, constant, dimension, allowed).Objection(constant.Value)}");
        return double.NaN;
    }

    /// <summary>A pure number that is the same in every run.</summary>
    public static double Number(this StudyTable table, string key, Bounds? bounds = null, double? fallback = null) =>
        table.Quantity(key, Dimension.None, bounds, fallback);

    public static int Integer(this StudyTable table, string key, int min, int max, int? fallback = null) =>
        (int)table.LargeInteger(key, min, max, fallback);

    public static long LargeInteger(this StudyTable table, string key, long min, long max, long? fallback = null)
    {
        double value = table.Number(key, Bounds.Any, fallback);
        if (double.IsInteger(value) && value >= min && value <= max)
            return (long)value;
        if (!double.IsNaN(value))
            table.Complain(
                key,
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"the value is {value}; it must be a whole number from {min} to the limit of {max}"
                )
            );
        return fallback ?? min;
    }

    /// <summary>A formula that must have the given dimension; a constant NaN if it has a problem.</summary>
    public static Expression Measured(this StudyTable table, string key, Dimension dimension, Scope scope)
    {
        string unit = CustomaryUnits.Shown(dimension);
        if (table.Formula(key, scope, unit == "" ? $"{key} = a number" : $"{key} = \"... {unit}\"") is not { } expression)
            return Placeholder;
        if (expression.Dimension == dimension || (expression is Constant { IsBareZero: true } && dimension != Dimension.Temperature))
            return expression;
        table.Complain(key, UnitAdvice(expression, dimension));
        return Placeholder;
    }

    private static string UnitAdvice(Expression written, Dimension wanted)
    {
        string unit = CustomaryUnits.Shown(wanted);
        if (written is Constant bare && bare.Dimension == Dimension.None)
            return string.Create(
                CultureInfo.InvariantCulture,
                $"the unit is missing; write it in quotes with its unit, as in \"{bare.Value} {unit}\""
            );
        string wrong = $"the unit is wrong: this is {UnitAlgebra.Describe(written.Dimension)}, "
            + $"and it must be {UnitAlgebra.Describe(wanted)}";
        if (written.Dimension == Dimension.Density && wanted == Dimension.UnitWeight)
            return $"{wrong}; multiply a density by gravity, as in \"2160 kg/m3 * 9.81 m/s2\"";
        return unit == "" ? wrong : $"{wrong} or a like unit";
    }
}
