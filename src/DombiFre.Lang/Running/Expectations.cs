using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Results;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Running;

/// <summary>The <c>expect</c> command.</summary>
internal sealed class Expectations(Answers answers, Evaluator evaluator)
{
    private const double DefaultWithin = 1e-6;

    // The relative error of storing decimals: 0.4 - 0.3 is a little over 0.1, and must still be within 0.1.
    private const double Rounding = 4e-16;

    public ExpectResult Check(CommandStatement command) =>
        command is ExpectValue value ? Check(value) : Check((ExpectStatus)command);

    private static Texts Word(SolveStatus status) => Texts.Of(status == SolveStatus.Optimal ? "feasible" : status.JsonName());

    private static Expression Root(Expression subject) => subject is Indexed indexed ? Root(indexed.Target) : subject;

    private static AnswerPart? NamedPart(Expression expression) =>
        expression is NameReference word ? Evaluator.PartNamed(word.Name) : null;

    /// <summary>The entry that is furthest on the wrong side, if any is beyond the allowance.</summary>
    private static ExpectMiss? WorstMiss(Numbers actual, Relation relation, Numbers expected, double within)
    {
        ExpectMiss? worst = null;
        double most = within;
        for (int row = 0; row < actual.Rows; row++)
        {
            for (int column = 0; column < actual.Columns; column++)
            {
                double found = actual.Entries[row, column];
                double wanted = actual.IsVector || expected.IsScalar ? expected[row + column] : expected.Entries[row, column];
                double miss = relation switch
                {
                    Relation.AtMost => found - wanted,
                    Relation.AtLeast => wanted - found,
                    _ => Math.Abs(found - wanted),
                };
                double slack = Math.Min(within, Rounding * Math.Max(Math.Abs(found), Math.Abs(wanted)));
                if (miss > most && miss > within + slack)
                {
                    most = miss;
                    worst = new ExpectMiss(actual.IsVector ? [row + column + 1] : [row + 1, column + 1], wanted, found);
                }
            }
        }

        return worst;
    }

    private static bool CanCompare(Numbers actual, Numbers expected) => expected.IsPlainNumber
        || (actual.IsVector && expected.IsVector && actual.Count == expected.Count)
        || (actual.Rows == expected.Rows && actual.Columns == expected.Columns);

    private ExpectResult Check(ExpectStatus expect)
    {
        Model model = answers.Models.Of(evaluator, expect.Span);
        SolveStatus status = answers.SolveForGreatest(model, evaluator).Status;
        if (!expect.IsFeasible)
        {
            answers.Outcome.ExpectInfeasible(model.System);
        }

        bool? passed = status.IsStopped() ? null : expect.IsFeasible == (status == SolveStatus.Feasible);
        Texts expected = Texts.Of(expect.IsFeasible ? "feasible" : "infeasible");
        return new ExpectResult(expect.Span.Line, expect.Span.Excerpt, passed, expected, Word(status));
    }

    private ExpectResult Check(ExpectValue expect)
    {
        try
        {
            return Compare(expect);
        }
        catch (OperationCanceledException)
        {
            // One side read an answer that there was no time to find.
            Texts stopped = Word(Answers.StoppedBy(evaluator.Stop));
            return new ExpectResult(expect.Span.Line, expect.Span.Excerpt, null, Texts.Of(expect.Expected.Span.Excerpt), stopped);
        }
    }

    private ExpectResult Compare(ExpectValue expect)
    {
        double within = expect.Within is null ? DefaultWithin : evaluator.ScalarOf(expect.Within);
        if (within < 0)
        {
            throw Codes.BadCommand.At(expect.Within!.Span, "`within` cannot be negative").Exception();
        }

        ExpectResult Result(bool? passed, Value wanted, Value found) =>
            new(expect.Span.Line, expect.Span.Excerpt, passed, wanted, found) { Within = within };

        SourceSpan both = expect.Subject.Span.Through(expect.Expected.Span);
        (Numbers? expected, SolveStatus other) = Side(expect.Expected, null);
        if (expect.Subject is Unknown && expected?.VectorLabels is { } labels)
        {
            // Labels in the wrong order are found even where nothing is solved.
            Labels.Pair(answers.Models.Of(evaluator, expect.Subject.Span).Labels, labels, both, _ => { });
        }

        (Numbers? actual, SolveStatus status) = Subject(expect.Subject);
        if (status.IsStopped() || other.IsStopped() || expected is null || actual is null)
        {
            // The best answer so far decides nothing, on either side.
            SolveStatus cause = status.IsStopped() || (actual is null && !other.IsStopped()) ? status : other;
            return Result(
                cause.IsStopped() ? null : false, (Value?)expected ?? Texts.Of(expect.Expected.Span.Excerpt), Word(cause));
        }

        Relation relation = expect.Relation;
        if (actual.IsPlainNumber && !expected.IsScalar && StandsForEachEntry(expect))
        {
            (actual, relation, expected) = (expected, relation.Reversed(), actual);
        }

        if (!CanCompare(actual, expected))
        {
            return Result(false, expected, actual);
        }

        LabelPairing.OfEntries(actual, expected, both, evaluator.Warn);
        ExpectMiss? miss = WorstMiss(actual, relation, expected, within);
        return Result(miss is null, expected, actual) with { Miss = miss };
    }

