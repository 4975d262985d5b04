using SkillEval.Core.Model;
using SkillEval.Core.Text;
using SkillEval.Live.Clients;
using SkillEval.Live.Prompts;

namespace SkillEval.Live.Improving;

/// <summary>All that the model is told when it is asked for edits.</summary>
/// <param name="Files">The files that it may edit, the main one first.</param>
internal sealed record EditRequest(Definition Definition, IReadOnlyList<SourceText> Files)
{
    /// <summary>Files past this many characters in all are named and not shown. The main one always is.</summary>
    private const int MostCharacters = 200_000;
    private const int MostNeighbours = 20;

    public bool IsForTiers { get; init; }

    public string? Feedback { get; init; }

    public IReadOnlyList<string> Findings { get; init; } = [];

    /// <summary>What went wrong in an earlier live run.</summary>
    public IReadOnlyList<string> Reported { get; init; } = [];

    public IReadOnlyList<(string Label, TestKey Test, TestOutcome Outcome)> Tests { get; init; } = [];

    public IReadOnlyList<Definition> Neighbours { get; init; } = [];

    /// <summary>The edits of earlier rounds that were refused, and why.</summary>
    public IReadOnlyList<string> Refused { get; init; } = [];

    public ModelRequest ForRound(int round)
    {
        var newFiles = Definition.Kind == DefinitionKind.Skill
            ? "To add a file to the skill's folder, give an empty \"old\"."
            : "Add no file.";
        var system = IsForTiers ? Prompt.Fill("tiers") : Prompt.Fill("improve", ("files", newFiles));
        string[] forEdits =
        [
            .. Section("findings", Findings),
            .. Section("earlier-run", Reported),
            .. Section("tests", Tests.Select(Describe)),
            .. Section("neighbouring-skills", Neighbours.Take(MostNeighbours).Select(Describe)),
        ];
        string[] parts =
        [
            .. ShownFiles(),
            .. IsForTiers ? [] : forEdits,
            .. Section("refused-edits", Refused),
            .. Feedback is null ? [] : (string[])[Prompt.Tagged("request", Feedback)],
        ];
        var question = Credentials.Mask(string.Join("\n\n", parts));
        return new ModelRequest($"improve {Definition.Path} round {round}", system, question) { Lengthy = true };
    }

    private static string[] Section(string tag, IEnumerable<string> lines) =>
        lines.ToList() is [_, ..] some ? [Prompt.Tagged(tag, string.Join('\n', some.Select(line => $"- {line}")))] : [];

    private static string Describe((string Label, TestKey Test, TestOutcome Outcome) each)
    {
        var result = each.Outcome.Passed == true ? "It passes." : $"It FAILS: {each.Outcome.Happened}";
        return $"{each.Label}: \"{PlainText.Shorten(each.Test.Text, 4000)}\" {each.Outcome.Expected} {result}";
    }

    private static string Describe(Definition skill) => $"{skill.Name}: {PlainText.Shorten(skill.Description, 400)}";

    private IEnumerable<string> ShownFiles()
    {
        var length = 0;
        foreach (var (index, file) in Files.Index())
        {
            var fits = index == 0 || (!IsForTiers && length + file.Text.Length <= MostCharacters);
            length += fits ? file.Text.Length : 0;
            yield return fits
                ? Prompt.Tagged("file", file.Text, file.Path)
                : Prompt.Tagged("file", "", file.Path, about: "not shown");
        }
    }
}
