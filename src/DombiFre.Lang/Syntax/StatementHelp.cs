namespace DombiFre.Lang.Syntax;

/// <summary>The statements and their keywords, as help, completion, hover and error messages describe them.</summary>
public static class StatementHelp
{
    public static IReadOnlyList<HelpEntry> All { get; } =
    [
        new("tnorm", "Chooses the t-norm T of max-T composition", "tnorm dombi(2)", "tnorm product"),
        new("composition", "Sets the meaning of `o`: an outer max, min or addition, and an inner operator",
            "composition max-min", "composition min-max", "composition min-implication(product)",
            "composition max-power_mean(0.5, 2)", "composition addition-min")
        {
            Detail = "`tnorm T` is short for `composition max-T`, and the later of the two holds. The inner operator is a "
                + "t-norm, as `help tnorm` lists them, or one of these.",
        },
        new("tolerance", "Sets how far a row may miss and still count as satisfied", "tolerance 1e-4")
        {
            Detail = "The default is 1e-9. It is for rounded data: the values still come from the exact data. For measured data, "
                + "see `help within`.",
        },
        new("minimize", "Sets the objective to minimise",
            "minimize c * x", "minimize 3*x[1] - x[2]^2", "minimize max(x) then minimize sum(x)")
        {
            Detail = "Any expression in x that gives a number will do. Objectives joined by `then` are in order of priority.",
        },
        new("maximize", "Sets the objective to maximise", "maximize c * x", "maximize x' * Q * x"),
        new("subject to", "Adds a constraint or a bound",
            "subject to A o x = b", "subject to A o x = b within 0.05", "subject to limits: D o x <= d using yager(3)",
            "subject to x[3] <= 0.5", "subject to budget: w * x <= 12")
        {
            Detail = "Any expressions in x may be compared, entry by entry, as in `nnz(x) <= 3` or `A o x = B o x`. "
                + "`x o A` and `A o (1 - x)` may stand for `A o x`, and `max(P o x, N o (1 - x)) = b` is a bipolar system. "
                + "Unnamed constraints are s1, s2, ...; using a name again replaces that constraint.",
        },
        new("drop", "Leaves out a constraint or one of its rows", "drop limits", "drop s1[2]"),
        new("restore", "Brings back what was dropped", "restore limits", "restore s1[2]"),
        new("label", "Names the variables or a constraint's rows",
            "label x = [\"flu\", \"cold\"]", "label s1 = [\"fever\", \"cough\"]")
        {
            Detail = "Labels appear in all output, and work as subscripts: x[\"flu\"].",
        },
        new("solve", "Finds the optimum, or with no objective the maximum solution", "solve"),
        new("solutions", "Lists the maximum solution and the minimal solutions",
            "solutions", "solutions limit 500", "solutions all", "solutions count")
        {
            Detail = "A system with a minimum solution gives that and the maximal solutions. One with neither gives boxes whose "
                + "union is the solution set. In an expression, `solutions` is the number of those.",
        },
        new("ranges", "Gives each variable's least and greatest value over all solutions", "ranges")
        {
            Detail = "In a diagnosis, these tell which causes are certain, possible or excluded.",
        },
        new("pareto", "Lists the best trade-offs between the model's two objectives", "pareto", "pareto limit 50")
        {
            Detail = "After `minimize c * x then minimize max(x)`, these are the points at which neither objective can improve "
                + "unless the other loses. A front of more than `limit` points, 20 unless given, is sampled along its length.",
        },
        new("sweep", "Solves once for each value of a number",
            "sweep lambda from 0.5 to 10 step 0.5", "sweep b[2] over [0.4 0.5]")
        {
            Detail = "An assignment that has read the number is not computed again. For that, see `help for`.",
        },
        new("for", "Repeats the statements up to `end` for each combination of values",
            "for seed in 1:20", "for n in [10 20], tnorm in [minimum, dombi(2)]", "for composition in [max-min, min-max]")
        {
            Detail = "The last name varies fastest. Each pass starts from the model as it was before the loop, and the loop "
                + "leaves it so: `record` is how results get out. On one line: `for n in 1:3; record n^2; end`.",
        },
        new("record", "Adds a row to the loop's table",
            "record objective", "record objective, used = nnz(x)", "record seconds averaged over seed")
        {
            Detail = "The columns are the loop's names, the status if the answer is read, and what is recorded. A vector takes "
                + "a column for each entry.",
        },
        new("end", "Closes a `for` loop", "end") { Detail = "In a subscript, `end` is the last index: `x[2:end]`." },
        new("explain", "Gives the reasons for the answer",
            "explain", "explain greatest", "explain reduction", "explain tree", "explain x[3]", "explain row 2", "explain s1[2]",
            "explain infeasible")
        {
            Detail = "Large models are summarised: add `all` to see everything, or `limit 500` for a larger tree.",
        },
        new("show", "Prints the model as source, or a value", "show", "show A o x"),
        new("expect", "Checks a result, and fails the run if it differs",
            "expect objective = -9.0039 within 1e-4", "expect x = [0 0.5]", "expect solutions = 3", "expect feasible",
            "expect infeasible"),
        new("open", "Loads a model file in place of the current model", "open \"m.fre\"") { IsReplOnly = true },
        new("save", "Writes the model to a file", "save", "save \"m.fre\"")
        {
            Detail = "Saving over the opened file changes only what was edited. For results, see `help write`.",
            IsReplOnly = true,
        },
        new("write", "Writes the results to a csv, xlsx, tex or md file", "write \"results.xlsx\"", "write \"table.tex\"")
        {
            Detail = "A csv file holds only the last result. From a shell, `fre run m.fre -o results.xlsx` does the same.",
            IsReplOnly = true,
        },
        new("undo", "Takes back the last change", "undo") { IsReplOnly = true },
        new("redo", "Repeats the change that was undone", "redo") { IsReplOnly = true },
        new("reset", "Starts an empty model", "reset") { IsReplOnly = true },
        new("help", "Describes a statement, function, operator, t-norm or error code", "help", "help sweep", "help FRE201")
        {
            IsReplOnly = true,
        },
        new("quit", "Leaves the REPL", "quit") { IsReplOnly = true },
    ];

