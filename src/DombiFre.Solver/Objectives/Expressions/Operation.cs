namespace DombiFre.Solver.Objectives.Expressions;

/// <summary>The kinds of node that every expression is made of. A least value is minus the greatest of the negatives.</summary>
internal enum Operation : byte
{
    Variable,

    /// <summary>A constant plus weighted operands, of which there may be none.</summary>
    Sum,

    /// <summary>Of two operands.</summary>
    Product,

    Max,

    Function,

    /// <summary>A row of a composition, which stands for the greatest or least of a term for each operand.</summary>
    Compose,
}
