using System.Text;
using FeSurrogate.Studies.Units;

namespace FeSurrogate.Studies.Tables;

/// <summary>The one reader of users' tables: CSV, TSV and Excel workbooks, as people really save them.</summary>
internal static class TableReader
{
    public static DataTable Read(string path, byte[] bytes, IReadOnlyList<TableColumn> columns, TableOptions options) =>
        Read(path, FindHeader(path, bytes, columns, options), columns, options);

    public static Header FindHeader(string path, byte[] bytes, IReadOnlyList<TableColumn> columns, TableOptions options) =>
        new HeaderSearch(path, columns, options).Find(
            Workbook.IsOne(bytes) ? Workbook.Grids(path, bytes, options) : DelimitedText.Grids(path, bytes, options)
        );

    /// <summary>Reads the columns that the header places.</summary>
    public static DataTable Read(string path, Header header, IReadOnlyList<TableColumn> columns, TableOptions options)
    {
        TableColumn[] found = [.. columns.Where(column => header.Places.ContainsKey(column.Name))];
        int IndexOf(TableColumn column) => header.Places[column.Name].Index;
        var body = new TableBody(path, header, [.. found.Where(column => !column.IsText).Select(IndexOf)], options);

        Dictionary<string, DataColumn> read = [];
        foreach (var column in found)
        {
            if (column.IsText)
                read[column.Name] = new DataColumn([], [.. body.Rows.Select(row => row[IndexOf(column)].Text)], Dimension.None);
            else if (column.Dimension == Dimension.Time && TimeColumn.Read(path, body.Rows, IndexOf(column), options) is { } times)
                read[column.Name] = times;
        }

        TableColumn[] numeric = [.. found.Where(column => !read.ContainsKey(column.Name))];
        var numbers = new NumberColumns(path, body.Rows, [.. numeric.Select(IndexOf)], header.Grid.Delimiter, options);
        foreach (var column in numeric)
        {
            var place = header.Places[column.Name];
            string? unit = UnitOf(path, column, place, body.Units, options);
            read[column.Name] = numbers.Read(column, place.Index, unit, unit == place.Unit ? header.Row.Line : body.Units?.Line ?? 0);
        }

        List<InputProblem> warnings = [.. body.Warnings];
        if (header.Grid.IsEncodingGuessed && GuessedText(read.Values, options) is { } doubt)
            warnings.Add(new InputProblem(path, 0, doubt));
        if (AssumedUnits(numeric, read) is { } assumption)
            warnings.Add(new InputProblem(path, header.Row.Line, assumption));
        return new DataTable(path, header, body.Rows, read, warnings);
    }

    /// <summary>The unit from the settling key, the heading or the row under it. Two that are both readable must agree.</summary>
    private static string? UnitOf(string path, TableColumn column, ColumnPlace place, GridRow? unitRow, TableOptions options)
    {
        string? below = unitRow?[place.Index] is { IsEmpty: false } cell ? cell.Text : null;
        string[] written = [.. new[] { options.Units.GetValueOrDefault(column.Name), place.Unit, below }.OfType<string>()];
        string[] readable = [.. written.Where(text => UnitText.Parse(text, column.Dimension) is not null)];
        if (readable.DistinctBy(text => UnitText.Parse(text, column.Dimension)).Count() > 1)
            throw new InputException(
                path,
                $"{column.Name} is given different units, {string.Join(" and ", readable.Distinct())}; keep the right one"
            );
        return options.Units.GetValueOrDefault(column.Name) ?? readable.FirstOrDefault() ?? written.FirstOrDefault();
    }

    private static string? GuessedText(IEnumerable<DataColumn> columns, TableOptions options) =>
        columns.SelectMany(column => column.Texts).FirstOrDefault(text => !Ascii.IsValid(text)) is { } guessed
            ? "the file is not Unicode, so it was read as Western European; "
                + $"if '{guessed}' is misspelt, give {options.Spell("encoding", "windows-1250")} or the like"
            : null;

    private static string? AssumedUnits(TableColumn[] numeric, Dictionary<string, DataColumn> read)
    {
        string[] assumed =
        [
            .. from column in numeric
            let values = read[column.Name]
            where values.WrittenUnit is null && values.Dimension != Dimension.None
            select $"{column.Name} in {values.Dimension}",
        ];
        return assumed is []
            ? null
            : $"columns without a unit were read as SI: {string.Join(", ", assumed.Take(20))}; "
                + "write units in the header, as in \"p [MPa]\"";
    }
}
