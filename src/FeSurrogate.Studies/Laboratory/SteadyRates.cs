using FeSurrogate.Facilities.Laboratory;
using FeSurrogate.Mechanics.Materials;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Tables;
using FeSurrogate.Studies.Units;

namespace FeSurrogate.Studies.Laboratory;

/// <summary>[model.steady_rates]: measured steady creep rates, each at a deviator and a temperature.</summary>
internal sealed record SteadyRates(double[] Stresses, double[] Temperatures, double[] Rates)
{
    public static SteadyRates Read(StudyTable table, bool needsTemperature)
    {
        var wanted = table.Texts("series");
        var data = table.DataTable(
            "data",
            new TableColumn("stress", Dimension.Stress, [LabQuantity.Deviator.Name, .. LabQuantity.Deviator.Aliases]),
            new TableColumn("temperature", Dimension.Temperature, "temp", "t") { IsOptional = !needsTemperature },
            new TableColumn("rate", Dimension.Rate, "strain rate", "creep rate", "steady rate"),
            TableColumn.Text("series", "source", "site", "specimen") with
            {
                IsOptional = wanted is null,
            }
        );
        bool IsOf(int row, string name) => data.Texts("series")[row].StartsWith(name, StringComparison.OrdinalIgnoreCase);
        if (wanted?.FirstOrDefault(name => !Enumerable.Range(0, data.Count).Any(row => IsOf(row, name))) is { } absent)
            throw table.Error("series", $"no row's series starts with '{absent}'; {Spelling.Suggest(absent, data.Texts("series"))}");
        int[] rows = [.. Enumerable.Range(0, data.Count).Where(row => wanted is null || wanted.Any(name => IsOf(row, name)))];
        if (rows.Length == 0)
            throw table.Error("series", "name at least one series");

        double Positive(string name, int row) =>
            data.Numbers(name)[row] is > 0 and var value
                ? value
                : throw data.Error(row, $"the {name} must be above zero, with compression positive");
        double[] Column(string name) => Array.ConvertAll(rows, row => data.Has(name) ? Positive(name, row) : LabStages.UnusedTemperature);
        return new SteadyRates(Column("stress"), Column("temperature"), Column("rate"));
    }

    public double[] Predict(Material material) =>
        [.. Stresses.Zip(Temperatures, (stress, temperature) => LabTest.SteadyRate(material, stress, temperature))];
}
