using Spectre.Console;

namespace SkillEval.Cli.Shell;

/// <summary>Asks a question in the terminal.</summary>
internal static class Prompt
{
    public static string Ask(Terminal terminal, Question question)
    {
        var answers = question.Answers.Select(answer => $"[bold underline]{answer[0]}[/]{answer[1..]}");
        var prompt = new TextPrompt<string>(
                $"{Markup.Escape(question.Text)} {string.Join(", ", answers)} [dim](Enter: {question.Answers[0]})[/]:")
            .AllowEmpty()
            .Validate(typed => question.Read(typed) is not null, "Type one of the answers, or its first letter.");
        return question.Read(RichConsole.On(terminal.Style, terminal.Output).Prompt(prompt) ?? "")!;
    }
}
