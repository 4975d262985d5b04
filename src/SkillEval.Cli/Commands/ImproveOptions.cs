using System.CommandLine;
using SkillEval.Cli.Editing.Improving;
using SkillEval.Cli.Shell;
using SkillEval.Core.Configuration;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Commands;

/// <summary>The flags that say what <c>improve</c> is to do.</summary>
internal sealed class ImproveOptions
{
    private const string MeasuredKinds = "triggers,scenarios,tasks";

    private readonly Option<string> _feedback = new("--feedback")
    {
        Description = "What to change, in your words, or the path of a file of requirements.",
        HelpName = "TEXT",
    };
    private readonly Option<string> _report = new("--report")
    {
        Description = "A saved JSON report of skilleval test, whose failures the model is told of.",
        HelpName = "FILE",
    };
    private readonly Option<bool> _tiers = new("--tiers")
    {
        Description = "Only moves long reference text and install commands out of SKILL.md.",
    };

    public ImproveOptions(Command command) =>
        Array.ForEach<Option>([_feedback, _report, _tiers, Rounds, Bump, Plan, Apply], command.Options.Add);

    /// <summary>The settings that have a flag here: the model, the budget, and how tests run.</summary>
    public static IReadOnlyList<Setting> Settings =>
    [
        .. LiveSettings.OfModels, LiveSettings.JudgeModel, LiveSettings.Budget, LiveSettings.MaxTokensTotal,
        LiveSettings.MaxCost, LiveSettings.InputPrice, LiveSettings.OutputPrice, LiveSettings.Concurrency,
        LiveSettings.Resume, LiveSettings.Kinds, LiveSettings.Repeats, LiveSettings.Runner, LiveSettings.Sandbox,
        CheckSettings.Recursive,
    ];

    public Option<int> Rounds { get; } = new("--rounds")
    {
        Description = "How often to ask for edits. Each round builds on the last.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    public Option<bool> Bump { get; } = new("--bump")
    {
        Description = "Also writes the suggested version, the date, and a row in the skill's HISTORY.md.",
    };

    public Option<string> Plan { get; } = new("--plan")
    {
        Description = "Saves the edits to a file for review, and changes nothing else.",
        HelpName = "FILE",
    };

    public Option<string> Apply { get; } = new("--apply")
    {
        Description = "Carries out a saved plan, with no model.",
        HelpName = "FILE",
    };

    /// <summary>
    /// Sets what a nightly run may want otherwise: every test of the suite runs, and with the skill only.
    /// </summary>
    /// <exception cref="InputException">--kind names one that cannot measure an edit.</exception>
    public static void Prepare(Config config)
    {
        var isFromFlag = config.IsSet(LiveSettings.Kinds) && config.LocationOf(LiveSettings.Kinds) is null;
        var wanted = isFromFlag ? config.Get(LiveSettings.Kinds).Wanted : LiveValues.AllKinds;
        var kinds = MeasuredKinds.Split(',').Intersect(wanted).ToList();
        if (kinds is [])
        {
            throw new InputException($"--kind: edits are measured only by {MeasuredKinds}.");
        }

        config.Override(LiveSettings.Kinds, string.Join(',', kinds), "--kind")
            .Override(LiveSettings.NoControl, "true", "improve")
            .Override(LiveSettings.Stress, "false", "improve")
            .Override(LiveSettings.Shard, "1/1", "improve");
    }

    /// <exception cref="InputException">The flags do not go together, or a file cannot be read.</exception>
    public Goal GoalOf(ParseResult parsed, Terminal terminal)
    {
        RefuseTogether(parsed, Apply, [_feedback, _report, _tiers, Rounds, Plan]);
        RefuseTogether(parsed, _tiers, [_feedback, _report]);
        RefuseTogether(parsed, Plan, [Bump]);
        if (parsed.GetValue(Rounds) < 1)
        {
            throw new InputException("--rounds: expected a whole number of 1 or more.");
        }

        var report = parsed.GetValue(_report) is { } file ? SavedReport.Read(file, terminal.FullPath(file)) : null;
        return new Goal(FeedbackOf(parsed.GetValue(_feedback), terminal), report, parsed.GetValue(_tiers));
    }

    private static string? FeedbackOf(string? given, Terminal terminal)
    {
        if (string.IsNullOrWhiteSpace(given))
        {
            return null;
        }

        var looksLikePath = !given.Any(char.IsWhiteSpace) && Path.GetExtension(given) is ".md" or ".txt";
        var isFile = !given.Any(char.IsControl) && File.Exists(terminal.FullPath(given));
        return isFile || looksLikePath ? SourceText.Read(new FileTree(terminal.Folder), given).Text : given;
    }

    private static void RefuseTogether(ParseResult parsed, Option option, Option[] others)
    {
        bool IsGiven(Option each) => parsed.GetResult(each) is { Implicit: false };
        if (IsGiven(option) && Array.Find(others, IsGiven) is { } other)
        {
            throw new InputException(
                $"{option.Name} and {other.Name} do not go together. Run them one after the other.");
        }
    }
}
