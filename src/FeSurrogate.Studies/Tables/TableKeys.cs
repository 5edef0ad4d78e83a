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
            IgnoredColumns = ReadIgnored(table),
        };
        var file = table.File(key, SizeLimits.TableFileBytes);
        var data = TableReader.Read(file.Path, file.Bytes, columns, options);
        table.Source.Tables.Add(data);
        table.Find(key)!.Understood += data.Correction;
        table.Find(key)!.Contents = data.Summary();
        return data;
    }

    private static string[] ReadIgnored(StudyTable table)
    {
        if (table.Find("ignore_columns") is not { } node)
            return [];
        node.DecidesResults = false;
        if (!node.IsList)
            return [TextOrNumber(table, "ignore_columns")];
        var list = table.List("ignore_columns");
        return [.. list.Keys.Select(item => TextOrNumber(list, item))];
    }

    private static string TextOrNumber(StudyTable table, string key) =>
        table.Find(key)?.Value is double ? $"{table.Integer(key, 1, Grid.MostColumns)}" : table.Text(key);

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
            : columns.Select(column => column.Name).Where(entries.Has).ToDictionary(name => name, name => TextOrNumber(entries, name));
}
