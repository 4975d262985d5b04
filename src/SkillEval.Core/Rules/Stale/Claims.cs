using System.Text.RegularExpressions;
using SkillEval.Core.Model;
using SkillEval.Core.Repository;
using SkillEval.Core.Text;

namespace SkillEval.Core.Rules;

/// <summary>All that one definition says about the repository, read once for the rules that test it.</summary>
internal sealed partial class Claims(Inspection it)
{
    /// <summary>How many paths, commands or lines of a diagram are read. A real file has a few hundred.</summary>
    public const int Most = 2_000;

    public Inspection Inspection { get; } = it;

    public Definition Definition => Inspection.Definition;

    public FileTree Tree => Inspection.Tree;

    public RepositoryFacts Facts => Inspection.Context.Facts;

    /// <summary>The folder whose work it steers.</summary>
    public string Home => Definition.Placement.Home;

    public List<TextUnit> Passages =>
        field ??= Definition.Prose.Passages.ConvertAll(TextUnit.Of).FindAll(IsOwnText);

    public List<ShellCommand> Commands => field ??=
    [
        .. Passages.Where(HasCode).SelectMany(passage => ShellCommand.In(CodeSpans(passage))).Take(Most),
        .. Blocks.SelectMany(ShellCommand.InBlock).Take(Most),
    ];

    /// <summary>The commands that run in this repository, and not in one that is cloned or made on the way.</summary>
    public List<ShellCommand> LocalCommands =>
        field ??= Commands.FindAll(command => !command.FollowsScaffolding && command.Folders.All(IsHere));

    public List<TreeDiagram> Diagrams =>
        field ??= [.. Blocks.Select(TreeDiagram.Read).OfType<TreeDiagram>().Take(Most)];

    /// <summary>Its passages, and the lines of its commands and diagrams, whose remarks are prose too.</summary>
    public List<TextUnit> Units => field ??=
    [
        .. Passages,
        .. Commands.Select(command => command.Unit).Where(unit => unit.Block is not null).Distinct(),
        .. Diagrams.SelectMany(diagram => diagram.Lines),
    ];

    /// <summary>The paths in its code spans, plain text and commands.</summary>
    public List<PathLookup> Paths => field ??=
    [
        .. Passages.Where(MayHavePath).SelectMany(PathsIn)
            .Concat(LocalCommands.SelectMany(PathsIn))
            .Take(Most)
            .Select(Lookup),
    ];

    /// <summary>The paths of its text and its diagrams that are missing, and that it takes to be there.</summary>
    public List<PathLookup> MissedPaths => field ??= Rules.MissedPaths.In(this);

    private List<List<TextUnit>> Blocks => field ??=
        Definition.Prose.CodeBlocks.ConvertAll(block => TextUnit.LinesOf(block).Where(IsOwnText).Take(Most).ToList());

    private KitSections KitSections => field ??= new(Definition.Prose);

    /// <summary>Those in its folder; all of them when that holds none.</summary>
    public List<T> AtHome<T>(IEnumerable<T> things, Func<T, string> pathOf)
    {
        var all = things.ToList();
        return all.FindAll(thing => RelativePath.IsAtOrBelow(pathOf(thing), Home)) is [_, ..] own ? own : all;
    }

    public PathLookup Lookup(NamedPath named)
    {
        var changed = named.Command?.Folders.Select(folder => RelativePath.Combine(Home, folder)) ?? [];
        return new PathLookup(Tree, named, [.. changed.Concat([Home, "", .. Inspection.LinkFolders]).Distinct()]);
    }

    private static IEnumerable<Claim> CodeSpans(TextUnit unit) =>
        CodeSpan().Matches(unit.Text).Select(span => new Claim(unit, span.Index + 1, span.Index + span.Length - 1));

    private static bool HasCode(TextUnit unit) => unit.Text.Contains('`');

    /// <summary>A path in plain text has a slash, or a dot that more follows at once.</summary>
    private static bool MayHavePath(TextUnit unit)
    {
        var text = unit.Text;
        for (var dot = text.IndexOf('.'); dot >= 0 && dot + 1 < text.Length; dot = text.IndexOf('.', dot + 1))
        {
            if (!char.IsWhiteSpace(text[dot + 1]))
            {
                return true;
            }
        }

        return HasCode(unit) || text.Contains('/');
    }

    private static IEnumerable<NamedPath> PathsIn(TextUnit passage)
    {
        var spans = CodeSpans(passage).Where(span => !span.Text.Contains(' ') || PathWithSpaces().IsMatch(span.Text));
        var inText = PlainPath().Matches(passage.Text)
            .Select(word => NamedPath.Read(new Claim(passage, word.Index, word.Index + word.Length)))
            .Where(named => named is { IsSurelyAPath: true, Claim: { IsCode: false, IsAsWritten: true } });
        return spans.Select(NamedPath.Read).Concat(inText).OfType<NamedPath>();
    }

    // In a command, a path that starts with a slash is one of the machine.
    private static IEnumerable<NamedPath> PathsIn(ShellCommand command) =>
        from word in command.Words
        where !word.Text.StartsWith('/') && !word.Text.Contains(" /", StringComparison.Ordinal)
        where command.Unit.Block is not null || command.Words.Count > 1
        let named = NamedPath.Read(word)
        where named is not null
        select named with { Command = command };

    private bool IsOwnText(TextUnit unit) => unit.Text.Length <= TextUnit.Longest && !KitSections.Hold(unit);

    private bool IsHere(string folder)
    {
        var path = folder.Trim('.', '/');
        return path == "" || Tree.Index.Named(RelativePath.Name(path)).Exists(each =>
            each.IsFolder && $"/{each.Path}".EndsWith($"/{path}", StringComparison.OrdinalIgnoreCase));
    }

    [GeneratedRegex("`[^`]+`")]
    private static partial Regex CodeSpan();

    [GeneratedRegex(@"^[\w.-]+/(?:[\w.-]+/)*\w+(?: [A-Z]\w*)+(?:/[\w.-]+)*(?:/|\.\w+)$")]
    private static partial Regex PathWithSpaces();

    [GeneratedRegex(@"(?<=^|[\s(""])(?=@?[\w-]*[./]\S)@?(?>[\w./\\-]*[\w/])(?=$|[\s),;""]|[.:](?:\s|$))")]
    private static partial Regex PlainPath();
}
