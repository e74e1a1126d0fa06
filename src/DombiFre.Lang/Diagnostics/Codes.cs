namespace DombiFre.Lang.Diagnostics;

/// <summary>Every diagnostic code.</summary>
public static class Codes
{
    private static readonly List<DiagnosticCode> Defined = [];

    // Files and the command line
    public static readonly DiagnosticCode UnreadableFile = Define(1, "a model file cannot be read",
        "The path names no file, names a folder, or may not be read.");

    public static readonly DiagnosticCode NotText = Define(2, "a model file is not text",
        "Models are plain text, in UTF-8, UTF-16 or a code page. Spreadsheets are read with `load`.");

    public static readonly DiagnosticCode EmptyModel = Define(3, "a model is empty",
        "The file has no statements, which usually means that it was not saved or not copied whole.");

    public static readonly DiagnosticCode UnwritableFile = Define(4, "a file cannot be written",
        "The disk is full, the folder is missing, or the file is read-only or open in another program. `save` also refuses "
        + "text that would not load to the same model. Any old file is left whole.");

    public static readonly DiagnosticCode CommandLine = Define(5, "the command line is wrong",
        "An option is unknown or has a bad value, or `--set` names something that the model never assigns.");

    public static readonly DiagnosticCode PastLimit = Define(6, "a limit is passed",
        "The input is larger or deeper than one of the stated limits, or than the memory available.");

    public static readonly DiagnosticCode InternalError = Define(7, "an internal error",
        "A fault in DombiFre, such as an answer that failed its final check. Please report it with the model.");

    public static readonly DiagnosticCode NothingToSolve = Define(8, "there is nothing to solve",
        "The file has no constraint and no command, a loop has no command, or a loop ends before anything has used a constraint "
        + "that it declared.", Severity.Warning);

    // Syntax
    public static readonly DiagnosticCode StrayCharacter = Define(101, "a character has no meaning",
        "Outside strings and comments, a model holds only names, numbers, brackets and operators.");

    public static readonly DiagnosticCode UnclosedString = Define(102, "a string is not closed",
        "A string ends with a quote on the line where it starts. A quote inside it is written twice.");

    public static readonly DiagnosticCode UnclosedBracket = Define(103, "a bracket or loop is not closed",
        "A statement goes on while a bracket is open, and a loop until its `end`, so the error points at the opening.");

    public static readonly DiagnosticCode UnexpectedText = Define(104, "a statement is malformed",
        "Something is missing, or does not belong where it stands. The help gives the statement's forms.");

    public static readonly DiagnosticCode DecimalComma = Define(105, "a decimal comma",
        "A comma separates entries, so `0,5` would be two of them. Write `0.5`. Data files may use decimal commas.");

    public static readonly DiagnosticCode ForeignSpelling = Define(106, "another language's spelling",
        "The text is how MATLAB, AMPL or a paper would put it. The help gives the spelling here.");

    public static readonly DiagnosticCode NumberTooLarge = Define(107, "a number is too large",
        "Numbers go up to about 1.8e308, and costs up to 1e100.");

    public static readonly DiagnosticCode ReservedName = Define(108, "`x` or `o` is assigned",
        "`x` is the unknown and `o` is composition. Every other word is a valid name.");

    public static readonly DiagnosticCode OnlyInRepl = Define(109, "a statement belongs in the REPL",
        "`open`, `save`, `write`, `undo`, `redo`, `reset`, `help`, `quit` and bare expressions are not for files.");
    public static readonly DiagnosticCode DoubtfulLiteral = Define(110, "a matrix or a number may not be what was meant",
        "`[0,9; 0,8]` is two columns, not 0.9 and 0.8, and NumPy prints a line of `...` in place of rows that it leaves out. "
        + "In `c*2.*x` the point belongs to the number. Each is read as written.", Severity.Warning);

    // Values
    public static readonly DiagnosticCode NotFuzzy = Define(201, "a number is not between 0 and 1",
        "The entries of relations, right-hand sides and bounds, and the tolerance, all lie between 0 and 1.");

