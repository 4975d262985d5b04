using SkillEval.Core.Model;
using SkillEval.Core.Reading;
using SkillEval.Core.Text;

namespace SkillEval.Core.Rules;

/// <summary>
/// The rules about single definitions, the manifests that list them and the house rules that govern them.
/// </summary>
internal static class DefinitionRules
{
    /// <summary>Where one rule stops looking in one definition.</summary>
    private const int MostFindings = 5_000;

    private static readonly Entry[] s_ofAll =
    [
        new(BrokenReference.Rule, BrokenReference.Check),
        new(KeyMisspelt.Rule, KeyMisspelt.Check),
        new(InvalidYaml.Rule, InvalidYaml.Check),
        new(KeyRepeated.Rule, KeyRepeated.Check),
        new(NotUtf8.Rule, NotUtf8.Check),
        new(FrontMatterNotFirst.Rule, FrontMatterNotFirst.Check),
        new(FieldInvalid.Rule, FieldInvalid.Check),
        new(FieldMissing.Rule, FieldMissing.Check),
        new(KeyUnknown.Rule, KeyUnknown.Check),
        new(OverHostLimit.Rule, OverHostLimit.Check),
        new(NeverLoads.Rule, NeverLoads.Check),
        new(GlobMatchesNothing.Rule, GlobMatchesNothing.Check),
        new(UnknownDefinition.Rule, UnknownDefinition.Check),
        new(FenceNotClosed.Rule, FenceNotClosed.Check),
        new(ValueCutByComment.Rule, ValueCutByComment.Check),
        new(BodyEmpty.Rule, BodyEmpty.Check),
        new(HedgedDirective.Rule, HedgedDirective.Check),
        new(CostlyListing.Rule, CostlyListing.Check),
        new(CostlyBody.Rule, CostlyBody.Check),
        new(CommittedCredential.Rule, CommittedCredential.Check),
        new(InvisibleCharacter.Rule, InvisibleCharacter.Check),
        new(HiddenInstruction.Rule, HiddenInstruction.Check),
        new(DownloadPipedToShell.Rule, DownloadPipedToShell.Check),
        new(DestructiveCommand.Rule, DestructiveCommand.Check),
        new(UnrestrictedShell.Rule, UnrestrictedShell.Check),
        new(PathOutsideRepository.Rule, PathOutsideRepository.Check),
    ];

    private static readonly Entry[] s_ofSkills =
    [
        .. s_ofAll,
        new(DescriptionMissing.Rule, DescriptionMissing.Check),
        new(DescriptionTooLong.Rule, DescriptionTooLong.Check),
        new(NameInvalid.Rule, NameInvalid.Check),
        new(NameDiffersFromFolder.Rule, NameDiffersFromFolder.Check),
        new(SkillFileCase.Rule, SkillFileCase.Check),
        new(SpecFieldInvalid.Rule, SpecFieldInvalid.Check),
        new(FileNotMentioned.Rule, FileNotMentioned.Check),
        new(NoWhenToUse.Rule, NoWhenToUse.Check),
        new(ReferenceWithoutCondition.Rule, ReferenceWithoutCondition.Check),
        new(CostlyReference.Rule, CostlyReference.Check),
        new(RepeatsReference.Rule, RepeatsReference.Check),
        new(NoExample.Rule, NoExample.Check),
        new(UndeclaredRuntime.Rule, UndeclaredRuntime.Check),
        new(InteractiveScript.Rule, InteractiveScript.Check),
        new(BundleLayout.Rule, BundleLayout.Check),
        new(PathOutsideSkill.Rule, PathOutsideSkill.Check),
        new(BrokenReference.Rule, BundledLinks.Check),
        new(Unreadable.Rule, Unreadable.InBundle),
    ];

    /// <summary>The rules that may find something else in an identical file that lies in another folder.</summary>
    private static readonly Entry[] s_ofFolders = [new(BrokenReference.Rule, BrokenReference.Check)];

    private static readonly Entry[] s_ofSkillFolders =
    [
        .. s_ofFolders,
        new(BrokenReference.Rule, BundledLinks.Check),
        new(Unreadable.Rule, Unreadable.InBundle),
        new(CommittedCredential.Rule, CommittedCredential.Check),
        new(InvisibleCharacter.Rule, InvisibleCharacter.Check),
        new(DownloadPipedToShell.Rule, DownloadPipedToShell.Check),
        new(InteractiveScript.Rule, InteractiveScript.Check),
        new(FileNotMentioned.Rule, FileNotMentioned.Check),
    ];

