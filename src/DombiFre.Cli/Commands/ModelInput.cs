using System.CommandLine;
using DombiFre.Cli.Files;
using DombiFre.Cli.Terminals;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;
using DombiFre.Lang.Parsing;
using DombiFre.Lang.Running;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Cli.Commands;

/// <summary>The arguments that say which model a command works on: a file, <c>-e</c> and <c>--set</c>.</summary>
internal sealed class ModelInput
{
    private readonly Argument<string?> file = new("FILE")
    {
        Description = "The model, or - for standard input",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> extra = new("-e") { Description = "Append a statement", HelpName = "STATEMENT" };

    private readonly Option<string[]> overrides = CommonOptions.Overrides();

    /// <exception cref="ModelException">It cannot be read.</exception>
    public static SourceText ReadFile(string path, Terminal terminal)
    {
        UnknownOptions.RefuseAmong([path]);
        return path == "-" ? SourceFile.Read(terminal.Input, Terminal.InputName) : SourceFile.Read(Disk.Files, path);
    }

    public void AddTo(Command command)
    {
        command.Add(file);
        command.Add(extra);
        command.Add(overrides);
    }

    /// <exception cref="ModelException">The file cannot be read, or a <c>--set</c> is wrong.</exception>
    public (SourceText Source, List<Statement> Statements) Read(ParseResult parsed, Terminal terminal, int threads = 1)
    {
        string[] appended = parsed.GetValue(extra) ?? [];
        string? path = parsed.GetValue(file);
        if (path is null && appended is [])
        {
            string help = $"write `fre {parsed.CommandResult.Command.Name} model.fre`";
            throw Codes.CommandLine.InFile("", "a model file is needed", help).Exception();
        }

        SourceText source = path is null ? new SourceText("-e", "") : ReadFile(path, terminal);
        List<Statement> statements = ModelParser.Parse(source, threads);
        for (int index = 0; index < appended.Length; index++)
        {
            statements.AddRange(ModelParser.Parse(new SourceText("-e", appended[index], source.Folder, index + 1)));
        }

        foreach (string assignment in parsed.GetValue(overrides) ?? [])
        {
            statements = Overrides.Apply(statements, new SourceText("--set", assignment, source.Folder));
        }

        return (source, statements);
    }
}
