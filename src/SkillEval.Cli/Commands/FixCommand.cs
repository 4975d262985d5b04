using System.CommandLine;
using SkillEval.Cli.Editing;
using SkillEval.Cli.Editing.Fixing;
using SkillEval.Cli.Shell;
using SkillEval.Core.Configuration;
using SkillEval.Core.Engine;
using SkillEval.Core.Model;
using SkillEval.Core.Reports;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Commands;

internal static class FixCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "fix",
            "Applies the safe fixes: quoting, encoding, key spelling, link case and skill names.\n"
            + "Example: skilleval fix --dry-run");
        var options = new ChangeOptions(command);
        var format = FormatOption.AddTo(command);
        var scope = new ScopeOptions(command, [CheckSettings.Recursive, CheckSettings.SpecOnly]) { ActsAsBuild = true };
        command.SetAction(parsed =>
            Run(parsed, terminal, options, scope, asJson: parsed.GetValue(format) == FormatOption.Json));
        return command;
    }

    private static int Run(
        ParseResult parsed, Terminal terminal, ChangeOptions options, ScopeOptions scopeOptions, bool asJson)
    {
        var (tree, scope, config) = scopeOptions.Read(parsed, terminal);
        var isDry = options.IsDryRun(parsed);
        if (options.IsUndo(parsed))
        {
            var paths = scope.Targets.Select(target => target.Path).ToList();
            return Undo.Run(tree.Root, "fix", paths.Contains("") ? [] : paths, terminal, isDry);
        }

        Undo.Recover(tree.Root, terminal, isDry);
        Analysis Analyse(FileTree staged) => Analyzer.Run(staged, scope, config);
        var before = scopeOptions.Analyse(parsed, terminal);
        var fixes = FixProposal.Of(before, Analyse);
        foreach (var path in fixes.ReadOnly)
        {
            terminal.Tell($"skilleval: {path} is read-only, and was left as it is.");
        }

        // These fixes need no judgement, so to ask for them is to consent.
        var check = new ChangeCheck(before, Analyse) { Allowed = options.Allowed(parsed), OnlyRepairs = true };
        var outcome = new ChangeFlow(terminal, check, isDry ? Consent.DryRun : Consent.Given).Run(fixes.Proposal);
        terminal.Error.Write(ChangePreview.Objections(outcome.Objections, terminal.StyleFor(terminal.ErrorWidth)));
        if (outcome.Problem is not null)
        {
            terminal.Error.Write($"skilleval: {ChangePreview.Ending(outcome, "fix", Consent.Given, terminal)}");
            return ExitCode.Failed;
        }

        var changes = fixes.In(outcome);
        terminal.Output.Write(asJson ? ToJson(changes) : Render(changes, outcome, isDry, terminal.Style));
        return outcome.HasFailed ? ExitCode.Failed : ExitCode.Passed;
    }

    private static string ToJson(List<FileChange> changes) => FormatOption.ToJson(changes.Select(change => new
    {
        File = change.Path,
        Fixes = change.Findings.Select(finding => new
        {
            Rule = finding.Rule.Id,
            finding.Location.Line,
            finding.Fix!.Description,
        }),
        Diff = Diff(change, new ReportStyle()),
    }));

    private static string Render(List<FileChange> changes, ChangeOutcome outcome, bool isDry, ReportStyle style)
    {
        if (changes is [])
        {
            return outcome.HeldBack is [] ? "Nothing to fix.\n" : "Nothing was written.\n";
        }

        var lines = changes.SelectMany(change => change.Findings
            .Select(finding => TextTable.Paragraph(style, Describe(change.Path, finding)))
            .Append(isDry ? Diff(change, style) + "\n" : ""));
        var count = $"{PlainText.Count(changes.Sum(change => change.Findings.Count), "finding")} in "
            + PlainText.Count(changes.DistinctBy(change => change.Path).Count(), "file");
        var ending = isDry
            ? $"{ChangePreview.Effects(outcome.Review.Diff, style)}Would fix {count}. Nothing was written.\n"
            : $"Fixed {count}.\n";
        return string.Concat(lines) + ending;
    }

    private static string Describe(string path, Finding finding) =>
        $"{path}({finding.Location.Line},{finding.Location.Column}): {finding.Rule.Id}: {finding.Fix!.Description}.";

    private static string Diff(FileChange change, ReportStyle style) =>
        FileDiff.Of(new StagedFile(change.Path, change.Before, change.After), style);
}
