namespace SkillEval.Core.Tests.Conflicts;

/// <summary>Two texts in files that always load together. A bar stands for a line break.</summary>
public class Wording
{
    [Theory]
    [InlineData("Use MediatR for commands.", "Do not add MediatR.")]
    [InlineData("Write tests with xUnit.", "All tests use NUnit.")]
    [InlineData("Always use gRPC.", "Prefer REST.")]
    [InlineData("Prefer records over classes.", "Prefer classes to records.")]
    [InlineData("Indent with 2 spaces.", "Indent with four spaces.")]
    [InlineData("Format before you build.", "Build first, then format.")]
    [InlineData("Sign every tag.", "## Never|- Sign tags")]
    [InlineData("Commit `yarn.lock`.", "Never commit:|- `yarn.lock`")]
    [InlineData("Use tuples as return types.", "Tuples are not to be used as return types.")]
    [InlineData("Edit `schema.sql` by hand.", "Leave `schema.sql` untouched.")]
    [InlineData("Keep functions under 30 lines.", "Functions must be at least 50 lines.")]
    [InlineData("Set the lease to 2 minutes.", "Set the lease to 90 seconds.")]
    [InlineData("Target `net8.0`.", "Target `net10.0`.")]
    [InlineData("Use `eval` for formulas.", "Never use `eval` or `exec`.")]
    public void A_contradiction_is_an_error(string first, string second) =>
        Assert.Single(Check(first, second).Of("SKE2001"));

    [Theory]
    [InlineData("Never use snapshot tests.", "Consider snapshot tests for large views.")]
    [InlineData("Always add a changelog entry.", "Do not add a changelog entry for typo fixes.")]
    [InlineData("Render reports with Acme.", "Render reports with Zenith.")]
    [InlineData("Store durations as ticks.", "Store durations as text.")]
    [InlineData("Run the linter before editing.", "Run the linter after editing.")]
    [InlineData("Wrap every reply in a `result` envelope.", "No envelopes around replies.")]
    [InlineData("End lists with a trailing comma.", "Remove the trailing comma from lists.")]
    public void A_doubt_makes_it_an_info(string first, string second)
    {
        var run = Check(first, second);

        Assert.Empty(run.Of("SKE2001"));
        Assert.Single(run.Of("SKE2002"));
    }

