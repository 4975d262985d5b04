using SkillEval.Core.Configuration;

namespace SkillEval.Core.Tests;

public class SettingsPage
{
    [Fact]
    public void Every_setting_has_a_row_in_the_docs()
    {
        static string Code(string name) => name is null ? "" : $"`{name}`";

        static string Table(IEnumerable<Setting> settings) =>
            "| Config key | Flag | MSBuild property | Default | Meaning |\n|---|---|---|---|---|\n"
            + string.Concat(settings.Select(setting =>
                $"| {Code(setting.Key)} | {Code(setting.Flag)} | {Code(setting.Property)} | {setting.DefaultText} "
                + $"| {setting.Description.Replace("|", "\\|")} |\n"));

        Generated.AssertCurrent("docs/settings.md", $"""
            # Settings

            <!-- Written by a test from the settings that the engine declares. -->

            A flag or property beats the [config file](configuration.md), which beats the default.

            ## Checks

            {Table(Setting.OfChecks)}
            ## Live runs

            {Table(Setting.All.Except(Setting.OfChecks))}
            """);
    }
}
