namespace DombiFre.Cli.Prompts;

/// <summary>Where the prompt keeps what was typed, from one run to the next. The REPL works without it.</summary>
internal static class HistoryFile
{
    /// <summary>The path, or null where no file can be read and written.</summary>
    public static string? Find()
    {
        try
        {
            string data = Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
            if (data == "")
            {
                return null;
            }

            string path = Path.Combine(Directory.CreateDirectory(Path.Combine(data, "dombifre")).FullName, "history");
            File.Open(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
            return path;
        }
        catch (Exception error) when (IsFault(error))
        {
            return null;
        }
    }

    /// <summary>A file that may grow no larger is reported as an argument out of range.</summary>
    public static bool IsFault(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" };
}
