namespace SkillEval.Live.Processes;

/// <summary>Runs git in a folder of this machine.</summary>
/// <param name="Program">Its full path, or its name to have the system look for it.</param>
internal sealed record Git(string Program, string Folder, IReadOnlyDictionary<string, string> Variables)
{
    public TimeSpan Timeout { get; init; } = System.Threading.Timeout.InfiniteTimeSpan;

    public Exit Run(params string[] arguments) => Run(arguments, onLine: null);

    /// <summary>All the lines that a command prints, however many. None when it fails.</summary>
    public List<string> Lines(params string[] arguments)
    {
        List<string> lines = [];
        var exit = Run(arguments, line =>
        {
            lines.Add(line.TrimEnd('\r'));
            return true;
        });
        return exit.Succeeded ? lines.FindAll(line => line != "") : [];
    }

    private Exit Run(string[] arguments, Func<string, bool>? onLine)
    {
        var launch = new Launch([Program, .. arguments], Timeout)
        {
            Folder = Folder,
            Environment = Variables,
            OnLine = onLine,
        };
        return ChildProcess.RunAsync(launch, CancellationToken.None).GetAwaiter().GetResult();
    }
}
