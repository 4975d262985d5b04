using SkillEval.Core.Reading;

namespace SkillEval.Core.Fleet.Conflicts;

/// <summary>Takes the directives out of a definition's prose: passage by passage, sentence by sentence, clause by clause.</summary>
internal sealed class DirectiveReader(Definition definition, Vocabulary vocabulary, Surroundings ofFile)
{
    private const int LongestSentence = 70;
    private const int LongestLabel = 5;
    private const int LongestPassage = 20_000;

    private readonly Tokenizer _tokenizer = new(vocabulary);
    private readonly Dictionary<Passage, Surroundings> _under = [];
    private readonly List<Directive> _directives = [];

    /// <summary>Whether the file says, outside any one rule, that it overrides others or may be overridden.</summary>
    public bool SpeaksOfOverriding { get; private set; }

    public List<Directive> Read()
    {
        var passages = definition.Prose.Passages;
        var previous = 0;
        foreach (var passage in passages)
        {
            var before = _directives.Count;
            var around = Around(passage);
            if (!around.OnlyShows && !IsShown(passage))
            {
                var tokens = _tokenizer.Read(passage.Text);
                ReadPassage(passage, tokens, IsLocal(tokens) ? around with { IsSituation = true } : around);
                NoteOverride(tokens, previous, before);
            }

            previous = before;
        }

        return _directives;
    }

    private static bool IsShown(Passage passage) =>
        passage.Text.Length > LongestPassage
        || passage.Text is ['[', ' ' or 'x' or 'X', ']', ..]
        || (passage.Tags.Length > 0 && ShownTags.Any(tag => passage.Tags.Contains(tag, StringComparison.OrdinalIgnoreCase)))
        || passage is { Kind: PassageKind.TableCell, Parent.Kind: not PassageKind.TableCell }
        || (passage is { InBlockQuote: true, BoldLength: 0 } && passage.Text[0] is not (> '\u2100' or '['));

    private static string[] ShownTags { get; } = ["example", "template", "sample", "bad", "wrong", "output", "commentary"];

    // In a nested file, "here" and "in this folder" suggest that the author knows it to be otherwise elsewhere.
    private bool IsLocal(ReadOnlySpan<Token> tokens) =>
        definition is { Kind: DefinitionKind.Instructions, Placement.Home: not "" } && tokens.Has(token => token.Text is "here" or "this" or "wide");

    // "The one exception: …" softens the rule before it as well as its own.
    private void NoteOverride(Token[] tokens, int previous, int own)
    {
        var isException = tokens is [{ Word.Stem: "except" }, ..];
        SpeaksOfOverriding |= definition.Placement.Home != "" && (tokens.Has(token => token.Text is "agents.md" or "claude.md")
            || (tokens.Has(token => token.Text is "root" or "parent") && tokens.Has(token => token.Is(Role.RuleWord) && token.Text is not ("root" or "parent"))));
        if (isException || (tokens.Has(Role.Override) && (tokens.Has(Role.RuleWord) || tokens.Has(token => token.Is(Role.Override) && token.Text.Contains(' ')))))
        {
            SpeaksOfOverriding |= !isException;
            var from = isException || Array.Exists(tokens, token => token.Is(Role.Override) && token.Text.Contains("exception")) ? previous : own;
            for (var i = from; i < _directives.Count; i++)
            {
                _directives[i] = _directives[i] with { Around = _directives[i].Around with { Overrides = true } };
            }
        }
    }

    private Surroundings Around(Passage passage)
    {
        var around = passage.Parent is { } parent ? Under(parent) : ofFile;
        if (passage is { Columns: > 0, Parent.Kind: PassageKind.TableCell })
        {
            // With two columns a header only says what the cells are. With more, each column may be a case of its own.
            around = passage.Columns > 2 ? around with { IsSituation = true } : around with { Subjects = Around(passage.Parent).Subjects };
        }

        if (passage.Kind is PassageKind.Heading or PassageKind.Paragraph && (around.Bans || around.Demands))
        {
            // Only the items of a list take their sense from what stands above them.
            around = around with { Bans = false, Demands = false, IsSituation = around.IsSituation || (around.Bans && passage.Kind == PassageKind.Paragraph) };
        }

        return around;
    }

    private Surroundings Under(Passage parent)
    {
        if (!_under.TryGetValue(parent, out var under))
        {
            var outer = Around(parent);
            var isItem = parent.Kind is PassageKind.ListItem or PassageKind.Step;

            // What stands under a banned item explains it, or says what to do instead.
            under = isItem && outer.Bans && parent.Text[^1] != ':'
                ? outer with { OnlyShows = true }
                : outer.Under(
                    _tokenizer.Read(parent.Text.Length > LongestPassage ? "" : parent.Text),
                    isHeading: parent.Kind == PassageKind.Heading || (isItem && parent.Text[^1] != ':' && parent.BoldLength < parent.Text.Length),
                    isTitle: parent.Kind == PassageKind.Heading && parent == definition.Prose.Passages[0]);
            _under[parent] = under;
        }

        return under;
    }

