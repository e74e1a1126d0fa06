namespace DombiFre.Tables.Workbooks;

/// <summary>What a formula has in place of a result.</summary>
internal enum SavedResult
{
    None,
    EmptyText,
    Zero,
}

/// <summary>The cells that ExcelDataReader gives as empty or 0, though they hold more. Columns count from 0.</summary>
internal sealed class SheetMarkup
{
    /// <summary>The reader knows only the oldest error codes, and not <c>#SPILL!</c> or <c>#CALC!</c>.</summary>
    public Dictionary<(int Row, int Column), string> Errors { get; } = [];

    /// <summary>The formulas that may never have been calculated.</summary>
    public Dictionary<(int Row, int Column), SavedResult> Formulas { get; } = [];

    public IEnumerable<(int Row, int Column)> Cells => Errors.Keys.Concat(Formulas.Keys);
}
