using System.Globalization;
using System.Xml;

namespace DombiFre.Tables.Workbooks;

/// <summary>Checks a workbook's XML for what ExcelDataReader would misread, or would fill the memory with.</summary>
internal sealed class WorkbookMarkup(CancellationToken stop)
{
    private const int MostStrings = 5_000_000;

    private readonly Dictionary<string, string> linkOfSheet = [], partOfLink = [];
    private readonly Dictionary<string, SheetMarkup> parts = new(StringComparer.OrdinalIgnoreCase);
    private SheetMarkup sheet = new();
    private int row, column, cellsInRow, strings;
    private bool isRowRepeated, namesItsProgram, asksForCalculation, isFormula;
    private string? cellType, cellValue;

    public bool HasFormulaWithoutResult => parts.Values.Any(part => part.Formulas.ContainsValue(SavedResult.None));

    public SheetMarkup Of(string sheetName)
    {
        string link = linkOfSheet.GetValueOrDefault(sheetName, "");
        SheetMarkup found = parts.GetValueOrDefault(partOfLink.GetValueOrDefault(link, "")) ?? new SheetMarkup();

        // Libraries that cannot calculate save 0 or empty text. From a spreadsheet program, those are true results.
        foreach (((int, int) cell, SavedResult result) in found.Formulas)
        {
            if (!asksForCalculation && (result == SavedResult.Zero || (result == SavedResult.EmptyText && namesItsProgram)))
            {
                found.Formulas.Remove(cell);
            }
        }

        return found;
    }

    public void Inspect(string name, Stream part)
    {
        (row, sheet) = (0, parts[name] = new SheetMarkup());
        try
        {
            using var xml = XmlReader.Create(part, new XmlReaderSettings { IgnoreComments = true, IgnoreWhitespace = true });
            while (xml.Read())
            {
                stop.ThrowIfCancellationRequested();
                if (xml.NodeType == XmlNodeType.Element)
                {
                    Visit(xml);
                }
                else if (xml is { NodeType: XmlNodeType.EndElement, Depth: 3, LocalName: "c" })
                {
                    EndCell();
                }
            }
        }
        catch (XmlException)
        {
            // The part may be one that the table does not need. If it is needed, the reader will fail on it too.
        }
    }

    private static TableException OutOfOrder() => WorkbookArchive.Damaged(": its rows are out of order");

    private void Visit(XmlReader xml)
    {
        switch (xml.Depth, xml.LocalName)
        {
            case ( > TableLimits.Nesting, _):
                throw TableException.PastLimit("the workbook's XML is nested to", TableLimits.Nesting, "levels");
            case (1, "si") when ++strings > MostStrings:
                throw TableException.PastLimit("the workbook has", MostStrings, "different texts", "save the sheet as CSV");
            case (1, "fileVersion"):
                namesItsProgram = true;
                break;
            case (1, "calcPr"):
                asksForCalculation = xml.GetAttribute("fullCalcOnLoad") is "1" or "true";
                break;
            case (1, "Relationship") when xml.GetAttribute("Type")?.EndsWith("/worksheet", StringComparison.Ordinal) == true:
                partOfLink[xml.GetAttribute("Id") ?? ""] = Path.GetFileName(xml.GetAttribute("Target") ?? "");
                break;
            case (2, "sheet"):
                NoteSheet(xml);
                break;
            case (2, "row"):
                BeginRow(xml);
                break;
            case (3, "c"):
                BeginCell(xml);
                break;
            case (4, "f"):
                isFormula = true;
                break;
            case (4, "v" or "t") or (5 or 6, "t") when !xml.IsEmptyElement && xml.Read() && xml.NodeType == XmlNodeType.Text:
                cellValue = xml.Value;
                break;
        }
    }

    // The link's attribute has one namespace in strict workbooks and another in the rest.
    private void NoteSheet(XmlReader xml)
    {
        string name = xml.GetAttribute("name") ?? "";
        while (xml.MoveToNextAttribute())
        {
            if (xml.LocalName == "id")
            {
                linkOfSheet[name] = xml.Value;
            }
        }
    }

    // The reader would merge or swap rows that come out of order. Some writers go on with a row in a second element.
    private void BeginRow(XmlReader xml)
    {
        int number = int.TryParse(xml.GetAttribute("r"), CultureInfo.InvariantCulture, out int stated) ? stated : row + 1;
        isRowRepeated = number == row;
        if (number < Math.Max(row, 1))
        {
            throw OutOfOrder();
        }

        (row, column, cellsInRow) = isRowRepeated ? (row, column, cellsInRow) : (number, -1, 0);
    }

    private void BeginCell(XmlReader xml)
    {
        if (++cellsInRow > SheetRows.MostColumns)
        {
            throw TableException.PastLimit($"row {row} of a sheet has", SheetRows.MostColumns, "cells");
        }

        int? stated = CellRange.Corner(xml.GetAttribute("r"))?.Column - 1;
        column = isRowRepeated && !(stated > column) ? throw OutOfOrder() : stated ?? column + 1;
        (cellType, cellValue, isFormula) = (xml.GetAttribute("t") ?? "n", null, false);
    }

    private void EndCell()
    {
        switch (cellType, cellValue)
        {
            // A writer that follows its locale stores 0,5, which the format forbids and the reader would take for 5.
            case ("n", { } number) when number.Contains(','):
                throw WorkbookArchive.Damaged($": it stores the number {CellText.Quote(number)} with a comma");
            case ("e", var code):
                sheet.Errors[(row, column)] = code ?? "#VALUE!";
                break;
            case (_, null) when isFormula:
                sheet.Formulas[(row, column)] = cellType == "n" ? SavedResult.None : SavedResult.EmptyText;
                break;
            case ("n", "0" or "0.0") when isFormula:
                sheet.Formulas[(row, column)] = SavedResult.Zero;
                break;
        }
    }
}
