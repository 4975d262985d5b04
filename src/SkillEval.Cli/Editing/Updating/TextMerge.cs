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
        var old = SourceText.Decode("", local);
        Edit[] whole = [new(old.At(0, old.Text.Length), text)];
        return Edit.Apply("", local, whole) ?? Encoding.UTF8.GetBytes(text);
    }

    /// <returns>Null when both sides changed the same lines, or one is not text.</returns>
    public byte[]? Merge(byte[] original, byte[] local, byte[] upstream)
    {
        string[] names = ["local", "original", "upstream"];
        var texts = Array.ConvertAll([local, original, upstream], bytes => FileDiff.TextOf("", bytes));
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
