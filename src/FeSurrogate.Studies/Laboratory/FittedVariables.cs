using System.Globalization;
using System.Text;
using FeSurrogate.Studies.Units;
using FeSurrogate.Studies.Variables;
using FeSurrogate.Uncertainty.Calibration;

namespace FeSurrogate.Studies.Laboratory;

/// <summary>Writes a fit as the [variables] and [[correlations]] of a study.</summary>
internal static class FittedVariables
{
    public static string AsToml(IReadOnlyList<StudyVariable> variables, ParameterFit fit)
    {
        var text = new StringBuilder(
            """
            # Fitted by `fesurrogate calibrate`. The scatter is the uncertainty of the fit to these specimens, not the
            # variability of the salt: widen it for a site. A lognormal variable's median is its fit, so its mean lies above that.

            [variables]

            """
        );
        foreach (var (variable, parameter) in variables.Zip(fit.Parameters))
        {
            var (mean, deviation) = parameter.Moments;
            string Value(double si) => Quantity(si, variable.Dimension);
            string bounds =
                parameter.Determination == Determination.Determined
                    ? ""
                    : $", lower = {Value(parameter.Range.Low)}, upper = {Value(parameter.Range.High)}";
            string note =
                parameter.Determination == Determination.Undetermined
                    ? "NOT determined by the data"
                    : $"best fit {CustomaryUnits.Describe(parameter.Value, variable.Dimension)}";
            string distribution = parameter.Range.IsLogarithmic ? "lognormal" : "normal";
            text.Append(
                CultureInfo.InvariantCulture,
                $"{Key(variable.Name)} = {{ distribution = \"{distribution}\", mean = {Value(mean)}, std = {Value(deviation)}{bounds} }} # {note}\n"
            );
        }
        for (int row = 0; row < variables.Count; row++)
        {
            for (int column = row + 1; column < variables.Count; column++)
            {
                // Rank correlation does not depend on the marginals. The shrinking keeps a nearly singular matrix valid once it is rounded.
                double ranks = 6 / Math.PI * Math.Asin((1 - 1e-7) * fit.Correlations[row, column] / 2);
                if (Math.Abs(ranks) > 1e-9)
                    text.Append(
                        CultureInfo.InvariantCulture,
                        $"\n[[correlations]]\nvariables = [\"{variables[row].Name}\", \"{variables[column].Name}\"]\n"
                            + $"kind = \"spearman\"\ncoefficient = {ranks:F10}\n"
                    );
            }
        }
        return text.ToString();
    }

    private static string Key(string name) => Ascii.IsValid(name) ? name : $"\"{name}\"";

    private static string Quantity(double si, Dimension dimension)
    {
        string unit = CustomaryUnits.Shown(dimension),
            number = Unit.Parse(unit).FromSi(si).ToString("G8", CultureInfo.InvariantCulture);
        return unit == "" ? number : $"\"{number} {unit}\"";
    }
}
