using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;

namespace DombiFre.Lang.ForeignNotation;

/// <summary>The functions of NumPy, R and MATLAB that have a counterpart. No argument of a call is ever dropped.</summary>
internal static class ScriptCalls
{
    private static readonly (string Message, string Help) CountsFromZero =
        ("NumPy counts from 0, and a model from 1", "add 1 to each index that is NumPy's");

    /// <summary>The call as a model writes it. One that is not a script's is given back, for the evaluator to judge.</summary>
    public static Expression Translate(Paste paste, FunctionCall call)
    {
        string name = call.Function.Name.Replace("numpy.", "np.", StringComparison.Ordinal);
        (Expression? found, string message) = name switch
        {
            "np.array" or "np.asarray" or "np.matrix" or "array" =>
                (FromArray(paste, call), "a matrix is written in `[` and `]`, without NumPy's `array`"),
            "c" => (FromC(paste, call), "a vector is written in `[` and `]`, without R's `c`"),
            "matrix" => (FromMatrix(call), "R's `matrix` is written as rows in `[` and `]`"),
            "readmatrix" or "csvread" or "xlsread" or "dlmread" or "read.csv" or "pd.read_csv" or "np.loadtxt" =>
                (call is { Arguments: [TextLiteral], Options: [] } ? Named(call, "load") : null, "a table is read with `load`"),
            ['n', 'p', '.', .. var function] => (FromNumPy(paste, call, function), "functions are called without `np.`"),
            _ => (null, ""),
        };
        if (found is null)
        {
            return call;
        }

        paste.Note(call.Function.Span, message);
        paste.Names.HasTwoDimensionalVectors |= name == "np.matrix";
        if (name is "read.csv" or "pd.read_csv")
        {
            paste.Guess(call.Function.Span, "this skips the file's first row, which `load` reads if it holds numbers");
        }

        if (name is "array" or "c" or "matrix")
        {
            (paste.Language, paste.IsFromScript) = (name == "array" ? ScriptLanguage.NumPy : ScriptLanguage.R, true);
        }

        return found;
    }

    private static FunctionCall Named(FunctionCall call, string name, params Expression[] arguments) => call with
    {
        Function = call.Function with { Name = name },
        Arguments = arguments is [] ? call.Arguments : arguments,
        Options = [],
    };

    private static bool IsNumber(Expression entry) => entry is NumberLiteral or Negated { Operand: NumberLiteral };

    private static Expression? FromArray(Paste paste, FunctionCall call)
    {
        if (call.Arguments is not [var content] || call.Options.Length > 1)
        {
            return null;
        }

        // Any other type would round the entries.
        bool keepsValues = call.Options is [] || (call.Options is [{ Name.Name: "dtype", Value: NameReference type }]
            && (type.Name.Split('.')[^1] is "float" or "float64" or "double"
                || (type.Name.Split('.')[^1] is "int" or "int64" && content.Descendants().All(
                    part => part is MatrixLiteral or Negated
                        || (part is NumberLiteral number && double.IsInteger(number.Value))))));
        if (!keepsValues || content is not MatrixLiteral { Rows: [{ Entries: var entries }] } list)
        {
            return keepsValues && content is NameReference ? content : null;
        }

        bool isNested = Array.TrueForAll(entries, entry => entry is MatrixLiteral { Rows: [_] });
        MatrixLiteral matrix = isNested ? list with { Rows = [.. entries.Select(row => ((MatrixLiteral)row).Rows[0])] } : list;
        paste.Names.HasTwoDimensionalVectors |= isNested && matrix.Rows is [_] or [{ Length: 1 }, ..];
        if (matrix.Rows.SelectMany(row => row.Entries).FirstOrDefault(
            entry => entry is not (TextLiteral or Placeholder) && !paste.Names.IsScalar(entry)) is { } block)
        {
            paste.Guess(
                block.Span,
                "if this is a vector, NumPy makes it a row, while a model puts it beside the others",
                "write `[u; v]` for rows, and `[u v]` for entries");
        }

        return matrix;
    }

