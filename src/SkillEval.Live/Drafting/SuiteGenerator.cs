using System.Text.Json;
using SkillEval.Core.Model;
using SkillEval.Core.Reading;
using SkillEval.Core.Suites;
using SkillEval.Core.Text;
using SkillEval.Live.Clients;
using SkillEval.Live.Planning;
using SkillEval.Live.Prompts;
using SkillEval.Live.Running;
using SkillEval.Live.Text;

namespace SkillEval.Live.Drafting;

/// <param name="Dropped">Entries of the model's that were blank, repeated or of no known type.</param>
internal sealed record Draft(string Path, int Triggers, int Cases, int Dropped);

/// <summary>Has a model draft a suite for a skill.</summary>
internal static class SuiteGenerator
{
    private const int MaxSiblings = 40;

    private static readonly string[] TriggerTypes = ["explicit", "implicit", "contextual", "negative", "near_miss"];
    private static readonly string[] Marks = ["edge", "regression", "other_language"];

    /// <summary>A name in the skill's folder that no file has.</summary>
    public static string FreePath(FileTree tree, Definition skill) => Enumerable.Range(1, 1000)
        .Select(number => $"generated{(number == 1 ? "" : $"-{number}")}.skill-test.yml")
        .Select(name => RelativePath.Join(RelativePath.Folder(skill.Path), name))
        .First(path => !Path.Exists(tree.FullPath(path)));

    /// <param name="path">Where in the skill's folder the suite is to lie.</param>
    /// <exception cref="UnfinishedException">The model gave no suite.</exception>
    /// <exception cref="InputException">The key is missing, or the config asks for what needs trust.</exception>
    public static async Task<(Draft Draft, string Text)> DraftAsync(
        PlanSeries series, PlanInput input, Definition skill, string path)
    {
        var siblings = OfferedSkills.Of(input.Analysis).Where(other => other != skill).Take(MaxSiblings);
        var question = $"{Prompt.Tagged("skill", BoundedText.Of(skill.Source.Text))}\n\nOther skills:\n"
            + SkillCatalogue.Listing(siblings.Select(other => (other.Name, other.Description)));
        var reply = await series.AskAsync(
            input, new ModelRequest($"generate {skill.Path}", Prompt.Fill("generate"), question) { Lengthy = true });
        return Read(input.Tree, skill, path, ModelAccess.ModelOf(input.Config, input.Provider)!, reply);
    }

    private static (Draft, string) Read(FileTree tree, Definition skill, string path, string model, string reply)
    {
        var json = LooseJson.Find(reply, "triggers");
        static bool HasPrompt(LooseJson item) => !string.IsNullOrWhiteSpace(item["prompt"].Text);
        var triggers = json["triggers"].Items.Where(item => HasPrompt(item) && TriggerTypes.Contains(item["type"].Text))
            .DistinctBy(item => item["prompt"].Text)
            .ToList();
        var cases = json["cases"].Items.Where(item =>
            HasPrompt(item) && Expectations(item).Count > 0 && item["name"].Text?.Trim() is [_, ..])
            .DistinctBy(item => item["name"].Text)
            .ToList();
        if (triggers.Count + cases.Count == 0)
        {
            throw new UnfinishedException("the model's reply holds no usable prompt or case");
        }

        var text = Yaml(skill, path, model, triggers, cases);
        try
        {
            SkillTestFormat.Read(new SuiteFile(tree, path), DataReader.Read(new SourceText(path, text)).Root.AsMap());
        }
        catch (InputException error)
        {
            throw new UnfinishedException($"the model's draft is not a valid suite: {error.Message}");
        }

        var given = json["triggers"].Items.Count() + json["cases"].Items.Count();
        return (new Draft(path, triggers.Count, cases.Count, given - triggers.Count - cases.Count), text);
    }

    private static List<string> Expectations(LooseJson item) =>
        [.. item["expectations"].Items.Select(each => each.Text).OfType<string>().Where(text => text.Trim() != "")];

    private static string Yaml(
        Definition skill, string path, string model, List<LooseJson> triggers, List<LooseJson> cases)
    {
        var wayUp = string.Concat(Enumerable.Repeat("../", path.Count('/') - skill.Path.Count('/')));
        List<string> lines =
        [
            "# Written by a model, and not yet reviewed. Read every prompt and expectation before you rely on it.",
            "schema_version: '1.0'",
            $"name: {Quoted($"{skill.Name}-generated")}",
            $"generated_by: {Quoted(model)}",
            $"skill: {Quoted(wayUp + RelativePath.Name(skill.Path))}",
            "tags: [model-written]",
            "",
            "triggers:",
        ];
        foreach (var trigger in triggers)
        {
            var isNear = trigger["type"].Text == "near_miss";
            lines.AddRange(
                $"  - prompt: {Quoted(trigger["prompt"].Text)}",
                $"    type: {(isNear ? "negative" : trigger["type"].Text)}");
            lines.AddRange(Tags(trigger, isNear ? ["near-miss"] : []));
        }

        lines.AddRange("", "tests:");
        foreach (var test in cases)
        {
            lines.AddRange($"  - name: {Quoted(test["name"].Text)}", $"    prompt: {Quoted(test["prompt"].Text)}");
            lines.AddRange(Tags(test, []));
            lines.AddRange("    assertions:", "      - type: semantic", "        criteria:");
            lines.AddRange(Expectations(test).Select(expectation => $"          - {Quoted(expectation)}"));
        }

        return string.Join(
            '\n', lines.Where(line =>
                (line != "triggers:" || triggers.Count > 0) && (line != "tests:" || cases.Count > 0))) + "\n";
    }

    /// <summary>The line of tags for the marks that the model gave an entry, if there are any.</summary>
    private static string[] Tags(LooseJson entry, string[] others)
    {
        var marks = Marks.Where(mark => entry[mark].Flag == true).Select(mark => mark.Replace('_', '-'));
        return others.Concat(marks).ToList() is [_, ..] tags ? [$"    tags: [{string.Join(", ", tags)}]"] : [];
    }

    /// <summary>A JSON string is a YAML one too, once its escaped surrogate pairs are characters again.</summary>
    private static string Quoted(string? text) => "\"" + string.Concat(text!.EnumerateRunes().Select(rune =>
        rune.IsBmp ? JsonSerializer.Serialize(rune.ToString(), Stored.Json)[1..^1] : rune.ToString())) + "\"";
}
