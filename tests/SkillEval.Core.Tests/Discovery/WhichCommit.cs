using SkillEval.Core.Configuration;
using SkillEval.Core.Discovery;
using SkillEval.Core.Engine;
using SkillEval.Core.Policy;
using SkillEval.Core.Reports;
using SkillEval.Core.Repository;
using SkillEval.Core.Text;

namespace SkillEval.Core.Tests.Discovery;

public class WhichCommit
{
    private const string Commit = "0123456789abcdef0123456789abcdef01234567";

    [Theory]
    [InlineData("https://git.example/acme/shop.git", "acme/shop")]
    [InlineData("https://me:secret@git.example:8443/acme/shop/", "acme/shop")]
    [InlineData("https://me:se/cr@et@git.example/shop.git", "shop")]
    [InlineData("https://git.example/acme/shop.git?token=secret#secret", "acme/shop")]
    [InlineData("https://git.example/acme/shop.git?token=se@cret", "")]
    [InlineData("https://secret@git.example", "")]
    [InlineData("https://acme@git.example/acme/Web%20Shop/_git/shop", "Web Shop/shop")]
    [InlineData("https://secret@intranet/acme/shop", "acme/shop")]
    [InlineData("git@git.example:acme/shop.git", "acme/shop")]
    [InlineData("ssh://git@git.example:22/shop.git", "shop")]
    [InlineData("/home/someone/shop/.git", "shop")]
    [InlineData(@"C:\Users\someone\shop", "shop")]
    public void The_name_has_nothing_of_the_address_but_its_end(string address, string name) =>
        Assert.Equal(name, Revision.NameIn(address) ?? "");

    [Theory]
    [InlineData(".git/refs/heads/fix/a", Commit + "\n", Commit)]
    [InlineData(".git/packed-refs", $"# pack-refs\n{Commit} refs/heads/fix/a\n", Commit)]
    [InlineData(".git/refs/heads/fix/a", "not a hash", "")]
    [InlineData(".git/refs/heads/other", Commit, "")]
    public void A_branch_leads_to_its_commit(string path, string text, string commit)
    {
        using var repo = new TempFolder().With(".git/HEAD", "ref: refs/heads/fix/a\n").With(path, text);
        var (name, found, branch) = Revision.Of(new FileTree(repo.Root));
        Assert.Equal((Path.GetFileName(repo.Root), commit, "fix/a"), (name, found ?? "", branch));
    }

    [Fact]
    public void A_work_tree_has_its_own_head_and_shares_the_rest()
    {
        using var repo = new TempFolder()
            .With(
                "main/.git/config",
                "[remote \"fork\"]\n url = host:me/shop\n[remote \"origin\"]\n url = host:acme/shop")
            .With("main/.git/refs/heads/side", Commit)
            .With("main/.git/worktrees/side/HEAD", "ref: refs/heads/side\n")
            .With("main/.git/worktrees/side/commondir", "../..\n")
            .With("side/.git", "gitdir: ../main/.git/worktrees/side\n")
            .With("side/src/AGENTS.md", "Be brief.");
        Assert.Equal(new Revision("acme/shop", Commit, "side"), Revision.Of(new FileTree(repo.At("side/src"))));
    }

    [Fact]
    public void The_check_of_a_build_neither_names_nor_depends_on_the_commit()
    {
        using var repo = new TempFolder().With(".git/HEAD", Commit).With("AGENTS.md", "Be brief.");
        var tree = new FileTree(repo.Root, recordsInputs: true);
        var analysis = Analyzer.Run(tree, new Scope([new Target("")]), ConfigFile.Load(tree, RuleCatalog.All, ""));

        Assert.Null(RunResults.Of(analysis).Repository);
        Assert.DoesNotContain(tree.Inputs, input => input.Path.EndsWith("HEAD", StringComparison.Ordinal));
        Assert.Equal(Commit, Checked.Folder(repo.Root).Result.Repository.Commit);
    }
}
