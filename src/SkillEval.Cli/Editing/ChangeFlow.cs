using SkillEval.Cli.Shell;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing;

/// <summary>What the user has said about writing.</summary>
internal enum Consent
{
    /// <summary>Nothing yet. A person at a terminal is asked.</summary>
    Ask,
    Given,
    DryRun,
}

/// <summary>What came of a proposal.</summary>
/// <param name="Review">The change that was written, or else the one that was shown.</param>
/// <param name="Steps">The steps of that change.</param>
/// <param name="HeldBack">The steps that were taken out for the objections.</param>
internal sealed record ChangeOutcome(
    ChangeReview Review,
    IReadOnlyList<Step> Steps,
    IReadOnlyList<Step> HeldBack,
    IReadOnlyList<IssueResult> Objections)
{
    /// <summary>Null when nothing was written.</summary>
    public ChangeRecord? Record { get; init; }

    /// <summary>Why nothing was written, though the user wanted it.</summary>
    public string? Problem { get; init; }

    public bool HasFailed => Objections.Count > 0 || Problem is not null;
}

/// <summary>
/// The one path by which commands change the user's files: stage, check before and after, preview, consent, write.
/// </summary>
internal sealed class ChangeFlow(Terminal terminal, ChangeCheck check, Consent consent)
{
    /// <summary>Shows the change before the user is asked.</summary>
    public Action<ChangeOutcome> Preview { get; init; } = _ => { };

    public ChangeOutcome Run(Proposal proposal)
    {
        var outcome = Admit(proposal, proposal.Steps);
        Preview(outcome);
        if (outcome.Review.Change.Files is [] || Choose(proposal, outcome.Steps) is not { } chosen)
        {
            return outcome;
        }

        if (chosen.Count < outcome.Steps.Count)
        {
            // An edit may be sound only beside one that was left out.
            var rest = Admit(proposal, chosen);
            terminal.Output.Write(ChangePreview.Objections(rest.Objections, terminal.Style));
            outcome = rest with
            {
                HeldBack = [.. outcome.HeldBack, .. rest.HeldBack],
                Objections = [.. outcome.Objections, .. rest.Objections],
            };
        }

        return outcome.Review.Change.Files is [] ? outcome : Write(proposal, outcome);
    }

    private static bool Concerns(IssueResult issue, Step step) =>
        issue.Places().Any(place => RelativePath.IsAtOrBelow(place.File, step.Unit));

    /// <summary>Takes out the steps that bring a new error or risk.</summary>
    private ChangeOutcome Admit(Proposal proposal, IReadOnlyList<Step> steps)
    {
        var review = check.Review(proposal.Stage(steps));
        var objections = review.Objections;
        if (objections.Count == 0)
        {
            return new ChangeOutcome(review, steps, [], []);
        }

        List<Step> others = [.. steps.Where(step => !objections.Any(issue => Concerns(issue, step)))];
        var isWorthATry = others.Count > 0 && others.Count < steps.Count;
        return isWorthATry && check.Review(proposal.Stage(others)) is { Objections: [] } ofOthers
            ? new ChangeOutcome(ofOthers, others, [.. steps.Except(others)], objections)
            : new ChangeOutcome(check.Review(proposal.Start), [], steps, objections);
    }

    /// <returns>Null when nothing is to be written.</returns>
    private IReadOnlyList<Step>? Choose(Proposal proposal, IReadOnlyList<Step> steps)
    {
        if (consent != Consent.Ask || terminal.Ask is not { } ask)
        {
            return consent == Consent.Given ? steps : null;
        }

        string[] answers = steps.Count > 1 ? ["none", "all", "each"] : ["no", "yes"];
        var text = steps.Count > 1 ? $"Apply these {steps.Count} edits?" : "Apply this?";
        var chosen = ask(new Question(text, answers)) switch
        {
            "all" or "yes" => steps,
            "each" => ChooseEach(proposal.Start, steps, ask) is [_, ..] some ? some : null,
            _ => null,
        };
        terminal.PrintLine();
        return chosen;
    }

    private List<Step> ChooseEach(StagedChange change, IReadOnlyList<Step> steps, Func<Question, string> ask)
    {
        List<Step> chosen = [];
        foreach (var (index, step) in steps.Index())
        {
            var heading = PlainText.OneLine($"Edit {index + 1} of {steps.Count}: {step.Title}");
            terminal.Print($"\n{terminal.Style.Paint(heading, ReportStyle.Bold)}\n");
            StagedChange next;
            try
            {
                next = step.Apply(change);
            }
            catch (InputException)
            {
                terminal.PrintLine("It builds on an edit that you left out, and is left out too.");
                continue;
            }

            terminal.Output.Write(ChangePreview.Between(change, next, terminal.Style));
            if (ask(new Question("Apply this?", "no", "yes")) == "yes")
            {
                chosen.Add(step);
                change = next;
            }
        }

        return chosen;
    }

    private ChangeOutcome Write(Proposal proposal, ChangeOutcome outcome)
    {
        // Ctrl+C waits for the few moments that this takes.
        using var interruption = new Interruption(terminal);
        try
        {
            var writer = new ChangeWriter(proposal.Start.Root);
            return outcome with
            {
                Record = writer.Write(proposal.Command, proposal.Subjects, outcome.Review.Change.Files),
            };
        }
        catch (StaleChangeException stale)
        {
            return outcome with { Problem = stale.Message };
        }
    }
}
