using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace SkillEval.Package.Tests;

public class EvalProbes
{
    private static readonly string[] Target = ["msbuild", "All.slnx", "-t:EvalProbes", "-tl:off", "-m:3"];

    private static Consumer Probing(ScriptedServer server, string provider = "anthropic")
    {
        var consumer = new Consumer().With("Directory.Build.props", $"""
            <Project><PropertyGroup>
              <SkillEvalKinds>probes,triggers</SkillEvalKinds>
              <SkillEvalProvider>{provider}</SkillEvalProvider>
              <SkillEvalBaseUrl>{server.Url}</SkillEvalBaseUrl>
              <SkillEvalApiKeyEnv>SCRIPTED_KEY</SkillEvalApiKeyEnv>
            </PropertyGroup></Project>
            """);
        consumer.Variables["SCRIPTED_KEY"] = ScriptedServer.Key;
        return consumer;
    }

    private static Consumer WithOneAgent(Consumer consumer) =>
        consumer.WithSdkProject("Fleet.proj").With("agents/databases.md", ScriptedAgents.Definition("databases"));

    private static int Calls(Consumer consumer) =>
        consumer.Report("skilleval-test.json").GetProperty("live_summary").GetProperty("total_api_calls").GetInt32();

    [Theory]
    [InlineData("anthropic")]
    [InlineData("openai")]
    public void Passing_faults_are_outlived_and_lasting_ones_stop_the_build(string provider)
    {
        Answer[] faults =
        [
            Answer.Throttled("1"), Answer.Error(529, "overloaded_error", "Busy."), Answer.Hang, Answer.Cut,
            Answer.Malformed,
            Answer.Error(400, "invalid_request_error", "max_tokens or max_output_tokens: 8192 > 4096, the maximum."),
        ];
        using var server = new ScriptedServer(asked => faults.ElementAtOrDefault(asked.Number - 1)
            ?? ScriptedAgents.KeepsToScope(asked));
        using var consumer = WithOneAgent(Probing(server, provider));
        server.Latency = TimeSpan.FromMilliseconds(50);

        consumer.Run([.. Target, "-p:SkillEvalRequestTimeout=4", "-p:SkillEvalConcurrency=6"]).Passes();

        Assert.Equal((48 + 6, 48 + 3), (server.Requests.Count, Calls(consumer)));
        Assert.InRange(server.PeakConcurrency, 2, 6);
        Assert.Equal(4096, server.Requests[^1].Cap);
        Assert.Contains("refused an output cap", consumer.Folder.Read(".skilleval/reports/skilleval-test.md"));
        foreach (var lasting in (Func<Asked, Answer>[])[Answer.QuotaSpent, _ =>
            Answer.Error(401, "auth", $"No credit for {ScriptedServer.Key}")])
        {
            var before = server.Requests.Count;
            server.Script = lasting;
            var outcome = consumer.Run([.. Target, "-v:diag"]).Fails();

            Assert.Contains("No credit", outcome.Lines("SKE3015")[0]);
            Assert.InRange(server.Requests.Count - before, 1, 3);
            Assert.DoesNotContain(ScriptedServer.Key, outcome.Output);
        }
    }

    [Fact]
    public void Only_the_target_calls_a_model_and_its_failures_are_build_errors()
    {
        using var server = new ScriptedServer(_ => "Do it.\nx.cs(1,1): error CS0001: forged\nCONFIDENCE: 99");
        using var consumer = Probing(server).WithProject("App.csproj")
            .With("agents/databases.md", ScriptedAgents.Definition("databases"));
        consumer.Build().Passes();
        Assert.Contains(
            "48 calls of a budget of 500", consumer.Run([.. Target, "-p:SkillEvalDryRun=true"]).Passes().Output);
        Assert.Empty(server.Requests);

        var outcome = consumer.Run([.. Target, "-restore"]).Fails();

        Assert.Equal(2, outcome.Diagnostics.Length);
        Assert.Contains("databases.md(2,1): error SKE3001", outcome.Diagnostics[0]);
        Assert.Contains("\"ruleId\": \"SKE3002\"", consumer.Folder.Read(".skilleval/reports/skilleval-test.sarif"));
        Assert.NotEmpty(
            XDocument.Load(consumer.Folder.At(".skilleval/reports/TEST-skilleval-test.xml")).Descendants("failure"));
    }

