using SkillEval.Core.Model;

namespace SkillEval.Core.Conflicts;

/// <summary>Finds the passages of a definition's prose that may hold statements, each with its context.</summary>
internal sealed class StatementReader(Definition definition, Tokenizer tokenizer)
{
    private static readonly string[] s_shownTags = ["example", "template", "sample", "bad", "wrong", "output"];

    private readonly ContextReader _contexts = new(definition, tokenizer);
    private readonly List<IReadOnlyList<Token>> _overrides = [];

    /// <summary>The passages to which a later one makes an exception.</summary>
    private readonly HashSet<Passage?> _withdrawn = [];

    /// <summary>The sentences that say which rules or files win over which.</summary>
    public IReadOnlyList<IReadOnlyList<Token>> Overrides => _overrides;

    public List<RulePassage> Read()
    {
        List<RulePassage> passages = [];
        Passage? previous = null;
        foreach (var passage in definition.Prose.Passages)
        {
            var tokens = tokenizer.Read(passage.Text);
            if (Exceptions.Retracts(tokens))
            {
                _withdrawn.Add(previous);
            }

            // A later cell of a row, or an item under an item, may take back a part of it.
            var whole = passage.RowHead ?? passage.Parent;
            if (whole is { Kind: not PassageKind.Heading } && Exceptions.Qualifies(tokens))
            {
                _withdrawn.Add(whole);
            }

            previous = passage;
            if (tokens.Has(WordClass.Override | WordClass.Applies))
            {
                var sentences = tokens.Split(WordClass.Stop);
                _overrides.AddRange(sentences.Where(Exceptions.SpeaksOfOverriding));
                _contexts.NoteScope(passage, sentences);
            }

            if (MayHoldRules(passage) && _contexts.Around(passage) is { IsShown: false } context)
            {
                passages.Add(WithLabel(passage, tokens, context));
            }
        }

        return passages.FindAll(each => !_withdrawn.Contains(each.Passage));
    }

    private bool MayHoldRules(Passage passage)
    {
        var isTableHeader = passage.Kind == PassageKind.TableCell && passage.Parent?.Kind != PassageKind.TableCell;
        var isChecklistItem = passage.Text is ['[', _, ']', ..];
        var isCallOut = passage.BoldLength > 0 || !char.IsAscii(passage.Text[0]);
        var isQuotation = passage.InBlockQuote && !isCallOut;
        var isShown = (passage.Tags != "" && HasShownTag(passage.Tags)) || FirstColumnOf(passage).IsShown;
        var isStructure = passage.Kind == PassageKind.Heading || isTableHeader || IsRowLabel(passage);
        return !(isStructure || isChecklistItem || isQuotation || isShown);
    }

    private static bool HasShownTag(string tags) =>
        s_shownTags.Any(tag => tags.Contains(tag, StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// The first cell of a row names what the row is about, unless its column is "Do", "Don't" or "Rule".
    /// </summary>
    private bool IsRowLabel(Passage passage)
    {
        if (passage is not { Kind: PassageKind.TableCell, RowHead: null, Columns: > 1, Parent: { } header })
        {
            return false;
        }

        var column = _contexts.Under(header);
        return !column.IsUnderBan && !column.Nearest.TrueForAll(word => word.Is(WordClass.RuleWord));
    }

    private Context FirstColumnOf(Passage cell) =>
        cell.RowHead?.Parent is { } header ? _contexts.Under(header) : Context.None;

    private RulePassage WithLabel(Passage passage, List<Token> tokens, Context context)
    {
        var label = passage.RowHead is { } head ? tokenizer.Read(head.Text) : [];
        if (label.Count > 0 && context.IsUnderBan)
        {
            // Beside a column of what not to do, the first gives the situation, or under "Do" another rule.
            var isRule = FirstColumnOf(passage).Nearest.Count == 0;
            context = isRule ? context : context.LimitedTo(label.Content());
            label = [];
        }

        return new RulePassage(passage, tokens, label, context);
    }
}