    public static readonly DiagnosticCode UnknownName = Define(202, "a name has no value",
        "Names are case-sensitive. An assignment needs its names at once; a declaration needs them when the model is "
        + "solved.");

    public static readonly DiagnosticCode BadIndex = Define(203, "an index is out of range",
        "Indices are whole numbers from 1. Assigning to the index one past the end appends.");

    public static readonly DiagnosticCode SizeMismatch = Define(204, "sizes do not fit",
        "In `A o x = b`, `A` has a row for each entry of `b` and a column for each variable. In `x o A = b` it is "
        + "the other way round.");

    public static readonly DiagnosticCode RaggedRows = Define(205, "rows differ in length",
        "In a matrix, a line break or `;` starts a new row. End a line with `...` to continue a row.");

    public static readonly DiagnosticCode WrongKind = Define(206, "a value is of the wrong kind",
        "A number, a vector or text was needed, and something else was given.");

    public static readonly DiagnosticCode BadArithmetic = Define(207, "arithmetic has no result",
        "A division by zero, a function outside its domain, or a result too large for a number.");

    public static readonly DiagnosticCode BadCall = Define(208, "a function call is wrong",
        "The function is unknown, or does not take these arguments. `help` lists the functions.");

    public static readonly DiagnosticCode UnknownLabel = Define(209, "a label is unknown or repeated",
        "A string used as an index must be the label of exactly one row, column or variable.");

    public static readonly DiagnosticCode LabelOrder = Define(210, "labels are in different orders",
        "Entries are paired by position, so data whose labels disagree in order are refused. The help gives the subscript that "
        + "reorders one.");

    public static readonly DiagnosticCode LabelsDiffer = Define(211, "labels differ",
        "Two things paired by position carry different labels. Check that they belong together.", Severity.Warning);
    public static readonly DiagnosticCode AmbiguousOperation = Define(212, "an operation on a matrix has two meanings",
        "MATLAB and NumPy give different results for it, as for `sum(A)` or `A^2`. The help gives a spelling for each.");
    public static readonly DiagnosticCode DoubtfulProduct = Define(213, "a product may not be what was meant",
        "`u * v'` of two columns is their dot product, not `outer(u, v)`. With an inner operator that does not commute, "
        + "`P[1,:] o Q` is not a row of `P o Q`. A constraint's `x o A o B` is `x o (A o B)`.", Severity.Warning);
    public static readonly DiagnosticCode Underflow = Define(214, "a result is too small for a number",
        "A step of the arithmetic gave less than 2.2e-308, and the expression could not be computed in another way.",
        Severity.Warning);

    // Models and commands
    public static readonly DiagnosticCode NoTNorm = Define(301, "no t-norm is declared",
        "There is no default. Add a line such as `tnorm dombi(2)`.");

    public static readonly DiagnosticCode UnknownTNorm = Define(302, "a t-norm or composition is unknown",
        "`help tnorm` lists the families, and `help composition` the other operators.");

    public static readonly DiagnosticCode BadParameter = Define(303, "an operator's parameter is wrong",
        "It is missing, not wanted, or outside the family's range.");

    public static readonly DiagnosticCode NoConstraint = Define(304, "the size of `x` is not known",
        "A constraint or the objective must pair all of `x` with a vector or a matrix, or `label x` must name its entries.");

    public static readonly DiagnosticCode NotOneNumber = Define(305, "the objective is not a single number",
        "An objective is an expression in `x` that gives one number, such as `c * x` or `max(x)`.");

    public static readonly DiagnosticCode BadConstraint = Define(306, "a constraint is malformed",
        "Each of its comparisons must involve `x`, a band must enclose its rows, and a bound takes no `within` or `using`.");

    public static readonly DiagnosticCode UnknownConstraint = Define(307, "a constraint or row is unknown",
        "Unnamed constraints are `s1`, `s2`, ... in order. `show` lists them.");

