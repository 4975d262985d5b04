using SkillEval.Core.Rules;

namespace SkillEval.Core.Tests.Rules;

public class PlaceholdersTests
{
    [Theory]
    [InlineData("See [the guide](guide)", true)]
    [InlineData("Follow guide.md", true)]
    [InlineData("Follow docs/steps/", true)]
    [InlineData("Ask @planner", true)]
    [InlineData("Run $deploy", true)]
    [InlineData("Run `make all`", true)]
    [InlineData("Do it well.", false)]
    public void A_line_points_elsewhere_by_a_link_a_file_or_a_command(string line, bool pointsElsewhere) =>
        Assert.Equal(pointsElsewhere, Placeholders.In(line).PointsElsewhere);
}
