using System.CommandLine;
using SkillEval.Cli.Authoring;
using SkillEval.Cli.Shell;
using SkillEval.Core.Configuration;
using SkillEval.Core.Discovery;
using SkillEval.Core.Engine;
using SkillEval.Core.Policy;
using SkillEval.Core.Reports;
using SkillEval.Core.Rules;
using SkillEval.Core.Text;
using static System.FormattableString;

namespace SkillEval.Cli.Commands;

internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "init",
            "Writes a short skilleval.yaml and prints the package line to add. It overwrites nothing.\n"
            + "Example: skilleval init --ci github");
        var folder = new Argument<string?>("folder")
        {
            Description = "The default is the enclosing git repository, else the current folder.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var ci = new Option<string>("--ci")
        {
            Description = "Also writes a workflow for pull requests and a nightly run, for GitHub, Azure or GitLab.",
        };
        command.Arguments.Add(folder);
        command.Options.Add(ci.AcceptOnlyFromAmong(Workflow.Services));
        command.SetAction(parsed =>
        {
            var root = parsed.GetValue(folder) is [_, ..] given
                ? terminal.FullPath(given)
                : Roots.For([terminal.Folder]);
            if (!Directory.Exists(root))
            {
                throw new InputException($"The folder {root} does not exist.");
            }

            Run(new FileTree(root), parsed.GetValue(ci), terminal);
        });
        return command;
    }

    private static void Run(FileTree tree, string? ci, Terminal terminal)
    {
        var analysis = Analyzer.Run(tree, new Scope([new Target("")]), ConfigFile.Load(tree, RuleCatalog.All, ""));
        var result = RunResults.Of(analysis);
        terminal.PrintLine(analysis.IsEmpty ? "Found no definitions yet." : $"Found {result.Summary.Describe()}.");

        // A second config would hide the values of the one that is there.
        Write(
            analysis.Config.Files is [var existing, ..] ? existing.Root.Source.Path : ConfigFile.Name,
            Config(analysis, result));
        if (ci is not null)
        {
            var path = Workflow.PathOf(ci, tree);
            Write(path, Workflow.Render(ci, tree, analysis.Config));
            if (path == Workflow.GitLabInclude)
            {
                terminal.PrintLine($"\nAdd this to .gitlab-ci.yml:\n\n  include:\n    - local: {path}");
            }
        }

        terminal.PrintLine($"\n{PackageAdvice(tree, analysis)}\n");
        terminal.PrintLine($"Next: {NextStep(analysis, result.Summary)}");

        void Write(string path, string text)
        {
            var exists = Path.Exists(tree.FullPath(path));
            if (!exists)
            {
                AtomicFile.Write(tree.FullPath(path), text);
            }

            var shown = Path.GetRelativePath(terminal.Folder, tree.FullPath(path));
            terminal.PrintLine(exists ? $"Kept {shown}, which is already there." : $"Wrote {shown}.");
        }
    }

    private static string NextStep(Analysis analysis, SummaryResult summary) => summary switch
    {
        _ when analysis.IsEmpty => "skilleval new NAME",
        { Errors: 0, Warnings: 0 } => "skilleval check",
        _ => "skilleval check. To accept today's findings and catch only new ones: skilleval baseline",
    };

    private static string Config(Analysis analysis, RunResult result)
    {
        var domains = result.Agents.SelectMany(agent => agent.StaticScores.StrongDomains)
            .CountBy(domain => domain)
            .OrderByDescending(domain => domain.Value)
            .Take(5)
            .Select(domain => domain.Key)
            .DefaultIfEmpty("backend, testing");
        var lowest = result.Agents is []
            ? ""
            : Invariant($" Today's lowest is {result.Agents.Min(agent => agent.QualityScore)}.");
        var skills = SkillDraft.FolderOfSkills(analysis.Tree, analysis.Config, analysis.Definitions);
        return EmbeddedText.Read("Authoring/Templates/config.txt", typeof(InitCommand).Assembly)
            .Replace("{{quality}}", lowest)
            .Replace("{{domains}}", string.Join(", ", domains))
            .Replace("{{skills}}", PlainText.OneLine(skills));
    }

    private static string PackageAdvice(FileTree tree, Analysis analysis)
    {
        const string Lead = "To check these files in every dotnet build,";
        if (Workflow.UsesPackage(tree))
        {
            return "The package is referenced already, so every dotnet build checks these files.";
        }

        var package = $"Include=\"SkillEval.Sdk\" Version=\"{RunResults.Version}\"";
        if (tree.Exists("Directory.Packages.props"))
        {
            return $"{Lead} add this to an ItemGroup in Directory.Packages.props:\n\n"
                + $"  <GlobalPackageReference {package} />";
        }

        var folders = analysis.Search.Files.Select(RelativePath.Folder)
            .Concat(["", "src", .. tree.List("src").Select(entry => $"src/{entry.Name}")]);
        var hasProjects = folders.Distinct().SelectMany(tree.List)
            .Any(entry => Path.GetExtension(entry.Name) is ".sln" or ".slnx" or ".csproj" or ".fsproj" or ".vbproj");
        var inProject = $"{Lead} add this to an ItemGroup in a project or in Directory.Build.props:\n\n"
            + $"  <PackageReference {package} PrivateAssets=\"all\" />";
        var standalone = "With no .NET project, save this as agents.proj instead:\n\n"
            + $"  <Project Sdk=\"SkillEval.Sdk/{RunResults.Version}\" />";
        return hasProjects ? inProject : $"{inProject}\n\n{standalone}";
    }
}
