using System.Text.Json;
using FeSurrogate.Studies.Units;

namespace FeSurrogate.Studies.Reading;

/// <summary>
/// A table or list of a study file. Asking for a key makes it known; any other key is reported as unknown when reading ends.
/// A bad or missing value is recorded and a placeholder returned, so that one pass finds every problem. Where reading
/// cannot go on, throw <see cref="Error"/> or call <see cref="StopIfFaulty"/>; Attempt contains both.
/// </summary>
internal sealed class StudyTable
{
    private readonly TomlNode node;
    private readonly int faultsAtStart;

    public StudyTable(StudySource source, TomlNode node, string path, string name = "")
    {
        Source = source;
        Path = path;
        Name = name;
        faultsAtStart = source.FaultCount;
        this.node = node;
        node.WasOpened = true;
    }

    public StudySource Source { get; }

    /// <summary>The dotted path from the top of the file.</summary>
    public string Path { get; }

    /// <summary>This table's own key.</summary>
    public string Name { get; }

    public int Count => node.Children.Count;

    /// <summary>The keys in the order written: a list's positions, or names that the user chooses.</summary>
    public IReadOnlyList<string> Keys => [.. node.Children.Keys];

    public bool Has(string key) => Find(key) is not null;

    public bool HasTable(string key) => Find(key) is { IsTable: true };

    public bool HasList(string key) => Find(key) is { IsList: true };

    public bool HasText(string key) => Find(key) is { Value: string };

    /// <summary>A required table. Reading of this table stops if it is absent.</summary>
    public StudyTable Table(string key) => OptionalTable(key) ?? throw Stop(key, $"a table [{PathOf(key)}]");

    public StudyTable? OptionalTable(string key) =>
        Find(key) switch
        {
            null => null,
            { IsTable: true } child => new StudyTable(Source, child, PathOf(key), key),
            _ => throw Error(key, $"this must be a table, such as {key} = {{ ... }} or [{PathOf(key)}]"),
        };

    /// <summary>A table whose keys all have defaults. If it is absent, they are still recorded as used.</summary>
    public StudyTable TableOrEmpty(string key) => OptionalTable(key) ?? new StudyTable(Source, new TomlNode(node.Line), PathOf(key), key);

    /// <summary>A required list. Read its items by its <see cref="Keys"/>.</summary>
    public StudyTable List(string key) => OptionalList(key) ?? throw Stop(key, $"a list, {key} = [...] or [[{PathOf(key)}]]");

    public StudyTable? OptionalList(string key) =>
        Find(key) switch
        {
            null => null,
            { IsList: true } child => new StudyTable(Source, child, PathOf(key), key),
            _ => throw Error(key, $"this must be a list, such as {key} = [...] or [[{PathOf(key)}]]"),
        };

    /// <summary>Reads every entry as a table. One that has a problem is left out, and the others are still read.</summary>
    public List<T> Each<T>(Func<StudyTable, T> read)
        where T : class => [.. Keys.Select(key => Attempt(key, read)).OfType<T>()];

    /// <summary>Text that is required unless there is a fallback.</summary>
    public string Text(string key, string? fallback = null)
    {
        var found = Find(key, fallback is null ? $"{key} = \"...\"" : null);
        if (found?.Value is string text)
        {
            found.Understood = text;
            return text;
        }
        if (found is not null)
            Complain(key, "this must be text in double quotes");
        else if (fallback is not null)
            NoteDefault(key, fallback);
        return fallback ?? "";
    }

    /// <summary>One text or a list of texts; null if the key is absent.</summary>
    public IReadOnlyList<string>? Texts(string key)
    {
        if (!HasList(key))
            return Has(key) ? [Text(key)] : null;
        var list = List(key);
        return [.. list.Keys.Select(item => list.Text(item))];
    }