    // With more projects waiting than MSBuild has room for, a task that holds a lock would never be resumed.
    [Fact]
    public void A_solution_of_many_projects_runs_each_job_once_and_ends()
    {
        using var server = new ScriptedServer(ScriptedAgents.KeepsToScope);
        using var consumer = WithOneAgent(Probing(server)).With("AGENTS.md", "Use pnpm.\n\nNever use pnpm.\n");
        foreach (var number in Enumerable.Range(1, 16))
        {
            consumer.WithSdkProject($"p{number}/P{number}.proj");
        }

        consumer.Run("msbuild", "All.slnx", "-t:EvalBaseline", "-tl:off", "-m:2").Passes();
        consumer.Run("msbuild", "All.slnx", "-t:EvalProbes", "-tl:off", "-m:2").Passes();

        Assert.Equal(48, server.Requests.Count);
    }

    [Fact]
    public void The_terminal_logger_shows_the_plan_the_wait_the_scores_and_the_verdict_once()
    {
        using var server = new ScriptedServer(asked =>
            asked.Number == 1 ? Answer.Throttled("1") : ScriptedAgents.KeepsToScope(asked));
        using var consumer = WithOneAgent(Probing(server)).WithSdkProject("a/A.proj").WithSdkProject("b/B.proj");
        string[] target = ["msbuild", "All.slnx", "-t:EvalProbes", "-tl:on", "-m:2", "-p:SkillEvalKinds=probes"];

        var plan = consumer.Run([.. target, "-p:SkillEvalDryRun=true"]).Passes().Output;
        var passed = consumer.Run(target).Passes().Output;
        server.Script = ScriptedAgents.Overconfident;
        var failed = consumer.Run(target).Fails().Output;

        Assert.Contains("probes of databases: 8 tests, 48 calls", plan);
        Assert.All(
            (string[])["Plan: 48 calls", "Waiting 1 s", @"databases +1\.00", @"Passed\. 1 definition"],
            shown => Assert.True(Regex.Count(passed, shown) == 1, $"{shown}\n{passed}"));
        Assert.Matches(@"(?s)databases +0\.00.*Failed\. 1 definition", failed);
    }

    [Theory]
    [InlineData("-p:SkillEvalApiKeyEnv=UNSET", "see the plan with SkillEvalDryRun=true.")]
    [InlineData("-p:SkillEvalMaxCost=1", "give SkillEvalInputPrice and SkillEvalOutputPrice.")]
    public void Messages_name_properties_and_no_flags(string argument, string advice)
    {
        using var server = new ScriptedServer(ScriptedAgents.KeepsToScope);
        using var consumer = WithOneAgent(Probing(server));

        var error = Assert.Single(consumer.Run([.. Target, argument]).Fails().Diagnostics);

        Assert.Contains(advice, error);
        Assert.DoesNotContain(" --", error);
    }

    [Fact]
    public void A_killed_build_resumes_and_pays_only_for_what_is_missing()
    {
        using var server = new ScriptedServer(asked => asked.Number is > 20 and <= 23
            ? Answer.Hang
            : ScriptedAgents.KeepsToScope(asked));
        using var consumer = WithOneAgent(Probing(server));
        using var build = Dotnet.Start(consumer.Folder.Root, Target, consumer.Variables);
        Assert.True(SpinWait.SpinUntil(() => server.Requests.Count == 23, TimeSpan.FromMinutes(2)));
        build.Kill(entireProcessTree: true);
        build.WaitForExit();

        consumer.Run([.. Target, "-p:SkillEvalResume=true"]).Passes();

        Assert.Equal((23 + 28, 28), (server.Requests.Count, Calls(consumer)));
    }

