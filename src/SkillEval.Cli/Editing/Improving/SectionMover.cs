using SkillEval.Core.Model;
using SkillEval.Core.Reading;
using SkillEval.Core.Text;
using SkillEval.Live.Improving;

namespace SkillEval.Cli.Editing.Improving;

/// <summary>
/// Turns a model's choice of a section into edits. The text is copied here, so the model cannot garble it.
/// </summary>
internal sealed class SectionMover(SourceText skill)
{
    private readonly Prose _prose = ContentReader.ReadDocument(skill).Prose;

    /// <exception cref="InputException">There is no such section, or it cannot become that file.</exception>
    public List<TextEdit> EditsOf(SectionMove move)
    {
        var (heading, end) = Find(move.Heading);
        var start = skill.StartOfLine(heading.Location.Line);
        var isUnderlined = !skill.Line(heading.Location.Line).StartsWith('#');
        var bodyStart = skill.EndOfLine(heading.Location.EndLine + (isUnderlined ? 1 : 0));
        var section = skill.Text[start..end].TrimEnd();
        var (left, moved) = move.To.StartsWith("scripts/", StringComparison.Ordinal)
            ? AsScript(move, start, start + section.Length)
            : ($"{skill.Text[start..bodyStart]}\n\n{move.Line.Trim()}", AsReference(move, heading, bodyStart, end));
        return
        [
            new TextEdit(RelativePath.Join(RelativePath.Folder(skill.Path), move.To), "", moved, move.Reason),
            new TextEdit(skill.Path, section, left, move.Reason),
        ];
    }

    private static bool IsRelative(string target) =>
        target is [not ('#' or '/'), ..] && !target.Contains(':') && !target.Contains('{');

    /// <summary>0 for a heading inside a list or a quotation, which starts no section.</summary>
    private int LevelOf(Passage heading)
    {
        var line = heading.Location.Line;
        var hashes = skill.Line(line).TakeWhile(c => c == '#').Count();
        var next = heading.Location.EndLine + 1;
        var underline = hashes == 0 && next <= skill.LineCount ? skill.Line(next) : "";
        return underline switch
        {
            ['=', ..] => 1,
            ['-', ..] => 2,
            _ => hashes,
        };
    }

    /// <summary>The heading, and the offset at which its section ends.</summary>
    private (Passage Heading, int End) Find(string wanted)
    {
        static string Title(string line) => line.Trim().Trim('#').Trim();

        var headings = _prose.Passages.FindAll(each => each.Kind == PassageKind.Heading && LevelOf(each) > 0);
        var alike = headings.FindAll(each => Title(skill.Line(each.Location.Line)) == Title(wanted));
        var exact = alike.FindAll(each => skill.Line(each.Location.Line).Trim() == wanted.Trim());
        if ((exact is [] ? alike : exact) is not [var heading])
        {
            throw new InputException($"{skill.Path} does not have the heading {PlainText.Quote(wanted)} exactly once.");
        }

        var next =
            headings.Find(each => each.Location.Line > heading.Location.Line && LevelOf(each) <= LevelOf(heading));
        return (heading, next is null ? skill.Text.Length : skill.StartOfLine(next.Location.Line));
    }

    private string AsReference(SectionMove move, Passage heading, int start, int end)
    {
        // Links were written from the skill's folder.
        var wayUp = string.Concat(Enumerable.Repeat("../", move.To.Count('/')));
        var folder = $"{RelativePath.Folder(move.To)}/";
        var text = skill.Text[start..end];
        var targets =
            _prose.Links.Where(link => IsRelative(link.Target) && link.Snippet.Text.SequenceEqual(link.Target))
            .Select(link => (link.Target, At: link.Snippet.Excerpt.OffsetOf(link.Snippet.Start) - start))
            .Where(link => link.At >= 0 && link.At < end - start)
            .Distinct()
            .OrderByDescending(link => link.At);
        foreach (var (target, at) in targets)
        {
            var isBeside = target.StartsWith(folder, StringComparison.Ordinal);
            text = isBeside ? text.Remove(at, folder.Length) : text.Insert(at, wayUp);
        }

        return $"# {skill.Line(heading.Location.Line).TrimStart('#').Trim()}\n\n{text.Trim('\n').TrimEnd()}\n";
    }

    /// <returns>The section without its longest code block, and the script.</returns>
    private (string Left, string Script) AsScript(SectionMove move, int start, int end)
    {
        var block = _prose.CodeBlocks.Where(each => each.IsClosed && each.Snippet.Text.TrimStart() is ['`' or '~', ..])
            .Select(each => each.Snippet.Location)
            .Where(at => skill.StartOfLine(at.Line) > start && skill.StartOfLine(at.Line) < end)
            .MaxBy(at => at.EndLine - at.Line)
            ?? throw new InputException($"There is no code block under {PlainText.Quote(move.Heading)}.");
        var indent = skill.Line(block.Line)[..^skill.Line(block.Line).TrimStart().Length];
        var commands = Enumerable.Range(block.Line + 1, Math.Max(0, block.EndLine - block.Line - 1))
            .Select(skill.Line)
            .Select(line => line.StartsWith(indent, StringComparison.Ordinal) ? line[indent.Length..] : line)
            .ToList();
        if (commands.Exists(line => line.StartsWith("$ ", StringComparison.Ordinal)))
        {
            throw new InputException($"The block under {PlainText.Quote(move.Heading)} shows a session, not a script.");
        }

        var needsHeader = move.To.EndsWith(".sh", StringComparison.Ordinal) && commands is not [['#', '!', ..], ..];
        var header = needsHeader ? "#!/usr/bin/env bash\nset -e\n\n" : "";
        var before = skill.Text[start..skill.StartOfLine(block.Line)];
        var after = skill.Text[Math.Min(end, skill.EndOfLine(block.EndLine))..end];
        return ($"{before}{indent}{move.Line.Trim()}{after}", $"{header}{string.Join('\n', commands)}\n");
    }
}
