using System.Text.RegularExpressions;
using SkillEval.Core;
using SkillEval.Core.Files;
using SkillEval.Core.Grading;
using SkillEval.Core.Suites;
using SkillEval.Live.Opinions;

namespace SkillEval.Live.Tasks;

/// <summary>What an assertion expected, whether it held, and what was found.</summary>
internal readonly record struct Outcome(string Expectation, bool Passed, string Evidence);

/// <summary>Holds a case's assertions against what the agent did and left behind.</summary>
internal sealed class Checker(Bench bench, Transcript work, Snapshot before)
{
    private readonly List<string> _changes = before.Changes();
    private readonly List<(string Path, bool IsFolder)> _entries = before.Entries();

    /// <summary>Why a runner cannot show whether an assertion holds, or null.</summary>
    public static string? Obstacle(Assertion assertion, string runner) => (assertion, runner) switch
    {
        (JsonPathEquals query, _) when !JsonChecks.IsQuery(query.Query) => $"{PlainText.Quote(query.Query)} is not a JSONPath",
        (Judged or CommandPasses, SkillTestFormat.DryRun) => "a dry run calls no judge and runs no command",
        (ExitCodeIs or AtMost { Measure: Measure.FailedCommands }, "gemini") => $"Gemini CLI does not report exit codes, which {assertion.Type} needs",
        (OutputMatches { Channel: Channel.Stderr }, "claude-code" or "codex" or "gemini" or "copilot") =>
            $"{runner} does not keep standard error apart, which {assertion.Type} needs",
        (SkillActivated or ReferenceRead or ToolUsed or InOrder or OutputMatches { Channel: Channel.Commands }
            or AtMost { Measure: not (Measure.Seconds or Measure.FailedCommands) }, "command") when !assertion.IsWarning =>
            $"a command template leaves no trace, which {assertion.Type} needs",
        _ => null,
    };

    /// <exception cref="IOException">The judge failed, or a check could not be made. That is no fault of the agent.</exception>
    public async Task<List<(Assertion Assertion, CheckResult Result)>> CheckAsync()
    {
        var task = bench.Trial.Case;
        var assertions = task.Assertions.Where(Applies).ToList();
        var criteria = assertions.OfType<Judged>().ToList();
        Dictionary<Assertion, Outcome> outcomes = new(ReferenceEqualityComparer.Instance);

        // The judge and the checks of files go first, so that they see what the agent left and not what validation does.
        var shown = criteria is [] ? "" : BlindTranscript.Of(bench, work, _changes);
        foreach (var assertion in assertions.Where(each => each is not (Judged or CommandPasses)))
        {
            outcomes[assertion] = OfWork(assertion);
        }

        task.ValidationFiles.ToList().ForEach(fixture => Staging.Copy(bench.Trial.Lab.Plan, fixture, bench.Workspace, []));
        foreach (var command in assertions.OfType<CommandPasses>())
        {
            outcomes[command] = await RunAsync(command);
        }

        foreach (var (criterion, verdict) in criteria.Zip(criteria is [] ? [] : await JudgeAsync(shown, criteria)))
        {
            outcomes[criterion] = new Outcome(PlainText.Quote(criterion.Criterion), verdict.Passed, verdict.Evidence);
        }

        return
        [
            .. work.Limit is null ? [] : ((Assertion, CheckResult)[])[(new Completed(), new CheckResult("limit", "the agent to finish", false, false, work.Limit))],
            .. assertions.Select(each => (each, outcomes[each] is var outcome
                ? new CheckResult(each.Type, outcome.Expectation, outcome.Passed, each.IsWarning, outcome.Evidence)
                : null!)),
        ];
    }

    /// <summary>A baseline cannot load the skill or read its references, and a template shows neither.</summary>
    private bool Applies(Assertion assertion) => Obstacle(assertion, bench.Trial.Lab.Runner.Name) is null
        && !(bench.Trial.Arm.IsBaseline && assertion is SkillActivated or ReferenceRead);

    private async Task<List<(bool Passed, string Evidence)>> JudgeAsync(string transcript, List<Judged> criteria)
    {
        var (verdicts, problem) = await Judge.CheckAsync(
            bench.Session, bench.Trial.Label, bench.Session.Run.Redactor.Redact(transcript), criteria.ConvertAll(each => each.Criterion));
        return problem is null ? verdicts : throw new IOException(problem);
    }

