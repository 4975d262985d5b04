using SkillEval.Core.Configuration;

namespace SkillEval.Core.Tests;

public class SettingsInMSBuild
{
    [Fact]
    public void Every_setting_with_a_property_reaches_the_engine()
    {
        static string Items(IEnumerable<Setting> settings, string item) => string.Concat(settings
            .Where(setting => setting.Property is not null)
            .Select(setting => $"    <{item} Include=\"{setting.Property}\" Value=\"$({setting.Property})\" />\n"));

        Generated.AssertCurrent("build/SkillEval.Properties.targets", $"""
            <!-- Written by a test from the settings that the engine declares. -->
            <Project>

              <ItemGroup>
            {Items(Setting.OfChecks, "_SkillEvalProperty")}  </ItemGroup>

              <ItemGroup>
            {Items(Setting.All.Except(Setting.OfChecks), "_SkillEvalLiveProperty")}  </ItemGroup>

            </Project>

            """);
    }
}
