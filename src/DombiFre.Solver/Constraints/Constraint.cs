using System.Diagnostics.CodeAnalysis;
using DombiFre.Solver.Numerics;

namespace DombiFre.Solver;

/// <summary>
/// Rows that compare a left side with <c>b</c>. The left side is one <see cref="Term"/>, or the greatest of several max-type
/// terms, as in the bipolar <c>max(P o x, N o (1 - x))</c>, or the least of several min-type ones.
/// </summary>
public sealed class Constraint
{
    private readonly Term[] terms;
    private readonly double[] b;

    // The sides before any width is added, and infinite where there is none.
    private readonly double[] low;
    private readonly double[] high;

    /// <summary>Creates the max-T constraint <c>A o x (relation) b</c>.</summary>
    /// <exception cref="ArgumentException">The sizes differ, or a number is not between 0 and 1.</exception>
    public Constraint(Matrix a, Relation relation, IReadOnlyList<double> b, TNorm tNorm)
        : this([new Term(Checked(a, nameof(a)), Composition.Max(tNorm))], relation, b)
    {
    }

    /// <summary>Creates a constraint from one or more terms.</summary>
    /// <exception cref="ArgumentException">
    /// The sizes differ, the terms differ in their outer operator, or a number is not between 0 and 1.
    /// </exception>
    public Constraint(IEnumerable<Term> terms, Relation relation, IReadOnlyList<double> b)
    {
        ArgumentNullException.ThrowIfNull(b);
        (this.terms, Relation, this.b) = (Checked(terms), relation, [.. b]);
        if (b.Count != A.RowCount || RowScan.FirstOutsideUnitInterval(this.b) >= 0)
        {
            throw new ArgumentException($"The right-hand side needs {A.RowCount} entries between 0 and 1.", nameof(b));
        }

        low = relation == Relation.AtMost ? Repeat(double.NegativeInfinity) : this.b;
        high = relation == Relation.AtLeast ? Repeat(double.PositiveInfinity) : this.b;
    }

    private Constraint(IReadOnlyList<double> low, IEnumerable<Term> terms, IReadOnlyList<double> high)
    {
        (this.terms, IsTwoSided) = (Checked(terms), true);
        (this.low, this.high) = (CheckedSide(low, nameof(low)), CheckedSide(high, nameof(high)));
        b = [.. low.Zip(high, (from, to) => (from / 2) + (to / 2))];
    }

    private Constraint(Constraint other)
    {
        (terms, Relation, b, low, high) = (other.terms, other.Relation, other.b, other.low, other.high);
        (IsTwoSided, Width, IsBestFit, DroppedRows) = (other.IsTwoSided, other.Width, other.IsBestFit, other.DroppedRows);
    }

    /// <summary>The terms of the left side: at least one, all of one size and with one outer operator.</summary>
    public IReadOnlyList<Term> Terms => field ??= terms.AsReadOnly();

    /// <summary>The first term's matrix.</summary>
    public Matrix A => terms[0].A;

    /// <summary>The first term's t-norm.</summary>
    /// <exception cref="InvalidOperationException">That term is not max-T.</exception>
    public TNorm TNorm =>
        terms[0].Composition.TNorm ?? throw new InvalidOperationException($"{terms[0].Composition} is not a max-T composition.");

    /// <summary>
    /// How each row compares with its right-hand side. It is <see cref="Relation.Equal"/> if there are two sides.
    /// </summary>
    public Relation Relation { get; }

    /// <summary>The right-hand side, or the midpoint of two sides.</summary>
    public IReadOnlyList<double> B => field ??= b.AsReadOnly();

    /// <summary>Whether it was made by <see cref="Between"/>.</summary>
    public bool IsTwoSided { get; }

    /// <summary>How far each row may miss, if <c>Within</c> gave a width.</summary>
    public IReadOnlyList<double>? Width { get; private init; }

    /// <summary>Whether it was made by <see cref="WithinLeast"/>.</summary>
    public bool IsBestFit { get; private init; }

    /// <summary>The least that each row may be, counting <see cref="Width"/>. It is negative infinity for <c>&lt;=</c>.</summary>
    public IReadOnlyList<double> Low => field ??= Widened(low, -1).AsReadOnly();

    /// <summary>The most that each row may be, counting <see cref="Width"/>. It is infinity for <c>&gt;=</c>.</summary>
    public IReadOnlyList<double> High => field ??= Widened(high, 1).AsReadOnly();

    /// <summary>Rows that are left out, in rising order, while the others keep their numbers.</summary>
    [Experimental("FRE9001")]
    public IReadOnlyList<int> DroppedRows { get; init; } = [];

