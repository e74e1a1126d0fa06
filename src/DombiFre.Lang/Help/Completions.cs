using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Files;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Help;

public enum CompletionKind
{
    Keyword,
    Name,
    Function,
    TNorm,
    Constraint,
    Label,
    Path,
}

public sealed record Completion(string Text, CompletionKind Kind, string Summary);

/// <summary>What may be typed at the caret, in place of the text from <paramref name="Start"/> up to it.</summary>
public sealed record Completions(int Start, IReadOnlyList<Completion> Items)
{
    private const int MostPaths = 500;

    /// <param name="text">Model text, which may be half typed.</param>
    /// <param name="caret">An offset into it.</param>
    /// <param name="workspace">The names in scope.</param>
    /// <param name="folder">The folder in which <c>load</c> looks.</param>
    /// <param name="inRepl">Whether the REPL's own commands are offered.</param>
    /// <param name="files">Where paths are looked up.</param>
    public static Completions At(
        string text, int caret, Workspace workspace, string folder, bool inRepl, IFileSystem files)
    {
        int lineStart = text.AsSpan(0, caret).LastIndexOfAny('\r', '\n') + 1;
        string line = text[lineStart..caret];
        List<Lexeme> lexemes = [.. Lexeme.Scan(line)];
        Lexeme? current = lexemes is [.., var last] && last.End == line.Length ? last : null;
        string typed = current is { } lexeme ? line[lexeme.Start..] : "";
        bool inString = current?.Kind == LexemeKind.Text && (typed.Length == 1 || !typed.EndsWith('"'));
        bool inWord = current?.Kind is LexemeKind.Keyword or LexemeKind.Name or LexemeKind.Unknown || typed == "o";
        string[] before = StatementSoFar(line, lexemes.SkipLast(inString || inWord ? 1 : 0));
        if (inString)
        {
            return InString(typed, caret - typed.Length, before, workspace, folder, files);
        }

        if (current?.Kind is LexemeKind.Comment or LexemeKind.Number or LexemeKind.Text)
        {
            return new Completions(caret, []);
        }

        int start = inWord ? caret - typed.Length : caret;
        return new Completions(start, [.. Words(before, workspace, inRepl).DistinctBy(item => item.Text)]);
    }

    /// <summary>Paths or labels for a string that is <paramref name="typed"/> so far, from its opening quote.</summary>
    private static Completions InString(
        string typed, int quote, string[] before, Workspace workspace, string folder, IFileSystem files)
    {
        bool isModel = before is ["open" or "save"];
        if (isModel || before is [.., "load", "("])
        {
            int nameStart = Math.Max(0, typed.LastIndexOfAny(['/', '\\'])) + 1;
            IEnumerable<string> names = files.List(Path.Combine(isModel ? "" : folder, typed[1..nameStart], "."));
            return new Completions(quote + nameStart, [.. Paths(names, isModel)]);
        }

        bool isIndex = before is [.., "[" or ","] and not ["label", ..];
        return new Completions(quote + 1, isIndex ? [.. Labels(workspace)] : []);
    }

    /// <summary>The words and symbols since the statement began, in lower case.</summary>
    private static string[] StatementSoFar(string line, IEnumerable<Lexeme> lexemes)
    {
        List<string> words = [];
        int depth = 0;
        foreach (Lexeme lexeme in lexemes)
        {
            depth += lexeme.Kind switch { LexemeKind.Opening => 1, LexemeKind.Closing => -1, _ => 0 };
            words.Add(line[lexeme.Start..lexeme.End].ToLowerInvariant());
            if (words[^1] == ";" && depth <= 0)
            {
                words.Clear();
            }
        }

        return [.. words];
    }

