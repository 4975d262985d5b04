using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace SkillEval.Cli.Shell;

/// <summary>Shows text that is taller than the terminal through <c>$PAGER</c>, if that is set.</summary>
internal static class Pager
{
    public static bool TryShow(string text, Terminal terminal)
    {
        var command = (terminal.Variable("PAGER") ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (command is [] || Console.WindowHeight <= 0 || text.Count('\n') < Console.WindowHeight)
        {
            return false;
        }

        try
        {
            var start = new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardInput = true,
                StandardInputEncoding = new UTF8Encoding(false),
            };
            start.Environment.TryAdd("LESS", "FRX");
            using var pager = Process.Start(start)!;
            Feed(pager, text);
            pager.WaitForExit();
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    private static void Feed(Process pager, string text)
    {
        try
        {
            using var input = pager.StandardInput;
            input.Write(text);
        }
        catch (IOException)
        {
            // The reader left before the end.
        }
    }
}
