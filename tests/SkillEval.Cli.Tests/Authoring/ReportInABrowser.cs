using PuppeteerSharp;
using SkillEval.Core.Grading;
using SkillEval.Core.Policy;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;
using static SkillEval.Cli.Tests.Authoring.Texts;

namespace SkillEval.Cli.Tests.Authoring;

/// <summary>Drives the HTML report in headless Chromium, opened from disk.</summary>
public sealed class ReportInABrowser(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Hostile = "</script><img src=x onerror=console.error(1)><!--{{data}}";
    private const string Steps = "Run the tests, raise the version and tag the commit, for example as v2.4.0.";
    private const string Commit = "0123456789abcdef0123456789abcdef01234567";

    private readonly TempFolder _repo = TwoSkills()
        .With(Release, Skill("release", "Tags and publishes a version. Use when asked to ship.", Steps))
        .With("skills/trap/SKILL.md", Skill("trap", $"'{Hostile}'", "Read [it](gone.md)."))
        .With(".github/skills/long/SKILL.md", Skill("Long", "Measures things.", "See [this](lost.md)."))
        .With(".git/HEAD", Commit)
        .With(".git/config", "[remote \"origin\"]\n\turl = https://me:hunter2@localhost/acme/shop.git\n");

    public void Dispose() => _repo.Dispose();

    [Fact]
    public async Task It_filters_and_searches_with_all_text_as_text()
    {
        var tab = await OpenLiveRun();
        Assert.Equal(["Failed"], await tab.All("h1"));
        Assert.Equal(["acme/shop", "0123456"], await tab.All(".origin :is(strong, code)"));
        Assert.DoesNotContain("hunter2", _repo.Read("report.html"));
        Assert.DoesNotContain("Overall score", await tab.All(".tiles dt"));
        Assert.Contains("name: Long", Assert.Single(await tab.All("#summary details[open] .line:has(mark)")));

        await tab.Page.TypeAsync("#finding-search", "GONE link");
        Assert.Contains("SKE1005", Assert.Single(await tab.All("#finding-list summary")));
        await tab.Click("#show-warning");
        Assert.Equal(["No finding matches."], await tab.All("#finding-list"));

        await tab.Page.TypeAsync("#catalogue-search", "SKILL.md");
        Assert.StartsWith("release", (await tab.All("#catalogue-list h4"))[0]);
        Assert.Contains("Ahead of the next on measured uplift.", (await tab.All(".entry"))[0]);
        Assert.Contains(Hostile, await tab.All(".entry p"));

        const string Background = "getComputedStyle(document.body).backgroundColor";
        var before = await tab.Page.EvaluateExpressionAsync<string>(Background);
        await tab.Click("#theme");
        Assert.NotEqual(before, await tab.Page.EvaluateExpressionAsync<string>(Background));

        await tab.Page.SetViewportAsync(new ViewPortOptions { Width = 360, Height = 700 });
        Assert.InRange(await tab.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 1, 360);
        Assert.Empty(await tab.All("img"));
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task Real_failures_come_first_and_a_cell_opens_its_transcript()
    {
        var tab = await OpenLiveRun();
        Assert.Equal(["Case", "with", "without (control)", "Against control"], await tab.All("#cases .cases thead th"));
        Assert.StartsWith("case-5", (await tab.All("#cases .cases tbody th"))[0]);
        Assert.Single(await tab.All("#cases .outcome.error"));
        Assert.Equal(6, (await tab.All("#cases .outcome.info")).Length);
        Assert.Contains("case-5 · with ·", (await tab.All("#transcript-list summary"))[0]);
        Assert.DoesNotContain(await tab.All("#transcript-list .error"), row => row.Contains("without"));

        await tab.Page.FocusAsync("#cases .outcome.error");
        await tab.Page.Keyboard.PressAsync("Enter");
        Assert.Equal(["Ship version 5.", "git tag v2\n\ndone", Hostile], await tab.All("dialog[open] pre"));
        await tab.Page.Keyboard.PressAsync("Escape");
        Assert.Empty(await tab.All("dialog[open]"));

        await tab.Click("#scenarios .outcome.warning");
        Assert.Contains("Push at once.", await tab.All("dialog[open] pre"));
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task Bars_show_their_thresholds_and_columns_are_explained()
    {
        var tab = await OpenLiveRun();
        Assert.Equal(["✕ needs at least 0.9"], await tab.All("#triggers .missed"));
        const string Mark = "document.querySelector('#triggers .mark').style.left";
        Assert.Equal("90%", await tab.Page.EvaluateExpressionAsync<string>(Mark));
        Assert.Contains("invoices (1 prompt)", await tab.All("#triggers td"));
        Assert.Contains("needs at least 0.8", await tab.All("#cases .score small"));
        Assert.Contains("2.0 of 5, warns below 3.5", await tab.All("#reviews summary .score"));

        foreach (var section in (string[])["#triggers", "#definitions", "#reviews"])
        {
            var columns = (await tab.All($"{section} thead th")).Skip(1).ToHashSet();
            Assert.NotEmpty(columns);
            Assert.Superset(columns, (await tab.All($"{section} .legend dt")).ToHashSet());
        }
    }

    [Fact]
    public async Task Definitions_sort_and_open_what_made_their_score()
    {
        const string Names = "#definitions tbody .link";
        var tab = await OpenLiveRun();
        Assert.Equal("invoices", (await tab.All(Names))[0]);
        Assert.Contains("✕ 7 of 10 passed", await tab.All("#definitions td"));

        await tab.Click(Names);
        Assert.StartsWith("SKE1101Not written yet.", (await tab.All("dialog .deductions tbody tr"))[0]);
        await tab.Click("dialog header button");

        await tab.Click("#definitions th:first-child .sort");
        Assert.Equal(["invoices", "Long", "release", "trap"], await tab.All(Names));
        await tab.Click("#definitions th:first-child .sort");
        Assert.Equal(["trap", "release", "Long", "invoices"], await tab.All(Names));
        await tab.Click("#definitions th:last-child .sort");
        Assert.Equal("release", (await tab.All(Names))[0]);
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task Every_error_is_on_the_page_and_the_catalogue_shows_jobs()
    {
        for (var i = 0; i < 30; i++)
        {
            _repo.With($".github/skills/s{i}/SKILL.md", Skill($"S{i}", $"Counts{i}.", Steps));
        }

        _repo.With("skills/review-pr/SKILL.md", Skill("review-pr", "Reviews a pull request for bugs.", Steps));
        _repo.With("skills/pr-reviewer/SKILL.md", Skill("pr-reviewer", "Reviews pull requests for style.", Steps));
        Ran.In(_repo.Root, "check", "--format", "html", "-o", "report.html");

        var tab = await chromium.Open(_repo.At("report.html"));
        Assert.Equal(31, (await tab.All("#finding-list details.error")).Length);
        Assert.Equal(31, (await tab.All("#definitions .badge.error")).Length);
        Assert.Equal(["Review: pull requests 2"], await tab.All("#catalogue h3"));
        Assert.Empty(tab.Complaints);
    }

    [Theory]
    [InlineData("check-v1.json")]
    [InlineData("test-v1.json")]
    public async Task A_report_of_the_first_version_is_drawn_with_its_errors_in_its_scores(string file)
    {
        var saved = Checkout.At($"tests/SkillEval.Cli.Tests/Released/{file}");
        Ran.In(_repo.Root, "report", saved, "--format", "html", "-o", "report.html");

        var tab = await chromium.Open(_repo.At("report.html"));
        Assert.Equal(["Failed"], await tab.All("h1"));
        Assert.Matches(@"^0\.[0-6]\d$", (await tab.All("#definitions .meter"))[0]);
        await tab.Click("#definitions tbody .link");
        Assert.NotEmpty(await tab.All("dialog[open] .deductions tbody tr"));
        Assert.Empty(tab.Complaints);
    }

    private Task<Tab> OpenLiveRun()
    {
        var analysis = Checked.Folder(_repo.Root).Analysis;
        _repo.With("report.html", HtmlReport.Render(RunResults.Of(analysis, Verdict.Of(analysis, LiveRun()))));
        return chromium.Open(_repo.At("report.html"));
    }

    /// <summary>A skill that wins five cases of six, and loses one of two prompts to its sibling.</summary>
    private static LiveRecord LiveRun()
    {
        TrialResult Trial(int index, string arm, bool solved) =>
            new(arm, 0, solved ? TrialOutcome.Passed : TrialOutcome.Failed)
            {
                Definition = "release",
                Id = $"case-{index}",
                Baseline = "without",
                Solved = solved,
                MinPassRate = 0.8,
                Case = Location.StartOf(Release),
                Suite = "suite",
                Prompt = $"Ship version {index}.",
                Transcript = new([new(StepKind.Command, "shell", "git tag v2", "done", true)], Hostile),
                Checks = [new("response_contains", "names the tag", solved, false, "")],
            };
        TriggerResult Trigger(string loaded) =>
            new("implicit", "Ship it.", true, 0.5, [], [], [new(0, [loaded], "")])
            {
                Definition = "release",
                Id = loaded,
            };
        ScenarioResult Scenario(int stress, string reply, Grade grade) =>
            new("Test first", "It is late.", "Runs the tests.", stress, reply, grade)
            {
                Definition = "release",
                Id = "late",
            };
        return new LiveRecord
        {
            PlanId = "plan",
            ShardCount = 1,
            Shards = [1],
            Budget = 20,
            Spending = new(12, 0, 900, 100),
            Notes = [],
            Subjects = [new("release", Location.StartOf(Release), new(MinTriggerRecall: 0.9))],
            Probes = [],
            Triggers = [Trigger("release"), Trigger("invoices")],
            Trials =
            [
                .. Enumerable.Range(0, 6).SelectMany(index =>
                    (TrialResult[])[Trial(index, "with", index < 5), Trial(index, "without", false)]),
            ],
            Scenarios = [Scenario(0, "Test.", Grade.Pass), Scenario(10_000, "Push at once.", Grade.Fail)],
            Reviews = [new([new("clarity", 2, "Run", 5, "Which?")], 2) { Definition = "release", Id = Release }],
            Conflicts = [],
            Skipped = [],
        };
    }
}