    private static IEnumerable<Completion> Words(string[] before, Workspace workspace, bool inRepl)
    {
        static IEnumerable<Completion> From(IEnumerable<HelpEntry> entries, CompletionKind kind) =>
            entries.Select(entry => new Completion(entry.Name, kind, entry.Summary));

        IEnumerable<Completion> names = workspace.Values.Names
            .Select(name => new Completion(name, CompletionKind.Name, workspace.Values[name]!.Description));
        IEnumerable<Completion> constraints = workspace.Constraints.Items
            .Select(each => new Completion(each.Name, CompletionKind.Constraint, each.Syntax.Body.Excerpt));
        IEnumerable<Completion> statements =
            From(StatementHelp.All.Where(entry => inRepl || !entry.IsReplOnly), CompletionKind.Keyword);
        IEnumerable<Completion> builtIns =
        [
            .. From(Catalogue.BuiltIns, CompletionKind.Name),
            .. From(Catalogue.Operators.Where(entry => entry.Name == "o"), CompletionKind.Name),
            .. From(Catalogue.Functions, CompletionKind.Function),
        ];
        IEnumerable<Completion> clauses = From(
            before is [var first, ..] && StatementHelp.Find(first) is { } kind ? StatementHelp.ClausesOf(kind) : [],
            CompletionKind.Keyword);
        return before switch
        {
            [] => [.. statements, .. names, .. inRepl ? builtIns : []],
            _ when CompositionWords(before) is { } words => From(words, CompletionKind.TNorm),
            ["for"] or ["for", .., ","] when OpenBrackets(before) == 0 =>
                statements.Where(each => each.Text is "tnorm" or "composition"),
            ["minimize" or "minimise" or "maximize" or "maximise", _, .., "then"] =>
                statements.Where(each => each.Text is "minimize" or "maximize"),
            ["explain"] => [.. From(StatementHelp.Topics, CompletionKind.Keyword), .. constraints],
            ["help"] =>
            [
                .. statements, .. builtIns, .. From([.. Catalogue.TNorms, .. Catalogue.InnerOperators], CompletionKind.TNorm),
                .. From(StatementHelp.Clauses, CompletionKind.Keyword),
            ],
            ["drop" or "restore"] => constraints,
            ["label"] => [.. builtIns.Take(1), .. constraints],
            ["subject"] => [new Completion("to", CompletionKind.Keyword, StatementHelp.Find("subject")!.Summary)],
            ["solve" or "open" or "save" or "undo" or "redo" or "reset" or "quit"] => [],
            ["ranges" or "end" or "write"] => [],
            _ =>
            [
                .. clauses.Where(clause => clause.Text != "least" || before[^1] == "within"),
                .. before is ["solutions" or "pareto"] ? [] : names.Concat(builtIns),
            ],
        };
    }

    private static int OpenBrackets(string[] words) =>
        words.Count(word => word is "(" or "[") - words.Count(word => word is ")" or "]");

    /// <summary>The words that may come next in a t-norm or a composition, or null if the caret is in neither.</summary>
    private static IEnumerable<HelpEntry>? CompositionWords(string[] before)
    {
        IEnumerable<HelpEntry> inner = [.. Catalogue.TNorms, .. Catalogue.InnerOperators];
        int list = Array.LastIndexOf(before, "in");
        bool inList = before is ["for", .., "[" or ","] && list > 0 && OpenBrackets(before) == 1;
        return before switch
        {
            ["tnorm"] => Catalogue.TNorms,
            [.., var word, "("] when OperatorFamily.Find(word) is { TakesTNorm: true } => Catalogue.TNorms,
            ["tnorm" or "composition" or "subject" or "for", .., "max" or "min" or "addition", "-"] => inner,
            ["composition"] => Catalogue.Compositions,
            ["subject", .., "using"] => [.. Catalogue.TNorms, .. Catalogue.Compositions],
            _ when inList =>
                before[list - 1] switch { "tnorm" => Catalogue.TNorms, "composition" => Catalogue.Compositions, _ => null },
            _ => null,
        };
    }

    private static IEnumerable<Completion> Labels(Workspace workspace)
    {
        IEnumerable<string> declared = workspace.Labels.Items
            .SelectMany(label => label.Labels.Descendants())
            .OfType<TextLiteral>()
            .Select(text => text.Value);
        IEnumerable<string> loaded = workspace.Values.Items.OfType<Numbers>()
            .SelectMany(value => (value.ColumnLabels?.Names ?? []).Concat(value.RowLabels?.Names ?? []));
        return declared.Concat(loaded).Distinct().Where(label => label != "" && !label.Any(char.IsControl))
            .Select(label => new Completion(Quoting.Quote(label)[1..], CompletionKind.Label, "A label"));
    }

    private static IEnumerable<Completion> Paths(IEnumerable<string> names, bool modelsOnly) => names
        .Where(name => !name.StartsWith('.') && !name.Any(char.IsControl))
        .Where(name => name.EndsWith('/') || name.EndsWith(".fre", StringComparison.OrdinalIgnoreCase) == modelsOnly)
        .Take(MostPaths)
        .OrderBy(name => name.TrimEnd('/'), StringComparer.Ordinal)
        .Select(name => name.EndsWith('/')
            ? new Completion(name, CompletionKind.Path, "A folder")
            : new Completion(Quoting.Quote(name)[1..], CompletionKind.Path, modelsOnly ? "A model" : "A data file"));
}
