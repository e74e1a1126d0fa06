using DombiFre.Cli.Tests.Batch;

namespace DombiFre.Cli.Tests.Results;

/// <summary>The manual's recipe, as it stands on the page, with the real program.</summary>
public sealed class PythonRecipeTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [PythonFact]
    public void PrintsWhatThePageShows() => Assert.Equal(Block("text"), Run(""));

    /// <summary>The matrix is too long for a command line, and its first row could pass for a header.</summary>
    [PythonFact]
    public void PassesEveryDigitAtAnySize()
    {
        folder.Write("echo.fre", "M = 0; show M");
        Assert.EndsWith("True True True True\n", Run("""
            import random
            try:
                from numpy import array
            except ImportError:
                array = lambda values: values
            random.seed(1)
            M = [list(range(1, 121))] + [[random.random() for _ in range(120)] for _ in range(120)]
            print(*(fre("echo.fre", M=array(value))["value"] == value for value in (M, M[0], M[1], M[1][0])))
            """));
    }

    private static string Block(string language) =>
        File.ReadAllText("docs/scripting.md").Split($"```{language}\n")[1].Split("```")[0];

    private string Run(string more)
    {
        folder.Write("model.fre", Block("fre"));
        folder.Write("recipe.py", Block("python") + more);
        folder.Write("bin/fre", $"#!/bin/sh\nexec dotnet '{Repository.Program}' \"$@\"\n");
        int code = folder.Shell("chmod +x bin/fre && PATH=\"$PWD/bin:$PATH\" python3 recipe.py > printed 2>&1");
        string printed = File.ReadAllText(folder.PathOf("printed"));
        Assert.True(code == 0, printed);
        return printed;
    }

    private sealed class PythonFactAttribute : FactAttribute
    {
        public PythonFactAttribute() => Skip = OperatingSystem.IsLinux() && Tex.Has("python3") ? null : "Needs Linux and python3";
    }
}
