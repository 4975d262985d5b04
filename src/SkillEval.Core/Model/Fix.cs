using System.Text;
using SkillEval.Core.Text;

namespace SkillEval.Core.Model;

/// <summary>Replaces a range of a file. Lines and columns are the same however the file was saved.</summary>
internal sealed record Edit(Location Range, string Text)
{
    /// <summary>Edits a file, and keeps its encoding and line ends.</summary>
    /// <param name="recodes">Whether to save it as UTF-8 instead.</param>
    /// <returns>Null when a character, old or new, would not survive the encoding.</returns>
    /// <exception cref="InputException">The file is not text.</exception>
    public static byte[]? Apply(string path, byte[] bytes, IEnumerable<Edit> edits, bool recodes = false)
    {
        var encoding = SourceText.EncodingOf(SourceText.Decode(path, bytes).SavedAs);
        var text = encoding.GetString(bytes);
        var edited = Apply(text, edits);
        var after = recodes ? Encoding.UTF8.GetBytes(edited.TrimStart('\uFEFF')) : encoding.GetBytes(edited);
        var keepsOld = encoding.GetBytes(text).SequenceEqual(bytes);
        var keepsNew = recodes || encoding.GetString(after) == edited;
        return keepsOld && keepsNew ? after : null;
    }

    /// <summary>The line end that most lines of a text have.</summary>
    public static string LineEndOf(string text)
    {
        var both = text.AsSpan().Count("\r\n");
        (string End, int Count)[] counts =
            [("\n", text.Count('\n') - both), ("\r\n", both), ("\r", text.Count('\r') - both)];
        return counts.MaxBy(each => each.Count).End;
    }

    /// <summary>Edits a text that may have a byte-order mark and any line ends, and keeps both.</summary>
    public static string Apply(string text, IEnumerable<Edit> edits)
    {
        List<int> starts = [text.Length - text.TrimStart('\uFEFF').Length];
        for (var i = 0; i < text.Length; i++)
        {
            var isLoneReturn = text[i] == '\r' && !text.AsSpan(i + 1).StartsWith('\n');
            if (text[i] == '\n' || isLoneReturn)
            {
                starts.Add(i + 1);
            }
        }

        var lineEnd = LineEndOf(text);
        int Offset(int line, int column) =>
            Math.Min(text.Length, starts[Math.Min(line, starts.Count) - 1] + column - 1);
        var result = new StringBuilder();
        var at = 0;
        foreach (var (range, replacement) in edits.OrderBy(edit => Offset(edit.Range.Line, edit.Range.Column)))
        {
            // Two findings can ask for one edit, as when an alias repeats a value.
            if (Offset(range.Line, range.Column) is var start && start >= at)
            {
                result.Append(text.AsSpan(at..start)).Append(replacement.Replace("\n", lineEnd));
                at = Offset(range.EndLine, range.EndColumn);
            }
        }

        return result.Append(text.AsSpan(at)).ToString();
    }
}

/// <summary>Replaces the first bytes of a file, or all of them, with text in UTF-8.</summary>
internal sealed record Recoding(int ByteLength, string Text);

/// <summary>
/// A change to the file of a finding that needs no judgement. <c>fix</c> applies it and SARIF carries it.
/// </summary>
internal sealed record Fix(string Description, IReadOnlyList<Edit> Edits)
{
    public Recoding? Recoding { get; init; }

    public static Fix Replace(string description, Location range, string text) => new(description, [new(range, text)]);
}