    private Outcome OfWork(Assertion assertion)
    {
        try
        {
            return assertion switch
            {
                FileExists file => Matching(file.Glob) is var found
                    ? new($"{file.Glob} {Not(file.Wanted)}to exist", found.Count > 0 == file.Wanted, found is [] ? "there is none" : $"there is {found[0].Path}")
                    : default,
                FileCount count => Files(count.Glob).Count is var files
                    ? new($"{Range(count)} files to match {count.Glob}", files >= count.Min && files <= count.Max, $"{files} do")
                    : default,
                FileMatches file => Contains(file),
                FileDiff diff => Differs(diff),
                JsonFitsSchema schema => JsonChecks.Fits(schema, bench.Trial.Lab.Plan.Tree, JsonOf(schema.Path)),
                JsonPathEquals query => JsonChecks.Selects(query, JsonOf(query.Path)),
                OutputMatches { Channel: Channel.Work } signal => TraceChecks.Matches(
                    signal, string.Join('\n', _changes.Select(bench.Workspace.TryRead).Prepend(work.Response))),
                _ => TraceChecks.Of(assertion, work, bench.Trial),
            };
        }
        catch (RegexMatchTimeoutException error)
        {
            throw new IOException($"the pattern {PlainText.Quote(error.Pattern)} took too long");
        }
    }

    private static string Not(bool wanted) => wanted ? "" : "not ";

    private static string Range(FileCount count) =>
        count.Min == count.Max ? $"{count.Min}" : count.Max == int.MaxValue ? $"at least {count.Min}" : $"{count.Min} to {count.Max}";

    /// <summary>A plain path is one from the top of the workspace. A glob with no folder in it matches at any depth.</summary>
    private List<(string Path, bool IsFolder)> Matching(string pattern)
    {
        var isPlain = !pattern.AsSpan().ContainsAny("*?{[");
        var glob = new Glob(pattern);
        return _entries.FindAll(entry => (entry.Path == pattern || (!isPlain && glob.Matches(entry.Path)))
            && Sandboxes.Workspace.Holds(bench.Workspace.Root, Path.Combine(bench.Workspace.Root, entry.Path)));
    }

    /// <summary>The files that match. A folder stands for all the files below it.</summary>
    private List<string> Files(string pattern) =>
        [.. Matching(pattern == "" ? "**" : _entries.Contains((pattern, true)) ? $"{pattern}/**" : pattern).Where(entry => !entry.IsFolder).Select(entry => entry.Path)];

    private Outcome Contains(FileMatches file)
    {
        var files = Files(file.Glob);
        var holder = files.Find(path => bench.Workspace.TryRead(path) is { } text && file.Pattern.IsMatch(text.ReplaceLineEndings("\n")));
        return new Outcome(
            $"{file.Glob} {Not(file.Wanted)}to hold {file.Pattern.Display}",
            files.Count > 0 && holder is not null == file.Wanted,
            files is [] ? "there is no such file" : holder is null ? $"{files[0]} holds {PlainText.Quote(bench.Workspace.TryRead(files[0]) ?? "")}" : $"{holder} holds it");
    }

    private Outcome Differs(FileDiff diff)
    {
        if (diff.Expected is null)
        {
            var changed = _changes.Contains(diff.Path);
            return new Outcome($"{diff.Path} {Not(diff.Changed)}to change", changed == diff.Changed, changed ? "it changed" : "it did not change");
        }

        static string[] Lines(string text) => text.ReplaceLineEndings("\n").TrimEnd('\n').Split('\n');
        var (expected, actual) = (Lines(diff.Expected), bench.Workspace.TryRead(diff.Path) is { } text ? Lines(text) : null);
        var same = actual?.AsSpan().CommonPrefixLength(expected) ?? 0;
        return new Outcome(
            $"{diff.Path} to be the text given",
            actual?.SequenceEqual(expected) == true,
            actual is null ? "there is no such file"
            : actual.SequenceEqual(expected) ? "it is"
            : $"line {same + 1} is {PlainText.Quote(actual.ElementAtOrDefault(same) ?? "")}, not {PlainText.Quote(expected.ElementAtOrDefault(same) ?? "")}");
    }

    private string? JsonOf(string? path) => path is null ? JsonChecks.InResponse(work.Response) : bench.Workspace.TryRead(path);

    private async Task<Outcome> RunAsync(CommandPasses command)
    {
        var exit = await bench.ShellAsync(command.Command, command.TimeoutSeconds);
        return new Outcome(
            $"{PlainText.Quote(command.Command)} to exit with {command.ExitCode}{(command.Output is null ? "" : $" and print {command.Output.Display}")}",
            !exit.TimedOut && exit.Code == command.ExitCode && command.Output?.IsMatch(exit.Stdout) != false,
            exit.Describe());
    }
}
