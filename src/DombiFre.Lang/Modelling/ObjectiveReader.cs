using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Values;
using DombiFre.Solver;

namespace DombiFre.Lang.Modelling;

/// <summary>Turns a declaration into the solver's objective, by evaluating it with x standing for the variables.</summary>
/// <param name="evaluator">Holds the workspace.</param>
/// <param name="variables">The variables, whose labels the costs must agree with.</param>
internal sealed class ObjectiveReader(Evaluator evaluator, Variables variables)
{
    /// <summary>Checks what needs no name to have a value: that the functions exist and are called rightly.</summary>
    /// <exception cref="ModelException">One is not.</exception>
    public static void Check(ObjectiveDeclaration declaration, Workspace workspace)
    {
        foreach (FunctionCall call in declaration.Goals.SelectMany(goal => goal.Value.Descendants()).OfType<FunctionCall>())
        {
            Functions.Of(call, workspace).Check(call);
        }
    }

    public Objective Read(ObjectiveDeclaration declaration) =>
        declaration.Goals.Select(Read).Aggregate((first, next) => first.Then(next)).Over(variables.Count);

    private Objective Read(GoalSyntax goal)
    {
        Operand operand = (evaluator with { Variables = variables }).OperandOf(goal.Value);
        if (!operand.Value.IsScalar)
        {
            throw NotOneNumber(operand).Exception();
        }

        try
        {
            Expr formula = operand.Value.FormulaAt(0, 0).Expr;
            return goal.IsMaximized ? Objective.Maximize(formula) : Objective.Minimize(formula);
        }
        catch (ArgumentException)
        {
            throw Codes.NumberTooLarge
                .At(operand.Span, "a cost or the constant is over 1e100 in size", "scale the objective down").Exception();
        }
    }

    private Diagnostic NotOneNumber(Operand operand)
    {
        (MatrixValue value, string text) = (operand.Value, operand.Span.Excerpt);
        string costs = $"give each variable a cost: `c * x`, where `c` has {Numeral.Count(variables.Count, "entry")}";
        string total = value.IsVector ? $"sum({text})" : $"sum(sum({text}, each = \"row\"))";
        return Codes.NotOneNumber.At(
            operand.Span,
            $"the objective must be a single number, but `{text}` has {Numeral.Count(value.Count, "entry")}",
            value is Formulas ? $"write `{total}` for their sum, or {costs}" : costs);
    }
}
