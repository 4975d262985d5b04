using System.CommandLine;
using SkillEval.Cli.Editing;
using SkillEval.Core.Policy;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Commands;

/// <summary>The flags of every command that changes the user's files.</summary>
internal sealed class ChangeOptions
{
    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Shows the diff and writes nothing." };
    private readonly Option<bool> _yes = new("--yes", "-y") { Description = "Writes without asking." };
    private readonly Option<bool> _undo = new("--undo")
    {
        Description = "Brings back the files that this command last replaced.",
    };
    private readonly Option<string[]> _allow = new("--allow")
    {
        Description = "Lets new findings of these rules through. A new error or risk is otherwise held back.",
        HelpName = "RULES",
    };

    public ChangeOptions(Command command) =>
        Array.ForEach<Option>([_dryRun, _yes, _undo, _allow], command.Options.Add);

    public bool IsDryRun(ParseResult parsed) => parsed.GetValue(_dryRun);

    public bool IsUndo(ParseResult parsed) => parsed.GetValue(_undo);

    public Consent ConsentOf(ParseResult parsed) => (IsDryRun(parsed), parsed.GetValue(_yes)) switch
    {
        (true, _) => Consent.DryRun,
        (_, true) => Consent.Given,
        _ => Consent.Ask,
    };

    /// <exception cref="InputException">There is no such rule.</exception>
    public List<string> Allowed(ParseResult parsed)
    {
        var ids = (parsed.GetValue(_allow) ?? [])
            .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            .Select(id => id.ToUpperInvariant())
            .ToList();
        return ids.Except(RuleCatalog.All.Select(rule => rule.Id)).FirstOrDefault() is { } unknown
            ? throw new InputException($"--allow: there is no rule {PlainText.Quote(unknown)}.")
            : ids;
    }
}
