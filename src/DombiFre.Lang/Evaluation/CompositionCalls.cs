using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;
using DombiFre.Solver;

namespace DombiFre.Lang.Evaluation;

/// <summary>From <c>dombi(lambda)</c> or <c>min-implication(product)</c> to the meaning of <c>o</c>.</summary>
internal static class CompositionCalls
{
    /// <summary>The declared composition.</summary>
    /// <param name="evaluator">Holds the workspace.</param>
    /// <param name="user">What needs it.</param>
    public static Composition InForce(Evaluator evaluator, SourceSpan user) => evaluator.Workspace.TNorm is { } declared
        ? Create(declared.Composition, evaluator with { ReadAnswer = null })
        : throw evaluator.Workspace.Lacks(NoneDeclared(evaluator.Workspace, user));

    /// <summary>The declared outer operator, or <c>max</c> if there is none. It evaluates nothing.</summary>
    public static OuterOperator OuterInForce(Evaluator evaluator) =>
        evaluator.Workspace.TNorm is { } declared ? OuterOf(declared.Composition) : OuterOperator.Max;

    /// <summary>Checks all that can be checked without reading a name.</summary>
    public static void Check(CompositionSyntax? syntax, Evaluator evaluator)
    {
        if (syntax is null)
        {
            return;
        }

        OuterOf(syntax);
        OperatorFamily? family = FamilyOf(syntax);
        if (TNormOf(syntax.Inner, family) is { } tNorm)
        {
            TNormCalls.FamilyOf(tNorm);
        }

        if (syntax.Inner.Descendants().OfType<Chain>().SelectMany(chain => chain.Links)
            .FirstOrDefault(link => link.Operator == Operator.Compose) is { } composing)
        {
            throw Codes.BadParameter
                .At(composing.OperatorSpan, "a t-norm's parameter cannot use `o`", "assign the value to a name first")
                .Exception();
        }

        if (syntax.Inner.IsClosed())
        {
            Create(syntax, evaluator);
        }
    }

    private static Diagnostic NoneDeclared(Workspace workspace, SourceSpan user)
    {
        Assignment? mistaken = workspace.History.OfType<Assignment>().FirstOrDefault(each => each.Target.Name.Name == "tnorm");
        if (mistaken is { Value: TextLiteral text } && TNormFamily.Find(text.Value) is { ParameterRange: null, Name: var name })
        {
            return Codes.NoTNorm
                .At(mistaken.Span, "this assigns a name, and does not declare the t-norm", $"write `tnorm {name}`")
                .WithFix(mistaken.Span, $"tnorm {name}");
        }

        return Codes.NoTNorm.At(user, "no t-norm has been declared", "add a line such as `tnorm dombi(2)` above this one");
    }

    private static Composition Create(CompositionSyntax syntax, Evaluator evaluator)
    {
        (FunctionCall call, OperatorFamily? family) = (syntax.Inner, FamilyOf(syntax));
        TNorm? tNorm = TNormOf(call, family) is { } named ? TNormCalls.Create(named, evaluator) : null;
        if (family is null)
        {
            return new Composition(OuterOf(syntax), InnerOperator.Of(tNorm!));
        }

        double[] parameters = family.TakesTNorm ? [] : Array.ConvertAll(call.Arguments, evaluator.ScalarOf);
        if (!family.Accepts(parameters))
        {
            string given = string.Join(
                " and ", family.ParameterNames.Zip(parameters, (name, value) => $"{name} = {Numeral.Exact(value)}"));
            throw Codes.BadParameter.At(call.Span, $"{family.Name} has {given}, but needs {family.ParameterRange}").Exception();
        }

        return new Composition(OuterOf(syntax), family.Create(tNorm, parameters));
    }

    private static FunctionCall? TNormOf(FunctionCall inner, OperatorFamily? family) =>
        family is null ? inner : family.TakesTNorm ? (FunctionCall)inner.Arguments[0] : null;

    private static OuterOperator OuterOf(CompositionSyntax syntax)
    {
        switch (syntax.Outer?.Name.ToLowerInvariant())
        {
            case null or "max":
                return OuterOperator.Max;
            case "min":
                return OuterOperator.Min;
            case "addition":
                return OuterOperator.Sum;
        }

        NameReference outer = syntax.Outer;
        SourceSpan both = outer.Span.Through(syntax.Inner.Function.Span);
        if (TNormFamily.Find($"{outer.Name}_{syntax.Inner.Function.Name}") is { Name: var joined })
        {
            throw Codes.UnknownTNorm.At(both, $"there is no t-norm `{both.Excerpt}`", $"write `{joined}`")
                .WithFix(both, joined).Exception();
        }

        string? meant = outer.Name.ToLowerInvariant() switch
        {
            "sup" or "maximum" => "max",
            "inf" or "minimum" => "min",
            "sum" or "add" or "plus" => "addition",
            _ => null,
        };
        Diagnostic error =
            Codes.UnknownTNorm.At(outer.Span, $"the outer operator is `max`, `min` or `addition`, not `{outer.Span.Excerpt}`");
        throw (meant is null ? error : error.WithFix(outer.Span, meant) with { Help = $"write `{meant}`" }).Exception();
    }

    /// <summary>The inner operator's family, or null if it is meant for a t-norm.</summary>
    private static OperatorFamily? FamilyOf(CompositionSyntax syntax)
    {
        FunctionCall call = syntax.Inner;
        if (OperatorFamily.Find(call.Function.Name) is not { } family)
        {
            return syntax.Outer is null || TNormFamily.Find(call.Function.Name) is not null ? null : throw Unknown(call.Function);
        }

        bool fits = family.TakesTNorm ? call.Arguments is [FunctionCall] : call.Arguments.Length == family.ParameterNames.Count;
        string form = fits ? call.Span.Excerpt : FormOf(family);
        if (syntax.Outer is null)
        {
            throw Codes.UnknownTNorm.At(
                call.Function.Span,
                $"`{family.Name}` is not a t-norm, so it needs its outer operator",
                $"write `max-{form}` or `min-{form}`").Exception();
        }

        string wanted = family.TakesTNorm ? "one t-norm" : Numeral.Count(family.ParameterNames.Count, "parameter");
        string range = family.TakesTNorm ? ", for a t-norm T" : family.ParameterRange is { } known ? $", for {known}" : "";
        return fits
            ? family
            : throw Codes.BadParameter.At(call.Span, $"{family.Name} takes {wanted}", $"write `{form}`{range}").Exception();
    }

    private static string FormOf(OperatorFamily family) =>
        family.TakesTNorm ? $"{family.Name}(T)"
        : family.ParameterNames.Count > 0 ? $"{family.Name}({string.Join(", ", family.ParameterNames)})"
        : family.Name;

    private static ModelException Unknown(NameReference name)
    {
        string? meant = name.Name.ToLowerInvariant() switch
        {
            "godel" or "goedel" or "gödel" => "implication(min)",
            "goguen" => "implication(product)",
            "mean" or "avg" => "average",
            "prod" => "product",
            _ => Spelling.Closest(
                name.Name, [.. OperatorFamily.All.Select(each => each.Name), .. TNormFamily.All.Select(each => each.Name)]),
        };
        string help = $"it may be any t-norm, or one of {string.Join(", ", OperatorFamily.All.Select(FormOf))}";
        return Codes.UnknownTNorm.At(name.Span, $"there is no inner operator `{name.Span.Excerpt}`", help)
            .Suggesting(name.Span, meant).Exception();
    }
}
