using SkillEval.Core.Model;

namespace SkillEval.Core.Conflicts;

/// <summary>
/// Reads the headings, lead-ins and labels of one definition into the context of the text under them.
/// </summary>
internal sealed class ContextReader(Definition definition, Tokenizer tokenizer)
{
    private const WordClass Grammar = WordClass.Empty | WordClass.Link | WordClass.Be | WordClass.Modal
        | WordClass.Required | WordClass.Pronoun | WordClass.Preferred | WordClass.Prefer;

    private const HeadingWord Neutral = HeadingWord.Generic | HeadingWord.Subject | HeadingWord.Stack;

    private readonly Dictionary<Passage, Context> _under = [];

    /// <summary>The context of the text before the first heading.</summary>
    private Context _top = Context.None;

    public Context Around(Passage passage) => passage.Parent is { } parent ? Under(parent) : _top;

    /// <summary>"These rules apply only to the samples" limits the rest of its section.</summary>
    public void NoteScope(Passage passage, List<List<Token>> sentences)
    {
        var limits = sentences.SelectMany(Exceptions.StatedScope).ToList();
        if (limits.Count == 0)
        {
            return;
        }

        var context = Around(passage).LimitedTo(limits);
        if (passage.Parent is { } parent)
        {
            _under[parent] = context;
        }
        else
        {
            _top = context;
        }
    }

    /// <summary>The context of the text that follows a label such as "**Testing:**".</summary>
    public static Context UnderLabel(Context outer, List<Token> label) =>
        label.Count == 0 ? outer : Read(outer, label, null);

    public Context Under(Passage above)
    {
        if (!_under.TryGetValue(above, out var context))
        {
            var tokens = tokenizer.Read(above.Text);
            _under[above] = context = IsTitle(above) ? ReadTitle(tokens) : Read(Around(above), LastPart(tokens), above);
        }

        return context;
    }

    /// <summary>Of a paragraph that leads into a list, only the last sentence does.</summary>
    private static List<Token> LastPart(List<Token> tokens)
    {
        var stop = tokens.FindLastIndex(token => token.Is(WordClass.Stop));
        return tokens is [.., { Text: ":" }] ? tokens[(stop + 1)..] : tokens;
    }

    private bool IsTitle(Passage passage) =>
        passage == definition.Prose.Passages[0]
        && passage.Kind == PassageKind.Heading
        && definition.Prose.Passages.Skip(1).All(other => other.Parent is not null)
        && !tokenizer.Read(passage.Text).Exists(token => token.Is(WordClass.Negative));

    /// <summary>The title of AGENTS.md or its like names the project, and says nothing of the rules.</summary>
    private Context ReadTitle(List<Token> tokens) =>
        new()
        {
            Title = definition.Placement.IsContext ? [] : tokens,
            ListsStack = tokens.Exists(word => word.Is(HeadingWord.Stack)),
            Nearest = tokens,
            Nearby = tokens,
        };

    /// <param name="passage">The heading or lead-in; null for a label.</param>
    private static Context Read(Context outer, List<Token> tokens, Passage? passage)
    {
        var words = tokens.FindAll(token => !token.Is(Grammar) && token.Number is null);
        var inner = outer with
        {
            IsShown = outer.IsShown || tokens.Exists(token => token.Is(HeadingWord.Showing)),
            IsUnderBan = outer.IsUnderBan && !tokens.Has(WordClass.Good),
            BanLeadIn = null,
            BannedVerb = null,
            ListsStack = words.Exists(word => word.Is(HeadingWord.Stack)) || outer.ListsStack,
            Nearest = words,
            Nearby = outer.Nearest.Then(words),
        };
        return tokens.Has(WordClass.Negative)
            ? ReadBan(inner, tokens, passage)
            : ReadLimits(inner, tokens, isHeading: passage?.Kind == PassageKind.Heading);
    }

    /// <summary>
    /// "Never", "Things to avoid" and "Do not use:" ban what they list. With any other word, as in "Do not use
    /// this for:", there is no telling what the list is.
    /// </summary>
    private static Context ReadBan(Context context, List<Token> tokens, Passage? passage)
    {
        var rest = context.Nearest.FindAll(word => !word.Is(WordClass.Negative | WordClass.Allowed));
        var verb = rest is [{ IsImperative: true } only] && tokens[^1].Is(WordClass.Colon) ? only : null;
        var hasLink = tokens.Where(token => token.Text is not ("to" or "what")).Has(WordClass.Link | WordClass.And);
        var isPlain = !hasLink && (verb is not null || rest.TrueForAll(word => word.Is(HeadingWord.Generic)));
        return context with
        {
            IsShown = context.IsShown || !isPlain,
            IsUnderBan = true,
            BanLeadIn = passage,
            BannedVerb = verb,
        };
    }

    private static Context ReadLimits(Context context, List<Token> tokens, bool isHeading)
    {
        var telling = context.Nearest.FindAll(word => !word.Is(HeadingWord.Generic) || IsCase(word));
        if (NamesCase(tokens))
        {
            // "Step 2" and "Option B" differ from their siblings in nothing but the number.
            return context with { Limits = context.Limits.Then(telling).Then(tokens.FindAll(IsCaseLink)) };
        }

        var narrowing = telling.FindAll(word => !word.Is(Neutral) && !word.Is(WordClass.General));
        var namesPart = context.Nearest is [_, .., var last] && last.Is(HeadingWord.Part);
        bool IsLimit(Token word) => !isHeading || namesPart || word.IsName || word.NamesTarget;

        return context with
        {
            Limits = context.Limits.Then(narrowing.FindAll(IsLimit)),
            Unknown = context.Unknown.Then(narrowing.FindAll(word => !IsLimit(word))),
        };
    }

    private static bool NamesCase(List<Token> tokens)
    {
        var first = tokens.Find(token => token.IsContent && token.Number is null);
        var opensWithLink = first is not null && first.Is(WordClass.Link);
        return opensWithLink || tokens.Exists(token => IsCase(token) || token.Is(WordClass.Condition));
    }

    private static bool IsCase(Token word) => word.NamesCase || word.Is(WordClass.Exception | WordClass.Hedge);

    private static bool IsCaseLink(Token token) =>
        token.Number is not null || token.Is(WordClass.Only) || (token.Is(WordClass.Direction) && token.Text != "to");
}
