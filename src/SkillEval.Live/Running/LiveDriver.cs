using SkillEval.Core.Configuration;
using SkillEval.Core.Discovery;
using SkillEval.Core.Grading;
using SkillEval.Core.Model;
using SkillEval.Core.Policy;
using SkillEval.Core.Reports;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;
using SkillEval.Live.Calls;
using SkillEval.Live.Kinds;
using SkillEval.Live.Planning;
using SkillEval.Live.Processes;
using SkillEval.Live.Sandboxes;

namespace SkillEval.Live.Running;

/// <summary>One scope to test: the paths of a command, or one project of a build.</summary>
/// <param name="Folder">The folder that the transcript's path is relative to.</param>
internal sealed record LiveRequest(FileTree Tree, Scope Scope, Config Config, string Folder)
{
    /// <summary>The last word on each warning, in a build.</summary>
    public Func<Rule, Severity>? Adjust { get; init; }
}

/// <summary>What came of one request.</summary>
internal sealed record LiveOutcome(Verdict Verdict, RunResult Result, IReadOnlyList<Exchange> Exchanges);

/// <summary>
/// Takes a live run from requests to verdicts, for <c>skilleval test</c> and for <c>EvalProbes</c> alike. Plans and
/// outcomes are in the order of the requests.
/// </summary>
/// <param name="trusted">Whether the repository's files may ask for anything.</param>
internal sealed class LiveDriver(IReadOnlyList<LiveRequest> requests, Machine machine, bool trusted) : IDisposable
{
    private readonly ScratchFolders _scratch = new();

    /// <summary>What earlier engines of the same build have used of the budget.</summary>
    public Spending Spent { get; init; } = Spending.None;

    /// <summary>Where the engines of one build note their journals, so that none pays for another's reply.</summary>
    public string? BuildFolder { get; init; }

    public bool IsDryRun => requests.Any(request => request.Config.Get(LiveSettings.DryRun));

    /// <exception cref="InputException">The settings do not go together.</exception>
    public IReadOnlyList<Plan> Plans => field ??= [.. requests.Select(MakePlan)];

    /// <exception cref="InputException">The settings do not go together.</exception>
    public PlanSummary Summary => field ??= PlanSummary.Of(Schedule);

    private Schedule Schedule => field ??= new Schedule(Plans, Spent);

    /// <summary>Runs the plans within one budget, and has policy judge each.</summary>
    /// <exception cref="InputException">A key, a sandbox or trust is missing. Nothing has been paid for.</exception>
    public async Task<List<LiveOutcome>> RunAsync(Action<Progress> progress, CancellationToken cancellation)
    {
        var ready = await Preflight.RunAsync(Plans);
        var journal = JournalFile.Open(Schedule, BuildFolder);
        var recordings = await ScheduleRunner.RunAsync(Schedule, ready, journal, progress, cancellation);
        foreach (var (index, plan) in Plans.Index().Where(each => each.Item.Records))
        {
            var record = recordings[index].Record;
            var note = VerdictRecorder.Write(plan, record);
            recordings[index] = recordings[index] with { Record = record with { Notes = [.. record.Notes, note] } };
        }

        return [.. recordings.Select((recording, i) => Judge(Plans[i].Analysis, recording, requests[i].Adjust))];
    }

    /// <summary>Writes the transcripts that the requests ask for. Those that name one file share it.</summary>
    public void WriteTranscripts(IReadOnlyList<LiveOutcome> outcomes)
    {
        var files = requests
            .Zip(outcomes, (request, outcome) => (request, outcome))
            .GroupBy(each => each.request.Config.Get(LiveSettings.Transcript));
        foreach (var file in files.Where(file => file.Key is not null))
        {
            var path = Path.GetFullPath(file.Key!, file.First().request.Folder);
            AtomicFile.Write(path, TranscriptFile.Render([.. file.Select(each => each.outcome)]));
        }
    }

    public void Dispose() => _scratch.Dispose();

    private static LiveOutcome Judge(Analysis analysis, Recording recording, Func<Rule, Severity>? adjust)
    {
        var verdict = Verdict.Of(analysis, recording.Record, adjust);
        return new LiveOutcome(verdict, RunResults.Of(analysis, verdict), recording.Exchanges);
    }

    private Plan MakePlan(LiveRequest request)
    {
        var analysis = LiveAnalysis.Run(request.Tree, request.Scope, request.Config);

        // A damaged file would otherwise show only when all has been paid for.
        VerdictFile.Load(request.Tree);
        Baseline.Load(request.Tree, Baseline.PathIn(request.Config));
        return Planner.Make(new PlanInput(analysis, LiveAnalysis.SuitesOf(analysis), machine, _scratch, trusted));
    }
}
