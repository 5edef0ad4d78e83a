using System.Text.Json.Nodes;

namespace FeSurrogate.Studies.Results;

/// <summary>Numbers as results.json holds them. JSON has no infinity or NaN, so those become null.</summary>
internal static class Json
{
    public static JsonNode? Number(double value) => double.IsFinite(value) ? JsonValue.Create(value) : null;

    public static JsonArray Numbers(IEnumerable<double> values) => new([.. values.Select(Number)]);

    /// <summary>Numbers cut to a few digits, for data that is only drawn.</summary>
    public static JsonArray Rounded(IEnumerable<double> values) =>
        new([.. values.Select(value => float.IsFinite((float)value) ? JsonValue.Create((float)value) : null)]);

    public static JsonArray Texts(IEnumerable<string> values) => new([.. values.Select(value => JsonValue.Create(value))]);

    public static JsonArray List(IEnumerable<JsonNode?> items) => new([.. items]);

    public static JsonObject Map(IEnumerable<(string Name, JsonNode? Value)> entries) =>
        new(entries.Select(entry => KeyValuePair.Create(entry.Name, entry.Value)));

    public static JsonObject Map<T>(IEnumerable<T> items, Func<T, string> name, Func<T, JsonNode?> value) =>
        Map(items.Select(item => (name(item), value(item))));

    public static JsonObject Map(IEnumerable<string> names, IEnumerable<double> values) =>
        Map(names.Zip(values, (name, value) => (name, Number(value))));
}