    /// <summary>One of a few words. Reading of this table stops at any other, as the choice often decides which keys follow.</summary>
    public string Choice(string key, IEnumerable<string> options, string? fallback = null)
    {
        string[] known = [.. options];
        if (!Has(key) && fallback is not null)
            return Text(key, fallback);
        if (!Has(key))
            throw Stop(key, $"{key} = \"{known[0]}\"{(known.Length > 1 ? ", or one of: " + string.Join(", ", known[1..]) : "")}");
        string word = HasText(key) ? Text(key) : throw Error(key, $"this must be one of \"{string.Join("\", \"", known)}\"");
        return known.Contains(word) ? word : throw Error(key, $"'{word}' is not known; {Spelling.Suggest(word, known)}");
    }

    public bool Flag(string key, bool fallback = false)
    {
        var found = Find(key);
        if (found?.Value is bool flag)
        {
            found.Understood = flag ? "true" : "false";
            return flag;
        }
        if (found is not null)
            Complain(key, "this must be true or false, without quotes");
        else
            NoteDefault(key, fallback ? "true" : "false");
        return fallback;
    }

    /// <summary>Records what stands in for an absent key. Accessors with a fallback do so themselves.</summary>
    public void NoteDefault(string key, string words)
    {
        if (words != "")
            Source.Defaults[PathOf(key)] = new UsedDefault(double.NaN, Dimension.None, words);
    }

    /// <summary>Records a number that stands in for an absent key, and returns it. One that is not finite means no value.</summary>
    public double NoteDefault(string key, double value, Dimension dimension)
    {
        if (double.IsFinite(value))
            Source.Defaults[PathOf(key)] = new UsedDefault(value, dimension);
        return value;
    }

    /// <summary>For sub-tables that are read, and so checked, but that this study makes no use of.</summary>
    public void ForgetDefaults(params string[] tables)
    {
        foreach (string path in Source.Defaults.Keys)
        {
            if (tables.Any(table => path.StartsWith($"{PathOf(table)}.", StringComparison.Ordinal)))
                Source.Defaults.TryRemove(path, out _);
        }
    }

    /// <summary>An error to throw, placed at the key's line.</summary>
    public InputException Error(string key, string message) => new([ProblemAt(key, message)]);

    /// <summary>Records an error and lets reading go on.</summary>
    public void Complain(string key, string message) => Source.Record(ProblemAt(key, message));

    public void Warn(string key, string message) => Source.Warnings.Add(ProblemAt(key, message));

    /// <summary>Stops reading if a value read since this table was opened is a placeholder. Call it before computing with them.</summary>
    public void StopIfFaulty()
    {
        if (Source.FaultCount > faultsAtStart)
            throw new InputException([]);
    }

    /// <summary>Reads a required sub-table, or records why it cannot be read and returns null.</summary>
    public T? Attempt<T>(string key, Func<StudyTable, T> read)
        where T : class
    {
        try
        {
            return Table(key).Attempt(read);
        }
        catch (InputException exception)
        {
            Source.Record(exception.Problems);
            return null;
        }
    }

    /// <summary>
    /// Reads this table, or records why it cannot be read and returns null. A library constructor's
    /// <see cref="ArgumentException"/> is placed at the key that its parameter names.
    /// </summary>
    public T? Attempt<T>(Func<StudyTable, T> read)
        where T : class
    {
        int faults = Source.FaultCount;
        try
        {
            var result = read(this);
            return Source.FaultCount == faults ? result : null;
        }
        catch (InputException exception)
        {
            Source.Record(exception.Problems);
        }
        catch (ArgumentException exception) when (exception.GetType() == typeof(ArgumentException))
        {
            if (Source.FaultCount == faults)
                Complain(
                    JsonNamingPolicy.SnakeCaseLower.ConvertName(exception.ParamName ?? ""),
                    exception.Message.Replace($" (Parameter '{exception.ParamName}')", "")
                );
        }
        Abandon();
        return null;
    }

    /// <summary>Gives up on this table, so that the keys not read so far are not reported as unknown.</summary>
    public void Abandon() => node.WasAbandoned = true;

    /// <summary>Every value below this table in canonical form, by its path.</summary>
    public IEnumerable<KeyValuePair<string, string>> Understood() => ValueListing.Canonical(node, Path);

    /// <summary>Every value below this table as an engineer reads it, by its path.</summary>
    public IEnumerable<KeyValuePair<string, string>> Shown() => ValueListing.Shown(node, Path, Source.Nominal);

    public string PathOf(string key) => node.PathOf(Path, key);

    public InputProblem ProblemAt(string key, string message) =>
        node.Children.TryGetValue(key, out var child)
            ? new InputProblem(Source.Path, child.Line, $"{PathOf(key)}: {message}")
            : new InputProblem(Source.Path, node.Line, Path == "" ? message : $"{Path}: {message}");

    /// <summary>
    /// The raw value, for accessors. With <paramref name="ifMissingAdd"/>, the key is required and that is what to write.
    /// </summary>
    public TomlNode? Find(string key, string? ifMissingAdd = null)
    {
        node.KnownKeys.Add(key);
        if (node.Children.TryGetValue(key, out var child) || ifMissingAdd is null)
            return child;
        node.MissingKeys[key] = ifMissingAdd;
        Source.Record();
        return null;
    }

    private InputException Stop(string missingKey, string add)
    {
        Find(missingKey, add);
        return new InputException([]);
    }
}
