using System.Security.Cryptography;
using System.Text;

namespace SkillEval.Cli.Editing;

internal static class ContentHash
{
    /// <summary>
    /// SHA-256, and the same for a text however it is saved, since git and editors change line ends and encodings.
    /// </summary>
    /// <returns>Null for no file.</returns>
    public static string? Of(byte[]? bytes)
    {
        if (bytes is null)
        {
            return null;
        }

        var plain = FileDiff.TextOf("", bytes) is { } text ? Encoding.UTF8.GetBytes(text) : bytes;
        return Convert.ToHexStringLower(SHA256.HashData(plain));
    }
}
