using System.Collections;
using System.Text.RegularExpressions;
using Microsoft.Build.Framework;
using SkillEval.Cli.MSBuild;

namespace SkillEval.Tasks;

/// <summary>
/// The task of <c>EvalProbes</c> and <c>EvalBaseline</c>. It gets the facts of every project in the solution; the first
/// project to arrive starts one engine for all of them, and the others take its answer.
/// </summary>
public sealed class RunForAllProjects : EngineTask
{
    /// <summary><c>probes</c> or <c>baseline</c>.</summary>
    [Required]
    public string Job { get; set; } = "";

    /// <summary>The project that runs the job and shows its messages, for a job that is a test.</summary>
    public string? TestProject { get; set; }

    private protected override Answer Ask()
    {
        var requests = Facts
            .GroupBy(fact => fact.GetMetadata("Of"))
            .OrderBy(project => project.Key, StringComparer.Ordinal)
            .SelectMany(RequestsOf)
            .GroupBy(request => request.Hash(), (_, same) => same.First())
            .ToList();
        var name = BuildCache.NameFor(string.Concat(requests.Select(request => request.Hash())));
        var job = new JobFolder(Path.Combine(BuildFolder, $"{Job}-{name}"));

        using (FileLock.Acquire(Path.Combine(BuildFolder, "jobs.lock"), Cancellation))
        {
            if (!Directory.Exists(job.Folder))
            {
                job.Save(requests);
            }
        }

        if (!File.Exists(job.AnswerPath))
        {
            Start(job);
        }

        var answer = Read(job.AnswerPath);
        return TestProject is null ? answer : answer with { Messages = [] };
    }

    private IEnumerable<Request> RequestsOf(IEnumerable<ITaskItem> facts)
    {
        var project = new ProjectRequest(facts, Engine, isLive: Job == EngineCommand.Probes);
        var output = project.Output ?? Path.Combine(WorkFolder.Open(project.Root), "reports");
        var alone = project.ToRequest(output, project.MayHaveOwn());

        // A baseline must hold what a build of the solution finds, and what a build of one project does.
        return Job == EngineCommand.Baseline && project.ForSolution(output) is { } shared ? [shared, alone] : [alone];
    }

    // No lock may be held while MSBuild is asked for anything. It starts and resumes no work while too many tasks wait,
    // so the holder would never get its turn. MSBuild itself runs the test project once, however many projects ask.
    private void Start(JobFolder job)
    {
        if (TestProject is null)
        {
            Engine.RunJob(Job, job, line => Log.LogMessage(MessageImportance.High, "{0}", line), Cancellation);
            return;
        }

        var properties = new Hashtable
        {
            ["_SkillEvalJob"] = Escape(job.Folder),
            ["_SkillEvalEngine"] = Escape(EnginePath),
            ["_SkillEvalHost"] = Escape(DotNetHost ?? ""),
        };
        BuildAlone(TestProject, "LiveTests", properties);
        Cancellation.ThrowIfCancellationRequested();
    }

    private static string Escape(string path) =>
        Regex.Replace(path, "[%*?@$();']", special => $"%{(int)special.Value[0]:x2}");
}
