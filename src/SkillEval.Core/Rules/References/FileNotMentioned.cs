using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Rules;

internal static class FileNotMentioned
{
    /// <summary>The search compares every file with every text, so it is not made in a very large bundle.</summary>
    private const int MostFiles = 300;

    public static readonly Rule Rule = new(
        "SKE1022", "file-not-mentioned", Severity.Info, "content",
        "Nothing in a skill mentions a file that it bundles.")
    {
        Why = "An agent learns of a bundled file only from the text that it has read. A file counts as mentioned when "
            + "SKILL.md, or a file that it leads to, names it or its folder. Licences, "
            + "READMEs and tests are left alone.",
        Bad = "# The skill bundles scripts/bump.py.\nRaise the version.",
        Good = "Raise the version with `scripts/bump.py`.",
    };

    public static IEnumerable<Finding> Check(Inspection it)
    {
        if (it.Definition.Resources.Count is 0 or > MostFiles)
        {
            yield break;
        }

        var left = Bundle.Of(it.Definition).Where(file => !file.IsHousekeeping).ToList();

        // A link in the wrong letter case has SKE1005, and leads to the file all the same.
        Queue<string> texts = new([
            it.Definition.Source.Text,
            string.Join(' ', it.References.Select(each => each.Found)),
        ]);
        while (left.Count > 0 && texts.TryDequeue(out var text))
        {
            left.RemoveAll(file =>
            {
                var isMentioned = Mentions(text, file.Name);
                if (isMentioned && file.Source is { } source)
                {
                    texts.Enqueue(source.Text);
                }

                return isMentioned;
            });
        }

        if (left.Count > 0)
        {
            var files = PlainText.Some([.. left.Select(file => PlainText.Quote(file.Name))], 3);
            yield return Rule.At(
                it.Definition.Location,
                $"Nothing mentions {files}, so an agent will not look there. "
                + "Say when to use each, or delete it.");
        }
    }

    private static bool Mentions(string text, string path)
    {
        // Code imports a module without its ending.
        var name = RelativePath.Name(path);
        var wanted =
            Path.GetExtension(name) is ".py" or ".js" or ".mjs" or ".ts" && name.Length > 7
                ? Path.GetFileNameWithoutExtension(name)
                : name;
        if (text.Contains(wanted, StringComparison.Ordinal)
            || (name.Contains(' ') && text.Contains(name.Replace(" ", "%20"))))
        {
            return true;
        }

        for (var folder = RelativePath.Folder(path); folder.Length > 0; folder = RelativePath.Folder(folder))
        {
            if (NamesFolder(text, RelativePath.Name(folder)))
            {
                return true;
            }
        }

        return false;
    }

    // "assets/" or "assets/*.png" names the folder, and "assets/logo.png" does not.
    private static bool NamesFolder(string text, string folder)
    {
        for (var at = 0; (at = text.IndexOf(folder, at, StringComparison.Ordinal)) >= 0;)
        {
            var before = at == 0 ? ' ' : text[at - 1];
            at += folder.Length;
            var after = text.AsSpan(at);
            var goesOnWithName = after.Length > 1 && (char.IsLetterOrDigit(after[1]) || after[1] == '_');
            var endsAtSlash = after.StartsWith('/') && !goesOnWithName;
            var endsCodeOrLink = before is '/' or '`' && (after.StartsWith('`') || after.StartsWith(')'));
            if (endsAtSlash || endsCodeOrLink)
            {
                return true;
            }
        }

        return false;
    }
}
