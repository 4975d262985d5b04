namespace SkillEval.Package.Tests;

public class InstalledTool
{
    [Fact]
    public void It_checks_a_folder_outside_the_checkout()
    {
        using var folder = new TempFolder().With("AGENTS.md", Texts.UsePnpm + "- Never use pnpm.\n");

        var run = Dotnet.Run(folder.Root, ["check"], program: Packages.Tool).Fails();

        Assert.StartsWith("AGENTS.md(3,3): error SKE2001", run.Output);
        Assert.Equal(["AGENTS.md"], Directory.GetFileSystemEntries(folder.Root).Select(Path.GetFileName));
    }
}
