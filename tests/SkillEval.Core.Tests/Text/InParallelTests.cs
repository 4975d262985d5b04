using SkillEval.Core.Text;

namespace SkillEval.Core.Tests.Text;

public class InParallelTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(1_000)]
    public void Results_are_in_the_order_of_the_input(int count)
    {
        var numbers = Enumerable.Range(0, count).ToList();
        Assert.Equal(numbers.Select(number => -number), InParallel.Map(numbers, number => -number));
    }

    [Fact]
    public void The_failure_of_the_first_item_reaches_the_caller()
    {
        var fault = Assert.Throws<InputException>(() => InParallel.Map(
            [.. Enumerable.Range(0, 1_000)], number => number < 500 ? number : throw new InputException($"{number}")));
        Assert.Equal("500", fault.Message);
    }
}
