using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;

namespace DombiFre.Cli.Files;

/// <summary>A model to read, or a path that should have given models and the reason it cannot.</summary>
internal sealed record ModelFile(string Path, Diagnostic? Fault = null);

/// <summary>Finds the models that some files, folders and wildcards stand for.</summary>
internal sealed class ModelFiles
{
    private readonly List<ModelFile> found = [];
    private readonly HashSet<string> folders = [];
    private readonly HashSet<(string Folder, string File)> files = [];

    // Links wait until the rest is done, so that what is reached twice goes by its own name.
    private readonly Queue<string> links = [];

    public static bool IsModelName(string path) => SourceFile.IsModelName(path);

    /// <summary>Each model once, in ordinal order of path, whatever the order of the arguments.</summary>
    /// <exception cref="ModelException">There is none.</exception>
    public static List<ModelFile> Find(IReadOnlyList<string> paths)
    {
        UnknownOptions.RefuseAmong(paths);
        if (paths.Contains("-") && !Path.Exists("-"))
        {
            throw Codes.CommandLine.InFile(
                "", "`-`, for standard input, cannot be used here", "name a file or folder").Exception();
        }

        var search = new ModelFiles();
        IEnumerable<string> slashed = paths.Select(path => path.Replace(Path.DirectorySeparatorChar, '/'));
        foreach (string path in slashed.Distinct().Order(StringComparer.Ordinal))
        {
            search.VisitArgument(path);
        }

        while (search.links.TryDequeue(out string? link))
        {
            search.Visit(link, Directory.Exists(link));
        }

        List<ModelFile> all = [.. search.found.OrderBy(file => file.Path, StringComparer.Ordinal)];
        Diagnostic none = Codes.CommandLine.InFile(
            "", $"no models were found in {string.Join(", ", paths.Select(path => $"`{path}`"))}", "a model's name ends in .fre");
        return search.files.Count > 0 ? all : throw new ModelException([.. all.Select(file => file.Fault!), none]);
    }

    private static bool Holds(string folder, string? path) =>
        path is not null && (path == folder || Holds(folder, Path.GetDirectoryName(path)));

    /// <summary>Git's own folder, and what macOS and Emacs leave beside a file under nearly its name.</summary>
    private static bool IsClutter(string name) => name is ".git" or ['.', '_' or '#', ..];

    private void VisitArgument(string path)
    {
        if (Path.Exists(path) || !Wildcards.AreIn(path))
        {
            Visit(path, Directory.Exists(path));
            return;
        }

        // `*` and `*.*` would also match the data beside the models.
        bool IsWanted(string match) =>
            !IsClutter(Path.GetFileName(match)) && (!path.EndsWith('*') || IsModelName(match) || Directory.Exists(match));
        string[] matches = [.. Wildcards.Expand(path).Where(IsWanted).Order(StringComparer.Ordinal)];
        Array.ForEach(matches, match => Visit(match, Directory.Exists(match)));
        if (matches is [])
        {
            found.Add(new ModelFile(path, Codes.UnreadableFile.InFile(path, "no model or folder matches this pattern")));
        }
    }

    private void Visit(string path, bool isFolder)
    {
        try
        {
            if (isFolder)
            {
                AddFolder(path);
            }
            else
            {
                AddFile(path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            found.Add(new ModelFile(path, Codes.UnreadableFile.InFile(path, error switch
            {
                UnauthorizedAccessException => $"permission to read the {(isFolder ? "folder" : "file")} was denied",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file or folder",
                _ => $"it cannot be read ({error.Message.TrimEnd('.')})",
            })));
        }
    }

    private void AddFile(string path)
    {
        string real = Disk.RealPath(path);
        long length = new FileInfo(real).Length;

        // A link in another folder is another model, since `load` looks beside the link.
        if (files.Add((Disk.RealPath(Path.GetDirectoryName(Path.GetFullPath(path))!), real)))
        {
            // Pipes and devices have no length. They are refused unopened, as opening a pipe waits for its writer.
            found.Add(new ModelFile(
                path, length > 0 ? null : Codes.EmptyModel.InFile(path, "the file is empty, or is a device or a pipe")));
        }
    }

    private void AddFolder(string path)
    {
        string real = Disk.RealPath(path);
        if (!folders.Add(real))
        {
            return;
        }

        string prefix = path is "." or "./" ? "" : path.TrimEnd('/') + '/';
        FileSystemInfo[] entries = new DirectoryInfo(path).GetFileSystemInfos();
        foreach (FileSystemInfo entry in entries.OrderBy(each => each.Name, StringComparer.Ordinal))
        {
            bool isFolder = entry is DirectoryInfo;
            if (IsClutter(entry.Name) || !(isFolder || IsModelName(entry.Name)))
            {
                continue;
            }

            if (entry.LinkTarget is null)
            {
                Visit(prefix + entry.Name, isFolder);
            }
            else if (!isFolder || !Holds(Disk.RealPath(entry.FullName), real))
            {
                // A link to an enclosing folder is a loop, which would also draw in all of that folder.
                links.Enqueue(prefix + entry.Name);
            }
        }
    }
}
