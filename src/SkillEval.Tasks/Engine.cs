using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using SkillEval.Cli.MSBuild;

namespace SkillEval.Tasks;

/// <summary>The engine, as a process. None of its dependencies loads into MSBuild or Visual Studio.</summary>
internal sealed class Engine(string path, string host)
{
    private const string TurnOff = "or set SkillEvalEnabled to false.";

    /// <summary>The low byte of the exit code with which <c>dotnet</c> says that it has no fitting runtime.</summary>
    private const int FrameworkMissing = 150;

    /// <summary>Changes whenever the package does, so that an upgrade never reuses an old answer.</summary>
    public string Identity
    {
        get
        {
            var core = new FileInfo(Path.Combine(Path.GetDirectoryName(path)!, "SkillEval.Core.dll"));
            return $"{path} {(core.Exists ? core.Length : 0)} {core.LastWriteTimeUtc.Ticks}";
        }
    }

    /// <param name="onLine">Gets each line that the engine prints. It is text to show, never a result.</param>
    /// <param name="grace">How long a cancelled engine may take to write its reports.</param>
    public void Run(string[] arguments, Action<string> onLine, TimeSpan grace, CancellationToken cancellation)
    {
        using var process = Start(["exec", path, EngineCommand.Marker, .. arguments]);
        var output = process.StandardOutput.ReadToEndAsync();
        var firstLines = new List<string>();
        using (cancellation.Register(() => Stop(process, grace)))
        {
            while (process.StandardError.ReadLine() is { } line)
            {
                onLine(line);
                if (firstLines.Count < 8)
                {
                    firstLines.Add(line.Trim());
                }
            }

            process.WaitForExit();
        }

        cancellation.ThrowIfCancellationRequested();
        var said = $"{string.Join(" ", firstLines)} {output.Result}".Trim();
        if ((process.ExitCode & 0xFF) == FrameworkMissing)
        {
            throw new BuildFault(
                "SKE0003",
                $"SkillEval needs the .NET 10 runtime or a later one, and {host} has none. Install it, {TurnOff}")
            {
                LacksRuntime = true,
            };
        }

        if (process.ExitCode != 0)
        {
            throw new BuildFault(
                "SKE0003",
                $"The SkillEval engine ended with exit code {process.ExitCode}: {said} "
                + $"Check that the .NET 10 runtime is installed and the output folder can be written, {TurnOff}");
        }
    }

    /// <summary>
    /// Runs a job for all projects, once, and one job of a build at a time. A fault becomes its answer, so that each
    /// project learns of it and none pays for the job again.
    /// </summary>
    public void RunJob(string command, JobFolder job, Action<string> onLine, CancellationToken cancellation)
    {
        var buildFolder = Path.GetDirectoryName(job.Folder)!;
        using var turn = FileLock.Acquire(Path.Combine(buildFolder, "engine.lock"), cancellation);
        if (File.Exists(job.AnswerPath))
        {
            return;
        }

        try
        {
            Run([command, job.Folder], onLine, grace: TimeSpan.FromSeconds(15), cancellation);
        }
        catch (BuildFault fault)
        {
            fault.ToAnswer().Save(job.AnswerPath);
        }
    }

    // The engine takes the end of its input for a cancellation. That also stops it when MSBuild is killed.
    private static void Stop(Process process, TimeSpan grace) => ThreadPool.QueueUserWorkItem(_ =>
    {
        try
        {
            process.StandardInput.Close();
            if (!process.WaitForExit((int)grace.TotalMilliseconds))
            {
                process.Kill();
            }
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception or IOException)
        {
            // It has ended already.
        }
    });

    // .NET Standard takes arguments as one string, and splits it by the rules of Windows on every platform.
    private static string Quote(string argument)
    {
        var quotesEscaped = Regex.Replace(argument, @"(\\*)""", @"$1$1\""");
        return $"\"{Regex.Replace(quotesEscaped, @"(\\+)$", "$1$1")}\"";
    }

    private Process Start(string[] arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(host, string.Join(" ", arguments.Select(Quote)))
            {
                UseShellExecute = false,
                CreateNoWindow = true,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardErrorEncoding = Encoding.UTF8,
            });
        }
        catch (Win32Exception error)
        {
            throw new BuildFault(
                "SKE0003",
                $"SkillEval could not start {host}: {new Win32Exception(error.NativeErrorCode).Message}. "
                + $"Install the .NET 10 runtime, or set DOTNET_HOST_PATH, {TurnOff}");
        }
    }
}