    internal bool IsMax => terms[0].Composition.Outer == OuterOperator.Max;

    /// <summary>Creates <c>low &lt;= left side &lt;= high</c>. A side may lie beyond 0 or 1.</summary>
    /// <exception cref="ArgumentException">The terms do not fit together, or a side lacks a finite entry for a row.</exception>
    public static Constraint Between(IReadOnlyList<double> low, IEnumerable<Term> terms, IReadOnlyList<double> high) =>
        new(low, terms, high);

    /// <summary>The same rows, each of which may miss by up to <paramref name="width"/>.</summary>
    /// <exception cref="ArgumentException">The width is negative or not finite.</exception>
    public Constraint Within(double width) => Within(Repeat(width));

    /// <summary>The same rows, each of which may miss by up to its own width.</summary>
    /// <exception cref="ArgumentException">There is not one width for each row, or one is negative or not finite.</exception>
    public Constraint Within(IReadOnlyList<double> width) => CheckedSide(width, nameof(width)) is var copy && copy.Min() >= 0
        ? new Constraint(this) { Width = copy.AsReadOnly(), IsBestFit = false }
        : throw new ArgumentException("A width cannot be negative.", nameof(width));

    /// <summary>
    /// The same rows, within the least width for which their system has a solution: the Chebyshev distance. All such constraints
    /// of a system share that width.
    /// </summary>
    public Constraint WithinLeast() => new(this) { Width = null, IsBestFit = true };

    /// <summary>The same constraint with these rows, in rising order, as its <see cref="DroppedRows"/>.</summary>
    [Experimental("FRE9001")]
    public Constraint Without(IReadOnlyList<int> rows) => new(this) { DroppedRows = rows };

    /// <summary>The left side at x.</summary>
    /// <exception cref="ArgumentException">The sizes differ, or a number is not between 0 and 1.</exception>
    public double[] Compose(IReadOnlyList<double> x)
    {
        Point point = TNorm.CheckedOperands(A, x);
        return [.. Enumerable.Range(0, b.Length).Select(row => ComposeRow(row, point, point.Complement, IsMax ? 0 : 1))];
    }

    /// <summary>The outer operator over <paramref name="start"/> and one row of every term.</summary>
    internal double ComposeRow(int row, Point x, Point? complement, double start)
    {
        foreach (Term term in terms)
        {
            start = term.Composition.ComposeRow(term.A.Row(row), term.IsComplemented ? complement ?? x.Complement : x, start);
        }

        return start;
    }

    /// <summary>A row's sides as they were given, without any width.</summary>
    internal (double Low, double High) SidesOf(int row) => (low[row], high[row]);

    internal bool SameAs(Constraint other) =>
        (IsTwoSided, IsBestFit, Terms.Count) == (other.IsTwoSided, other.IsBestFit, other.Terms.Count)
        && low.AsSpan().SequenceEqual(other.low) && high.AsSpan().SequenceEqual(other.high)
        && (Width ?? []).SequenceEqual(other.Width ?? []) && DroppedRows.SequenceEqual(other.DroppedRows)
        && Terms.Zip(other.Terms).All(pair => pair.First with { A = pair.Second.A } == pair.Second
            && pair.First.A.SameEntries(pair.Second.A));

    private static Matrix Checked(Matrix a, string name)
    {
        ArgumentNullException.ThrowIfNull(a, name);
        return a.FindNonFuzzyEntry() is var (row, column)
            ? throw new ArgumentException($"The entry at row {row}, column {column} is not between 0 and 1.", name)
            : a;
    }

    private static Term[] Checked(IEnumerable<Term> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        Term[] all = [.. terms];
        (int, int, OuterOperator) KindOf(Term term) =>
            (Checked(term.A, nameof(terms)).RowCount, term.A.ColumnCount, term.Composition.Outer);
        return all.Length > 0 && all[0].Composition.Outer != OuterOperator.Sum && all.All(term => KindOf(term) == KindOf(all[0]))
            ? all
            : throw new ArgumentException(
                "There must be a term, and all must have one size and be max-type or all min-type.", nameof(terms));
    }

    private double[] CheckedSide(IReadOnlyList<double> values, string name)
    {
        ArgumentNullException.ThrowIfNull(values, name);
        return values.Count == A.RowCount && values.All(double.IsFinite)
            ? [.. values]
            : throw new ArgumentException($"There must be {A.RowCount} finite numbers.", name);
    }

    private double[] Widened(double[] side, int sign) =>
        Width is null ? side : [.. side.Zip(Width, (value, width) => value + (sign * width))];

    private double[] Repeat(double value) => [.. Enumerable.Repeat(value, A.RowCount)];
}
