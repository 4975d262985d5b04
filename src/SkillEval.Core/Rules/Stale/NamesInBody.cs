using System.Text.RegularExpressions;
using SkillEval.Core.Model;
using SkillEval.Core.Repository;
using SkillEval.Core.Text;

namespace SkillEval.Core.Rules;

/// <summary>
/// Finds the skills, agents and slash commands that a body names, and that do not exist. A name may be from the
/// user's own folder or a plugin, so it takes evidence: a like name, or real agents in the same list.
/// </summary>
internal static partial class NamesInBody
{
    private static readonly string[] s_endings = ["", ".md", ".agent.md", ".prompt.md"];
    private static readonly Cues s_builtInAgents = new("built-in-agents");
    private static readonly Cues s_builtInCommands = new("built-in-commands");
    private static readonly Cues s_external = new("external-definition");

    public static IEnumerable<Finding> Check(Claims claims)
    {
        var calls = claims.Passages.FindAll(MayCall).SelectMany(CallsIn).Take(Caution.MostPlaces).ToList();
        if (calls.Count == 0)
        {
            yield break;
        }

        var reported = Mention.In(claims.Definition).Select(mention => mention.Name).ToHashSet();
        foreach (var call in calls.Where(call => !reported.Contains(call.Name) && IsMissing(claims, call)))
        {
            var alike = Alike(claims, call);
            var hasRealSibling = call.Kind == DefinitionKind.Agent
                && calls.Exists(other => AreListedTogether(call, other) && IsDefined(claims, other.Name));
            if (alike.Count > 0 || hasRealSibling)
            {
                yield return Report(call, alike);
            }
        }
    }

    /// <summary>The pattern can start at nearly any letter, so it is tried only where one of its marks is.</summary>
    private static bool MayCall(TextUnit unit)
    {
        var text = unit.Text;
        var mayNameInCode = text.Contains('`')
            && (text.Contains("`/") || text.Contains("` s") || text.Contains("` agent") || text.Contains("elegate "));
        return mayNameInCode || text.Contains("Task ") || text.Contains("subagent_type");
    }

    private static IEnumerable<Call> CallsIn(TextUnit unit) =>
        from match in CallByName().Matches(unit.Text)
        from name in match.Groups["name"].Captures
        select new Call(new Claim(unit, name.Index, name.Index + name.Length), KindOf(match));

    private static DefinitionKind KindOf(Match call) => call switch
    {
        _ when call.Groups["skill"].Success => DefinitionKind.Skill,
        _ when call.Groups["command"].Success => DefinitionKind.Command,
        _ => DefinitionKind.Agent,
    };

    private static bool IsMissing(Claims claims, Call call) =>
        !IsDefined(claims, call.Name)
        && !(call.Kind == DefinitionKind.Agent ? s_builtInAgents : s_builtInCommands).Has(call.Name)
        && !NamedPath.IsPlaceholder(call.Name)
        && !Doubt.Surrounds(call.Claim)
        && !s_external.AreIn(Claim.WordsOf(call.Claim.Unit.Text))
        && !HasFile(claims.Tree, call.Name);

    // People say "skill" for a command or an agent, and the model finds it all the same.
    private static bool IsDefined(Claims claims, string name) =>
        Enum.GetValues<DefinitionKind>().Any(kind => claims.Inspection.Context.Names.Find(name, kind) is not null);

    /// <summary>When only part of a repository is checked, it may be among the files that were not read.</summary>
    private static bool HasFile(FileTree tree, string name) =>
        s_endings.Any(ending => tree.Index.Named(name + ending).Count > 0);

    private static bool AreListedTogether(Call a, Call b) =>
        a.Kind == b.Kind && (a.Claim.Unit == b.Claim.Unit || (a.List > 0 && a.List == b.List));

    private static List<Definition> Alike(Claims claims, Call call) =>
    [
        .. claims.Inspection.Context.Definitions
            .Where(other => AreAlike(call.Name, other.Name))
            .Where(other => other != claims.Definition && !other.IsSample && CanStandFor(other.Kind, call.Kind))
            .DistinctBy(other => other.Name),
    ];

    private static bool CanStandFor(DefinitionKind defined, DefinitionKind called) =>
        defined == called || (called == DefinitionKind.Command && defined == DefinitionKind.Skill);

    /// <summary>A slip of the pen, or one word more or less at an end: <c>edit</c> and <c>copy-edit</c>.</summary>
    private static bool AreAlike(string called, string defined)
    {
        const int ShortestWithSlip = 6;
        var isOnlyAWord = !defined.Contains('-');
        var lacksOneWord = !isOnlyAWord && (HasOneWordMore(called, defined) || HasOneWordMore(defined, called));
        var isNearInLength = called.Length >= ShortestWithSlip && Math.Abs(called.Length - defined.Length) <= 1;
        return lacksOneWord
            || (isNearInLength && ShareAnEnd(called, defined) && Spelling.Distance(called, defined) <= 1);
    }

    private static bool HasOneWordMore(string longer, string shorter) =>
        longer.Length > shorter.Length
        && longer.Contains('-')
        && (longer.AsSpan(longer.IndexOf('-') + 1).SequenceEqual(shorter)
            || longer.AsSpan(0, longer.LastIndexOf('-')).SequenceEqual(shorter));

    // One slip cannot change both, and every name of the fleet is asked.
    private static bool ShareAnEnd(string called, string defined) =>
        called[0] == char.ToLowerInvariant(defined[0]) || called[^1] == char.ToLowerInvariant(defined[^1]);

    private static Finding Report(Call call, List<Definition> alike)
    {
        var missing = $"There is no {Names.Of(call.Kind)} {PlainText.Quote(call.Name)}.";
        var advice = alike is [] ? "Correct the name, or add it." : $"Did you mean {PlainText.Quote(alike[0].Name)}?";
        var evidence = alike.Select(other => new Fact(other.Name, other.Location));
        return call.Claim.Raise(UnknownDefinition.Rule, $"{missing} {advice}", evidence) with
        {
            Fix = alike is [var only] && PlainName().IsMatch(only.Name) ? call.Claim.FixTo(only.Name) : null,
        };
    }

    [GeneratedRegex(
        """
        `(?<name>[a-z][a-z0-9-]{1,63})`\ (?:(?<skill>skill)|(?:sub-?)?agent)\b(?!-)
        | \b[Dd]elegate\ (?:\w+\ )?to\ (?:`(?<name>[a-z][a-z0-9-]{1,63})`(?:,?\ (?:or\ |and\ )?)?(?!\ ?skill)){1,8}
        | \bTask\ (?<name>[a-z][a-z0-9-]{1,63})\(
        | \bsubagent_type\W{1,4}(?<name>[a-z][a-z0-9-]{1,63})(?![\w:-])
        | \b(?:[Rr]un|[Uu]se|[Ii]nvoke|[Tt]ype)\ (?:the\ )?(?<command>`/)(?<name>[a-z][a-z0-9-]{1,63})[`\ ]
        | (?<command>`/)(?<name>[a-z][a-z0-9-]{1,63})`\ (?:slash\ )?(?:command|skill)\b
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CallByName();

    [GeneratedRegex("^[a-z0-9-]+$")]
    private static partial Regex PlainName();

    private sealed record Call(Claim Claim, DefinitionKind Kind)
    {
        public string Name { get; } = Claim.Text;

        public int List => Claim.Unit.Passage!.List;
    }
}
