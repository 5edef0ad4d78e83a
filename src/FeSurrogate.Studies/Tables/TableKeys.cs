using FeSurrogate.Studies.Reading;

namespace FeSurrogate.Studies.Tables;

/// <summary>Reads a table that a study names, with the keys beside it that settle how it is read.</summary>
internal static class TableKeys
{
    public static DataTable DataTable(this StudyTable table, string key, params IReadOnlyList<TableColumn> columns)
    {
        var options = new TableOptions
        {
            Sheet = table.Has("sheet") ? table.Text("sheet") : null,
            Encoding = table.Has("encoding") ? table.Text("encoding") : null,
            Delimiter = table.Has("delimiter") ? table.Choice("delimiter", [",", ";", "\t", "|", " "])[0] : null,
            Decimal = table.Has("decimal") ? table.Choice("decimal", [".", ","])[0] : null,
            DateOrder = table.Has("date_order") ? ReadDateOrder(table) : null,
            Columns = ByColumn(table.OptionalTable("columns"), columns),
            Units = ByColumn(table.OptionalTable("units"), columns),
        };
        var file = table.File(key, SizeLimits.TableFileBytes);
        var data = TableReader.Read(file.Path, file.Bytes, columns, options);
        table.Source.Warnings.AddRange(data.Warnings);
        table.Find(key)!.Contents = data.Summary();
        return data;
    }

    private static DateOrder ReadDateOrder(StudyTable table) =>
        table.Choice("date_order", ["day-first", "month-first", "year-first"]) switch
        {
            "day-first" => DateOrder.DayFirst,
            "month-first" => DateOrder.MonthFirst,
            _ => DateOrder.YearFirst,
        };

    private static Dictionary<string, string> ByColumn(StudyTable? entries, IReadOnlyList<TableColumn> columns) =>
        entries is null
            ? []
            : columns.Where(column => entries.Has(column.Name)).ToDictionary(column => column.Name, column => entries.Text(column.Name));
}
