using System.Globalization;
using SkillEval.Cli.Shell;
using SkillEval.Core.Grading;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Editing.Improving;

/// <summary>What came of <c>improve</c>. The JSON output is this.</summary>
/// <param name="Edits">The reason of each edit that was offered.</param>
internal sealed record ImproveResult(
    string Name, bool Failed, IReadOnlyList<string> Edits, IReadOnlyList<Refusal> Refused, ChangeJson Change)
{
    /// <summary>Null for a plan, whose tests ran when it was made.</summary>
    public Evidence? Evidence { get; init; }

    public Spending Spending { get; init; } = Spending.None;
}

/// <summary>Takes the edits of a model or of a plan through the staged change, and reports on them.</summary>
/// <param name="terminal">Its output is for a person. For JSON it leads nowhere.</param>
internal sealed class ImproveRun(Terminal terminal, OwnFiles files, ChangeCheck check)
{
    public required Consent Consent { get; init; }

    /// <summary>Whether to write the suggested version, the date and the history too.</summary>
    public bool Bumps { get; init; }

    public OwnFiles Files => files;

    public ChangeCheck Check => check;

    public StagedChange Start { get; } = new(check.Before.Tree.Root);

    public ImproveResult Offer(Improvement improvement)
    {
        var outcome = Show(improvement, Consent);
        var hasEdits = improvement.Kept.Count + improvement.Refused.Count > 0;
        terminal.Print(hasEdits ? Ending(outcome) : "The model proposes no edits.\n");
        return ResultOf(outcome, improvement);
    }

    /// <summary>Shows the edits, and writes them to a plan in place of the definition.</summary>
    public ImproveResult Save(Improvement improvement, string path)
    {
        var outcome = Show(improvement, Consent.DryRun);
        var saves = outcome.Steps.Count > 0 && Consent != Consent.DryRun;
        if (saves)
        {
            AtomicFile.Write(terminal.FullPath(path), PlanFile.Of(files, improvement, Start).ToJson());
        }

        var saved = $"Saved the plan. skilleval improve --apply {path} carries it out.";
        terminal.PrintLine(saves ? PlainText.OneLine(saved) : "Nothing was written.");
        return ResultOf(outcome, improvement);
    }

    /// <summary>
    /// Carries out all of a plan or none. It may have been edited, so it is trusted no more than a model.
    /// </summary>
    public ImproveResult Apply(PlanFile plan)
    {
        var groups = EditGroup.Of(plan.Edits);
        var screen = new EditScreen(files, check, plan.Tiers);
        List<Refusal> refused = [];
        try
        {
            plan.RequireUnchanged(Start);
            _ = groups.Aggregate(Start, screen.Apply);
        }
        catch (InputException fault)
        {
            refused.Add(new Refusal("The plan", fault.Message, BreaksRule: true));
        }

        var evidence = plan.Evidence.Select(line => $"When the plan was made: {line}");
        var outcome = Show(refused is [] ? groups : [], screen, [.. evidence], refused, Consent);
        terminal.Print(Ending(outcome));
        return ResultOf(outcome, refused);
    }

    private string Ending(ChangeOutcome outcome) => ChangePreview.Ending(outcome, "improve", Consent, terminal);

    private ImproveResult ResultOf(ChangeOutcome outcome, Improvement improvement) =>
        ResultOf(outcome, improvement.Refused) with { Evidence = improvement.Evidence, Spending = improvement.Spent };

    // That some edits lose in the tests is how the work goes. It has failed when none is left, or one was unsafe.
    private ImproveResult ResultOf(ChangeOutcome outcome, IReadOnlyList<Refusal> refused) => new(
        files.Definition.Name,
        outcome.HasFailed || refused.Any(refusal => refusal.BreaksRule || outcome.Steps.Count == 0),
        [.. outcome.Steps.Select(step => step.Title)],
        refused,
        ChangeJson.Of(outcome));

    private ChangeOutcome Show(Improvement improvement, Consent consent)
    {
        var spent = improvement.Spent;
        var resumed = spent.ResumedCalls > 0 ? $", and {spent.ResumedCalls} more were answered from the journal" : "";
        terminal.Tell($"Made {PlainText.Count(spent.Calls, "call")}{resumed}.");
        terminal.Error.WriteLine();
        var screen = new EditScreen(files, check, improvement.IsForTiers);
        return Show(improvement.Kept, screen, improvement.Evidence.Lines(), improvement.Refused, consent);
    }

    /// <param name="evidence">What the tests say of all the edits together.</param>
    private ChangeOutcome Show(
        IReadOnlyList<EditGroup> edits,
        EditScreen screen,
        IReadOnlyList<string> evidence,
        IReadOnlyList<Refusal> refused,
        Consent consent)
    {
        void Preview(ChangeOutcome outcome)
        {
            var style = terminal.Style;
            var titles = outcome.Steps.Select((step, i) => $"{i + 1}. {step.Title}");
            var reasons = refused.Select(each => $"{each.Edit.TrimEnd('.')}: {each.Reason}");
            terminal.Output.Write(
                ChangePreview.Section("Edits", titles, style)
                + ChangePreview.Of(outcome, style)
                + ChangePreview.Section("Tests", outcome.Steps.Count > 0 ? evidence : [], style)
                + ChangePreview.Section("Refused", reasons, style));
        }

        var steps = edits.Select(group => new Step(group.Title, Unit: "", change => screen.Apply(change, group)));
        var proposal = new Proposal("improve", [files.Definition.Name, files.Definition.Id], Start, [.. steps]);
        var flow = new ChangeFlow(terminal, check, consent) { Preview = Preview };
        var result = flow.Run(Bumps ? proposal with { Finish = Bump } : proposal);
        if (result.Record is not null && result.Steps.Count < edits.Count)
        {
            terminal.PrintLine("The edits that you chose were not tested without the others.");
        }

        return result;
    }

    private StagedChange Bump(StagedChange change, IReadOnlyList<Step> steps)
    {
        var path = files.Definition.Path;
        if (change.Files is [])
        {
            return change;
        }

        var suggested = check.Review(change).Diff.Definitions.FirstOrDefault(each => each.Source == path)?.Bump;
        var level = suggested?.Level ?? "patch";
        var release = new Release(
            VersionWriter.Next(SourceText.Decode(path, Start.Read(path)!), level),
            level,
            terminal.Clock.GetLocalNow().ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            PlainText.Shorten(string.Join(' ', steps.Select(step => step.Title).Distinct()), 600).Replace("<", "&lt;"));
        return VersionWriter.Write(change, files, release);
    }
}
