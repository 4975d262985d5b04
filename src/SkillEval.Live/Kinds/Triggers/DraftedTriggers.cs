using SkillEval.Core.Grading;
using SkillEval.Core.Model;
using SkillEval.Core.Suites;
using SkillEval.Core.Text;
using SkillEval.Live.Calls;
using SkillEval.Live.Clients;
using SkillEval.Live.Planning;
using SkillEval.Live.Prompts;
using SkillEval.Live.Text;

namespace SkillEval.Live.Kinds;

/// <summary>
/// The trigger prompts that a model drafts for a skill that has none. They are kept until the skill changes. Drafting
/// and running them is one test, so that all shards plan the same whatever each has kept.
/// </summary>
internal sealed class DraftedTriggers
{
    public const string Tag = "drafted";

    private const string Folder = "triggers";
    private const int Version = 1;
    private const int Positives = 3;
    private const int Negatives = 1;
    private const int MostSiblings = 40;

    private readonly PlanInput _input;
    private readonly Definition _skill;
    private readonly SkillOffer _offer;
    private readonly TriggerRunner _runner;
    private readonly Test _test;
    private readonly KeptDraft? _kept;

    public DraftedTriggers(PlanInput input, Definition skill, SkillOffer offer)
    {
        _input = input;
        _skill = skill;
        _offer = offer;
        var suite = new Suite(skill.Path, Suite.OwnFormat, skill.Name)
        {
            SkillFolder = RelativePath.Folder(skill.Path),
            Repeats = 1,
        };
        _runner = new TriggerRunner(input, RunnerConfig.AddTo(suite, input.Tree), skill, offer) { Drafted = true };
        var file = SourceText.TryRead(input.Tree, $"{Stored.FolderName}/{Folder}/{FileName}");
        var kept = file is null ? null : Stored.Read<KeptDraft>(file.Text);
        var isWhole = kept is { Version: Version, Prompts: [_, ..] } && kept.Prompts.TrueForAll(IsUsable);
        _kept = isWhole && kept!.SkillHash == SkillHash ? kept : null;
        var text = _kept?.Prompts.Select(each => each.Prompt) ?? ["(a model will draft trigger prompts)"];
        _test = Test.Of(TriggerPlanner.Kind, skill, $"{skill.Name}::{Tag}", string.Join(" | ", text)) with
        {
            IsDrafted = true,
        };
    }

    /// <summary>How many runs have used the prompts, so that skills can take turns in a short budget.</summary>
    public int Runs => _kept?.Runs ?? 0;

    private string SkillHash => Journal.Key(_skill.Source.Text);

    private string FileName =>
        $"{string.Concat(_skill.Name.Where(char.IsAsciiLetterOrDigit).Take(40))}-{Journal.Key(_skill.Path)[..8]}.json";

    public Job Plan()
    {
        var typical = JobOf(0, new DraftedPrompt(_skill.Description, ShouldTrigger: true), repeat: 0);
        var runs = (_kept?.Prompts.Count ?? Positives + Negatives) * _runner.Repeats;
        return typical with
        {
            Test = _test,
            Calls = (typical.Calls * runs) + (_kept is null ? 1 : 0),
            Tokens = (typical.Tokens * runs) + (_kept is null ? Request().Estimate() : default),
            Run = RunAsync,
            Again = Again,
            CallsModel = typical.CallsModel || _kept is null,
        };
    }

    private static bool IsUsable(DraftedPrompt? prompt) => !string.IsNullOrWhiteSpace(prompt?.Prompt);

    private static List<DraftedPrompt> PromptsIn(string reply)
    {
        var prompts = LooseJson.Find(reply, "triggers")["triggers"].Items
            .Select(item => new DraftedPrompt(
                item["prompt"].Text ?? "",
                item["should_trigger"].Flag ?? item["type"].Text is not ("near_miss" or "near-miss" or "negative")))
            .Where(IsUsable)
            .DistinctBy(each => each.Prompt)
            .ToLookup(each => each.ShouldTrigger);
        return prompts[true].Any() ? [.. prompts[true].Take(Positives), .. prompts[false].Take(Negatives)] : [];
    }

    private ModelRequest Request()
    {
        var siblings = _offer.Skills.Where(other => other != _skill).Take(MostSiblings);
        var question = $"{Prompt.Tagged("skill", Credentials.Mask(BoundedText.Of(_skill.Source.Text)))}\n\n"
            + "Other skills:\n"
            + string.Join('\n', siblings.Select(other => PlainText.Shorten($"{other.Name}: {other.Description}")));
        return new ModelRequest($"draft {_skill.Path}", Prompt.Fill("draft-triggers"), question)
        {
            Lengthy = true,
            IsOptional = true,
        };
    }

    private async Task<IReadOnlyList<Observation>> RunAsync(Session session)
    {
        var draft = _kept;
        if (draft is null)
        {
            var reply = await session.Model.AskAsync(Request());
            if ((reply.Problem is null ? PromptsIn(reply.Text) : []) is not [_, ..] prompts)
            {
                var problem = reply.Problem ?? "the model's reply holds no usable prompt";
                session.ForgetLastReply();
                session.Notes.Enqueue($"No trigger prompts could be drafted for {_skill.Id}: {problem}.");
                return [_test.Skip($"the draft failed: {problem}")];
            }

            var model = ModelAccess.ModelOf(_input.Config, _input.Provider);
            draft = new KeptDraft(Version, _skill.Path, SkillHash, prompts, Runs: 0, model);
        }

        if (Stored.TryKeep(_input.Tree, Folder, FileName, draft with { Runs = draft.Runs + 1 }) is { } fault)
        {
            session.Notes.Enqueue($"Drafted prompts could not be kept for later runs: {fault}");
        }

        return await RunAsync(draft.Prompts, session);
    }

    private async Task<List<Observation>> RunAsync(List<DraftedPrompt> prompts, Session session)
    {
        List<Observation> results = [];
        try
        {
            for (var repeat = 0; repeat < _runner.Repeats; repeat++)
            {
                foreach (var (index, prompt) in prompts.Index())
                {
                    results.AddRange(await JobOf(index, prompt, repeat).Run(session));
                }
            }
        }
        catch (BudgetSpentException spent)
        {
            results.Add(_test.Skip(spent.Message));
        }

        return results;
    }

    private Job? Again(IReadOnlyList<Observation> results)
    {
        var prompts = results.OfType<TriggerResult>().DistinctBy(result => result.Id);
        var next = prompts
            .Select((result, index) => JobOf(index, new(result.Prompt, result.ShouldTrigger), 0).Again!(results))
            .FirstOrDefault(job => job is not null);
        return next is null ? null : next with { Test = _test };
    }

    private Job JobOf(int index, DraftedPrompt prompt, int repeat)
    {
        var test = _test with { Id = $"{_test.Id}-{index + 1}", Text = prompt.Prompt };
        var trigger = TriggerPrompt.Of($"{Tag}-{index + 1}", prompt.Prompt, prompt.ShouldTrigger, _skill.Location);
        return _runner.JobOf(test, trigger, repeat);
    }

    private sealed record DraftedPrompt(string Prompt, bool ShouldTrigger);

    private sealed record KeptDraft(
        int Version, string Skill, string SkillHash, List<DraftedPrompt> Prompts, int Runs, string? WrittenBy);
}
