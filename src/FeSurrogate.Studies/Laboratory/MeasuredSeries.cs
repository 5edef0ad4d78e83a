using FeSurrogate.Facilities.Laboratory;
using FeSurrogate.Studies.Reading;
using FeSurrogate.Studies.Tables;
using FeSurrogate.Studies.Units;

namespace FeSurrogate.Studies.Laboratory;

/// <summary>One gauge's measured values, and the rows of the test's table that they stand in.</summary>
internal sealed record MeasuredSeries(LabQuantity Quantity, int[] Rows, double[] Values)
{
    private const double Day = 86400;

    // Read as per cent, this is the elastic strain of salt under 5 MPa, which nearly every test passes.
    private const double LargestPlainFraction = 0.02;

    /// <summary>A test's `data`: rising times, and any of the gauges.</summary>
    public static DataTable ReadTable(StudyTable test)
    {
        var time = new TableColumn("time", Dimension.Time, "timestamp", "date", "elapsed", "t");
        var data = test.DataTable("data", [time, .. LabQuantity.All.Select(quantity => quantity.Column)]);
        double[] times = data.Numbers(time.Name);
        for (int row = 0; row < times.Length; row++)
        {
            if (times[row] < (row == 0 ? 0 : times[row - 1]))
                throw data.Error(row, "this time is negative or before the one above; sort the rows by time");
        }
        foreach (var strain in LabQuantity.All.Where(quantity => quantity.IsStrain && data.Has(quantity.Name)))
            WarnIfPerCent(test, data, strain.Name);
        return data;
    }

    /// <summary>The gauges that respond to these steps. One that is prescribed throughout says nothing of the material.</summary>
    public static List<MeasuredSeries> Responses(DataTable data, List<LabStep> steps)
    {
        double end = steps.Sum(step => step.Duration),
            last = data.Numbers("time")[^1];
        if (end == 0 || last > end * (1 + 1e-12))
            throw data.Error(
                data.Count - 1,
                $"this row is at {last / Day:G9} d, and the test's stages last {end / Day:G9} d; make them cover the table"
            );

        bool IsResponse(LabQuantity quantity) =>
            (quantity != LabQuantity.Deviator && quantity != LabQuantity.AxialStrain)
            || steps.Skip(1).Any(step => step.ControlsStrain != quantity.IsStrain);
        List<MeasuredSeries> series =
        [
            .. LabQuantity
                .All.Where(quantity => data.Has(quantity.Name) && IsResponse(quantity))
                .Select(quantity => Read(data, quantity, isCompressed: steps.TrueForAll(step => step.Axial >= 0)))
                .Where(gauge => gauge.Rows.Length > 0),
        ];
        return series.Count > 0
            ? series
            : throw data.Error(
                "the table has no measured response; add a column axial_strain, or deviator for a test under strain control"
            );
    }

    private static MeasuredSeries Read(DataTable data, LabQuantity quantity, bool isCompressed)
    {
        double[] values = data.Numbers(quantity.Name);
        int[] rows = [.. Enumerable.Range(0, values.Length).Where(row => !double.IsNaN(values[row]))];
        if (quantity.IsStrain && Array.FindIndex(values, value => Math.Abs(value) > LabStages.LargestStrain) is >= 0 and var large)
            throw data.Error(
                large,
                $"a strain of {values[large]:G4} is more than half the specimen; "
                    + $"if it is in per cent, write units = {{ {quantity.Name} = \"%\" }}"
            );
        if (quantity == LabQuantity.AxialStrain && isCompressed && rows.Sum(row => values[row]) < 0)
            throw data.Error("the axial strain is negative under a compressive load; give it with compression positive");
        return new MeasuredSeries(quantity, rows, Array.ConvertAll(rows, row => values[row]));
    }

    private static void WarnIfPerCent(StudyTable test, DataTable data, string column)
    {
        double largest = data.Numbers(column).Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        if (data[column].WrittenUnit is null && largest > LargestPlainFraction)
            test.Warn(
                "data",
                $"{column} has no unit, so it was read as a fraction, and reaches {100 * largest:G3} %; "
                    + $"add units = {{ {column} = \"%\" }} if it is in per cent, or \"-\" if it is not"
            );
    }
}