    [Theory]
    // Rules that agree, or differ in a word that matters.
    [InlineData("Always pass the token.", "Never forget to pass the token.")]
    [InlineData("Use queries that are prepared.", "Never use queries that aren't prepared.")]
    [InlineData("Use non-blocking sockets.", "Never use blocking sockets.")]
    [InlineData("Copy fixtures from the archive.", "Never copy fixtures into the archive.")]
    [InlineData("Never delete release tags after merging.", "Delete scratch tags after merging.")]
    [InlineData("Mail users who opted in.", "Never mail users who opted out.")]
    [InlineData("Use tabs to group the options of a dialog.", "Use spaces, never tabs, to indent.")]
    [InlineData("Use `is null` instead of `== null`.", "Check arguments with `is null`.")]
    [InlineData("Prefer `Span` over `Memory`.|- Prefer `Memory` over `byte[]`.", "Be brief.")]
    [InlineData("Use `===` over `==` and `!==` over `!=`.", "Use `!==` for strict checks.")]
    [InlineData("Touch zero generated files.", "Never edit generated files.")]
    [InlineData("Start pipelines with plain data.", "Avoid using a pipeline just once.")]
    [InlineData("Delete a branch if it is merged.", "Never delete a branch that is not merged.")]
    [InlineData("If the ticket is in German, reply in German.", "If the ticket is in French, reply in French.")]
    [InlineData("`ReadAll` does not close the stream.", "Always close the stream of `ReadAll`.")]
    // One common word, or a noun that looks like a verb.
    [InlineData("Retire a switch with warnings first.", "Do not introduce new warnings.")]
    [InlineData("Use `switch` expressions for clear flow.", "Never remove or rename switches.")]
    [InlineData("Use descriptive names.", "Avoid using 'name' in a name.")]
    [InlineData("Follow established design patterns.", "## Exclude Patterns")]
    // Values.
    [InlineData("Batch at least 10 rows.", "Batch at most 500 rows.")]
    [InlineData("Set the lease to 2 minutes.", "Set the lease to 120 seconds.")]
    [InlineData("Indent YAML with 2 spaces.", "Indent C# with 4 spaces.")]
    [InlineData("Test Layer 2.", "Test Layer 3.")]
    [InlineData("Use `stackalloc` for buffers under 1 KB.", "Do not use `stackalloc` for buffers over 4 KB.")]
    [InlineData("First, scale the pool to 0 workers.", "Finally, scale the pool to 8 workers.")]
    // Tables, enumerations and labels.
    [InlineData("¦ Measure ¦ Good ¦ Poor ¦|¦-¦-¦-¦|¦ Depth ¦ <3 ¦ >9 ¦", "Be brief.")]
    [InlineData("¦ Model ¦ Window ¦|¦-¦-¦|¦ Orca 2.1 ¦ large ¦|¦ Orca 3.5 ¦ large ¦", "Be brief.")]
    [InlineData("Always ask which format to use:|- Terraform|- Bicep", "Be brief.")]
    [InlineData("- Handlers: suffix with `Handler`|- Jobs: suffix with `Job`", "Be brief.")]
    [InlineData("Major versions: drop old flags.", "Patch versions: never drop old flags.")]
    [InlineData("Include files that:|- explain the design", "Exclude files that:|- hold data")]
    // Conditions and exceptions.
    [InlineData("## Debug builds|- Disable inlining.", "## Release builds|- Enable inlining.")]
    [InlineData("Is it a timeout? Resend the message.", "Is it a rejection? Never resend the message.")]
    [InlineData("On Monday, load prices before stock.", "At year end, load stock before prices.")]
    [InlineData("Never write partial classes. Generators are exempt.", "Write partial classes for generators.")]
    [InlineData("Never use `dynamic`, except for COM.", "Use `dynamic` for COM.")]
    // What gives no order.
    [InlineData("Never use `Thread.Sleep`.", "## Examples|- Use `Thread.Sleep`.")]
    [InlineData("Never use `Thread.Sleep`.", "Reject changes that:|- Use `Thread.Sleep`")]
    [InlineData("Never use `Thread.Sleep`.", "```|Use Thread.Sleep.|```")]
    [InlineData("Never use `Thread.Sleep`.", "> Use `Thread.Sleep`.")]
    [InlineData("Never use `Thread.Sleep`.", "- [ ] Use `Thread.Sleep`")]
    [InlineData("Never use `Thread.Sleep`.", "<example>|Use `Thread.Sleep`.|</example>")]
    [InlineData("Never use `Thread.Sleep`.", "Two old tests still use `Thread.Sleep`.")]
    [InlineData("Use bun.", "The plug-in is npm-only.")]
    [InlineData("Verwende immer Tabs.", "Verwende niemals Tabs.")]
    public void A_near_miss_is_no_error(string first, string second) =>
        Assert.Empty(Check(first, second).Of("SKE2001"));

    [Fact]
    public void The_config_extends_the_word_lists()
    {
        (string, string)[] files =
        [
            ("AGENTS.md", "- Send mail through Pigeon.\n- Frobnicate widgets.\n- Keep the cache for 2 fortnights.\n"),
            ("CLAUDE.md", "- Use Raven for mail.\n- Never frobnicate gadgets.\n- Keep the cache for 3 weeks.\n"),
        ];
        const string Config = """
            vocabulary:
              verbs: [frobnicate]
              synonyms: [[widget, gadget]]
              alternatives: [{ one_of: [Pigeon, Raven], about: [mail, send] }]
              units: { time: { fortnight: 1209600000 } }
            """;

        Assert.Empty(Checked.Files(files).Of("SKE2001"));
        Assert.Equal(3, Checked.Files([.. files, ("skilleval.yaml", Config)]).Of("SKE2001").Count);
    }

    private static Checked Check(string first, string second)
    {
        static string Text(string text) => "# Rules\n\n" + text.Replace('|', '\n').Replace('¦', '|') + "\n";
        return Checked.Files(("AGENTS.md", Text(first)), ("CLAUDE.md", Text(second)));
    }
}