    /// <summary>
    /// Whether a single number on the left is the limit for each entry on the right, as in <c>expect 1 >= x</c>. In
    /// <c>expect v = [1 1]</c> the left side is the one being tested, so a single number there fails.
    /// </summary>
    private bool StandsForEachEntry(ExpectValue expect)
    {
        int Uncertainty(Expression side) => side.IsClosed() ? 0 : PartRead(side) is null ? 1 : 2;

        bool isAnswer = expect.Subject is Unknown || NamedPart(expect.Subject) == AnswerPart.Greatest;
        return !isAnswer && (expect.Relation != Relation.Equal || Uncertainty(expect.Subject) <= Uncertainty(expect.Expected));
    }

    /// <summary>Here <c>solutions</c>, <c>objective</c> and <c>greatest</c> mean the answer even if assigned.</summary>
    private (Numbers? Value, SolveStatus Status) Subject(Expression subject)
    {
        if (NamedPart(subject) == AnswerPart.Solutions)
        {
            return CountSolutions(subject.Span);
        }

        if (subject is Indexed { Target: Unknown, Subscripts: [var index] } && PartRead(index) is null)
        {
            // A bad index is found even where nothing is solved.
            evaluator.SelectionOf(index, answers.Models.Of(evaluator, subject.Span).VariableAxis);
        }

        AnswerPart? named = NamedPart(Root(subject));
        (Numbers?, SolveStatus) side = Side(subject, named is AnswerPart.Objective or AnswerPart.Greatest ? named : null);
        answers.RequireSolving();
        return side;
    }

    /// <summary>A side's value, if it has one, and how the solve that it reads ended.</summary>
    /// <param name="side">The expression.</param>
    /// <param name="named">The part of the answer that its first name stands for, whatever is assigned to that name.</param>
    private (Numbers? Value, SolveStatus Status) Side(Expression side, AnswerPart? named)
    {
        if ((named ?? PartRead(side)) is not { } part || part == AnswerPart.Solutions)
        {
            return (evaluator.NumbersOf(side), SolveStatus.Feasible);
        }

        Solution solution = answers.SolveFor(part, answers.Models.Of(evaluator, side.Span), side.Span, evaluator);
        if (solution.X is null && part is not (AnswerPart.Seconds or AnswerPart.Nodes))
        {
            return (null, solution.Status);
        }

        Workspace scope = evaluator.Workspace;
        if (named is not null)
        {
            scope = scope.With(Root(side).Span.Text, AnswerValues.Read(part, side.Span, answers, evaluator));
        }

        return ((evaluator with { Workspace = scope }).NumbersOf(side), solution.Status);
    }

    /// <summary>The part of the answer that an expression reads: of several, the first in <see cref="AnswerPart"/>.</summary>
    private AnswerPart? PartRead(Expression expression) => expression.Descendants().Min(part => part switch
    {
        Unknown => AnswerPart.X,
        NameReference { Name: var name } when evaluator.Workspace.Values[name] is null => Evaluator.PartNamed(name),
        _ => null,
    });

    private (Numbers Count, SolveStatus Status) CountSolutions(SourceSpan user)
    {
        Model model = answers.Models.Of(evaluator, user);
        SolutionsResult counted = SolutionListing.Count(model, answers, evaluator);
        answers.Outcome.Ended(counted.Status);
        return (Numbers.Of(user, counted.CountAsNumber), counted.Status);
    }
}
