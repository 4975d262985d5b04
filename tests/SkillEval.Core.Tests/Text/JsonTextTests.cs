using System.Text.Json;
using SkillEval.Core.Text;

namespace SkillEval.Core.Tests.Text;

public class JsonTextTests
{
    [Fact]
    public void A_text_that_is_written_in_pieces_is_the_same()
    {
        static void Write(Utf8JsonWriter json)
        {
            json.WriteStartArray();
            foreach (var length in (int[])[1, 9_000, 3, 100_000, 10_922, 10_923])
            {
                json.WriteStringValue(new string('語', length) + "é😀");
            }

            json.WriteEndArray();
        }

        using var output = new StringWriter();
        JsonText.Write(Write, output);
        Assert.Equal(JsonText.Write(Write), output.ToString());
    }
}
