using System.CommandLine;
using SkillEval.Core.Configuration;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Commands;

/// <summary>A flag for each of some settings.</summary>
internal sealed class SettingOptions
{
    private readonly List<(Setting Setting, Option Option)> _flags = [];

    public SettingOptions(Command command, IEnumerable<Setting> settings)
    {
        foreach (var setting in settings.Where(setting => setting.Flag is not null))
        {
            Option option = setting.IsSwitch
                ? new Option<bool>(setting.Flag!)
                : new Option<string[]>(setting.Flag!) { HelpName = "VALUE" };
            option.Description = setting.IsSwitch || setting.DefaultText == "none"
                ? setting.Description
                : $"{setting.Description} [default: {setting.DefaultText}]";
            option.Hidden = setting.Flag == "--no-baseline";
            if (setting == CheckSettings.Recursive)
            {
                option.Aliases.Add("-r");
            }

            command.Options.Add(option);
            _flags.Add((setting, option));
        }
    }

    /// <summary>Lets the flags that were given beat the config file.</summary>
    /// <exception cref="InputException">A value does not suit its setting.</exception>
    public void ApplyTo(Config config, ParseResult parsed)
    {
        foreach (var (setting, option) in _flags.Where(flag => parsed.GetResult(flag.Option) is { Implicit: false }))
        {
            // A flag that is given several times makes a list.
            var text = option is Option<bool> toggle
                ? $"{parsed.GetValue(toggle)}"
                : string.Join(',', parsed.GetValue((Option<string[]>)option)!);
            config.Override(setting, text, option.Name);
        }
    }
}
