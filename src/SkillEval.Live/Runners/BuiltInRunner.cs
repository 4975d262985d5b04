using SkillEval.Core.Grading;
using SkillEval.Live.Models;
using SkillEval.Live.Probes;
using SkillEval.Live.Prompts;
using SkillEval.Live.Sandboxes;
using SkillEval.Live.Tasks;

namespace SkillEval.Live.Runners;

/// <summary>A tool loop over any provider. The key stays outside the sandbox, and only the tools run inside.</summary>
internal sealed class BuiltInRunner() : Runner("builtin")
{
    public override int PromptTokens => 600;

    public override async Task<Transcript> RunAsync(Bench bench)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(bench.Session.Run.Stopping);
        deadline.CancelAfter(bench.Timeout);
        var tools = new Toolbox(bench);
        var system = SystemPrompt(bench);
        List<Message> messages = [Message.User(bench.Prompt)];
        List<Step> steps = [];
        var work = new Transcript(steps, "");
        try
        {
            while (work.Turns < bench.MaxTurns)
            {
                var request = new ModelRequest($"{bench.Trial.Label} turn {work.Turns + 1:00}", system, [.. messages])
                {
                    Tools = tools.Offered,
                    Lengthy = true,
                };
                var reply = await bench.Session.Model.AskAsync(request, deadline.Token);
                work = Added(work, reply);
                steps.AddRange(reply.Text == "" ? [] : [new Step(StepKind.Message, "", "", reply.Text, Ok: true)]);
                if (reply.Problem is not null || !reply.ToolCalls.Any())
                {
                    // Models often have nothing to add once their tools have done the work.
                    return work with
                    {
                        Error = reply.Problem == ModelReply.Empty && work.Turns > 1
                        ? null
                        : reply.Problem
                    };
                }

                List<Part> results = [];
                foreach (var call in reply.ToolCalls)
                {
                    steps.Add(await tools.UseAsync(call, deadline.Token));
                    results.Add(new Part(PartKind.ToolResult, Toolbox.Show(steps[^1]), call.CallId));
                }

                messages.AddRange(new Message(Role.Assistant, reply.Parts), new Message(Role.Tool, results));
            }

            return work with { Limit = OutOfTurns(bench) };
        }
        catch (OperationCanceledException) when (bench.Session.Run.Stopped is null)
        {
            return work.Turns == 0
                ? work with { Error = "the provider gave no reply within the trial's time" }
                : work with { Limit = OutOfTime(bench) };
        }
    }

    private static Transcript Added(Transcript work, ModelReply reply) => work with
    {
        Turns = work.Turns + 1,
        InputTokens = work.InputTokens + reply.Tokens.Input,
        OutputTokens = work.OutputTokens + reply.Tokens.Output,
        Response = reply.Text == "" ? work.Response : reply.Text,
    };

    private string SystemPrompt(Bench bench)
    {
        var skills = bench.Trial.Arm.Skills;
        string?[] parts =
        [
            Prompt.Fill("agent", ("workspace", bench.Root)),
            (bench.Workspace.TryRead(InstructionsFile) ?? bench.Workspace.TryRead("CLAUDE.md")) is { } text
                ? Prompt.Tagged("instructions", BoundedText.Of(text))
                : null,
            skills.Count == 0 ? null : SkillCatalogue.Offer(skills.Select(skill => (skill.Name, skill.Description))),
        ];
        return string.Join("\n\n", parts.OfType<string>());
    }
}