    private void ReadPassage(Passage passage, ReadOnlySpan<Token> tokens, Surroundings around)
    {
        var named = passage.RowHead is { } head ? _tokenizer.Read(head.Text) : [];
        if (named.Length > 0 && ReadRow(passage, named, tokens, ref around))
        {
            return;
        }

        ReadOnlySpan<Token> label = [];
        if (LengthOfLabel(passage, tokens) is > 0 and var length)
        {
            label = tokens[..length];
            tokens = tokens[(tokens[length].Is(Role.Punctuation) ? length + 1 : length)..];

            // Under "Avoid", the label is what is banned, and the rest explains.
            if (around.Bans || label[0].Is(Role.Bad) && label.Length > 1)
            {
                ReadSentence(passage, label, [], around);
                return;
            }

            around = around.Under(label, isHeading: false);
            named = label.ToArray();
        }

        // "Warnings: treat them as errors".
        if (tokens.IndexOf(Role.Pronoun) is > 0 and < 3 and var pronoun && tokens[pronoun].Text is "it" or "them" && named.Length > 0)
        {
            tokens = (Token[])[.. tokens[..pronoun], .. named, .. tokens[(pronoun + 1)..]];
        }

        var first = _directives.Count;
        while (!tokens.IsEmpty && !around.OnlyShows)
        {
            NoteException(tokens, first);
            var end = EndOfSentence(tokens);
            if (end < tokens.Length && tokens[end].Text == "?")
            {
                // "Is it transient? Retry."
                around = around with { Conditions = [.. around.Conditions, .. tokens[..end].Content().Select(word => word.Term)] };
            }
            else if (end is > 0 and <= LongestSentence)
            {
                around = ReadSentence(passage, tokens[..end], label, around);
            }

            tokens = tokens[Math.Min(end + 1, tokens.Length)..];
            label = [];
        }
    }

    // "Build first. Then format." is one rule.
    private static int EndOfSentence(ReadOnlySpan<Token> tokens)
    {
        var stop = tokens.IndexOf(Role.Stop) is >= 0 and var found ? found : tokens.Length;
        var goesOn = stop > 0 && tokens[stop..] is [_, { Text: "then" or "only then" }, ..] && tokens[..stop].Has(Role.First);
        return !goesOn ? stop : tokens[(stop + 1)..].IndexOf(Role.Stop) is >= 0 and var next ? stop + 1 + next : tokens.Length;
    }

    /// <summary>A cell is read with the first cell of its row for a label.</summary>
    /// <returns>Whether the two cells were a preference, under the headers "Prefer" and "Over".</returns>
    private bool ReadRow(Passage cell, Token[] label, ReadOnlySpan<Token> tokens, ref Surroundings around)
    {
        var head = cell.RowHead!;
        var header = cell.Parent is { } parent ? _tokenizer.Read(parent.Text) : [];
        var first = head.Parent is null ? Surroundings.None : Under(head.Parent);
        var sentence = new Sentence(definition, cell, 0, cell.Text.Length);
        if (header is [{ } over] && (over.Is(Role.Over) || over.Text == "over") && head.Parent is not null)
        {
            Part[] parts = [new(PartKind.Object, null, label.Content()), new(PartKind.Rejected, over, tokens.Content())];
            _directives.Add(new Directive(sentence, first, IsBan: false, Force.Soft, null, parts));
            return true;
        }

        if (first.OnlyShows)
        {
            around = first;
        }
        else if (!first.Bans && !first.Demands && !around.Bans)
        {
            around = around.Under(label, isHeading: true);
            if (cell.Columns == 2 && Clause.ReadValue(sentence, label, tokens, around) is { } stated)
            {
                _directives.Add(stated);
                return true;
            }
        }
        else
        {
            // "Don't | Do": each cell holds in place of its neighbour.
            around = around with { IsSituation = around.IsSituation || !around.Bans };
        }

        return false;
    }

    // "Testing: use xUnit" has a label. "Use xUnit: it is fast" has a rule and a reason.
    private static int LengthOfLabel(Passage passage, ReadOnlySpan<Token> tokens)
    {
        var length = tokens.IndexOf(Role.Colon | Role.Stop | Role.Break);
        var endsBold = length > 0 && tokens[length - 1].End <= passage.BoldLength;
        if (passage.Kind == PassageKind.Heading || length <= 0 || length == tokens.Length - 1 || !(tokens[length].Is(Role.Colon) || endsBold))
        {
            return 0;
        }

        var label = tokens[..length];
        var opening = label[0].Is(Role.Good | Role.Bad) && length > 1 ? label[1] : label[0];
        var isRule = label.Content().Length > 1 && (opening.Is(Role.Not | Role.No | Role.Against | Role.Prefer | Role.Universal | Role.Use | Role.Add)
            || label.Has(Role.Modal | Role.Be) || (opening.Is(Role.AnyVerb) && label[1..].Has(Role.Definite | Role.Instrument | Role.Filler)));
        return !isRule && (length <= LongestLabel || opening.Is(Role.Link)) ? length : 0;
    }