    private static readonly Entry[] s_ofImports =
    [
        .. s_ofFolders,
        new(CommittedCredential.Rule, CommittedCredential.Check),
        new(InvisibleCharacter.Rule, InvisibleCharacter.Check),
        new(HiddenInstruction.Rule, HiddenInstruction.Check),
    ];

    public static IEnumerable<Rule> All =>
        [
            Unreadable.Rule,
            Crashes.Rule,
            .. Scored(ofSkills: true),
            ListingOverBudget.Rule,
            PluginPathMissing.Rule,
            .. HouseCheck.Rules,
        ];

    /// <summary>The rules whose weights make up the quality score.</summary>
    public static IEnumerable<Rule> Scored(bool ofSkills) =>
        ofSkills
            ? s_ofSkills.Select(each => each.Rule).Except([Unreadable.Rule]).Append(NoSuite.Rule)
            : s_ofAll.Select(each => each.Rule);

    public static IEnumerable<Finding> Check(RuleContext context) =>
    [
        .. InParallel.Map(context.Definitions, definition => CheckWithCopies(definition, context))
            .SelectMany(found => found),
        .. context.Imports.SelectMany(import => Apply(s_ofImports, new Inspection(import, context))),
        .. Crashes.Guard(ListingOverBudget.Rule.Id, context.AnyFile, () => ListingOverBudget.Check(context)),
        .. Crashes.Guard(PluginPathMissing.Rule.Id, context.AnyFile, () => PluginPathMissing.Check(context)),
        .. Crashes.Guard("A house rule", context.AnyFile, () => HouseCheck.Check(context)),
        .. context.Config.Files.SelectMany(file => CheckSaving(context.Tree, file)),
    ];

    /// <summary>What had to be forgiven to read one of SkillEval's own files: a config or a suite.</summary>
    public static IEnumerable<Finding> CheckSaving(FileTree tree, DataDocument document) =>
        [.. InvalidYaml.Check(document), .. KeyRepeated.Check(document), .. NotUtf8.Check(tree, document.Root.Source)];

    /// <summary>The risks in a file that no search finds, such as a script that git ignores.</summary>
    /// <exception cref="InputException">It is past a limit.</exception>
    public static List<Finding> CheckRisks(SourceText source, RuleContext context)
    {
        var isSkill = RelativePath.Name(source.Path).Equals("SKILL.md", StringComparison.OrdinalIgnoreCase);
        var main = ContentReader.ReadDocument(isSkill ? source : new SourceText(source.Path, ""));
        var holder = new Definition
        {
            Id = source.Path,
            Name = source.Path,
            Description = "",
            Placement = new Placement(source.Path, DefinitionKind.Skill, Host.Any),
            Copies = [],
            Loading = new Loading(LoadMode.Manual, []),
            Content = isSkill ? main : main with { OtherSources = [source] },
            Resources = [],
        };
        return Apply(Array.FindAll(s_ofSkills, each => each.Rule.Category == "risk"), new Inspection(holder, context));
    }

    // What is wrong in the same way in every copy is reported in the first.
    private static List<Finding> CheckWithCopies(Definition definition, RuleContext context)
    {
        var isSkill = definition.Kind == DefinitionKind.Skill;
        var findings = Apply(isSkill ? s_ofSkills : s_ofAll, new Inspection(definition, context));
        if (definition.UnlinkedCopies.Count == 0)
        {
            return findings;
        }

        var seen = findings.Select(finding => InAnyCopy(finding, definition)).ToHashSet();
        foreach (var copy in definition.UnlinkedCopies.Where(copy => !copy.IsSample))
        {
            var own = Apply(isSkill ? s_ofSkillFolders : s_ofFolders, new Inspection(copy, context));
            findings.AddRange(own.Where(finding => seen.Add(InAnyCopy(finding, copy))));
        }

        return findings;
    }

    private static (string, string, int, Severity) InAnyCopy(Finding finding, Definition copy)
    {
        var file = finding.Location.File;
        var bundled = file == copy.Path ? "" : RelativePath.From(RelativePath.Folder(copy.Path), file);
        return (finding.Rule.Id, $"{bundled}\n{finding.Subject}", finding.Location.Line, finding.Severity);
    }

    private static List<Finding> Apply(Entry[] entries, Inspection inspection)
    {
        List<Finding> findings = [];
        string[] ids = [inspection.Definition.Id];
        foreach (var (rule, check) in entries)
        {
            var found = Crashes.Guard(rule.Id, inspection.Definition.Path, () => check(inspection).Take(MostFindings));
            findings.AddRange(found.Select(finding => finding with { Definitions = ids }));
        }

        return findings;
    }

    private sealed record Entry(Rule Rule, Func<Inspection, IEnumerable<Finding>> Check);
}