    /// <summary>One whole number, or two if <c>c</c> has a value, or any names, may be MATLAB's subscripts of it.</summary>
    private static MatrixLiteral? FromC(Paste paste, FunctionCall call)
    {
        bool mayBeSubscripts = call.Arguments.Length <= (paste.Names.IsAssigned("c") ? 2 : 1)
            && call.Arguments.All(each => each is NumberLiteral number && double.IsInteger(number.Value));
        bool isVector = paste.Language == ScriptLanguage.R
            || (!mayBeSubscripts && call.Arguments.All(each => IsNumber(each) || each is TextLiteral));
        if (call is not { Arguments: [_, ..], Options: [] } || !isVector || paste.IsLatex)
        {
            return null;
        }

        if (Array.Find(call.Arguments, each => each is not TextLiteral
            && paste.Names.ShapeOf(each) is KnownShape.Unknown or KnownShape.Matrix) is { } block)
        {
            paste.Guess(block.Span, "if this is a matrix, R's `c` lists its entries, and a model keeps its shape");
        }

        return new MatrixLiteral(call.Span, [new LiteralRow(call.Span, null, call.Arguments)], false);
    }

    /// <summary>R fills a matrix column by column, unless it is told otherwise.</summary>
    private static MatrixLiteral? FromMatrix(FunctionCall call)
    {
        Expression? Option(string name) => Array.Find(call.Options, option => option.Name.Name == name)?.Value;
        Expression? given = Option("nrow") ?? call.Arguments.ElementAtOrDefault(1);
        Expression? other = Option("ncol") ?? call.Arguments.ElementAtOrDefault(2);
        Expression? order = Option("byrow");
        if (call.Arguments is not [MatrixLiteral { Rows: [{ Entries: var entries }] }, ..]
            || 1 + new[] { given, other, order }.Count(each => each is not null) != call.Arguments.Length + call.Options.Length
            || given is not (null or NumberLiteral) || other is not (null or NumberLiteral)
            || order is not (null or NameReference { Name: "TRUE" or "T" or "FALSE" or "F" })
            || !Array.TrueForAll(
                entries, entry => IsNumber(entry)
                    || entry is Chain { First: NumberLiteral, Links: [{ Operand: NumberLiteral }] }))
        {
            return null;
        }

        double height = (given as NumberLiteral)?.Value ?? entries.Length / ((other as NumberLiteral)?.Value ?? 1);
        double width = (other as NumberLiteral)?.Value ?? entries.Length / height;
        if (!double.IsInteger(height) || !double.IsInteger(width) || height * width != entries.Length)
        {
            throw Paste.Refusal(call.Function.Span, "the entries do not fill this matrix exactly", "write out every entry");
        }

        (int rows, int columns) = ((int)height, (int)width);
        bool isByRow = order is NameReference { Name: "TRUE" or "T" };
        LiteralRow Row(int i)
        {
            Expression[] row =
                [.. Enumerable.Range(0, columns).Select(j => entries[isByRow ? (i * columns) + j : (j * rows) + i])];
            return new LiteralRow(row[0].Span, null, row);
        }

        return new MatrixLiteral(call.Span, [.. Enumerable.Range(0, rows).Select(Row)], rows > 1);
    }

    private static Expression? FromNumPy(Paste paste, FunctionCall call, string function)
    {
        Expression[] arguments = call.Options is [{ Name.Name: "axis" } axis] ? [.. call.Arguments, axis.Value] : call.Arguments;
        if (arguments.Length != call.Arguments.Length + call.Options.Length)
        {
            return null;
        }

        bool aggregates = function is "sum" or "prod" or "mean" or "max" or "min";
        if (aggregates && arguments is [var array, NumberLiteral { Value: 0 }]
            && paste.Names.ShapeOf(array) != KnownShape.Matrix)
        {
            paste.Guess(
                call.Span,
                "axis 0 gives a number for each column of a matrix, but one number for a vector",
                $"write `{function}(A, each = \"column\")` or `{function}(v)`");
        }

        return (function, arguments) switch
        {
            (_, [var value, NumberLiteral { Value: 0 or 1 } along]) when aggregates => Named(call, function, value) with
            {
                Options = [new NamedArgument(
                    along.Span,
                    new NameReference(along.Span, "each"),
                    new TextLiteral(along.Span, along.Value == 0 ? "column" : "row"))],
            },
            _ when call.Options is not [] => null,
            ("abs" or "sqrt" or "exp" or "log" or "sin" or "cos" or "eye", [_]) or ("round", [_] or [_, _]) =>
                Named(call, function),
            (_, [_]) when aggregates => Named(call, function),
            ("maximum" or "minimum", [_, _]) => Named(call, function[..3]),
            ("zeros" or "ones", [MatrixLiteral { Rows: [{ Entries: [_, _] sizes }] }]) => Named(call, function, sizes),
            ("zeros" or "ones", [var length]) when length is NumberLiteral or NameReference || paste.Names.IsScalar(length) =>
                Named(call, function, new NumberLiteral(call.Span, 1), length),
            ("dot" or "matmul", [var left, var right]) =>
                new Chain(call.Span, left, [new Link(Operator.Multiply, call.Function.Span, right)]),
            _ => null,
        };
    }