    /// <summary>What may follow <c>explain</c>.</summary>
    public static IReadOnlyList<HelpEntry> Topics { get; } =
    [
        new("greatest", "The upper bound that each row puts on each variable, and which one binds", "explain greatest"),
        new("reduction", "The columns that can satisfy each row, and the rule that removes the others", "explain reduction"),
        new("tree", "The branch-and-bound tree, node by node", "explain tree", "explain tree limit 500"),
        new("x", "Why a variable has its value", "explain x[3]"),
        new("row", "Which variables could satisfy a row, and why the others cannot", "explain row 2"),
        new("infeasible", "The rows in conflict, and the nearest consistent right-hand side", "explain infeasible"),
    ];

    /// <summary>
    /// The keywords that come later in a statement. Each form's first word is that of a statement which takes it.
    /// </summary>
    public static IReadOnlyList<HelpEntry> Clauses { get; } =
    [
        new("using", "A t-norm or a composition for this constraint alone",
            "subject to D o x <= d using yager(3)", "subject to D o x <= d using min-max"),
        new("within", "The difference allowed between the two sides",
            "subject to A o x = b within 0.05", "subject to A o x = b within least", "expect objective = 2.5 within 1e-4")
        {
            Detail = "In a constraint, `within w` means b - w <= A o x <= b + w, and w may be a vector. In `expect` the default "
                + "is 1e-6.",
        },
        new("least", "After `within`, the least width that has a solution: the Chebyshev distance",
            "subject to A o x = b within least")
        {
            Detail = "All constraints that say so share one width, which `misfit` reads. The objective is optimised within it.",
        },
        new("then", "A further objective, optimised among the optima of those before it",
            "minimize max(x) then minimize sum(x)", "maximize min(x) then minimize c * x"),
        new("in", "The values that a loop's name takes", "for seed in 1:20"),
        new("averaged", "Merges the rows that differ only in one name into a mean and a standard deviation",
            "record objective averaged over seed"),
        new("limit", "The most solutions or points to list", "solutions limit 500", "pareto limit 50"),
        new("all", "Every minimal solution", "solutions all"),
        new("count", "Only the number of minimal solutions", "solutions count"),
        new("from", "The first value", "sweep lambda from 1 to 5"),
        new("to", "The last value", "sweep lambda from 1 to 5"),
        new("step", "The distance between values, 1 unless given", "sweep lambda from 1 to 5 step 0.5"),
        new("over", "The values to sweep, or the name to average over",
            "sweep b[2] over [0.4 0.5]", "record objective averaged over seed"),
        new("feasible", "The model has a solution", "expect feasible"),
        new("infeasible", "The model has no solution", "expect infeasible"),
    ];

    /// <summary>The statement that starts with a keyword, in any of its spellings.</summary>
    public static HelpEntry? Find(string keyword) => All.FirstOrDefault(entry => entry.IsNamed(keyword));

    /// <summary>The later keywords of the statement that starts with a keyword.</summary>
    public static IEnumerable<HelpEntry> ClausesOf(HelpEntry statement) =>
        Clauses.Where(clause => clause.Forms.Any(form => form.StartsWith(statement.Name, StringComparison.Ordinal)));
}
