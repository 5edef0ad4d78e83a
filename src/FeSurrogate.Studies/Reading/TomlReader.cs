using Tomlyn.Syntax;

namespace FeSurrogate.Studies.Reading;

/// <summary>Turns TOML text into a tree that remembers its lines.</summary>
internal static class TomlReader
{
    public static TomlNode Read(string text, string file)
    {
        var document = TomlSyntax.Parse(text, file);
        var root = new TomlNode(1);
        foreach (var pair in document.KeyValues)
            Assign(root, pair, file);
        foreach (var table in document.Tables)
        {
            string[] path = Path(table.Name!);
            int line = LineOf(table.Name!);
            var target =
                table is TableArraySyntax
                    ? Child(Descend(root, path[..^1], line), path[^1], new TomlNode(line, isList: true)).Append(new TomlNode(line))
                    : Descend(root, path, line);
            foreach (var pair in table.Items)
                Assign(target, pair, file);
        }
        return root;
    }

    private static void Assign(TomlNode table, KeyValueSyntax pair, string file)
    {
        string[] path = Path(pair.Key!);
        int line = LineOf(pair.Key!);
        if (!Descend(table, path[..^1], line).Children.TryAdd(path[^1], Convert(pair.Value, line, file)))
            throw new InputException(file, line, $"'{path[^1]}' is given twice; remove one");
    }

    private static TomlNode Convert(ValueSyntax? value, int line, string file)
    {
        switch (value)
        {
            case StringValueSyntax text:
                return new TomlNode(line, text.Value ?? "");
            case IntegerValueSyntax integer:
                return new TomlNode(line, (double)integer.Value);
            case FloatValueSyntax number:
                return new TomlNode(line, number.Value);
            case BooleanValueSyntax flag:
                return new TomlNode(line, flag.Value);
            case DateTimeValueSyntax moment:
                return new TomlNode(line, moment.Token?.Text ?? "");
            case ArraySyntax array:
                var list = new TomlNode(line, isList: true);
                foreach (var item in array.Items)
                    list.Append(Convert(item.Value, LineOf(item), file));
                return list;
            case InlineTableSyntax inline:
                var table = new TomlNode(line);
                foreach (var item in inline.Items)
                    Assign(table, item.KeyValue!, file);
                return table;
            default:
                throw new InputException(file, line, "a value is missing; write one after the =");
        }
    }

    private static TomlNode Descend(TomlNode table, string[] path, int line)
    {
        foreach (string key in path)
        {
            table = Child(table, key, new TomlNode(line));
            if (table.IsList && table.Children.Count > 0)
                table = table.Children.GetAt(table.Children.Count - 1).Value;
        }
        return table;
    }

    private static TomlNode Child(TomlNode table, string key, TomlNode ifAbsent) =>
        table.Children.TryAdd(key, ifAbsent) ? ifAbsent : table.Children[key];

    private static string[] Path(KeySyntax key) => [Name(key.Key), .. key.DotKeys.Select(part => Name(part.Key))];

    private static string Name(BareKeyOrStringValueSyntax? key) =>
        (key is StringValueSyntax quoted ? quoted.Value : (key as BareKeySyntax)?.Key?.Text) ?? "";

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;
}
