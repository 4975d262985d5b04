using SkillEval.Core.Text;

namespace SkillEval.Core.Tests.Text;

public class WordTableTests
{
    [Fact]
    public void Threads_that_fill_it_together_get_one_value_for_each_word()
    {
        var table = new WordTable<string[]>(word => [word]);
        var words = Enumerable.Range(0, 40_000).Select(number => $"word{number / 2}").ToList();

        var values = InParallel.Map(words, word => table[word]);

        Assert.Equal(words, values.Select(value => value[0]));
        Assert.DoesNotContain(words.Index(), each => table[each.Item] != values[each.Index]);
    }
}
