using System.Text.RegularExpressions;
using FeSurrogate.Cli;
using FeSurrogate.Cli.Commands;
using FeSurrogate.Facilities.SaltCaverns.Outputs;
using FeSurrogate.Studies.Analyses;
using FeSurrogate.Studies.Materials;
using FeSurrogate.Studies.Models;

namespace FeSurrogate.Tests;

public class DocumentationTests
{
    private static readonly string[] Pages =
    [
        Path.Combine(Workspace.Repository, "README.md"),
        .. Directory.GetFiles(Path.Combine(Workspace.Repository, "docs"), "*.md"),
    ];

    private static HashSet<string> WordsInCode() =>
        [
            .. Pages
                .SelectMany(page => Regex.Matches(File.ReadAllText(page), @"(?s)```.*?```|`[^`]+`"))
                .SelectMany(code => Regex.Matches(code.Value, @"[\w-]+"), (_, word) => word.Value),
        ];

    [Fact]
    public void Every_study_key_kind_method_and_quantity_is_in_the_reference()
    {
        const string Accessors =
            "Has|Table|OptionalTable|List|OptionalList|Texts?|Choice|Flag|Attempt|Formula|Parameter|Quantity|Number|Integer|LargeInteger|Value|Plausible|File|DataTable|Key";
        string[] keys =
        [
            .. Directory
                .GetFiles(Path.Combine(Workspace.Repository, "src/FeSurrogate.Studies"), "*.cs", SearchOption.AllDirectories)
                .SelectMany(
                    file => Regex.Matches(File.ReadAllText(file), $@"\b(?:{Accessors})\(\s*""([a-z][a-z0-9_]*)"""),
                    (_, match) => match.Groups[1].Value
                ),
        ];
        Assert.Contains("corner_radius", keys);
        Assert.Empty(
            keys.Concat(ModelKinds.All.Keys)
                .Concat(AnalysisMethods.All.Keys)
                .Concat(CreepLawBindings.All.Keys)
                .Concat(CavernQuantity.All.Select(quantity => quantity.Name))
                .Except(WordsInCode())
        );
    }

    [Fact]
    public void Every_command_is_documented_and_its_help_has_an_example()
    {
        string[] commands =
        [
            .. CommandList.Create(new Terminal(Stream.Null, TextWriter.Null, false, default)).Select(command => command.Name),
        ];
        Assert.Empty(commands.Except(WordsInCode()));
        Assert.All(commands, command => Assert.Contains($"Example: fesurrogate {command}", Workspace.Invoke(command, "--help").Output));
    }

    [Fact]
    public void Links_lead_somewhere() =>
        Assert.Empty(
            from page in Pages
            from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!http)([\w./-]+)[)#]")
            where !Path.Exists(Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value))
            select $"{Path.GetFileName(page)}: {link.Groups[1].Value}"
        );

    [Fact]
    public void The_library_page_shows_the_program_that_is_compiled() =>
        Assert.Contains(
            File.ReadAllText(Workspace.Example("library/Program.cs")),
            File.ReadAllText(Path.Combine(Workspace.Repository, "docs/library.md"))
        );
}