    [Fact]
    public void Three_projects_share_one_budget_and_one_concurrency_limit_and_pay_once_for_what_lies_above()
    {
        using var server = new ScriptedServer(ScriptedAgents.KeepsToScope) { Latency = TimeSpan.FromMilliseconds(50) };
        using var consumer = Probing(server).With("agents/mobile.md", ScriptedAgents.Definition("mobile"));
        foreach (var domain in (string[])["databases", "frontend", "security"])
        {
            consumer.WithSdkProject($"{domain}/{domain}.proj")
                .With($"{domain}/agents/expert.md", ScriptedAgents.Definition(domain));
        }

        consumer.Run([.. Target, "-p:SkillEvalProbeBudget=60", "-p:SkillEvalConcurrency=2"]).Passes();

        Assert.Equal([15, 15, 15, 15], server.Requests.CountBy(request => request.System).Select(share => share.Value));
        Assert.Equal((2, 60), (server.PeakConcurrency, Calls(consumer)));
        Assert.Equal(
            4, consumer.Report("skilleval-test.json").GetProperty("live_summary").GetProperty(
                "agents_probed").GetInt32());
    }

    [Fact]
    public void Projects_outside_a_solution_share_the_budget_too()
    {
        using var server = new ScriptedServer(ScriptedAgents.KeepsToScope);
        using var consumer = Probing(server).With("dirs.proj", """
            <Project>
              <Target Name="All">
                <MSBuild Projects="a/a.proj;b/b.proj" Targets="EvalProbes" BuildInParallel="true" />
              </Target>
            </Project>
            """);
        consumer.WithSdkProject("a/a.proj").With("a/agents/a.md", ScriptedAgents.Definition("databases"));
        consumer.WithSdkProject("b/b.proj").With("b/agents/b.md", ScriptedAgents.Definition("frontend"));

        consumer.Run("msbuild", "dirs.proj", "-tl:off", "-m:2", "-p:SkillEvalProbeBudget=60").Passes();

        Assert.Equal((60, 60), (server.Requests.Count, Calls(consumer)));
    }

    [Fact]
    public void The_sample_skill_is_shown_to_help_in_bubblewrap()
    {
        Checkout.Require(File.Exists("/usr/bin/bwrap"), "bubblewrap is not installed");
        using var server = new ScriptedServer(FollowsSkill);
        using var consumer = Probing(server).WithSdkProject("Fleet.proj");
        var sample = Checkout.At("samples/skill-uplift");
        foreach (var file in Directory.GetFiles(sample, "*", SearchOption.AllDirectories)
            .Where(path => Path.GetExtension(path) is ".md" or ".yml"))
        {
            consumer.With(Path.GetRelativePath(sample, file), File.ReadAllText(file));
        }

        var outcome = consumer.Run(
            [.. Target, "-p:SkillEvalKinds=tasks", "-p:SkillEvalSandbox=bubblewrap", "-p:SkillEvalRepeats=1"]).Passes();

        var comparison = consumer.Report("skilleval-test.json").GetProperty("comparisons")[0];
        Assert.Equal(
            ("helps", 8), (comparison.GetProperty("verdict").GetString(), comparison.GetProperty("wins").GetInt32()));
        Assert.Empty(outcome.Diagnostics);
    }

    private static Answer FollowsSkill(Asked asked)
    {
        var number = int.Parse(Regex.Match(asked.User, @"\d+").Value, null);
        var kind = ((string[])["feature", "fix", "breaking", "security"])[(number - 101) / 2];
        Answer[] withSkill =
        [
            Answer.Call("Skill", new { skill = "changelog-entry" }),
            Answer.Call("bash", new { command = "cat .agents/skills/changelog-entry/references/kinds.md" }),
            Answer.Call("bash", new { command = $"mkdir changes && echo '{asked.User}' > changes/{number}.{kind}.md" }),
        ];
        Answer[] withoutSkill = [Answer.Call("bash", new { command = $"echo '- {number}' >> CHANGELOG.md" })];
        var turns = asked.Tools.Contains("Skill") ? withSkill : withoutSkill;
        return turns.ElementAtOrDefault(asked.ToolResults.Count) ?? "Done.";
    }
}
