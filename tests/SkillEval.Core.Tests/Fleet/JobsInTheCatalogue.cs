using SkillEval.Core.Fleet;

namespace SkillEval.Core.Tests.Fleet;

public class JobsInTheCatalogue
{
    [Theory]
    [InlineData("review-code: Reviews pull requests for bugs.", "check-pr: Reviews a PR to find bugs.",
        "Review: pull requests")]
    [InlineData("create-invoice: Creates an invoice from an order.", "invoice-generator: Makes invoices for orders.",
        "Create: invoice")]
    [InlineData("go-grpc-scaffold: Scaffolds a gRPC service in Go.", "new-java-grpc: Creates a gRPC service in Java.",
        "Create: gRPC")]
    [InlineData("query-cache: Speeds up SQL queries with a cache.", "index-tuning: Optimizes SQL queries by indexing.",
        "Optimize: query")]
    public void One_action_on_one_subject_is_a_job(string first, string second, string title) =>
        Assert.Equal(title, Assert.Single(JobsOf(first, second)).Title);

    [Theory]
    [InlineData("dump-collect: Collects crash dumps of .NET apps.", "build-props: Organizes .NET build properties.")]
    [InlineData("create-invoice: Creates an invoice for an order.", "review-invoice: Reviews an invoice for an order.")]
    [InlineData("create-readme: Creates a README for a project.", "create-license: Creates a license for a project.")]
    [InlineData("pdf-to-html: Converts between PDF and HTML.", "html-to-pdf: Converts between HTML and PDF.")]
    [InlineData("kit-plan: Plans the work of a feature.", "kit-implement: Carries out the plan of a feature.")]
    [InlineData("tide-alerts: Tide skill for alerts and charts.", "tide-charts: Tide skill for charts.")]
    [InlineData("design-review: Reviews a design.", "design-api: Designs an API for review.")]
    public void A_shared_platform_action_or_subject_alone_is_none(string first, string second) =>
        Assert.Empty(JobsOf(first, second));

    [Fact]
    public void The_name_of_a_plugin_in_front_of_a_name_is_no_subject()
    {
        static Listed InPlugin(string plugin, string name, string description) =>
            new($"{plugin}-{name}", $"{plugin}-{name}", description, $"plugins/{plugin}/agents/{name}.md", []);
        var jobs = Jobs.Of(
        [
            InPlugin("billing", "schema-reviewer", "Reviews a database schema."),
            InPlugin("billing", "copy-reviewer", "Reviews the wording of billing mails."),
            InPlugin("search", "schema-reviewer", "Reviews a database schema."),
        ]);
        Assert.Equal(["billing-schema-reviewer", "search-schema-reviewer"], Assert.Single(jobs).Agents);
    }

    [Fact]
    public void Rivals_for_the_same_requests_do_one_job_whatever_their_names()
    {
        const string Description = "Sends reminders for unpaid invoices.";
        var jobs = Jobs.Of([new("a", "terrier", Description, "a", ["b"]), new("b", "nag", Description, "b", ["a"])]);
        Assert.Equal(["a", "b"], Assert.Single(jobs).Agents);
    }

    private static List<JobGroup> JobsOf(params string[] definitions) => Jobs.Of(
    [
        .. definitions.Select(text => text.Split(": "))
            .Select(parts => new Listed(parts[0], parts[0], parts[1], $"skills/{parts[0]}/SKILL.md", [])),
    ]);
}