    /// <summary>
    /// The first part of an expression that is written alike in a script and in a model, but that means something else in each.
    /// </summary>
    /// <param name="expression">The expression.</param>
    /// <param name="language">The script's language.</param>
    /// <param name="names">The names so far.</param>
    /// <param name="role">What it is part of. An objective is one number, so its outermost <c>*</c> is the dot product.</param>
    public static Diagnostic? Difference(Expression expression, ScriptLanguage language, KnownNames names, StatementRole role)
    {
        foreach (Expression part in language == ScriptLanguage.None ? [] : expression.Descendants())
        {
            (string Message, string Help)? found = part switch
            {
                Indexed when language == ScriptLanguage.NumPy && part.Span.Characters is [.., ']'] => CountsFromZero,
                _ when names.HasTwoDimensionalVectors && Operands(part).Count(each => !names.IsScalar(each)) > 1
                    && !part.MentionsUnknown() => (
                    "NumPy combines an `np.matrix`, or a 2-D row or column, otherwise than a model does",
                    "write it with `*`, `.*` or `outer`, as is meant"),
                FunctionCall { Function.Name: "zeros" or "ones", Arguments: [_] } when language == ScriptLanguage.NumPy =>
                    ("with one size, NumPy makes a vector, and a model a square", "write it like `zeros(1, 3)`"),
                FunctionCall { Function.Name: "sum" or "prod" or "mean", Arguments: [_, _, ..] }
                    when language == ScriptLanguage.R =>
                    ("R's further arguments are not a dimension", "write it like `sum([u v])`"),
                Chain chain when MultipliesArrays(chain, names)
                    && !(role == StatementRole.Objective && chain.MentionsUnknown()) => (
                    $"{language} multiplies entry by entry with `*`, and a model takes the matrix or dot product",
                    $"write `.*` where the product is {language}'s"),
                RangeExpression range when language == ScriptLanguage.R && (range.From is Chain || range.To is Chain) =>
                    ("R reads `1:n-1` as `(1:n) - 1`, and a model as `1:(n - 1)`", "add the parentheses"),
                FunctionCall { Function.Name: "round" } =>
                    ($"{language} rounds a half to the even neighbour, and a model away from 0", "check that no entry is a half"),
                FunctionCall { Function.Name: "max" or "min", Arguments: [_, _, ..] } call
                    when language == ScriptLanguage.R && !call.MentionsUnknown() && !call.Arguments.All(names.IsScalar) =>
                    ("R gives one number for all the arguments, and a model one for each entry", "write it like `max([u v])`"),
                MatrixLiteral { HasSemicolons: false, Rows: [{ Entries: [] or [not MatrixLiteral, ..] } row, _, ..] }
                    when language == ScriptLanguage.NumPy && row.Span.Characters is [.., ','] =>
                    ("Python continues a list on the next line, where a model starts a new row", "end the line with `...`"),
                _ => null,
            };
            if (found is var (message, help))
            {
                return Codes.ForeignSpelling.At(part.Span, message, help);
            }
        }

        return null;
    }

    /// <summary>The first subscript of data, which may be NumPy's even after one of a model's keywords.</summary>
    public static Diagnostic? SubscriptOfData(Expression expression) =>
        expression.Descendants().FirstOrDefault(part => part is Indexed { Target: not Unknown }) is { } found
            ? Codes.ForeignSpelling.At(found.Span, CountsFromZero.Message, CountsFromZero.Help)
            : null;

    private static IEnumerable<Expression> Operands(Expression part) => part switch
    {
        Chain chain => chain.Links.Select(link => link.Operand).Prepend(chain.First),
        Power power => [power.Base, power.Exponent],
        FunctionCall { Function.Name: "max" or "min" } call => call.Arguments,
        _ => [],
    };

    private static bool MultipliesArrays(Chain chain, KnownNames names)
    {
        bool isArray = !names.IsScalar(chain.First);
        foreach (Link link in chain.Links)
        {
            bool isNextArray = !names.IsScalar(link.Operand);
            if (link is { Operator: Operator.Multiply, OperatorSpan.Characters: "*" } && isArray && isNextArray)
            {
                return true;
            }

            isArray |= isNextArray;
        }

        return false;
    }
}