    /// <returns>The surroundings of the next sentence of the passage.</returns>
    private Surroundings ReadSentence(Passage passage, ReadOnlySpan<Token> tokens, ReadOnlySpan<Token> label, Surroundings around)
    {
        while (tokens is [var mark, _, ..] && mark.Is(Role.Good | Role.Bad))
        {
            around = around with { Bans = mark.Is(Role.Bad), Demands = mark.Is(Role.Good) };
            tokens = tokens[1..];
        }

        var sentence = new Sentence(definition, passage, label.IsEmpty ? tokens[0].Start : label[0].Start, Math.Max(tokens[^1].End, tokens[0].Start));
        var first = _directives.Count;
        while (!tokens.IsEmpty)
        {
            var end = EndOfClause(tokens);
            var clause = tokens[..end];
            if (!label.IsEmpty && Clause.ReadValue(sentence, label, clause, around) is { } stated)
            {
                _directives.Add(stated);
            }
            else
            {
                Clause.Read(sentence, clause, around, _directives);
            }

            // A condition, or a clause that ends in a colon, goes on to hold for what follows it.
            if (end > 0 && (clause[0].Is(Role.Condition | Role.Preposition) || (end < tokens.Length && tokens[end].Is(Role.Colon))))
            {
                var condition = clause.IndexOf(Role.Comma) is > 0 and var comma && clause[0].Is(Role.Link) ? clause[..comma] : clause;
                around = around.Under(condition, isHeading: clause.Content().Length > 1);
            }

            around = around.Bans || around.Demands ? around with { Bans = false, Demands = false, Verb = null } : around;
            tokens = around.OnlyShows ? [] : tokens[Math.Min(end + 1, tokens.Length)..];
            label = [];
            NoteException(tokens, first);
        }

        return around;
    }

    // "Use var; otherwise spell the type out" and "Never push, but do so when asked" hedge what came before.
    private void NoteException(ReadOnlySpan<Token> rest, int first)
    {
        if (rest is [var next, ..] && (next.Is(Role.Exception) || (rest.Has(token => token.Is(Role.Allowed) || token.Text == "exempt") && !rest.Has(Role.Not | Role.No | Role.Only)) || next.Text is "but" or "however" or "otherwise" or "or" or "only"))
        {
            for (var i = first; i < _directives.Count; i++)
            {
                _directives[i] = _directives[i] with { HasException = true };
            }
        }
    }

    /// <summary>A clause ends at a semicolon, dash or colon, and before "and" or a comma that another order follows.</summary>
    private static int EndOfClause(ReadOnlySpan<Token> tokens)
    {
        var depth = 0;
        var inOpening = tokens[0].Is(Role.Link);
        for (var i = 0; i < tokens.Length; i++)
        {
            var token = tokens[i];
            depth += token.Is(Role.Bracket) ? (token.Text == "(" ? 1 : -1) : 0;
            if (depth > 0)
            {
                continue;
            }

            if (token.Is(Role.Break | Role.Colon) && !(i + 1 < tokens.Length && tokens[i + 1].Is(Role.Then)) && !(i > 1 && tokens[i - 1].Is(Role.First))
                && tokens[(i + 1)..] is not [{ Text: "not" }, { IsName: true }, ..])
            {
                return i;
            }

            if (token.Is(Role.Comma) && inOpening)
            {
                inOpening = false;
            }
            else if (i > 1 && (token.Is(Role.Comma | Role.And) || token.Text == "but") && OpensClause(tokens[(i + 1)..], token, tokens[..i].Has(Role.Not | Role.Against | Role.Link & ~Role.Instrument & ~Role.Preposition)))
            {
                return i;
            }
        }

        return tokens.Length;
    }

    private static bool OpensClause(ReadOnlySpan<Token> rest, Token joint, bool mayShareSense)
    {
        if (rest is [{ Text: "but" or "so" or "and" }, .. var after] && joint.Is(Role.Comma))
        {
            return rest[0].Text != "and" || after is [{ Text: "you" or "we" or "it" or "they" }, ..] || OpensClause(after, rest[0], mayShareSense);
        }

        return rest is [var first, var second, ..] && !first.Word.IsGerund && first.Text != "not" && first.Text != "nor" && (
            (first.Is(Role.Not) && second.Is(Role.AnyVerb | Role.Against))
            || first.Text is "always" or "avoid" or "prefer" or "just" or "instead"
            || (first.Text is "use" && !joint.Is(Role.And))
            || (!mayShareSense && first.Is(Role.LightVerb) && first.Text == first.Word.Stem + (first.Text[^1] == 'e' ? "e" : "")
                && (second.IsName || second.Is(Role.Definite | Role.Universal) || second.Text is "a" or "an") && !rest.Has(Role.Then | Role.Before | Role.After)));
    }
}
