using DombiFre.LanguageServer.Protocol;
using DombiFre.Output.Wording;

namespace DombiFre.LanguageServer.Features;

/// <param name="Lines">Shown exactly as they are. All of the user's text goes here.</param>
/// <param name="Remark">Our own words, which an editor may read as Markdown.</param>
internal sealed record HoverText(IEnumerable<string> Lines, string Remark = "")
{
    public MarkupContent ToMarkup(bool inMarkdown)
    {
        string block = string.Join('\n', Lines.Select(PlainText.Safe));

        // Only a fence at least as long as the opening one can end the block.
        string fence = "```";
        while (block.Contains(fence, StringComparison.Ordinal))
        {
            fence += fence;
        }

        return inMarkdown
            ? new MarkupContent("markdown", $"{fence}text\n{block}\n{fence}\n\n{Remark}".TrimEnd())
            : new MarkupContent("plaintext", $"{block}\n\n{Remark}".TrimEnd());
    }
}
