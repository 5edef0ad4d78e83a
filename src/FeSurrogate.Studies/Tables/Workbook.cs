using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace FeSurrogate.Studies.Tables;

/// <summary>Reads the sheets of an Excel workbook as cells.</summary>
internal static class Workbook
{
    /// <summary>True for .xlsx, and for the older .xls.</summary>
    public static bool IsOne(ReadOnlySpan<byte> bytes) => IsZipped(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static IEnumerable<Grid> Grids(string path, byte[] bytes, TableOptions options)
    {
        var sheets = ReadSheets(path, bytes);
        if (options.Sheet is not { } wanted)
            return sheets;
        return sheets.Find(sheet => string.Equals(sheet.Sheet, wanted, StringComparison.OrdinalIgnoreCase)) is { } found
            ? [found]
            : throw new InputException(
                path,
                $"there is no sheet '{wanted}'; {Spelling.Suggest(wanted, sheets.Select(sheet => sheet.Sheet ?? ""))}"
            );
    }

    private static bool IsZipped(ReadOnlySpan<byte> bytes) => bytes.StartsWith("PK\x03\x04"u8);

    private static List<Grid> ReadSheets(string path, byte[] bytes)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            if (IsZipped(bytes))
                RefuseIfHugeUnpacked(path, bytes);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            List<Grid> sheets = [];
            long total = 0;
            do
            {
                List<GridRow> rows = [];
                for (int line = 1; reader.Read(); line++)
                {
                    total += Math.Max(1, reader.FieldCount);
                    if (total > Grid.MostCells)
                        throw Grid.TooLarge(path, line);
                    if (GridRow.Of(line, [.. Enumerable.Range(0, reader.FieldCount).Select(column => ReadCell(reader, column))]) is { } row)
                        rows.Add(row);
                }
                sheets.Add(new Grid(rows, Sheet: reader.Name));
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception exception) when (exception is not InputException)
        {
            // The library reports damage through whichever exception its zip or XML reader met.
            throw new InputException(
                path,
                $"this workbook cannot be read ({exception.Message.TrimEnd('.')}); save it again as .xlsx without a password, or as CSV"
            );
        }
    }

    private static void RefuseIfHugeUnpacked(string path, byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        if (archive.Entries.Sum(entry => entry.Length) > SizeLimits.TableFileBytes)
            throw new InputException(
                path,
                $"the workbook unpacks to more than the limit of {SizeLimits.TableFileBytes >> 20} MB; save only the sheet that is needed"
            );
    }

    private static Cell ReadCell(IExcelDataReader reader, int column)
    {
        static Cell Typed(FormattableString text) => new(FormattableString.Invariant(text), IsTyped: true);
        return reader.GetValue(column) switch
        {
            null => new Cell(""),
            // A cell shown as 1.5 % holds 0.015. With its own unit it is not scaled again by a heading's per cent.
            double share
                when reader.GetNumberFormatString(column) is { } format
                    && format.Contains('%')
                    && !format.AsSpan().ContainsAny('"', '\\') => Typed($"{share * 100:G15} %"),
            double number => Typed($"{number:R}"),
            // Excel counts a clock time without a date from the last day of 1899.
            DateTime clock when clock.Year < 1900 => Typed($"{clock:HH:mm:ss.FFF}"),
            DateTime moment => moment.TimeOfDay == TimeSpan.Zero
                ? Typed($"{moment:yyyy-MM-dd}")
                : Typed($"{moment:yyyy-MM-dd HH:mm:ss.FFF}"),
            TimeSpan span => Typed($"{(long)span.TotalHours}:{span:mm\\:ss\\.fff}"),
            var other => new Cell(Convert.ToString(other, CultureInfo.InvariantCulture)?.Trim() ?? ""),
        };
    }
}
