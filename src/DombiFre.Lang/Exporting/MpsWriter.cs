namespace DombiFre.Lang.Exporting;

/// <summary>Free MPS, since the fixed format has only 12 characters for a number.</summary>
public sealed class MpsWriter(TextWriter output, Func<string, string> escape, CancellationToken stop)
    : ProgramWriter(output, '*', escape, stop)
{
    /// <summary>GLPK refuses an <c>OBJSENSE</c> section, and CBC reads it and minimises anyway.</summary>
    protected override ZeroOneProgram Adapt(ZeroOneProgram program) => program.AsMinimization();

    protected override void WriteSections(ZeroOneProgram program)
    {
        // Without the word FREE, CBC guesses the format line by line.
        Output.WriteLine("NAME fre FREE");
        Output.WriteLine("ROWS");
        Output.WriteLine(" N obj");
        foreach (NamedRow row in program.Rows)
        {
            Comment(row.Meaning);
            Output.WriteLine($" {(row.IsEquation ? 'E' : 'G')} {row.Name}");
        }

        Output.WriteLine("COLUMNS");
        Output.WriteLine(" MARKER 'MARKER' 'INTORG'");
        WriteColumns(program, areBinary: true);
        Output.WriteLine(" MARKER 'MARKER' 'INTEND'");
        WriteColumns(program, areBinary: false);
        Output.WriteLine("RHS");
        foreach (NamedRow row in program.Rows)
        {
            Output.WriteLine($" rhs {row.Name} {Numeral.Exact(row.Least)}");
        }

        // Readers disagree on an integer's default upper bound.
        Output.WriteLine("BOUNDS");
        foreach (NamedColumn column in program.Columns)
        {
            (double low, double high) = column.Range ?? (0, 1);
            Output.Write(low == 0 ? "" : $" LO bounds {column.Name} {Numeral.Exact(low)}{Output.NewLine}");
            Output.WriteLine($" UP bounds {column.Name} {Numeral.Exact(high)}");
        }

        Output.WriteLine("ENDATA");
    }

    private void WriteColumns(ZeroOneProgram program, bool areBinary)
    {
        foreach (NamedColumn column in program.Columns.Where(column => column.Range is null == areBinary))
        {
            Comment(column.Meaning);
            Output.WriteLine($" {column.Name} obj {Numeral.Exact(column.Cost)}");
            foreach ((int row, double coefficient) in column.Entries)
            {
                Output.WriteLine($" {column.Name} {program.Rows[row].Name} {Numeral.Exact(coefficient)}");
            }
        }
    }
}
