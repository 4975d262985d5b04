using System.CommandLine;
using System.CommandLine.Completions;
using System.CommandLine.Invocation;
using System.Text;
using SkillEval.Cli.Shell;
using SkillEval.Core.Reports;
using SkillEval.Core.Text;

namespace SkillEval.Cli.Commands.Help;

/// <summary>Prints <c>--help</c>, with long lists of commands and flags under headings.</summary>
internal sealed class GroupedHelp(Terminal terminal) : SynchronousCommandLineAction
{
    private const int MostUngrouped = 12;

    /// <summary>A longer name has a line of its own.</summary>
    private const int WidestName = 28;
    private const int WidthInPipe = 120;

    /// <summary>Help is wanted most when the rest of the line is wrong.</summary>
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var command = parseResult.CommandResult.Command;
        var entries = command.Subcommands.Select(Entry.Of).ToList();
        var flags = command.Options.Where(option => !option.Hidden).Select(Entry.Of).ToList();
        var opening = $"{command.Description}\n\nUsage: {UsageOf(command)}\n";
        var text = new StringBuilder(WordWrap.Text(opening, terminal.Width));
        (string Title, List<Entry> Entries)[] sections =
        [
            ("Arguments", [.. command.Arguments.Select(Entry.Of)]),
            .. Grouped(entries, "Other commands"),
            .. flags.Count > MostUngrouped ? Grouped(flags, "Other options") : [("Options", flags)],
        ];
        var lengths = sections.SelectMany(section => section.Entries).Select(entry => entry.Usage.Length);
        var column = lengths.Where(length => length <= WidestName).DefaultIfEmpty().Max();
        foreach (var (title, some) in sections.Where(section => section.Entries.Count > 0))
        {
            text.Append('\n').Append(terminal.Style.Paint($"{title}:", ReportStyle.Bold)).Append('\n');
            text.AppendJoin("", some.SelectMany(entry => Lines(entry, column)).Select(line => $"{line}\n"));
        }

        terminal.Output.Write(text);
        return ExitCode.Passed;
    }

    private static string UsageOf(Command command)
    {
        static string Of(Argument argument)
        {
            var name = argument.Name.ToUpperInvariant() + (argument.Arity.MaximumNumberOfValues > 1 ? "..." : "");
            return argument.Arity.MinimumNumberOfValues == 0 ? $" [{name}]" : $" {name}";
        }

        var name = command is RootCommand ? "COMMAND" : command.Name;
        return $"skilleval {name}{string.Concat(command.Arguments.Select(Of))} [options]";
    }

    private static List<(string Title, List<Entry> Entries)> Grouped(List<Entry> entries, string rest)
    {
        List<Entry> Named(string[] names) => [.. names.SelectMany(name => entries.FindAll(each => each.Name == name))];

        var groups = EmbeddedText.Sections("Commands/Help/groups.txt", typeof(GroupedHelp).Assembly)
            .Select(group => (Title: group.Key, Entries: Named(EmbeddedText.Entries(group.Value))))
            .ToList();
        return [.. groups, (rest, [.. entries.Except(groups.SelectMany(group => group.Entries))])];
    }

    private List<string> Lines(Entry entry, int column)
    {
        var indent = new string(' ', column + 4);
        var width = terminal.Width ?? WidthInPipe;
        return entry.Usage.Length > column
            ? [.. WordWrap.Lines($"  {entry.Usage}", width), .. WordWrap.Lines(indent + entry.Text, width, indent)]
            : WordWrap.Lines($"  {entry.Usage.PadRight(column)}  {entry.Text}", width, indent);
    }

    /// <summary>A command, an argument or a flag.</summary>
    private sealed record Entry(string Name, string Usage, string Text)
    {
        /// <summary>The example that follows a command's first line is for its own help.</summary>
        public static Entry Of(Command command) => new(command.Name, command.Name, command.Description!.Split('\n')[0]);

        public static Entry Of(Argument argument) =>
            new(argument.Name, argument.Name.ToUpperInvariant(), argument.Description + ChoicesOf(argument));

        public static Entry Of(Option option)
        {
            var names = option.Aliases.Where(alias => alias is ['-', not '?']).Append(option.Name);
            var takesValue = option.ValueType != typeof(bool) && option.Arity.MaximumNumberOfValues > 0;
            var value = option.HelpName ?? option.Name[2..].ToUpperInvariant();
            var usage = string.Join(", ", names) + (takesValue ? $" {value}" : "");
            var fallback = takesValue && option.HasDefaultValue ? $" [default: {option.GetDefaultValue()}]" : "";
            return new Entry(option.Name, usage, option.Description + (takesValue ? ChoicesOf(option) : "") + fallback);
        }

        /// <summary>Nothing where there are too many to list, as of rule ids.</summary>
        private static string ChoicesOf(Symbol symbol)
        {
            var choices = symbol.GetCompletions(CompletionContext.Empty).Select(choice => choice.Label).ToList();
            return choices.Count is > 0 and <= MostUngrouped ? $" One of: {string.Join(", ", choices)}." : "";
        }
    }
}
