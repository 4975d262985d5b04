using System.Text;
using System.Text.RegularExpressions;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using SkillEval.Core.Model;
using SkillEval.Core.Text;

namespace SkillEval.Core.Reading;

/// <summary>
/// Flattens the inlines of one block after another into plain text, and collects their links and comments.
/// </summary>
internal sealed partial class InlineReader(Excerpt excerpt, Prose prose)
{
    private readonly StringBuilder _text = new();
    private readonly List<int> _runs = [];
    private readonly List<string> _openTags = [];
    private readonly Dictionary<string, bool> _hasClosingTag = [];
    private string _tags = "";
    private int _boldLength;

    public (string Text, int[] Runs, int BoldLength, string Tags)? Read(ContainerInline? inlines)
    {
        _text.Clear();
        _runs.Clear();
        _boldLength = 0;
        Append(inlines);
        var text = _text.ToString().TrimEnd();
        return text.Length == 0 ? null : (text, [.. _runs], Math.Min(_boldLength, text.Length), _tags);
    }

    public Snippet Snippet(SourceSpan span)
    {
        var start = Math.Clamp(span.Start, 0, excerpt.Text.Length);
        return new Snippet(excerpt, start, Math.Clamp(span.End + 1, start, excerpt.Text.Length));
    }

    private void Append(ContainerInline? container)
    {
        for (var inline = container?.FirstChild; inline is not null; inline = inline.NextSibling)
        {
            switch (inline)
            {
                case LiteralInline literal:
                    Append(literal.Content.AsSpan(), literal.Span.Start);
                    break;
                case CodeInline code:
                    Append(string.Concat("`", code.ContentSpan, "`"), code.Span.Start + code.DelimiterCount - 1);
                    break;
                case LineBreakInline:
                    Append("\n", inline.Span.Start);
                    break;
                case HtmlEntityInline entity:
                    Append(entity.Transcoded.AsSpan(), entity.Span.Start);
                    break;
                case AutolinkInline autolink:
                    Append(autolink.Url, autolink.Span.Start + 1);
                    break;
                case HtmlInline html:
                    ReadHtml(html);
                    break;
                case LinkInline link:
                    // The target of a reference link is reported once, at its definition.
                    if (link is { Reference: null, Url: { } target })
                    {
                        prose.Links.Add(new Link(target, Snippet(link.UrlSpan.IsEmpty ? link.Span : link.UrlSpan)));
                    }

                    Append(link.IsImage ? null : link);
                    break;
                case DelimiterInline delimiter:
                    Append(delimiter.ToLiteral(), delimiter.Span.Start);
                    Append(delimiter);
                    break;
                case ContainerInline inner:
                    var leads = _text.Length == 0 && inner is EmphasisInline { DelimiterCount: 2 };
                    Append(inner);
                    _boldLength = leads ? _text.Length : _boldLength;
                    break;
            }
        }
    }

    private void Append(ReadOnlySpan<char> text, int index)
    {
        if (_text.Length == 0)
        {
            index += text.Length - text.TrimStart().Length;
            text = text.TrimStart();
            _tags = _openTags.Count == 0 ? "" : string.Join(' ', _openTags);
        }

        if (!text.IsEmpty)
        {
            _runs.Add(_text.Length);
            _runs.Add(index);
            _text.Append(text);
        }
    }

    private void ReadHtml(HtmlInline html)
    {
        if (html.Tag.StartsWith("<!--", StringComparison.Ordinal))
        {
            prose.Comments.Add(Snippet(html.Span));
            return;
        }

        if (LinkAttribute().Match(html.Tag).Groups["target"] is { Success: true } target)
        {
            var start = html.Span.Start + target.Index;
            prose.Links.Add(new Link(target.Value, Snippet(new SourceSpan(start, start + target.Length - 1))));
            return;
        }

        var name = TagName().Match(html.Tag).Groups["name"].Value;
        if (html.Tag[1] == '/' && _openTags.LastIndexOf(name) is >= 0 and var open)
        {
            _openTags.RemoveRange(open, _openTags.Count - open);
        }
        else if (_openTags.Count < Limits.MarkdownDepth && html.Tag[1] != '/' && HasClosingTag(name))
        {
            _openTags.Add(name);
        }
        else
        {
            // With no closing tag it is a placeholder such as <name>, or a type argument.
            Append(name is "br" ? "\n" : html.Tag, html.Span.Start);
        }
    }

    private bool HasClosingTag(string name)
    {
        const int MostNames = 500;
        if (!_hasClosingTag.TryGetValue(name, out var found) && _hasClosingTag.Count < MostNames)
        {
            _hasClosingTag[name] = found = excerpt.Text.Contains($"</{name}>", StringComparison.Ordinal);
        }

        return found;
    }

    [GeneratedRegex(
        """^<(?:a|img|source)\s[^>]*?\b(?:href|src)\s*=\s*["'](?<target>[^"']+)""",
        RegexOptions.IgnoreCase)]
    private static partial Regex LinkAttribute();

    [GeneratedRegex(@"^</?(?<name>[\w-]*)")]
    private static partial Regex TagName();
}
