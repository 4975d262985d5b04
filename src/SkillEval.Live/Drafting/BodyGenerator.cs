using SkillEval.Core.Text;
using SkillEval.Live.Clients;
using SkillEval.Live.Planning;
using SkillEval.Live.Prompts;
using SkillEval.Live.Running;
using SkillEval.Live.Text;

namespace SkillEval.Live.Drafting;

/// <summary>Has a model write the first body of a new skill.</summary>
internal static class BodyGenerator
{
    /// <param name="outline">The whole SKILL.md with its placeholders.</param>
    /// <exception cref="UnfinishedException">The model gave no body.</exception>
    /// <exception cref="InputException">The key is missing, or the config asks for what needs trust.</exception>
    public static async Task<string> DraftAsync(PlanSeries series, PlanInput input, string path, string outline)
    {
        var request = new ModelRequest($"draft {path}", Prompt.Fill("draft-body"), Prompt.Tagged("outline", outline))
        {
            Lengthy = true,
        };
        var body = LooseJson.Find(await series.AskAsync(input, request), "body")["body"].Text;
        return string.IsNullOrWhiteSpace(body) || body.Contains('\0')
            ? throw new UnfinishedException("the model's reply holds no body")
            : body.ReplaceLineEndings("\n").Trim() + "\n";
    }
}
