using DombiFre.Lang;
using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Modelling;
using DombiFre.Solver;
using static DombiFre.Output.Notation.Symbols;

namespace DombiFre.Output.Notation;

/// <summary>Puts a model's statement together.</summary>
internal sealed class ModelNotation(Model model, Workspace workspace, NumberStyle style)
{
    /// <summary>How many relations and bounds are written out.</summary>
    private const int Most = 12;

    private FuzzySystem System => model.System;

    /// <param name="misfit">The width that <c>within least</c> found, if it has.</param>
    public ModelStatement Statement(double? misfit)
    {
        var operators = new OperatorNotation(System.Constraints.Take(Most).SelectMany(each => each.Terms));
        var data = new DataNotation(workspace, style);
        var objective = new ObjectiveNotation(model, workspace, data, style);
        StatementLine[] goals = [.. objective.Lines(model.IsBestFit)];
        StatementLine[] relations = [.. model.Relations.Take(Most)
            .Select((_, index) => new RelationNotation(model, index, operators, data, style).Line())];
        StatementLine[] general =
        [
            .. model.General.Where(each => !each.Declared.IsDropped).Take(Most).Select(objective.Line),
            .. More(model.General.Count, "more constraint"),
        ];
        IEnumerable<StatementLine> width = model.IsBestFit ? [Misfit(misfit)] : [];
        return new ModelStatement(
        [
            .. goals,
            .. Led(
                "subject to", [.. relations, .. More(model.Relations.Count, "more relation"), .. general, .. Bounds(), Domain()]),
            .. Led("where", [.. operators.Definitions(), .. width, Tolerance()]),
            new StatementLine("with", [.. data.Definitions]) { IsData = true },
            .. LeftOut(),
        ]);
    }

    private static IEnumerable<StatementLine> Led(string lead, IEnumerable<StatementLine> lines) =>
        lines.Select((line, index) => index == 0 ? line with { Lead = lead } : line);

    private static IEnumerable<StatementLine> More(int count, string noun) =>
        count > Most ? [new("", new Piece($"and {Numeral.Count(count - Most, noun)}"))] : [];

    private StatementLine Misfit(double? misfit) => new("", new Piece(
        "",
        misfit is { } width ? Infix(RelationNotation.LeastWidth, '=', new Number(style.Of(width))) : RelationNotation.LeastWidth,
        " is the least width that has a solution (the Chebyshev distance)"));

    private IEnumerable<StatementLine> Bounds()
    {
        Piece Limit(Formula variable, Bound bound) => Infix(variable, bound.Relation.Symbol(), new Number(style.Of(bound.Value)));

        // The same limit on every variable is one statement.
        ILookup<bool, Bound[]> groups =
            System.Bounds.Distinct().GroupBy(bound => (bound.Relation, bound.Value), (_, same) => same.ToArray())
            .ToLookup(same => same.Length == System.VariableCount && same.Length > 1);
        Bound[] single = [.. groups[false].SelectMany(same => same).OrderBy(bound => bound.Variable)];
        IEnumerable<StatementLine> lines = groups[true].Select(same =>
            new StatementLine("", Limit(FormulaParser.Parse("x_j"), same[0]), new Piece("for ", Range("j", same.Length))));
        Piece[] each = [.. single.Take(Most).Select(bound => Limit(Variable(bound.Variable + 1), bound))];
        return each is [] ? lines : [.. lines, new("", each), .. More(single.Length, "more bound")];
    }

    private StatementLine Domain() =>
        new("", Infix(X, '∈', new Scripted(UnitInterval, null, new Number($"{System.VariableCount}"))));

    private StatementLine Tolerance() => new("", System.Tolerance == 0
        ? new Piece("the tolerance for rounding is 0")
        : new Piece("the tolerance for rounding is ", new Number(Numeral.Exact(System.Tolerance))));

    private IEnumerable<StatementLine> LeftOut()
    {
        string names = Phrases.List(workspace.Constraints.Items.SelectMany(declared =>
            declared.IsDropped ? [declared.Name] : declared.DroppedRows.Select(row => $"{declared.Name}[{row + 1}]")));
        return names == "" ? [] : [new("leaving out", new Piece(Clipping.Name(names)))];
    }
}
