namespace DombiFre.Solver.Programs;

/// <summary>Collects the terms of one <see cref="LinearSum"/> after another.</summary>
internal sealed class SumWriter(int columnCount)
{
    private readonly int[] places = new int[columnCount];
    private readonly List<(int Column, double Coefficient)> terms = [];
    private (double Sum, double Size) constant;

    public void AddConstant(double value) => constant = (constant.Sum + value, constant.Size + Math.Abs(value));

    public void Add(int column, double coefficient)
    {
        // A place is left over from an earlier sum unless it points back at the column.
        if (places[column] is var place && place < terms.Count && terms[place].Column == column)
        {
            terms[place] = (column, terms[place].Coefficient + coefficient);
        }
        else if (coefficient != 0)
        {
            places[column] = terms.Count;
            terms.Add((column, coefficient));
        }
    }

    public LinearSum Take()
    {
        terms.RemoveAll(term => term.Coefficient == 0);
        var sum = new LinearSum(terms.ToArray(), constant.Sum) { Size = constant.Size };
        terms.Clear();
        constant = default;
        return sum;
    }
}
