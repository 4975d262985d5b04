using System.Text;
using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Updating;

/// <summary>Merges three versions of a text with <c>git merge-file</c>.</summary>
internal sealed class TextMerge(Dictionary<string, string> variables)
{
    /// <summary>A file that holds a text, in the encoding and with the line ends that the local one has.</summary>
    public static byte[] InPlaceOf(byte[] local, string text)
    {
        var encoding = SourceText.EncodingOf(SourceText.Decode("", local).SavedAs);
        var old = encoding.GetString(local);
        var saved = (old.StartsWith('\uFEFF') ? "\uFEFF" : "") + text.Replace("\n", Edit.LineEndOf(old));
        var bytes = encoding.GetBytes(saved);
        return encoding.GetString(bytes) == saved ? bytes : Encoding.UTF8.GetBytes(saved);
    }

    /// <summary>The text with <c>\n</c> for its line ends. A stray carriage return stays what it is.</summary>
    /// <returns>Null for a file that is not text.</returns>
    public static string? TextOf(byte[] bytes)
    {
        if (FileDiff.TextOf("", bytes) is null)
        {
            return null;
        }

        var text = SourceText.EncodingOf(SourceText.Decode("", bytes).SavedAs).GetString(bytes).TrimStart('\uFEFF');
        return text.Replace("\r\n", "\n").Replace(Edit.LineEndOf(text), "\n");
    }

    /// <returns>Null when both sides changed the same lines, or one is not text.</returns>
    public byte[]? Merge(byte[] original, byte[] local, byte[] upstream)
    {
        string[] names = ["local", "original", "upstream"];
        var texts = Array.ConvertAll([local, original, upstream], TextOf);
        if (texts.Contains(null))
        {
            return null;
        }

        // A line end at the end of the file, or the lack of one, is no edit of the last line.
        using var scratch = new ScratchGit(variables);
        foreach (var (name, text) in names.Zip(texts))
        {
            AtomicFile.Write(scratch.PathOf(name), text!.EndsWith('\n') ? text : text + "\n");
        }

        // On a conflict git writes markers into the scratch file, which is then not read.
        if (!scratch.Git.Run(["merge-file", "--quiet", .. names]).Succeeded)
        {
            return null;
        }

        var merged = RegularFile.Read(scratch.PathOf(names[0]), 2 * Limits.FileBytes);
        return InPlaceOf(local, Encoding.UTF8.GetString(merged));
    }
}