    public static readonly DiagnosticCode NoAnswer = Define(308, "there is no answer to read",
        "`x`, `objective` and `greatest` need a feasible model, and a declaration cannot read the answer that it "
        + "helps to decide.");

    public static readonly DiagnosticCode BadCommand = Define(309, "a command cannot apply",
        "Its numbers are out of range, or the model lacks what it works on.");

    public static readonly DiagnosticCode SensitiveAnswer = Define(310, "the answer is sensitive to rounding",
        "The t-norm is so steep that the answer needs more digits than a number holds. It is right, but the printed "
        + "`x` put back into the rows misses them.", Severity.Warning);

    public static readonly DiagnosticCode UnusedTolerance = Define(311, "the tolerance is assigned, not declared",
        "`tolerance = 1e-4` assigns a name, as every keyword may be one. The declaration is `tolerance 1e-4`.",
        Severity.Warning);
    public static readonly DiagnosticCode StaleAssignment = Define(312, "an assignment does not follow a varied name",
        "An assignment is evaluated once, so it keeps its value while `sweep` or `for` varies a name that it read. Put it "
        + "inside a `for` loop, or write its expression in the declaration.", Severity.Warning);
    public static readonly DiagnosticCode ReplacedDeclaration = Define(313, "a declaration is replaced before it is used",
        "A model has one composition, one tolerance, one objective and one constraint of each name, so only the later "
        + "declaration counts.", Severity.Warning);
    public static readonly DiagnosticCode ReadAfterLoop = Define(314, "a name is read after the loop that assigned it",
        "Every pass of a loop starts from the model as it was before the loop, and the loop leaves it so. Use `record` to keep "
        + "a value.");
    public static readonly DiagnosticCode NoOptimum = Define(315, "the objective has no optimum",
        "It is unbounded on the solution set, as `log(x[1])` is near 0, or it is undefined at every solution.");
    public static readonly DiagnosticCode UnattainedOptimum = Define(316, "the optimum is not attained",
        "An implication jumps there, so solutions come arbitrarily close to the bound without reaching it. The `x` given is "
        + "a solution just short of the jump.", Severity.Warning);
    public static readonly DiagnosticCode NothingCarried = Define(317, "a loop does not accumulate",
        "Every pass starts from the values before the loop, so `total = total + k` adds only that pass's `k`.",
        Severity.Warning);
    public static readonly DiagnosticCode UnusedTNorm = Define(318, "`*` may be meant as `o`, or the t-norm is unused",
        "`A * x = b` is a linear constraint. The composition is written `A o x`. `(A * x)` gets no warning.", Severity.Warning);

    // Data files
    public static readonly DiagnosticCode UnreadableData = Define(401, "a data file cannot be read",
        "The file or sheet is missing, or is not a table. Paths are relative to the model file.");

    public static readonly DiagnosticCode BadCell = Define(402, "a cell is not a number",
        "It is empty, `NaN`, an error value or text. The message gives its row and column in the file.");

    public static readonly DiagnosticCode BadTable = Define(403, "a table has no clear shape",
        "Its rows differ in length, or it has no numbers.");

    public static readonly DiagnosticCode DoubtfulTable = Define(404, "a table can be read in two ways",
        "The message says which reading was taken, and how to get the other.", Severity.Warning);

    // The REPL
    public static readonly DiagnosticCode CannotDo = Define(501, "a REPL command has nothing to work on",
        "There is nothing to undo or redo, no file to save to, or no such help topic.");

    public static readonly DiagnosticCode ChangedOnDisk = Define(502, "`save` or `write` would overwrite other work",
        "The file has changed since it was opened, or is not the one that was opened or written: repeat the statement to "
        + "overwrite it. `save` never overwrites a table or a document: `write` puts results there.");

    public static IReadOnlyList<DiagnosticCode> All => Defined;

    private static DiagnosticCode Define(int number, string title, string explanation, Severity severity = Severity.Error)
    {
        Defined.Add(new DiagnosticCode(number, title, explanation, severity));
        return Defined[^1];
    }
}
