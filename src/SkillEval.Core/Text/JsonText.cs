using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace SkillEval.Core.Text;

internal static class JsonText
{
    /// <summary>
    /// Indented JSON with the same line ends on every platform, and letters of any script as they are.
    /// </summary>
    public static string Write(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        Write(write, buffer);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>The same, piece by piece. The report of a large fleet is then never in memory as a whole.</summary>
    public static void Write(Action<Utf8JsonWriter> write, TextWriter output) => Write(write, new Pieces(output));

    private static void Write(Action<Utf8JsonWriter> write, IBufferWriter<byte> buffer)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            write(json);
        }

        buffer.Write("\n"u8);
    }

    private sealed class Pieces(TextWriter output) : IBufferWriter<byte>
    {
        private const int UsualSize = 32 * 1024;

        private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();
        private byte[] _bytes = [];
        private char[] _letters = [];

        public void Advance(int count) => output.Write(_letters, 0, _decoder.GetChars(_bytes, 0, count, _letters, 0));

        public Memory<byte> GetMemory(int sizeHint = 0)
        {
            var size = Math.Max(sizeHint, UsualSize);
            if (_bytes.Length < size)
            {
                _bytes = new byte[size];
                _letters = new char[Encoding.UTF8.GetMaxCharCount(size)];
            }

            return _bytes;
        }

        public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;
    }
}
