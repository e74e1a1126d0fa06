using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;

namespace DombiFre.LanguageServer.Documents;

/// <summary>A document's statements, and what is known at each.</summary>
/// <param name="Source">The text.</param>
/// <param name="Statements">In order.</param>
/// <param name="Reached">The workspace after each statement that the check has reached.</param>
/// <param name="IsComplete">Whether the check has ended.</param>
internal sealed record Outline(SourceText Source, List<Statement> Statements, Workspace[] Reached, bool IsComplete)
{
    /// <summary>Where the statements of the loops that <see cref="SeenFrom"/> opened begin.</summary>
    public int LoopStart { get; private init; } = int.MaxValue;

    /// <summary>The help for the keyword that starts a statement, even a half-typed one.</summary>
    public static HelpEntry? KindOf(Statement statement) => statement is Assignment
        ? null
        : StatementHelp.Find(string.Concat(statement.Span.Excerpt.TakeWhile(char.IsLetterOrDigit)));

    /// <summary>Whether a statement reads its names when the model is solved, so that they may be assigned after it.</summary>
    public static bool IsDeclaration(Statement statement) =>
        KindOf(statement)?.Name
            is "tnorm" or "composition" or "tolerance" or "minimize" or "maximize" or "subject to" or "label";

    /// <summary>
    /// The document as a pass sees it: each loop around an offset gives way to its first line and its body, and what follows the
    /// loop is left out.
    /// </summary>
    public Outline SeenFrom(int offset)
    {
        static ForCommand? LoopOf(Statement statement) => statement as ForCommand ?? (statement as BrokenStatement)?.Loop;

        // A loop that is never closed takes in the end of the text.
        int index = Statements.FindIndex(statement =>
            LoopOf(statement) is { } each && !IsOpened(each) && each.Span.Start <= offset
            && offset <= each.Span.End - (statement is ForCommand ? "end ".Length : 0));
        if (index < 0)
        {
            return this;
        }

        ForCommand loop = LoopOf(Statements[index])!;
        Outline opened = this with
        {
            Statements = [.. Statements[..index], loop with { Span = loop.Header, Body = [] }, .. loop.Body],
            Reached = Reached[..Math.Min(index, Reached.Length)],
            LoopStart = Math.Min(index, LoopStart),
        };
        return opened.SeenFrom(offset);
    }

    /// <summary>The statement that is being written at an offset, if any, and how many come before it.</summary>
    public (int Index, Statement? Statement) At(int offset)
    {
        int last = Statements.FindLastIndex(statement => statement.Span.Start <= offset);
        return last >= 0 && Statements[last].Span.End is var end
            && (offset <= end || Source.Text.AsSpan(end..offset).Trim(" \t") is [])
            ? (last, Statements[last])
            : (last + 1, null);
    }

    /// <summary>The workspace before a statement. Past the check's reach it has the names, but not their values.</summary>
    public Workspace Before(int index)
    {
        int known = Math.Min(index, Reached.Length);
        return Statements[known..index].Aggregate(known == 0 ? Workspace.Empty : Reached[known - 1], Sketch);
    }

    /// <summary>The statements that assign a name or a part of it, with their places in the list.</summary>
    public IEnumerable<(int Index, Target Target)> AssignmentsTo(string name)
    {
        for (int index = 0; index < Statements.Count; index++)
        {
            foreach (Target target in TargetsOf(Statements[index]).Where(target => target.Name.Name == name))
            {
                yield return (index, target);
            }
        }
    }

    /// <summary>What a statement assigns. A mistake after the <c>=</c> does not hide it.</summary>
    public static IEnumerable<Target> TargetsOf(Statement statement) => statement switch
    {
        Assignment assignment => [assignment.Target],
        ForCommand loop when IsOpened(loop) =>
            loop.Variables.Where(each => each.Values is not null).Select(each => new Target(each.Span, each.Name, [])),
        BrokenStatement { Names: [var name, ..], Span: var span }
            when span.Characters.StartsWith(name) && span.Characters[name.Length..].TrimStart().StartsWith('=') =>
            [new Target(span, new NameReference(span with { End = span.Start + name.Length }, name), [])],
        _ => [],
    };

    private static bool IsOpened(ForCommand loop) => loop.Span == loop.Header;

    private static Workspace Sketch(Workspace workspace, Statement statement) => statement is ConstraintDeclaration constraint
        ? workspace.With(constraint)
        : TargetsOf(statement).Aggregate(workspace, (scope, target) => scope.With(target.Name.Name, new Unavailable()));
}
