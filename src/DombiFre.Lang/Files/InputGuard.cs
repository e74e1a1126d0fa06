using DombiFre.Lang.Diagnostics;

namespace DombiFre.Lang.Files;

/// <summary>Keeps output from replacing a model or its data.</summary>
public static class InputGuard
{
    /// <exception cref="ModelException">The path leads to one of the inputs.</exception>
    public static void RequireApart(IFileSystem files, string path, IEnumerable<string> inputs)
    {
        if (files.Find(path) is { Length: > 0 } file
            && inputs.FirstOrDefault(input => IsSame(files, file, files.Find(input))) is { } victim)
        {
            throw Refusal(path, $"{Path.GetFileName(victim)}, which is read as input");
        }
    }

    public static ModelException Refusal(string path, string victim) =>
        Codes.CommandLine.InFile(path, $"the output would replace {victim}", "give the output another name").Exception();

    /// <summary>Not by path alone, since links to folders, letter case and network drives give one file many paths.</summary>
    private static bool IsSame(IFileSystem files, FileEntry one, FileEntry? other) =>
        one.Length == other?.Length && one.Version == other.Version
        && (one.FullPath == other.FullPath || HaveSameBytes(files, one, other));

    private static bool HaveSameBytes(IFileSystem files, FileEntry one, FileEntry other)
    {
        using Stream left = new BufferedStream(files.OpenRead(one.FullPath));
        using Stream right = new BufferedStream(files.OpenRead(other.FullPath));
        for (int next = 0; next >= 0;)
        {
            if ((next = left.ReadByte()) != right.ReadByte())
            {
                return false;
            }
        }

        return true;
    }
}
